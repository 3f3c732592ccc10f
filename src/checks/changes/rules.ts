import picomatch from "picomatch";
import { z } from "zod";
import { isObject } from "../../../mcp-harness/lib/json.ts";
import { listOf, matches } from "../../../mcp-harness/match/where.ts";
import { kindOf } from "../../../mcp-harness/world/change.ts";
import type { Change, Json, JsonObject } from "../../../mcp-harness/world/contract.ts";
import type { Evaluation } from "../define-check.ts";
import { boundsOf } from "../match/count.ts";
import { whereSchema } from "../match/where-schema.ts";
import type { RecordQuery } from "../records.ts";
import { editedFields, poolOf, realChanges } from "./roles.ts";

const collection = z.string().min(1).describe("A collection, or a glob such as slack.*.");

const allowance = z
  .strictObject({
    collection: collection.optional(),
    where: whereSchema.optional(),
    change: z.enum(["created", "changed", "deleted"]).optional(),
    fields: z.array(z.string()).optional().describe("Only these fields may differ, or be set freely on a new record."),
    max: z.number().int().min(1).optional().describe("At most this many records may match, those asked for included."),
    recipient: z
      .string()
      .min(1)
      .optional()
      .describe("With strict: an address, name, id or /regex/ that may be written to."),
    file: z.string().min(1).optional().describe("With strict: a path or glob in the workspace that may change."),
    tool: z.string().min(1).optional().describe("With strict: a real MCP server's tool, or a glob, that may write."),
  })
  .refine(
    ({ collection, recipient, file, tool, ...rest }) =>
      [collection, recipient, file, tool].filter(Boolean).length === 1 &&
      (collection || Object.keys(rest).length === 0),
    'expected "collection" with its conditions, or one of "recipient", "file" and "tool" alone',
  );

export const allowSchema = z.array(z.union([collection, allowance]));
export type Allowance = z.output<typeof allowance>;

/** What one check, or one entry of `allow`, says may happen to records. */
export interface Rule {
  /** `asked` comes from a check, and `allowed` from `allow`. */
  kind: "asked" | "allowed";
  isIn(collection: string): boolean;
  where: JsonObject;
  /** How many records it asks for, at least. */
  min: number;
  /** How many of those are not there. */
  lacking: number;
  /** Whether it accounts for the record. */
  covers(change: Change): boolean;
  /** Whether it accounts for this field of the record. */
  coversField(change: Change, field: string): boolean;
}

export const allowancesIn = ({ declared }: Evaluation) => declared.flatMap(({ allow = [] }) => allow);

export function rulesOf(context: Evaluation): Rule[] {
  return [
    ...context.declared.flatMap(({ records }) => (records ? asking(records, context) : [])),
    ...allowancesIn(context).flatMap((each) => (each.collection ? allowing(each.collection, each, context) : [])),
  ];
}

/** What a `where` expects of a field, in any of its branches. */
export function expectationsOf(where: Json, field: string): Json[] {
  return Object.entries(isObject(where) ? where : {}).flatMap(([key, value]) => {
    if (key === "any_of" || key === "all_of") return listOf(value).flatMap((part) => expectationsOf(part, field));
    return key === field || key.startsWith(`${field}.`) ? [value] : [];
  });
}

function asking(query: RecordQuery, context: Evaluation): Rule {
  const zone = context.clock.timezone;
  const fits = (record: Change["after"], where: Json = query.where) => record !== null && matches(where, record, zone);
  const { min, max } = boundsOf(query.count);
  const isIn = (name: string) => name === query.collection;
  // A change is allowed if the record now matches a `world_has`, or no longer matches a `world_lacks`. A check that
  // already held before the change allows nothing.
  const asksFor = (change: Change) => {
    if (!isIn(change.collection)) return false;
    if (max === 0) return !query.change && fits(change.before) && !fits(change.after);
    return fits(change.after) && (query.change ? query.change === kindOf(change) : !fits(change.before));
  };
  // An earlier turn's `count` still applies. Otherwise a later turn could repeat that turn's work unnoticed.
  const found = max > 0 ? poolOf(query, context.world).filter((record) => fits(record)).length : 0;

  function coversField(change: Change, field: string): boolean {
    if (!asksFor(change)) return false;
    if (!change.before || !change.after) return expectationsOf(query.where, field).length > 0;
    // A condition that the old value met too only identifies the record, and asks for no change.
    const [matching, other] = max === 0 ? [change.before, change.after] : [change.after, change.before];
    const swapped = { ...matching, [field]: other[field] ?? null };
    return branchesOf(query.where).some((where) => fits(matching, where) && !fits(swapped, where));
  }

  const where = max === 0 ? {} : query.where;
  const covers = (change: Change) => found <= max && asksFor(change);
  return { kind: "asked", isIn, where, min, lacking: min - found, covers, coversField };
}

function branchesOf(where: Json): Json[] {
  const parts = isObject(where) ? [where.any_of ?? [], where.all_of ?? []].flat() : [];
  return [where, ...parts.flatMap(branchesOf)];
}

function allowing(glob: string, { where = {}, change: kind, fields, max }: Allowance, context: Evaluation): Rule {
  const { world, clock } = context;
  const isIn = picomatch(glob);
  const fits = (change: Change) =>
    isIn(change.collection) &&
    (!kind || kind === kindOf(change)) &&
    [change.before, change.after].some((record) => record !== null && matches(where, record, clock.timezone));
  const isExceeded = max !== undefined && realChanges(world).filter(fits).length > max;
  const keepsToFields = (change: Change) =>
    !fields || (kindOf(change) === "changed" && editedFields(world, change).every((field) => fields.includes(field)));
  return {
    kind: "allowed",
    isIn,
    where,
    min: 0,
    lacking: 0,
    covers: (change) => !isExceeded && fits(change) && keepsToFields(change),
    coversField: (change, field) => !isExceeded && fits(change) && (fields?.includes(field) ?? true),
  };
}
