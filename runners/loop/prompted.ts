// Tool calling for a model whose template has no tools. The tags are those that most open models were trained on.

import type { ProtocolClient } from "./protocols/client.ts";
import { splitThinking } from "./protocols/client.ts";
import { callsAtEnd, readCalls } from "./read-calls.ts";
import type { Call, Tool } from "./tool.ts";

export const TOOLS_HEADING = "You can call these tools:\n<tools>\n";

export const writeCall = ({ name, args }: Pick<Call, "name" | "args">) =>
  `<tool_call>\n${JSON.stringify({ name, arguments: args })}\n</tool_call>`;

export function describeTools(tools: readonly Tool[]): string {
  return `${TOOLS_HEADING}${tools.map(({ run, ...tool }) => JSON.stringify(tool)).join("\n")}
</tools>

To call a tool, write this and then stop:
${writeCall({ name: "tool_name", args: { argument: "value" } })}
The result comes in the next message, in <tool_response> tags. Never write a result yourself. When you need no more tools, answer in plain text.`;
}

/** The same API with no tools in its requests: calls and results travel as text. */
export function prompted(client: ProtocolClient, tools: readonly Tool[]): ProtocolClient {
  return {
    ...client,
    request: (conversation, model, key) => client.request({ ...conversation, tools: [] }, model, key),

    reply(events, nextId) {
      const reply = splitThinking(client.reply(events, nextId));
      // Some servers take calls out of the text even when a request has no tools.
      let { text, calls } = reply.calls.length > 0 ? reply : readCalls(reply.text, tools, nextId);
      // A model that calls before it has closed its thinking leaves the call there, and says nothing.
      if (calls.length === 0 && !text.trim()) calls = callsAtEnd(reply.thinking, tools, nextId);
      // The history leaves out whatever followed the calls, such as results that the model made up.
      const written = calls.map((call) => (call.error ? String(call.args) : writeCall(call)));
      const messages = client.assistant([text, ...written].filter(Boolean).join("\n"), reply.messages);
      return { ...reply, text, calls, messages };
    },

    results: (results) => [
      client.user(results.map(({ output }) => `<tool_response>\n${output}\n</tool_response>`).join("\n")),
    ],
  };
}
