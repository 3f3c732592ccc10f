import { extname } from "node:path";
import type { z } from "zod";
import type { MockSource } from "../../mcp-harness/authoring/mock-source.ts";
import { serverMockSchema } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import { compileModule } from "../../mcp-harness/authoring/user-module.ts";
import { OPERATORS } from "../../mcp-harness/authoring/when.ts";
import { replySchema, toolSchema, wordingSchema, yamlFileSchema } from "../../mcp-harness/authoring/yaml-schema.ts";
import { isObject, type Json, type JsonObject } from "../../mcp-harness/lib/json.ts";
import { suggest } from "../../mcp-harness/lib/nearest.ts";
import { isIgnoredKey } from "./source/fields-of.ts";
import { INPUT_LIMITS } from "./source/input-limits.ts";
import type { Mistakes } from "./source/mistakes.ts";
import { asBoolean, parseValue } from "./source/parse-value.ts";
import { readDocument } from "./source/read-document.ts";
import type { SourceNode } from "./source/source-node.ts";

/**
 * Reads a file of mock tools into plain data. A mistake in YAML goes to `mistakes`, and the result is then undefined.
 * Any other mistake is thrown.
 */
export async function readMockSource(path: string, mistakes: Mistakes): Promise<MockSource | undefined> {
  if (/^\.m?[jt]s$/.test(extname(path))) return compileModule(path, { withMap: true });
  if (!/^\.(ya?ml|json)$/i.test(extname(path)))
    throw new Error(`${path}  expected a .ts, .js or .yaml file of mock tools`);
  const root = readDocument(path, mistakes, { maxBytes: INPUT_LIMITS.fileBytes, allowUnknownTags: true });
  if (!root) return undefined;
  if (!root.given) return root.report('the file is empty. It must list its tools under "tools".');
  if (root.at("server").given) {
    const mock = parseValue(serverMockSchema, root, mapFields(serverMockSchema, root, plain));
    return mock && { path, mock };
  }
  const file = mapFields(yamlFileSchema, root, (tools) => mapItems(tools, readTool));
  const yaml = parseValue(yamlFileSchema, root, file);
  return yaml && { path, yaml: yaml as JsonObject };
}

function readTool(tool: SourceNode): Json {
  if (tool.at("extends").given) return mapFields(wordingSchema, tool, plain);
  const input = mapValues(tool.at("input"), readArgument);
  return mapFields(toolSchema, tool, (node, key) => {
    if (key === "input") return input;
    return key === "replies" ? mapItems(node, (reply) => readReply(reply, input)) : plain(node);
  });
}

function readReply(reply: SourceNode, input: Json): Json {
  for (const node of reply.scalars()) {
    if (node.hashWord) node.warn(`YAML drops "${node.hashWord}" and all after it as a comment. Quote the text.`);
  }
  for (const node of reply.at("reply").scalars()) {
    if (typeof node.value === "number" && /^0\d+$/.test(node.typed ?? ""))
      node.warn(`YAML reads ${node.typed} as the number ${node.value}. Quote it to keep it as text.`);
  }
  for (const name of reply.at("when").keys())
    warnOfFields(reply.at("when", name), isObject(input) ? input[name] : undefined);
  return mapFields(replySchema, reply, (node, key) =>
    key === "when" ? asDeclared(node, { properties: input }) : asReply(node),
  );
}

/** Text, a number or a truth value has no fields, so a condition such as `{gt: 3}` would never hold. */
function warnOfFields(condition: SourceNode, spec: Json | undefined): void {
  const type = isObject(spec) ? spec.type : spec;
  if (typeof type !== "string" || !/^(string|integer|number|boolean)\b/.test(type)) return;
  for (const key of condition.keys().filter((each) => !OPERATORS.includes(each)))
    condition
      .at(key)
      .atKey()
      .warn(`"${key}" is no operator, so this never matches. ${suggest(key, OPERATORS)}`);
}

const KEYWORD_TYPES: [RegExp, string][] = [
  [/^(description|pattern|format)$/, "string"],
  [/^(optional|uniqueItems)$/, "boolean"],
  [/^(min|max|exclusiveM|multipleOf)/, "number"],
];

