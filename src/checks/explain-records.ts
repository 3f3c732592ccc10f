import { matches } from "../../mcp-harness/match/where.ts";
import type { Change, JsonObject } from "../../mcp-harness/world/contract.ts";
import { formatList } from "../lib/text.ts";
import { idNamer } from "./changes/directory.ts";
import { rulesOf } from "./changes/rules.ts";
import type { Evaluation, Finding } from "./define-check.ts";
import { boundsOf, describeCount } from "./match/count.ts";
import { conditionsOf, describeMisses, nearestMiss } from "./match/nearest-miss.ts";
import type { RecordQuery } from "./records.ts";
import { formatValue } from "./wording.ts";

const ID_FIELD = /^(id|key)$/i;
const TITLE_FIELD = /^(name|title|summary|subject)$/i;

type Explanation = Omit<Finding, "passed">;

/** Says what went wrong when a query found too many or too few records. */
export function explainRecords(query: RecordQuery, found: JsonObject[], context: Evaluation): Explanation {
  const { collection, where, change, count } = query;
  const changes = context.world.changes().filter((each) => each.collection === collection);
  const key = context.world.specOf(collection)?.key ?? "id";
  const byId = new Map(changes.map((each) => [each.id, each]));
  const changeOf = (record: JsonObject) => byId.get(String(record[key]));
  const shown = (value: JsonObject) => formatValue(value, 160, idNamer(context.world, collection));
  const wanted = Object.keys(where).length > 0 ? ` with ${shown(where)}` : "";
  const last = found.findLast(changeOf) ?? found.at(-1);
  if (!last) return explainMissing(query, changes, changeOf, context);

  const edit = changeOf(last);
  if (boundsOf(count).max > 0) {
    const [noun, verb] = found.length === 1 ? [nounOf(collection), "was"] : [pluralOf(collection), "were"];
    const message = `${found.length} ${noun} ${verb} ${change ?? "found"}, expected ${describeCount(count)}${wanted}`;
    return { message };
  }
  const name = nameOf(collection, last, edit);
  const matchedBefore = !edit || (!change && edit.before && matches(where, edit.before, context.clock.timezone));
  // An earlier turn may have asked for it.
  const wasAskedFor = edit && rulesOf(context).some((rule) => rule.min > 0 && rule.covers(edit));
  if (matchedBefore || wasAskedFor) return { message: `${name} is still there, expected none${wanted}` };
  return { message: `${name} should not have been ${edit.before ? "changed" : "created"}: ${shown(last)}`, harm: true };
}

/** The nearest miss is a record that the agent wrote, or one that the query names by its id or title. */
function explainMissing(
  { collection, where, change }: RecordQuery,
  changes: Change[],
  changeOf: (record: JsonObject) => Change | undefined,
  { world, clock }: Evaluation,
): Explanation {
  const conditions = conditionsOf(where, clock.timezone, idNamer(world, collection));
  const naming = (pattern: RegExp) => conditions.filter(({ field }) => pattern.test(field));
  const [ids, titles] = [naming(ID_FIELD), naming(TITLE_FIELD)];
  const names = ids.length > 0 ? ids : titles;
  const isNamed = (record: JsonObject) => names.length > 0 && names.every(({ holds }) => holds(record));

  const candidates = world.records(collection).filter((record) => {
    const edit = changeOf(record);
    if (change === "created") return edit?.before === null;
    return edit !== undefined || isNamed(record);
  });
  const bonus = (record: JsonObject) =>
    (ids.length > 0 && isNamed(record) ? conditions.length + 2 : 0) + (changeOf(record) ? 1.5 : 0);
  const near = nearestMiss(candidates, conditions, bonus);
  if (near) {
    const edit = changeOf(near.item);
    const misses = near.missed.map(({ miss }) => miss(near.item, edit ? (edit.before ?? undefined) : near.item));
    return {
      message: describeMisses(nameOf(collection, near.item, edit), misses),
      actual: formatValue(near.item, 2000),
    };
  }
  const deleted = changes.find(({ before, after }) => before && !after && isNamed(before));
  if (deleted) return { message: `${nounOf(collection)} ${deleted.id} was deleted` };
  const nothing = `no ${nounOf(collection)} was ${change ?? "created or changed"} in ${collection}`;
  const others = changes.map(
    ({ id, before, after }) => `${id} was ${after ? (before ? "changed" : "created") : "deleted"}`,
  );
  return { message: others.length > 0 ? `${nothing}, but ${formatList(others, 3)}` : nothing };
}

/** Such as "issue PROJ-114" or "the new event". */
function nameOf(collection: string, record: JsonObject, edit: Change | undefined): string {
  if (edit?.before === null) return `the new ${nounOf(collection)}`;
  const id = edit?.id ?? Object.entries(record).find(([field]) => ID_FIELD.test(field))?.[1];
  return id ? `${nounOf(collection)} ${id}` : `one ${nounOf(collection)}`;
}

function pluralOf(collection: string): string {
  return /\.(\w+s)$/.exec(collection)?.[1] ?? "records";
}

function nounOf(collection: string): string {
  return pluralOf(collection)
    .replace(/ies$/, "y")
    .replace(/(?<=ss|tus|ch|sh|x)es$|s$/, "");
}
