import type { Json, JsonObject } from "../../lib/json.ts";
import { isObject } from "../../lib/json.ts";
import { Refusal } from "../refusal.ts";
import { describeIssues } from "./describe-issues.ts";
import type { ListedTool } from "./run-tool.ts";
import { signatureOf } from "./signature.ts";
import { isBlank } from "./spellings.ts";
import { offeredListing } from "./wording.ts";

const MAX_DEPTH = 64;

/** A copy of the arguments for the log. A value that is not an object is stored under `_raw`. */
export function loggable(args: unknown): JsonObject {
  if (deeperThan(MAX_DEPTH, args)) return { _raw: `(nested more than ${MAX_DEPTH} deep)` };
  const copy = JSON.parse(JSON.stringify(args ?? {}));
  return isObject(copy) ? copy : { _raw: copy };
}

/** Checks a call's arguments, or refuses it with every mistake and the tool's signature. */
export function readArguments(tool: ListedTool, args: unknown): Record<string, unknown> {
  const { input, listing } = tool;
  const offered = offeredListing(tool);
  const refusal = (cause: string) =>
    new Refusal(`Invalid arguments. ${cause} Usage: ${offered.name}(${signatureOf(offered.inputSchema)})`);
  const sent = args ?? {};
  if (!isObject(sent)) throw refusal("Send them as one JSON object, not as text or a list.");
  if (deeperThan(MAX_DEPTH, sent)) throw refusal(`They are nested more than ${MAX_DEPTH} deep.`);
  // Parse the logged copy, so that a call and its replay see exactly the same values.
  const parsed = input.safeParse(withoutBlanks(loggable(sent), listing.inputSchema), { reportInput: true });
  if (parsed.success)
    return { ...parsed.data, ...Object.fromEntries(blanksToClear(tool, sent).map((key) => [key, ""])) };
  throw refusal(describeIssues(parsed.error.issues));
}

/** The arguments whose blank value is meant. Beside another change, a blank is more likely a filler. */
export function blanksToClear({ clears = [], listing }: ListedTool, args: JsonObject): string[] {
  const { properties, required } = listing.inputSchema;
  const optional = Object.keys(properties ?? {}).filter((key) => !(Array.isArray(required) && required.includes(key)));
  const given = optional.filter((key) => Object.hasOwn(args, key));
  return given.every((key) => clears.includes(key) && isBlank(args[key])) ? given : [];
}

/** Small models fill the optional arguments that they do not need with `""` or `null`. A nullable one keeps its `null`. */
function withoutBlanks(value: Json, schema: Json | undefined): Json {
  if (!isObject(schema)) return value;
  if (Array.isArray(value)) return value.map((item) => withoutBlanks(item, schema.items));
  const { properties, required } = schema;
  if (!isObject(value) || !isObject(properties)) return value;
  const entries = Object.entries(value).flatMap(([key, item]) => {
    const optional = Object.hasOwn(properties, key) && !(Array.isArray(required) && required.includes(key));
    const isFiller = item === "" || (item === null && !isNullable(properties[key]));
    return optional && isFiller ? [] : [[key, withoutBlanks(item, properties[key])]];
  });
  return Object.fromEntries(entries);
}

function isNullable(schema: Json | undefined): boolean {
  if (!isObject(schema)) return false;
  return [schema.type].flat().includes("null") || [schema.anyOf, schema.oneOf].flat().some(isNullable);
}

function deeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => deeperThan(depth - 1, item));
}
