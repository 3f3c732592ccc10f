import { callsAtEnd, readCalls } from "../../runners/loop/read-calls.ts";
import { CALL_SYNTAX } from "./call-syntax.ts";

export const UNPARSED_CALL_ADVICE =
  "The server did not parse it: check its chat template and tool-call parser, or use the runner `{type: loop, toolCalling: prompted}`";

/** A tool call that the server left in the model's text, or at the end of its reasoning. */
export function unparsedCall(
  events: readonly { type: string; text?: string }[],
  answer: string,
  toolNames: readonly string[],
): { where: string; call: string } | undefined {
  const tools = toolNames.map((name) => ({ name, parameters: {} }));
  const texts = events.flatMap(({ type, text = "" }) => (type === "text" ? text : []));
  for (const text of new Set([...texts, answer])) {
    const { calls, text: before } = readCalls(text, tools, () => "");
    const start = calls.length > 0 ? text.indexOf(before) + before.length : text.search(CALL_SYNTAX);
    if (start >= 0) return { where: "as text", call: text.slice(start).trim() };
  }
  // Thinking that a call follows was only a draft of that call.
  const last = events.findLast(({ type }) => type === "thinking" || type === "tool_call");
  const [call] = callsAtEnd(last?.text ?? "", tools, () => "");
  return call && { where: "in its reasoning", call: `${call.name} ${JSON.stringify(call.args)}` };
}
