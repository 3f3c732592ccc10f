import { z } from "zod";
import { type Reader, WORKPLACE } from "../driver.ts";
import { contentText, errorFromMessage, toolCall, toolResult } from "../shared/events.ts";
import { parseLine } from "../shared/json-line.ts";
import { TextBuffer } from "../shared/text-buffer.ts";
import type { AgentEvent } from "../transcript.ts";

const callSchema = z.object({ args: z.unknown().optional(), result: z.record(z.string(), z.unknown()).optional() });
const mcpArgsSchema = z.object({ providerIdentifier: z.string(), toolName: z.string(), args: z.unknown().optional() });

const toolLineSchema = z.object({
  type: z.literal("tool_call"),
  subtype: z.enum(["started", "completed"]),
  call_id: z.string(),
  tool_call: z.record(z.string(), z.unknown()),
});

const lineSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("system"), session_id: z.string() }),
  z.object({ type: z.literal("thinking"), text: z.string() }),
  z.object({ type: z.literal("assistant"), message: z.object({ content: z.unknown() }) }),
  toolLineSchema,
  z.object({ type: z.literal("result"), is_error: z.boolean().default(false), result: z.string().default("") }),
]);

export function readCursor(onSession: (id: string) => void): Reader {
  const buffer = new TextBuffer();
  let finished = false;
  return {
    read(text) {
      const line = parseLine(lineSchema, text);
      switch (line?.type) {
        case "system":
          onSession(line.session_id);
          return [];
        case "thinking":
          return buffer.add(line.text, "thinking");
        case "assistant":
          return buffer.flush({ type: "text", text: contentText(line.message.content) });
        case "tool_call":
          return buffer.flush(...toolEvents(line));
        case "result":
          finished = true;
          return line.is_error ? buffer.flush(errorFromMessage(line.result)) : buffer.flush();
        default:
          return [];
      }
    },
    // Cursor may report a failure only on stderr.
    end: ({ code, stderr }) =>
      !finished && code && stderr.trim() ? buffer.flush(errorFromMessage(stderr.trim())) : buffer.flush(),
  };
}

/** A call is stored under a key that names its kind, such as `shellToolCall`. */
function toolEvents({ subtype, call_id: id, tool_call: kinds }: z.infer<typeof toolLineSchema>): AgentEvent[] {
  const kind = Object.keys(kinds).find((key) => key.endsWith("ToolCall")) ?? "";
  const call = callSchema.safeParse(kinds[kind]).data;
  if (!call) return [];
  const { args, result = {} } = call;
  if (subtype === "completed") return [toolResult(id, result.success ?? result, !("success" in result))];
  const mcp = kind === "mcpToolCall" ? mcpArgsSchema.safeParse(args).data : undefined;
  if (!mcp) return [toolCall(id, kind.replace(/ToolCall$/, ""), args)];
  const prefix = mcp.providerIdentifier === WORKPLACE ? "" : `${mcp.providerIdentifier}_`;
  return [toolCall(id, prefix + mcp.toolName, mcp.args)];
}
