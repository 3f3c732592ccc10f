// Most forms in which models write calls do not tell 7 from "7". The tool's schema does.

import { jsonrepair } from "jsonrepair";
import { isObject, parseJson } from "../../mcp-harness/lib/json.ts";
import { resolveRef } from "./fit-tools.ts";
import { parseArguments } from "./tool.ts";

/** Bounds a schema that refers to itself. */
const MAX_DEPTH = 5;
/** Wraps a number whose digits parsing would change, such as 1.10, until its argument's type is known. */
const NUMBER_KEY = "\0number";
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Gives each argument the type that the schema asks for, where it can. With `isText`, none was written with a type. */
export function typedArguments(args: unknown, root: object, isText: boolean): unknown {
  function alternatives(schema: unknown, depth = 0): Record<string, unknown>[] {
    const own = resolveRef(schema, root);
    const others = depth < MAX_DEPTH ? [own.anyOf, own.oneOf, own.allOf].flatMap((list) => list ?? []) : [];
    return [own, ...others.flatMap((other) => alternatives(other, depth + 1))];
  }

  function typed(given: unknown, schema: unknown, depth: number): unknown {
    const options = alternatives(schema);
    const listed = options.flatMap((option) => option.enum ?? option.const ?? []).map(typeOf);
    const types = [...options.flatMap(({ type }) => type ?? []), ...listed];
    const value = converted(
      given,
      new Set(types.map((type) => (type === "integer" ? "number" : type))),
      isText && depth === 1,
    );
    if (Array.isArray(value))
      return value.map((item) => typed(item, options.find(({ items }) => items)?.items, depth + 1));
    if (!isObject(value)) return value;
    const properties = Object.assign({}, ...options.map((option) => option.properties));
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, typed(item, properties[key], depth + 1)]),
    );
  }

  return typeof args === "object" ? typed(args, root, 0) : args;
}

function converted(value: unknown, types: ReadonlySet<unknown>, isText: boolean): unknown {
  const digits = digitsOf(value);
  if (digits) return types.has("string") && !types.has("number") ? digits : Number(digits);
  if (typeof value !== "string") {
    const isUnquoted = types.has("string") && !types.has(typeOf(value)) && typeof value !== "object";
    return isUnquoted ? String(value) : value;
  }
  const text = value.trim();
  if (isText && /^(null|None)$/.test(text) && !(types.has("string") && !types.has("null"))) return null;
  if (types.size === 0) return isText && text ? parseArguments(value) : value;
  if (types.has("string")) return value;
  const parsed = /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : repaired(text);
  if (digitsOf(parsed)) return types.has("number") ? Number(digitsOf(parsed)) : value;
  // A repair would make a list of any prose that has a comma.
  return types.has(typeOf(parsed)) && (typeof parsed !== "object" || /^[[{]/.test(text)) ? parsed : value;
}

const typeOf = (value: unknown) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** Small models leave out quotes and brackets, and write Python's literals or raw line breaks. For `typedArguments`. */
export function repaired(source: string): unknown {
  try {
    const json = parseJson(source) === undefined ? jsonrepair(source) : source;
    const marked = json.replace(STRING_OR_NUMBER, (token) =>
      token.startsWith('"') || String(Number(token)) === token ? token : JSON.stringify({ [NUMBER_KEY]: token }),
    );
    return JSON.parse(marked);
  } catch {
    return undefined;
  }
}

/** The source text of a number that `repaired` has wrapped. */
const digitsOf = (value: unknown) => (isObject(value) ? value[NUMBER_KEY] : undefined);
