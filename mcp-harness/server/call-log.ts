import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import type { Clock, ToolCall, World } from "../world/contract.ts";
import type { ToolSource } from "./tool-server.ts";

interface Logged {
  clock?: Clock;
  calls: ToolCall[];
}

const instant = z.iso.datetime({ offset: true });
const lineSchema = z.object({
  timestamp: instant,
  server: z.string().optional(),
  readOnly: z.boolean().optional(),
  tool: z.string(),
  arguments: z.record(z.string(), z.unknown()),
  understood: z.record(z.string(), z.unknown()).optional(),
  ignored: z.array(z.string()).optional(),
  result: z.unknown(),
  status: z.enum(["accepted", "refused", "fault"]),
  landed: z.boolean().optional(),
  crashed: z.boolean().optional(),
  durationMs: z.number().default(0),
  clock: z.object({ now: instant, timezone: z.string() }).optional(),
});

/** Creates the log if needed, and returns the clock and calls of its last world. Throws `file:line  cause`. */
export function openLog(file: string): Logged {
  mkdirSync(dirname(file), { recursive: true });
  const text = readFileSync(file, { encoding: "utf8", flag: "a+" });
  const last = parseLog(text, file);
  if (text !== "" && !text.endsWith("\n")) appendFileSync(file, "\n");
  return last;
}

/** Wraps a world so that each call is appended to a file before its reply. A world's first line has its `clock`. */
export function logged(world: World, file: string): ToolSource {
  return {
    tools: world.tools,
    call(tool, args, signal) {
      const reply = world.call(tool, args, signal);
      const line = { ...world.calls.at(-1), ...(world.calls.length === 1 && { clock: world.clock }) };
      try {
        appendFileSync(file, `${JSON.stringify(line)}\n`);
      } catch (error) {
        console.error(`The call to ${JSON.stringify(tool)} was not logged: ${(error as Error).message}`);
      }
      return reply;
    },
  };
}

function parseLog(text: string, file: string): Logged {
  let last: Logged = { calls: [] };
  for (const [index, line] of text.split("\n").entries()) {
    if (line.trim() === "") continue;
    try {
      const { clock, ...call } = lineSchema.parse(JSON.parse(line));
      if (clock) last = { clock, calls: [] };
      last.calls.push(call as ToolCall);
    } catch (error) {
      const [issue] = error instanceof z.ZodError ? error.issues : [];
      const cause = issue ? `${issue.path.join(".")}: ${issue.message}` : "it is not JSON";
      throw new Error(`${file}:${index + 1}  expected a logged call, but ${cause}`);
    }
  }
  return last;
}
