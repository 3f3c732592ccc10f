import { callsAtEnd, readCalls } from "../../runners/loop/read-calls.ts";
import { CALL_SYNTAX } from "./call-syntax.ts";

/** A tool call that the server did not parse, from its start. `texts` is all that the model said. */
export function unparsedCall(
  texts: readonly string[],
  events: readonly { type: string; text?: string }[],
  toolNames: readonly string[],
): { where: "text" | "reasoning"; call: string } | undefined {
  const tools = toolNames.map((name) => ({ name, parameters: {} }));
  for (const text of texts) {
    const { calls, text: before } = readCalls(text, tools, () => "");
    const start = calls.length > 0 ? text.indexOf(before) + before.length : text.search(CALL_SYNTAX);
    if (start >= 0) return { where: "text", call: text.slice(start).trim() };
  }
  // Thinking that a call follows was only a draft of that call.
  const last = events.findLast(({ type }) => type === "thinking" || type === "tool_call");
  const [call] = callsAtEnd(last?.text ?? "", tools, () => "");
  return call && { where: "reasoning", call: `${call.name} ${JSON.stringify(call.args)}` };
}
