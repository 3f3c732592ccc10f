import { effectOf, portableName } from "../../../mcp-harness/authoring/import-tools.ts";
import { compileSchema } from "../../../mcp-harness/authoring/json-schema.ts";
import { isWrite, tookEffect } from "../../../mcp-harness/authoring/server-mock/recordings.ts";
import type { RecordedCall, ServerMock } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";
import { isObject, type Json, type JsonObject, objectOf } from "../../../mcp-harness/lib/json.ts";

/** A server's tools as a file of `defineTool` calls in the service `service`, each of which returns a recorded reply. */
export function mockTypeScript(
  { tools, recordings }: Pick<ServerMock, "tools" | "recordings">,
  service: string,
): string {
  const calls = recordings.flatMap((recording) => recording.calls).filter((call) => call.result && tookEffect(call));
  const definitions = tools.map((tool) =>
    definitionOf(
      tool,
      calls.find((call) => call.tool === tool.name),
    ),
  );
  return `import { defineService, defineTool } from "agent-gym";

// Each tool returns one recorded reply, whatever it is asked. To keep state, add collections here with defineCollection,
// and use them in \`run(input, { ${service} })\`.
const service = defineService({ name: "${service}", collections: {} });

export const tools = [
${definitions.join("\n")}
];
`;
}

function definitionOf(tool: JsonObject, recorded: RecordedCall | undefined): string {
  const [name, hints] = [String(tool.name), objectOf(tool.annotations)];
  const { content, structuredContent } = recorded?.result ?? {};
  const body = recorded
    ? `// The reply to ${JSON.stringify(recorded.arguments).replace(/[\u2028\u2029]/g, " ")}\n      return ${literal({ content, structuredContent }, 6)};`
    : `throw new TypeError("no reply was recorded, so write one.");`;
  const output = usable(tool.outputSchema);
  return `  defineTool({
    name: "${portableName(name)}",
    description: ${JSON.stringify(tool.description || name)},
    effect: "${isWrite({ tool: name }, hints) ? effectOf(hints) : "read"}",
    services: [service],
    input: ${literal(usable(tool.inputSchema) ?? { type: "object" }, 4)},${output ? `\n    output: ${literal(output, 4)},` : ""}
    run() {
      ${body}
    },
  }),`;
}

const literal = (value: unknown, indent: number) =>
  JSON.stringify(value, null, 2).replaceAll("\n", `\n${" ".repeat(indent)}`);

function usable(schema: Json | undefined): JsonObject | undefined {
  try {
    return isObject(schema) && compileSchema(schema, { checkSchema: true }) ? { ...schema, type: "object" } : undefined;
  } catch {
    return undefined;
  }
}
