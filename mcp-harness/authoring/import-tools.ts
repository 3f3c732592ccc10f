import { z } from "zod";
import type { Json, JsonObject } from "../lib/json.ts";
import { isObject } from "../lib/json.ts";
import { plainSchema } from "./plain-schema.ts";
import { argumentSchema, KEYWORDS } from "./yaml-argument.ts";

const schema = z.record(z.string(), z.json());
const listed = z.object({
  name: z.string().min(1),
  description: z.string().nullish(),
  inputSchema: schema,
  outputSchema: schema.nullish(),
  annotations: z.record(z.string(), z.unknown()).nullish(),
});

/** Turns a saved `tools/list` reply into the tools of a YAML mock. `notes` say what could not be kept. */
export function importTools(text: string): { tools: JsonObject[]; notes: string[] } {
  const reply = resultIn(text);
  const parsed = z
    .array(listed)
    .min(1)
    .safeParse(isObject(reply) ? reply.tools : reply);
  const [issue] = parsed.error?.issues ?? [];
  if (!parsed.data)
    throw new Error(
      `expected a tools/list reply, but ${["tools", ...(issue?.path ?? [])].join(".")}: ${issue?.message}`,
    );
  const notes = isObject(reply) && reply.nextCursor ? ["This is one page of the list. Import the others too."] : [];

  const tools = parsed.data.map((tool) => {
    const name = portableName(tool.name);
    if (name !== tool.name)
      notes.push(`${JSON.stringify(tool.name)} is named ${name}, as providers refuse its own name.`);
    const { properties, required } = plainSchema(tool.inputSchema);
    const input = Object.entries(isObject(properties) ? properties : {}).map(([key, property]) => {
      const spec = supportedSchema(isObject(property) ? property : {}, (cause) =>
        notes.push(`${name}: ${JSON.stringify(key)} is checked by its type alone: ${cause}`),
      );
      return [key, shorthand(spec, Array.isArray(required) && required.includes(key))];
    });
    return {
      name,
      description: tool.description || tool.name,
      effect: effectOf(tool.annotations ?? {}),
      input: Object.fromEntries(input),
      replies: [{ reply: tool.outputSchema ? sampleOf(plainSchema(tool.outputSchema)) : {} }],
    };
  });
  return { tools, notes };
}

/** A name that every provider accepts. */
export const portableName = (name: string) =>
  name
    .replace(/[^\w-]/g, "_")
    .replace(/^(?![a-z])/i, "tool_")
    .slice(0, 64);

/** Accepts a JSON-RPC message or just its result, also among other lines of stdio or server-sent events. */
function resultIn(text: string): Json {
  const candidates = [text, ...text.split("\n").map((line) => line.replace(/^data:/, ""))].flatMap((part): Json[] => {
    try {
      const message = JSON.parse(part.trim());
      return [message?.result ?? message];
    } catch {
      return [];
    }
  });
  const found = candidates.find((each) => isObject(each) && each.tools !== undefined) ?? candidates[0];
  if (found === undefined) throw new Error("expected a tools/list reply, but it is not JSON");
  return found;
}

function supportedSchema(schema: JsonObject, note: (cause: string) => void): JsonObject {
  const only = (keywords: string[]) =>
    Object.fromEntries(Object.entries(schema).filter(([key]) => keywords.includes(key)));
  try {
    argumentSchema(only(KEYWORDS));
    return only(KEYWORDS);
  } catch (error) {
    note((error as Error).message);
    return only(["type", "description"]);
  }
}

/** The shortest way to write an argument. */
function shorthand({ default: fallback, ...spec }: JsonObject, required: boolean): Json {
  if (!required && fallback !== undefined) return { ...spec, default: fallback };
  if (typeof spec.type !== "string") return required ? spec : { ...spec, optional: true };
  const { items, ...rest } = spec;
  const plainItems = isObject(items) && Object.keys(items).length === 1 && typeof items.type === "string";
  const type = `${plainItems ? `${items.type}[]` : spec.type}${required ? "" : "?"}`;
  const short = { ...(plainItems ? rest : spec), type };
  return Object.keys(short).length === 1 ? type : short;
}

export function effectOf({ readOnlyHint, destructiveHint }: Record<string, unknown>): string {
  return readOnlyHint ? "read" : destructiveHint ? "update" : "create";
}

function sampleOf(schema: Json | undefined): Json {
  if (!isObject(schema)) return null;
  if (Array.isArray(schema.enum)) return schema.enum[0] ?? null;
  if (schema.type === "array") return [sampleOf(schema.items)];
  if (!isObject(schema.properties))
    return { string: "", integer: 0, number: 0, boolean: false, object: {} }[String(schema.type)] ?? null;
  return Object.fromEntries(Object.entries(schema.properties).map(([key, each]) => [key, sampleOf(each)]));
}
