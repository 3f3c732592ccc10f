import picomatch from "picomatch";
import { objectOf } from "../../mcp-harness/lib/json.ts";
import { type Answer, type Endpoint, jsonAnswer } from "../../mcp-harness/server/endpoint.ts";
import { CODES, errorReply, type Message, messageOf, paramsOf } from "../../mcp-harness/server/messages.ts";

/** A server as if it had only the tools that match `globs`. */
export function onlyTools(server: Endpoint, globs: readonly string[]): Endpoint["exchange"] {
  const matches = picomatch([...globs], { bash: true });
  const isOffered = (name: unknown) => typeof name === "string" && name !== "" && matches(name);

  async function* filtered({ messages }: Answer): AsyncGenerator<Message> {
    for await (const message of messages) {
      const result = objectOf(message.json.result);
      const tools = Array.isArray(result.tools) && result.tools.filter((tool) => isOffered(objectOf(tool).name));
      yield tools ? { ...message, ...messageOf({ ...message.json, result: { ...result, tools } }) } : message;
    }
  }

  return async (sent) => {
    const { id, method } = sent.message?.json ?? {};
    const name = sent.message && paramsOf(sent.message).name;
    if (method === "tools/call" && !isOffered(name))
      return jsonAnswer(errorReply(id, `Unknown tool: ${name}`, CODES.invalidParams));
    const answer = await server.exchange(sent);
    return method === "tools/list" ? { ...answer, messages: filtered(answer) } : answer;
  };
}
