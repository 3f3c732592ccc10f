import { isObject, type JsonObject } from "../../lib/json.ts";
import { fill, fillText } from "../canned-reply.ts";

interface WrittenReply {
  text?: string;
  error?: string;
  result?: JsonObject;
}

const textResult = (text: string): JsonObject => ({ content: [{ type: "text", text }] });
export const toolError = (text: string): JsonObject => ({ ...textResult(text), isError: true });

/** One of a mock's `replies` as an MCP result. Clients refuse one without structured content if `tool` has an `outputSchema`. */
export function resultOf({ text = "", error, result }: WrittenReply, tool: JsonObject, values: JsonObject): JsonObject {
  if (result) return fill(result, values) as JsonObject;
  if (error !== undefined) return toolError(fillText(error, values));
  const filled = fillText(text, values);
  const field = onlyTextField(tool);
  return { ...textResult(filled), ...(field !== undefined && { structuredContent: { [field]: filled } }) };
}

/** Why clients would refuse this reply, if they would. */
export function mistakeInReply({ text, result }: WrittenReply, tool: JsonObject): string | undefined {
  if (!isObject(tool.outputSchema) || result?.isError) return undefined;
  const { structuredContent: given = text === undefined ? undefined : resultOf({ text }, tool, {}).structuredContent } =
    result ?? {};
  if (text === undefined && !result) return undefined;
  const missing = [tool.outputSchema.required ?? []].flat().filter((key) => !Object.hasOwn(Object(given), `${key}`));
  if (isObject(given) && missing.length === 0) return undefined;
  const fields = missing.map((key) => `${key}: …`).join(", ");
  return `${tool.name} has an outputSchema, so write result: {content: [{type: text, text: …}], structuredContent: {${fields}}}`;
}

/** FastMCP, for one, wraps a tool's text as `{result: text}`. */
function onlyTextField({ outputSchema }: JsonObject): string | undefined {
  const fields = Object.entries(
    isObject(outputSchema) && isObject(outputSchema.properties) ? outputSchema.properties : {},
  );
  const [[name, schema] = []] = fields;
  return fields.length === 1 && isObject(schema) && schema.type === "string" ? name : undefined;
}
