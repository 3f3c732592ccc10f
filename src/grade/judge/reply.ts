import { z } from "zod";
import { parseJson } from "../../../mcp-harness/lib/json.ts";

const numericText = z.string().regex(/^\d+(\.\d+)?$/);
const score = z.union([z.number(), numericText.transform(Number)]).pipe(z.number().min(0).max(100));

const replySchema = z.object({
  items: z.array(z.object({ item: z.coerce.number().optional(), score, reason: z.string().trim().min(1) })),
});

/** Parses a score and a reason for each of `count` items. */
export function readReply(text: string, count: number): { score: number; reason: string }[] | undefined {
  const items = replySchema
    .safeParse(objectIn(text, "items"))
    .data?.items.sort((a, b) => (a.item ?? 0) - (b.item ?? 0));
  const isWhole = items?.length === count && items.every(({ item }, index) => item === undefined || item === index + 1);
  return isWhole ? items : undefined;
}

/** Prose or a code fence may surround the JSON. A reply with two objects has none, as one may be quoted from the agent. */
export function objectIn(text: string, key: string): unknown {
  const said = text.split("</think>").at(-1) ?? "";
  const starts = [...said.matchAll(new RegExp(`\\{\\s*"${key}"`, "g"))];
  if (starts.length > 1) return undefined;
  // The whole reply is tried first, as a quote in it may hold a tag.
  return parseJson(text) ?? parseJson(said.slice(starts[0]?.index ?? said.indexOf("{"), said.lastIndexOf("}") + 1));
}
