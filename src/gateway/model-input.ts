import type { z } from "zod";
import { parseJson } from "../../mcp-harness/lib/json.ts";
import type { Protocol } from "../../runners/driver.ts";
import type { ModelInput, ToolDefinition } from "../records/evidence.ts";
import { anything, content, fields, list, text } from "./protocols/lenient.ts";
import { fullName } from "./protocols/protocol-format.ts";

/** The keys under which the protocols put a tool's parts. */
const toolSchema = fields({
  type: text,
  name: text,
  description: text,
  parameters: anything,
  input_schema: anything,
  parametersJsonSchema: anything,
  function: anything,
  tools: anything,
  functionDeclarations: anything,
});

const messages = list(fields({ role: text, content, tools: anything }));

const requestSchema = fields({
  system: content,
  instructions: text,
  systemInstruction: fields({ parts: content }),
  messages,
  input: messages,
  tools: anything,
});
type Request = z.infer<typeof requestSchema>;

const systemMessages = (all: Request["messages"]) =>
  all.filter(({ role }) => role === "system" || role === "developer").map((message) => message.content);

const SYSTEM_TEXTS: Record<Protocol, (request: Request) => string[]> = {
  chat: (request) => systemMessages(request.messages),
  anthropic: (request) => [request.system, ...systemMessages(request.messages)],
  responses: (request) => [request.instructions, ...systemMessages(request.input)],
  gemini: (request) => [request.systemInstruction.parts],
};

/** The system prompt and the tool definitions in a request's body. */
export function readModelInput(protocol: Protocol, body: Buffer): ModelInput {
  const request = requestSchema.parse(parseJson(body.toString()));
  return {
    systemPrompt: SYSTEM_TEXTS[protocol](request).filter(Boolean).join("\n\n"),
    tools: [request, ...request.input].flatMap(({ tools }) => toolsIn(tools)),
  };
}

/** An item of `tools` is a tool, or wraps some. A provider's built-in tool has only a type. */
function toolsIn(items: unknown, namespace?: string): ToolDefinition[] {
  return [items ?? []].flat().flatMap((item) => {
    const tool = toolSchema.parse(item);
    const wrapped = tool.function ?? tool.functionDeclarations ?? tool.tools;
    if (wrapped) return toolsIn(wrapped, tool.name);
    const parameters = tool.parametersJsonSchema ?? tool.input_schema ?? tool.parameters;
    return { name: fullName({ name: tool.name || tool.type, namespace }), description: tool.description, parameters };
  });
}
