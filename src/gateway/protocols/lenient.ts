import { z } from "zod";
import { isObject } from "../../../mcp-harness/lib/json.ts";
import type { Tokens } from "../../../runners/transcript.ts";

// Servers differ in what they omit or set to null, so every schema here accepts any input and has a fallback.

export const text = z.string().catch("");
export const flag = z.boolean().catch(false);
export const count = z.number().nonnegative().catch(0);
export const anything = z.unknown().optional();

export const list = <Item extends z.ZodType>(item: Item) => z.array(item).catch([]);

export const fields = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess((value) => (isObject(value) ? value : {}), z.object(shape));

/** A string, or the text in a list of content blocks. */
export const content = z
  .union([z.string(), list(fields({ text })).transform((blocks) => blocks.map((block) => block.text).join("\n"))])
  .catch("");

/** A JSON Schema, as the descriptions of its properties. */
export const parameters = fields({
  properties: z
    .record(
      z.string(),
      fields({ description: text }).transform(({ description }) => description),
    )
    .catch({}),
}).transform(({ properties }) => properties);

/** OpenRouter's charge in a `usage` object. With the user's own upstream key, `cost` is only its fee. */
export const billedUsd = fields({
  cost: z.number().nonnegative().optional().catch(undefined),
  is_byok: flag,
  cost_details: fields({ upstream_inference_cost: count }),
}).transform(({ cost, is_byok, cost_details }) =>
  cost === undefined ? undefined : cost + (is_byok ? cost_details.upstream_inference_cost : 0),
);

/**
 * Splits counts in which `prompt` includes the cache and `output` includes reasoning. All zeros mean that the server
 * did not count.
 */
export function splitTokens(
  usage: Record<"prompt" | "read" | "written" | "output" | "reasoning", number>,
): Tokens | null {
  if (usage.prompt + usage.output === 0) return null;
  return {
    inputTokens: Math.max(0, usage.prompt - usage.read - usage.written),
    cacheReadTokens: usage.read,
    cacheWriteTokens: usage.written,
    outputTokens: usage.output,
    reasoningTokens: Math.min(usage.reasoning, usage.output),
  };
}
