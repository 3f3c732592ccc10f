import { z } from "zod";
import { matches } from "../../mcp-harness/match/where.ts";
import { plural } from "../lib/text.ts";
import { poolOf } from "./changes/roles.ts";
import { defineCheck, type Evaluation, type Finding } from "./define-check.ts";
import { explainRecords } from "./explain-records.ts";
import { countSchema, describeCount, fits } from "./match/count.ts";
import { whereSchema } from "./match/where-schema.ts";
import { formatValue } from "./wording.ts";

const lacksSchema = z.strictObject({
  collection: z.string().min(1).describe("Such as calendar.events."),
  where: whereSchema.default({}).describe("What a record's fields must be."),
  change: z.enum(["created", "changed"]).optional().describe("Looks only at the records that the agent left so."),
});
const hasSchema = lacksSchema.extend({ count: countSchema });

export type RecordQuery = z.output<typeof hasSchema>;

export const worldHas = defineCheck({
  reads: ["records"],
  schema: hasSchema,
  declare: (records) => ({ records }),
  subject: ({ collection }) => collection,
  expected: describe,
  evaluate: search,
});

export const worldLacks = defineCheck({
  reads: ["records"],
  schema: lacksSchema,
  declare: (query) => ({ records: { ...query, count: 0 } }),
  subject: ({ collection }) => collection,
  expected: (query) => describe({ ...query, count: 0 }),
  evaluate: (query, context) => search({ ...query, count: 0 }, context),
});

function describe({ collection, where, change, count }: RecordQuery): string {
  const which = Object.keys(where).length > 0 ? ` with ${formatValue(where, 1000)}` : "";
  return `${describeCount(count)} ${change ? `${change} ` : ""}in ${collection}${which}`.replace(/^no in/, "none in");
}

function search(query: RecordQuery, context: Evaluation): Finding {
  const { collection, where, change, count } = query;
  const found = poolOf(query, context.world).filter((record) => matches(where, record, context.clock.timezone));
  const actual = found.length > 0 ? formatValue(found.slice(-5), 2000) : undefined;
  if (!fits(found.length, count)) return { passed: false, actual, ...explainRecords(query, found, context) };
  const records = plural(found.length, change ? `${change} record` : "record");
  return { passed: true, message: `${records} in ${collection} ${found.length === 1 ? "matches" : "match"}`, actual };
}
