import type { z } from "zod";
import type { JsonObject } from "../lib/json.ts";
import { suggest } from "../lib/nearest.ts";
import type { CollectionSpec } from "./service.ts";
import { describeIssues } from "./tools/describe-issues.ts";

/** A collection's records by key. A removed record leaves `null`, so that its key is not given out again. */
export type Rows = ReadonlyMap<string, JsonObject | null>;

/** Checks a record, gives it a key if it has none, and freezes a copy. `place` starts the message of any error. */
export function parseRecord(spec: CollectionSpec, rows: Rows, record: object, place: string): [string, JsonObject] {
  const fields = record as Record<string, unknown>;
  const input = { ...fields, [spec.key]: fields[spec.key] ?? freeKey(spec, rows) };
  const parsed = spec.schema.safeParse(input, { reportInput: true });
  if (!parsed.success) throw new Error(`${place}: ${describeIssues(parsed.error.issues)}`);
  const row: JsonObject = frozen(JSON.parse(JSON.stringify(parsed.data)));
  if (row[spec.key] === undefined) throw new Error(`${place}: the schema lacks its key, "${spec.key}".`);
  return [String(row[spec.key]), row];
}

export function frozen<T>(value: T): T {
  if (typeof value === "object") for (const key in value) frozen(value[key]);
  return Object.freeze(value);
}

/** Throws if a record has a field that its schema would silently drop. */
export function refuseUnknownFields({ schema }: CollectionSpec, record: object, place: string): void {
  if (schema.def.catchall) return;
  const known = Object.keys(schema.shape);
  const unknown = Object.keys(record).find((field) => !known.includes(field));
  if (unknown !== undefined) throw new Error(`${place}: unknown field "${unknown}". ${suggest(unknown, known)}`);
}

/** The next unused key, as text or as a number, whichever the schema takes. */
export function freeKey({ newId = String, schema, key }: CollectionSpec, rows: Rows): string | number {
  for (let n = rows.size + 1; n <= 2 * rows.size + 1; n++) {
    const id = newId(n);
    if (rows.has(String(id))) continue;
    const field: z.ZodType | undefined = schema.shape[key];
    const valid = [id, String(id), Number(id)].find((form) => field?.safeParse(form).success ?? true);
    if (valid !== undefined) return valid;
    throw new TypeError(
      `the schema refuses the generated ${key} ${JSON.stringify(id)}. Give the collection a newId that fits.`,
    );
  }
  throw new TypeError("newId must give a different key for each n.");
}
