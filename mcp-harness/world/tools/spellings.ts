import { isDeepStrictEqual } from "node:util";
import type { Json, JsonObject } from "../../lib/json.ts";
import { isObject } from "../../lib/json.ts";
import type { Clock } from "../contract.ts";

/**
 * Gives the arguments that a value stands for: none if it only asks for what the tool does anyway. It applies only to
 * a tool that has them all, and `undefined` says that it does not apply. It may refuse the call.
 */
export type Conversion = (
  value: Json,
  args: JsonObject,
  call: Clock & { tool: string; me: JsonObject },
) => Partial<JsonObject> | undefined;

/** How else one service's tools may be called. Names match in any case, and with or without `_` and `-`. */
export interface Spellings {
  /** By argument, its other names. Where a name is listed twice, the first argument that the tool has takes it. */
  aliases?: Record<string, string>;
  /** The names of objects that only hold arguments, such as `requestBody`. */
  wrappers?: string;
  /** By names. One for an argument that the tool has rewrites its value. */
  conversions?: Record<string, Conversion>;
  /** By the value of an enum, its other names. */
  synonyms?: Record<string, string>;
  /** By names of arguments that cannot be honoured, what to tell the caller. */
  advice?: Record<string, string>;
  /** The text that an object stands for, such as `{email}`, and the keys of it that were not understood. */
  unwrapText?(value: JsonObject): { text: string; unread: string[] } | undefined;
}

interface Respelled {
  args: JsonObject;
  /** Tells of each argument that the tool lacks, and that was turned into others. */
  notes: string[];
  /** The places in values that were left out, such as `attendees[0].optional`. */
  unread: string[];
}

const fold = (name: string) => name.toLowerCase().replace(/[\s_-]/g, "");

/** Whether a list of names with spaces between them has this one. */
export const lists = (names: string, name: string) => names.split(" ").some((each) => fold(each) === fold(name));

export const isBlank = (value: Json | undefined) => value === undefined || value === null || value === "";

/** Puts a call's arguments under the tool's own names and into its own shapes. What cannot be placed stays as sent. */
export function respell(
  sent: JsonObject,
  properties: JsonObject,
  spellings: Spellings,
  call: Parameters<Conversion>[2],
  newNames: ReadonlyMap<string, string>,
): Respelled {
  const { aliases = {}, wrappers = "", conversions = {} } = spellings;
  const has = (name: string) => Object.hasOwn(properties, name);
  const args = new Map<string, Json>();
  const [notes, unread]: [string[], string[]] = [[], []];
  const set = (name: string, value: Json) => args.set(name, shaped(value, properties[name], name, spellings, unread));

  function place(entries: [string, Json][], prefix = ""): void {
    // The tool's own names go first, so that they win over another spelling.
    for (const [name, value] of entries.sort(([a], [b]) => Number(has(b)) - Number(has(a)))) {
      const own =
        Object.keys(properties).find((each) => lists(`${each} ${newNames.get(each) ?? each}`, name)) ??
        Object.entries(aliases).find(([each, others]) => has(each) && lists(others, name))?.[0];
      if (isObject(value) && !has(name) && lists(wrappers, name)) {
        notes.push(`"${name}" is not an argument, so what it holds was read as arguments.`);
        place(Object.entries(value), `${prefix}${name}.`);
      } else if (own === undefined) args.set(args.has(name) ? prefix + name : name, value);
      else if (isBlank(args.get(own))) set(own, value);
      else if (!isBlank(value) && !isDeepStrictEqual(args.get(own), value)) args.set(prefix + name, value);
    }
  }
  place(Object.entries(sent));

  for (const [names, convert] of Object.entries(conversions)) {
    for (const [name, value] of [...args].filter(([each]) => lists(names, each))) {
      const patch = convert(value, Object.fromEntries(args), call);
      if (!patch || !Object.keys(patch).every(has)) continue;
      for (const [own, each] of Object.entries(patch)) set(own, each ?? null);
      if (has(name)) continue;
      args.delete(name);
      const meaning = Object.entries(patch).map(
        ([own, each]) => `${newNames.get(own) ?? own}: ${JSON.stringify(each).slice(0, 120)}`,
      );
      if (meaning.length > 0) notes.push(`"${name}" is not an argument, but was understood as ${meaning.join(", ")}.`);
    }
  }
  return { args: Object.fromEntries(args), notes, unread };
}

function shaped(value: Json, schema: Json | undefined, path: string, spellings: Spellings, unread: string[]): Json {
  if (!isObject(schema)) return value;
  if (Array.isArray(value))
    return value.map((item, index) => shaped(item, schema.items, `${path}[${index}]`, spellings, unread));
  const inner = schema.type === "string" && isObject(value) ? spellings.unwrapText?.(value) : undefined;
  unread.push(...(inner?.unread.map((key) => `${path}.${key}`) ?? []));
  const text = inner?.text ?? value;
  if (typeof text !== "string" || !Array.isArray(schema.enum)) return text;
  const isMeant = (each: Json) => lists(`${each} ${spellings.synonyms?.[String(each)] ?? each}`, text);
  return schema.enum.find(isMeant) ?? text;
}
