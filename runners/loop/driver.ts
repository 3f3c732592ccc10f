import { join } from "node:path";
import { z } from "zod";
import { ALL_PROTOCOLS, type Driver } from "../driver.ts";
import { childProgram, promptFor } from "../shared/invocation.ts";
import { parseLine } from "../shared/json-line.ts";
import type { AgentEvent } from "../transcript.ts";
import type { Job } from "./loop.child.ts";

const lineSchema = z.union([z.object({ event: z.looseObject({ type: z.string() }) }), z.object({ limit: z.string() })]);

/** A minimal agent: a short system prompt, the tools, and a loop. */
export const loop: Driver = {
  builtIn: true,
  takesInstructions: true,
  wires: ALL_PROTOCOLS,
  open({ runner, model: { model, endpoint }, mcpServers, root, timeoutMs, usesFiles, today, instructions }) {
    if (!endpoint) throw new Error("the loop needs a model whose server is known");
    const toolCalling = runner.toolCalling ?? "native";
    const historyFile = join(root, "loop-history.json");
    const options = { model, endpoint, toolCalling, mcpServers, fileTools: usesFiles, today, timeoutMs, historyFile };
    let limit: string | undefined;
    return {
      files: {},
      // A long name loses its server's part. The loop itself reports a server that did not start.
      defersTools: true,
      limitReached: () => limit,
      turn: (prompt) => ({
        argv: childProgram("loop"),
        env: {},
        stdin: JSON.stringify({ ...options, instructions, prompt: promptFor(runner, prompt) } satisfies Job),
        read(text) {
          const line = parseLine(lineSchema, text);
          if (line && "limit" in line) limit = line.limit;
          return line && "event" in line ? [line.event as AgentEvent] : [];
        },
        end: () => [],
      }),
    };
  },
};
