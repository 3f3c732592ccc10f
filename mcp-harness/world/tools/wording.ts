import { isObject, type Json, type JsonObject } from "../../lib/json.ts";
import type { ToolListing } from "../contract.ts";
import type { ListedTool } from "./run-tool.ts";

/** How a tool is offered to the agent. The world, the log and the checks keep its original names. */
export interface Wording {
  /** The tool's original name. */
  extends: string;
  name?: string;
  description?: string;
  /** New names of arguments, by their original ones. */
  rename?: Record<string, string>;
  /** New descriptions of arguments, by either name. */
  describe?: Record<string, string>;
}

type Names = ReadonlyMap<string, string>;

export const offeredListing = (tool: ListedTool): ToolListing => tool.offered?.listing ?? tool.listing;

/** The new names of a tool's arguments by their original ones, and the reverse. */
export const newNames = (tool?: ListedTool): Names => tool?.offered?.argumentNames ?? new Map();
export const originalNames = (tool?: ListedTool): Names => new Map([...newNames(tool)].map(([from, to]) => [to, from]));

/** A key that is renamed wins over one that already has its new name. */
export function renameKeys(object: JsonObject, names: Names): JsonObject {
  const taken = Object.keys(object).map((key) => names.get(key));
  const kept = Object.entries(object).filter(([key]) => !taken.includes(key));
  return Object.fromEntries(kept.map(([key, value]) => [names.get(key) ?? key, value]));
}

/** Gives every tool its `offered` form, since any of them may mention a renamed one. */
export function withWordings(tools: readonly ListedTool[], wordings: readonly Wording[]): ListedTool[] {
  if (wordings.length === 0) return [...tools];
  const toolNames = new Map(wordings.map((each) => [each.extends, each.name ?? each.extends]));
  return tools.map((tool) => {
    const own: Partial<Wording> = wordings.find((each) => each.extends === tool.name) ?? {};
    const argumentNames = new Map(Object.entries(own.rename ?? {}));
    const reword = (text: string) => withNewNames(text, toolNames, argumentNames);
    const inputSchema = rewordDescriptions(tool.listing.inputSchema, reword) as JsonObject;
    const { properties, required } = inputSchema;
    if (isObject(properties)) {
      const renamed = renameKeys(properties, argumentNames);
      for (const [given, description] of Object.entries(own.describe ?? {})) {
        const name = argumentNames.get(given) ?? given;
        renamed[name] = { ...Object(renamed[name]), description };
      }
      inputSchema.properties = renamed;
    }
    if (Array.isArray(required)) inputSchema.required = required.map((name) => argumentNames.get(`${name}`) ?? name);
    const { name = tool.name, description = reword(tool.description) } = own;
    const listing = { ...tool.listing, name, description, inputSchema };
    return { ...tool, offered: { listing, argumentNames, reword } };
  });
}

/** A name that is also a plain word, such as `to`, is replaced only where it follows a quote, as in `"to" is required`. */
function withNewNames(text: string, ...names: Names[]): string {
  return text.replace(/[\w-]+/g, (word, at) => {
    const isName = /_|[a-z][A-Z]/.test(word) || (text[at - 1] === '"' && /["[.]/.test(text[at + word.length] ?? ""));
    return (isName && names.find((each) => each.has(word))?.get(word)) || word;
  });
}

function rewordDescriptions(schema: Json, reword: (text: string) => string): Json {
  if (Array.isArray(schema)) return schema.map((each) => rewordDescriptions(each, reword));
  if (!isObject(schema)) return schema;
  const entries = Object.entries(schema).map(([key, value]) => [
    key,
    key === "description" && typeof value === "string" ? reword(value) : rewordDescriptions(value, reword),
  ]);
  return Object.fromEntries(entries);
}