/** An argument's type or JSON Schema, with each keyword's value read as the type that it must have. */
function readArgument(node: SourceNode): Json {
  if (Array.isArray(node.value)) return mapItems(node, readArgument);
  if (!node.isMap) return typeof node.value === "string" ? node.value.trim().toLowerCase() : plain(node);
  const empty = node.keys().filter((key) => node.at(key).typed === "" && !node.at(key).given && key !== "default");
  const given = node.without(empty);
  const spec = mapValues(given, (child, key) => {
    if (/^(type|items|prefixItems|additionalProperties|(any|one|all)Of)$/.test(key)) return readArgument(child);
    if (key === "properties") return mapValues(child, readArgument);
    const type = KEYWORD_TYPES.find(([keywords]) => keywords.test(key))?.[1];
    return type ? asDeclared(child, type) : plain(child);
  }) as JsonObject;
  for (const key of ["default", "const", "enum", "examples"]) {
    if (key in spec) spec[key] = asDeclared(node.at(key), spec);
  }
  return spec;
}

/** YAML infers a scalar's type, but the argument's declared type decides: for a string, `02134` stays as typed. */
function asDeclared(node: SourceNode, spec: Json | undefined): Json {
  const { type, items, properties }: JsonObject = isObject(spec) ? spec : { type: spec ?? null };
  if (items !== undefined) return asDeclared(node, items);
  if (Array.isArray(node.value)) return mapItems(node, (item) => asDeclared(item, spec));
  if (node.isMap) {
    return mapValues(node, (child, key) => {
      if (isObject(properties) && Object.hasOwn(properties, key)) return asDeclared(child, properties[key]);
      if (key === "min" || key === "max") return plain(child);
      return asDeclared(child, OPERATORS.includes(key) ? spec : undefined);
    });
  }
  const { typed, value } = node;
  if (typed === undefined || value === null) return null;
  const types = [type].flat().flatMap((name) => (name === "null" ? [] : String(name).replace(/(\[\])*\??$/, "")));
  const declared = types.length === 1 ? types[0] : undefined;
  if (declared === "string") return typed;
  if (declared === "boolean") return asBoolean(typed) ?? plain(node);
  const isNumber = (declared === "number" || declared === "integer") && /^-?\d+(\.\d+)?$/.test(typed);
  return isNumber ? Number(typed) : plain(node);
}

/** The reader keeps a huge number as text. Here it is a number again, as in `maximum: 1e20`. */
function plain(node: SourceNode): Json {
  if (node.isMap) return mapValues(node, plain);
  if (Array.isArray(node.value)) return mapItems(node, plain);
  return node.hugeNumber === undefined ? (node.value ?? null) : JSON.parse(JSON.stringify(node.hugeNumber));
}

/** As `plain`, except that a long id stays text if a number would lose its digits. */
function asReply(node: SourceNode): Json {
  if (node.isMap) return mapValues(node, asReply);
  if (Array.isArray(node.value)) return mapItems(node, asReply);
  const { typed = "", hugeNumber } = node;
  return hugeNumber !== undefined && /^\d+$/.test(typed) && String(hugeNumber) !== typed ? typed : plain(node);
}

type Read = (node: SourceNode, key: string) => Json;

/** Leaves out what a config ignores too: `x-` keys, holders of anchors, and keys with no value. `reply` may be null. */
function mapFields(schema: z.ZodObject, node: SourceNode, read: Read): Json {
  if (!node.isMap) return node.value ?? null;
  const valid = Object.keys(schema.shape);
  const isUnused = (key: string) =>
    valid.includes(key) ? !node.at(key).given && key !== "reply" : isIgnoredKey(key, valid, node);
  return mapValues(node.without(node.keys().filter(isUnused)), read);
}

// These two return a value of another kind as it is, for the schema to report.

function mapValues(node: SourceNode, read: Read): Json {
  return node.isMap
    ? Object.fromEntries(node.keys().map((key) => [key, read(node.at(key), key)]))
    : (node.value ?? null);
}

function mapItems(node: SourceNode, read: (item: SourceNode) => Json): Json {
  return Array.isArray(node.value) ? node.items().map((item) => read(item)) : (node.value ?? null);
}
