import { z } from "zod";
import { dayField } from "../company/fields.ts";
import { type Context, Refusal } from "../define.ts";
import { choose } from "../query/choose.ts";
import {
  type Field,
  type Row,
  requireField,
  requireObject,
  type Scalar,
  type Schema,
  type SObject,
} from "./objects.ts";

function readReference({ name, referenceTo = [] }: Field, id: string, schema: Schema): string {
  const parent = referenceTo.map((target) => requireObject(target, schema).get(id)).find(Boolean);
  if (!parent)
    throw new Refusal(`${name}: no ${referenceTo.join(" or ")} has the Id "${id}".`).withHint(
      "Find the Id with salesforce_search.",
    );
  if (parent.IsActive === false)
    throw new Refusal(`${name}: ${parent.Name} (${id}) is deactivated. Choose an active user.`);
  return id;
}

function readValue(field: Field, value: unknown, schema: Schema, { date }: Context): Scalar {
  const refuse = (expected: string) => {
    throw new Refusal(`${field.name} must be ${expected}, not ${JSON.stringify(value)}.`);
  };
  if (value === null || value === "") return field.type === "boolean" ? false : null;
  if (typeof value === "object") return refuse("a single value");
  const text = String(value).trim();
  switch (field.type) {
    case "number":
      return /^-?\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : refuse("a plain number, such as 72000");
    case "boolean":
      return /^(true|false)$/i.test(text) ? /true/i.test(text) : refuse("true or false");
    case "date":
      return dayField.safeParse(text).success ? text : refuse(`a day such as ${date("today")}`);
    case "email":
      return z.regexes.email.test(text) ? text.toLowerCase() : refuse("an email address");
    case "picklist":
      return choose(field.name, text, field.picklistValues ?? []);
    case "reference":
      return readReference(field, text, schema);
    default:
      return text || null;
  }
}

/** Checks the `data` of a create or update, and gives it under the fields' own names. */
export function readValues(data: Record<string, unknown>, object: SObject, schema: Schema, context: Context): Row {
  const entries = Object.entries(data).map(([name, value]) => {
    const field = requireField(name, object);
    if (field.writable) return [field.name, readValue(field, value, schema, context)];
    const valid = object.fields.filter(({ writable }) => writable).map((each) => each.name);
    throw new Refusal(`${object.name}.${field.name} is read-only here. Writable: ${valid.join(", ")}.`);
  });
  return Object.fromEntries(entries);
}

export function checkRequired(row: Row, object: SObject): void {
  const missing = object.fields.filter(({ name, required }) => required && (row[name] ?? null) === null);
  if (missing.length === 0) return;
  const described = missing.map(({ name, type, picklistValues }) => `${name} (${picklistValues?.join(", ") ?? type})`);
  throw new Refusal(`${object.name} needs a value for ${described.join(" and ")}.`);
}
