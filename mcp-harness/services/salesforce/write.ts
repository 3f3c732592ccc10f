import { z } from "zod";
import { type Context, defineTool, Refusal } from "../define.ts";
import { type Row, requireObject, requireRow, schemaOf } from "./objects.ts";
import { objectType } from "./read.ts";
import { checkRequired, readValues } from "./values.ts";

const data = z
  .record(z.string(), z.unknown())
  .describe('Field values, such as {"Name": "Acme"}. salesforce_describe_object lists the fields');

const PROBABILITY_ON_CLOSING = new Map<unknown, number>([
  ["Closed Won", 100],
  ["Closed Lost", 0],
]);

function writable(objectType: string, context: Context) {
  const schema = schemaOf(context);
  const object = requireObject(objectType, schema);
  if (!object.table) throw new Refusal(`${object.name} records are read-only. Only an administrator can change them.`);
  return { schema, object, table: object.table };
}

function implied(workspace: unknown): Record<string, number> {
  const Probability = PROBABILITY_ON_CLOSING.get(workspace);
  return Probability === undefined ? {} : { Probability };
}

export const createRecord = defineTool({
  name: "salesforce_create_record",
  description: "Create a Salesforce record.",
  input: z.object({ objectType, data }),
  run({ objectType, data }, context) {
    const { schema, object, table } = writable(objectType, context);
    const given = Object.entries(readValues(data, object, schema, context)).filter(([, value]) => value !== null);
    const values = Object.fromEntries(given);
    checkRequired(values, object);
    if (given.length === 0)
      throw new Refusal("data is empty.").withHint(`salesforce_describe_object lists the fields of ${object.name}.`);
    const row: Row = { OwnerId: context.me.id, ...implied(values.StageName), ...values, CreatedDate: context.now };
    const { Id } = table.insert(row as Record<string, string>);
    return { id: Id, objectType: object.name, message: `Created ${object.name} ${Id}.` };
  },
});

export const updateRecord = defineTool({
  name: "salesforce_update_record",
  description: "Change fields of a Salesforce record. null clears a field.",
  effect: "update",
  input: z.object({ objectType, recordId: z.string(), data }),
  run({ objectType, recordId, data }, context) {
    const { schema, object, table } = writable(objectType, context);
    const row = requireRow(recordId, object);
    const values = readValues(data, object, schema, context);
    const updatedFields = Object.keys(values);
    if (updatedFields.length === 0) throw new Refusal("Nothing to change. Put at least one field in data.");
    checkRequired({ ...row, ...values }, object);
    table.update(recordId, { ...implied(values.StageName), ...values, LastModifiedDate: context.now });
    return { id: recordId, objectType: object.name, updatedFields, message: `Updated ${object.name} ${recordId}.` };
  },
});

export const deleteRecord = defineTool({
  name: "salesforce_delete_record",
  description: "Delete a Salesforce record to which no other refers.",
  effect: "delete",
  input: z.object({ objectType, recordId: z.string() }),
  run({ objectType, recordId }, context) {
    const { schema, object, table } = writable(objectType, context);
    requireRow(recordId, object);
    const children = schema.flatMap((child) =>
      child.fields
        .filter(({ referenceTo }) => referenceTo?.includes(object.name))
        .flatMap((field) => child.all().filter((row) => field.of(row) === recordId))
        .map(({ Id }) => `${child.name} ${Id}`),
    );
    if (children.length > 0) {
      throw new Refusal(
        `${recordId} is in use by ${children.slice(0, 10).join(", ")}. Move or delete what refers to it first.`,
      );
    }
    table.remove(recordId);
    return { id: recordId, objectType: object.name, deleted: true };
  },
});
