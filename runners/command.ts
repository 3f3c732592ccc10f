import { z } from "zod";
import type { Driver } from "./driver.ts";
import { ALL_PROTOCOLS } from "./driver.ts";
import { argumentsFor } from "./shared/invocation.ts";
import { parseLine } from "./shared/json-line.ts";
import { gymVariables } from "./shared/settings.ts";
import { TextBuffer } from "./shared/text-buffer.ts";
import { count } from "./shared/tokens.ts";
import type { AgentEvent } from "./transcript.ts";

const MARK = "::gym::";

/** Runs any program once per turn. Its stdout is its answer, except for lines that start with `MARK` and hold an event. */
export const command: Driver = {
  wires: ALL_PROTOCOLS,
  opaque: true,
  takesInstructions: true,
  open(context) {
    const { env, files } = gymVariables(context);
    return {
      files,
      turn(prompt, index) {
        const answer = new TextBuffer();
        return {
          argv: [...context.command, ...argumentsFor(context.runner)],
          env: { ...env, GYM_TURN: String(index + 1) },
          stdin: prompt,
          read(line) {
            // A marked line that is not a valid event stays in the answer, where its author will see it.
            const event = line.startsWith(MARK) ? parseLine(reported, line.slice(MARK.length).trim()) : undefined;
            return event ? answer.flush(event) : answer.add(`${line}\n`);
          },
          end: () => answer.flush(),
        };
      },
    };
  },
};

const reported: z.ZodType<AgentEvent> = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text: z.string() }),
  z.object({ type: z.literal("thinking"), text: z.string() }),
  z.object({ type: z.literal("tool_call"), id: z.coerce.string(), name: z.string(), args: z.unknown().default({}) }),
  z.object({
    type: z.literal("tool_result"),
    id: z.coerce.string(),
    output: z.string().default(""),
    isError: z.boolean().default(false),
  }),
  z
    .strictObject({
      type: z.literal("usage"),
      inputTokens: count,
      cacheReadTokens: count,
      cacheWriteTokens: count,
      outputTokens: count,
      reasoningTokens: count,
      usd: z.number().nonnegative().optional(),
    })
    .transform(({ type, usd, ...tokens }) => ({ type, tokens, usd })),
  z.object({
    type: z.literal("error"),
    source: z.enum(["provider", "mcp", "agent"]).default("agent"),
    message: z.string(),
    status: z.number().int().optional(),
  }),
]);
