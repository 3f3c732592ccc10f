// MCP allows names and schemas that providers refuse, and one such tool fails the whole request.

import { createHash } from "node:crypto";
import { isObject } from "../../mcp-harness/lib/json.ts";
import type { Tool } from "./tool.ts";

type Schema = Record<string, unknown>;

/** What OpenAI, Anthropic and Google all accept. */
const VALID_NAME = /^[A-Za-z_][\w-]{0,63}$/;
const MAX_NAME_CHARS = 64;
const MAX_OWN_NAME_CHARS = 56;

const COMBINATIONS = ["anyOf", "oneOf", "allOf"];
const SUBSCHEMAS = [...COMBINATIONS, "items", "prefixItems", "additionalProperties"];
const NAMED_SUBSCHEMAS = ["properties", "patternProperties", "$defs", "definitions"];

const withoutPunctuation = (name: string) => name.replace(/[^\w-]/g, "_");

/** The tools with unique names and with schemas that every provider accepts. A name that is valid stays as it is. */
export function fitTools(tools: readonly Tool[]): Tool[] {
  const given = new Set(tools.map(({ name }) => name));
  const taken = new Set<string>();
  return tools.map((tool) => {
    let name = withoutPunctuation(tool.name);
    if (!VALID_NAME.test(name) || (name !== tool.name && given.has(name))) name = hashedName(tool.name);
    for (let repeat = 0; taken.has(name); repeat++) name = hashedName(tool.name, repeat);
    taken.add(name);
    return { ...tool, name, parameters: fitRoot(tool.parameters as Schema) };
  });
}

/** A valid name for `server__tool`. The server's part is shortened first, since the tool's part says what it does. */
export function hashedName(name: string, repeat = 0): string {
  const [, server = "", own = ""] = /^(?:(.*?)__)?(.*)$/.exec(withoutPunctuation(name)) ?? [];
  const hash = createHash("sha256").update(`${name}${repeat}`).digest("hex").slice(0, 4);
  const end = `_${hash}__${own.slice(0, MAX_OWN_NAME_CHARS)}`;
  return server.replace(/^(?=[\d-])/, "_").slice(0, MAX_NAME_CHARS - end.length) + end;
}

/** The schema that a local `$ref` points to, or else the schema itself. */
export function resolveRef(schema: unknown, root: object): Schema {
  if (!isObject(schema)) return {};
  if (typeof schema.$ref !== "string") return schema;
  const { $ref, ...rest } = schema;
  const path = $ref.split("/").slice(1);
  const target = path.reduce((at: unknown, key) => (isObject(at) ? at[key] : undefined), root);
  return { ...(isObject(target) && target), ...rest };
}

/** The root must be a plain object with `properties`. Alternatives are merged, and the server still checks each call. */
function fitRoot(given: Schema): Schema {
  const { $schema, anyOf, oneOf, allOf, not, enum: _, ...root } = resolveRef(given, given);
  const resolved = (list: unknown[]) =>
    list
      .flat()
      .filter(isObject)
      .map((one) => resolveRef(one, given));
  const [always, alternatives] = [[root, ...resolved([allOf])], resolved([anyOf, oneOf])];
  const requiredBy = ({ required }: Schema): string[] => (Array.isArray(required) ? required : []);
  const inAll = (key: string) => alternatives.every((one) => requiredBy(one).includes(key));
  const required = [...new Set([...always.flatMap(requiredBy), ...alternatives.flatMap(requiredBy).filter(inAll)])];

  const properties = new Map<string, unknown>();
  for (const [key, schema] of [...always, ...alternatives].flatMap((one) => Object.entries(one.properties ?? {}))) {
    const known = properties.get(key) ?? schema;
    properties.set(key, JSON.stringify(known) === JSON.stringify(schema) ? schema : { anyOf: [known, schema] });
  }
  for (const key of required) if (!properties.has(key)) properties.set(key, {});
  const merged = { properties: Object.fromEntries(properties), required: required.length > 0 ? required : undefined };
  return fitSchema({ ...root, type: "object", ...merged });
}

/** Every array needs one schema as its `items`, and `required` must be a list. */
function fitSchema(given: unknown): Schema {
  if (!isObject(given)) return {};
  const schema: Schema = { ...given };
  if (Array.isArray(schema.items)) schema.items = schema.items.length > 0 ? { anyOf: schema.items } : {};
  if ([schema.type].flat().includes("array") && !isObject(schema.items)) schema.items = {};
  if (!Array.isArray(schema.required)) delete schema.required;
  for (const [key, value] of Object.entries(schema)) {
    if (NAMED_SUBSCHEMAS.includes(key)) {
      schema[key] = Object.fromEntries(Object.entries(value ?? {}).map(([name, one]) => [name, fitSchema(one)]));
    } else if (SUBSCHEMAS.includes(key) && typeof value === "object") {
      schema[key] = Array.isArray(value) ? value.map(fitSchema) : fitSchema(value);
    }
  }
  return schema;
}
