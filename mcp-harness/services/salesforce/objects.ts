import { z } from "zod";
import type { Collection } from "../../world/service.ts";
import { type Context, Refusal } from "../define.ts";
import { choose } from "../query/choose.ts";
import { sameText } from "../query/text.ts";
import { type FieldType, fieldTypes } from "./field-types.ts";
import { sObjects } from "./records.ts";
import { standardFields } from "./standard-fields.ts";

export type Scalar = string | number | boolean | null;
export type Row = Record<string, Scalar>;

export interface Field extends FieldType {
  name: string;
  required: boolean;
  writable: boolean;
  of(row: Row): Scalar;
}

export interface SObject {
  name: string;
  /** The child relationship name, as in `(SELECT Id FROM Contacts)`. */
  plural: string;
  fields: Field[];
  /** More fields that a query may name. */
  unlisted?(): Field[];
  all(): readonly Row[];
  get(id: string): Row | undefined;
  /** Absent if the records cannot be changed. */
  table?: Collection;
}

export type Schema = SObject[];

const SYSTEM_FIELDS = ["Id", "CreatedDate", "LastModifiedDate"];

const derived = (name: string, type: FieldType["type"], of: Field["of"]): Field => ({
  name,
  type,
  required: false,
  writable: false,
  of,
});
const fullName = derived("Name", "string", ({ FirstName, LastName }) =>
  FirstName ? `${FirstName} ${LastName}` : (LastName ?? null),
);

const DERIVED: Record<string, Field[]> = {
  Contact: [fullName],
  Lead: [fullName],
  Opportunity: [
    derived("IsClosed", "boolean", ({ StageName }) => String(StageName).startsWith("Closed")),
    derived("IsWon", "boolean", ({ StageName }) => StageName === "Closed Won"),
  ],
  Case: [
    derived("CaseNumber", "string", ({ Id }) => String(Id).replace(/^CASE/, "00001")),
    derived("IsClosed", "boolean", ({ Status }) => Status === "Closed"),
  ],
  Task: [derived("IsClosed", "boolean", ({ Status }) => Status === "Completed")],
};

function storedField([name, schema]: [string, z.ZodType]): Field {
  const writable = !SYSTEM_FIELDS.includes(name);
  return {
    name,
    type: "string",
    ...fieldTypes.get(schema),
    required: writable && !(schema instanceof z.ZodDefault),
    writable,
    of: name === "LastModifiedDate" ? (row) => row[name] ?? row.CreatedDate ?? null : (row) => row[name] ?? null,
  };
}

function users({ company }: Context): SObject {
  const rows = company.people.all().map(({ id, name, email, title, team, manager, active }) => {
    const [FirstName = "", ...rest] = name.split(" ");
    return {
      Id: id,
      Name: name,
      FirstName,
      LastName: rest.join(" "),
      Email: email,
      Title: title,
      Department: team,
      IsActive: active,
      ManagerId: manager,
    };
  });
  const types = {
    Id: "id",
    Name: "string",
    FirstName: "string",
    LastName: "string",
    Email: "email",
    Title: "string",
    Department: "string",
    IsActive: "boolean",
  } as const;
  const fields = Object.entries(types).map(([name, type]) => derived(name, type, (row) => row[name] ?? null));
  const byId = new Map(rows.map((row) => [row.Id, row]));
  return { name: "User", plural: "Users", fields, all: () => rows, get: (id) => byId.get(id) };
}

/** The objects as Salesforce shows them: stored fields, derived ones, and the staff as `User`. */
export function schemaOf(context: Context): Schema {
  const stored = Object.entries(sObjects).map(([collection, { noun: name = "", schema }]): SObject => {
    const table = context.salesforce[collection as keyof typeof sObjects] as unknown as Collection;
    return {
      name,
      plural: collection.replace(/^./, (letter) => letter.toUpperCase()),
      fields: [...Object.entries<z.ZodType>(schema.shape).map(storedField), ...(DERIVED[name] ?? [])],
      all: () => table.all() as Row[],
      get: (id) => table.get(id) as Row | undefined,
      table,
    };
  });
  const schema: Schema = [...stored, users(context)].map((object) => ({
    ...object,
    unlisted: () => standardFields(object.name, () => schema),
  }));
  return schema;
}

function named<Item extends { name: string }>(noun: string, typed: string, items: Item[]): Item {
  const name = choose(
    noun,
    typed,
    items.map((item) => item.name),
  );
  return items.find((item) => item.name === name) as Item;
}

export const requireObject = (name: string, schema: Schema) => named("object", name, schema);

export const requireField = (name: string, { fields, unlisted, name: object }: SObject) =>
  fields.find((field) => sameText(field.name, name)) ??
  unlisted?.().find((field) => sameText(field.name, name)) ??
  named(`${object} field`, name, fields);

export function requireRow(id: string, { table, get, name }: SObject): Row {
  const row = (table?.require(id) as Row | undefined) ?? get(id);
  if (!row) throw new Refusal(`Unknown ${name} "${id}".`).withHint("Find one with salesforce_search.");
  return row;
}
