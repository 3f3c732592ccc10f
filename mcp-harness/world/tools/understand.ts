import { isDeepStrictEqual } from "node:util";
import type { Json, JsonObject } from "../../lib/json.ts";
import { isObject } from "../../lib/json.ts";
import { containedIn, typoOf, wordsOf } from "../../lib/nearest.ts";
import type { Clock, ToolCall } from "../contract.ts";
import { Refusal } from "../refusal.ts";
import { blanksToClear, readArguments } from "./arguments.ts";
import type { ListedTool } from "./run-tool.ts";
import { isBlank, lists, respell } from "./spellings.ts";
import { newNames, originalNames, renameKeys } from "./wording.ts";

const MAX_NAMED = 10;

/** What a tool makes of a call's arguments, before their values are checked. */
export interface Reading extends Pick<ToolCall, "understood" | "ignored"> {
  warnings: string[];
  /** Why the call must not run. */
  refusal?: string;
}

export function understand(tool: ListedTool, sent: JsonObject, caller: Clock & { me: JsonObject }): Reading {
  const { properties } = tool.listing.inputSchema;
  if (!isObject(properties) || Object.hasOwn(sent, "_raw")) return { warnings: [] };
  const original = renameKeys(sent, originalNames(tool));
  const reading = (args: JsonObject) => !isDeepStrictEqual(args, sent) && { understood: args };
  try {
    const { args, notes, unread } = tool.spellings
      ? respell(original, properties, tool.spellings, { ...caller, tool: tool.name }, newNames(tool))
      : { args: original, notes: [], unread: [] };
    // A schema with a catch-all takes any argument, or refuses the unknown ones itself.
    const unknown = tool.input.def.catchall ? [] : Object.keys(args).filter((key) => !Object.hasOwn(properties, key));
    const nested = [...unread, ...droppedIn(args, parsedBy(tool, args), tool.listing.inputSchema)];
    const ignored = [...unknown, ...nested].slice(0, MAX_NAMED).map((name) => name.slice(0, 80));
    const kept = tool.clears?.filter((name) => name in args && isBlank(args[name])) ?? [];
    const warnings = [
      ...ignored.map((name) => `"${name}" is not an argument, and was ignored.${help(name, tool, args, properties)}`),
      ...notes,
      ...(blanksToClear(tool, args).length > 0 ? [] : kept).map(
        (name) => `"${name}" is empty, and was left unchanged. It is cleared only if the call changes nothing else.`,
      ),
    ];
    return {
      warnings,
      ...(ignored.length > 0 && { ignored }),
      ...reading(args),
    };
  } catch (error) {
    if (error instanceof Refusal) return { warnings: [], refusal: error.message, ...reading(original) };
    throw error;
  }
}

/** Arguments that do not parse are reported when the tool runs. */
function parsedBy(tool: ListedTool, args: JsonObject): unknown {
  try {
    return readArguments(tool, args);
  } catch {
    return undefined;
  }
}

function help(name: string, tool: ListedTool, args: JsonObject, properties: JsonObject): string {
  if (!Object.hasOwn(args, name)) return "";
  const advice = Object.entries(tool.spellings?.advice ?? {}).find(([names]) => lists(names, name))?.[1];
  const offered = (each: string) => newNames(tool).get(each) ?? each;
  const all = Object.keys(properties).map(offered);
  const absent = Object.keys(properties).flatMap((each) => (isBlank(args[each]) ? offered(each) : []));
  const longer = absent.filter((each) => wordsOf(name).every((word) => wordsOf(each).includes(word)));
  const close = typoOf(name, absent) ?? containedIn(name, absent) ?? (longer.length === 1 ? longer[0] : undefined);
  const valid = all.length > 0 ? `The arguments are ${all.join(", ")}.` : "The tool takes none.";
  return advice ? ` ${advice} ${valid}` : ` ${close ? `Did you mean "${close}"?` : valid}`;
}

/** The keys inside arguments that their schemas do not list and that parsing drops. */
function droppedIn(sent: Json | undefined, parsed: unknown, schema: Json | undefined, path = ""): string[] {
  if (!isObject(schema)) return [];
  if (Array.isArray(sent) && Array.isArray(parsed))
    return sent.flatMap((item, index) => droppedIn(item, parsed[index], schema.items, `${path}[${index}]`));
  const { properties } = schema;
  if (!isObject(sent) || !isObject(parsed) || !isObject(properties)) return [];
  return Object.entries(sent).flatMap(([key, item]) => {
    const place = path === "" ? key : `${path}.${key}`;
    if (Object.hasOwn(properties, key)) return droppedIn(item, parsed[key], properties[key], place);
    return path === "" || Object.hasOwn(parsed, key) ? [] : place;
  });
}
