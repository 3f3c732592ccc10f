import { isDeepStrictEqual } from "node:util";
import { isObject } from "../../../mcp-harness/lib/json.ts";
import { LOGIC, listOf, matches, TESTS, valueAt } from "../../../mcp-harness/match/where.ts";
import type { Json, JsonObject } from "../../../mcp-harness/world/contract.ts";
import { formatValue, type IdNamer } from "../wording.ts";

/** One thing that a record or a call must meet. */
export interface Condition<Item> {
  field: string;
  holds(item: Item): boolean;
  /** Such as `its start is 14:00, expected 15:00`. It says "still" if the value is the same in `before`. */
  miss(item: Item, before?: Item): string;
}

/** Makes one condition for each field of a `where`. A miss in a nested field names that field's full path. */
export function conditionsOf(
  where: JsonObject,
  zone: string,
  nameOf?: IdNamer,
  parents: string[] = [],
): Condition<JsonObject>[] {
  const shown = (value: Json | undefined) =>
    value === null || value === "" ? "empty" : formatValue(value, 160, nameOf);
  const firstMiss = (inner: Json, record: JsonObject, path: string[], before?: JsonObject) =>
    conditionsOf(isObject(inner) ? inner : {}, zone, nameOf, path)
      .find(({ holds }) => !holds(record))
      ?.miss(record, before);
  return Object.entries(where).map(([key, expected]) => ({
    field: key,
    holds: (record) => matches({ [key]: expected }, record, zone),
    miss(record, before) {
      if (LOGIC.has(key)) {
        const parts = key === "not" ? [] : listOf(expected);
        const misses = parts.flatMap((part) => firstMiss(part, record, parents, before) ?? []);
        return misses.join(key === "any_of" ? ", or " : "; ") || `it does not meet ${formatValue({ [key]: expected })}`;
      }
      const found = valueAt(record, key);
      const path = [...parents, key];
      const deeper = isObject(found) && isFields(expected) ? firstMiss(expected, found, path) : undefined;
      const difference = Array.isArray(found) ? listDifference(expected, found, zone) : [];
      const parts = difference.map(([verb, items]) => `${verb} ${items.map(shown).join(", ")}`);
      if (parts.length > 0) return `its ${path.join(".")} ${parts.join(", and ")}`;
      const still = before && isDeepStrictEqual(valueAt(before, key), found) ? "still " : "";
      return deeper ?? `its ${path.join(".")} is ${still}${shown(found)}, expected ${shown(expected)}`;
    },
  }));
}

/** Finds the non-matching item that meets the most conditions, and the conditions that it misses. */
export function nearestMiss<Item>(items: readonly Item[], conditions: Condition<Item>[], bonus = (_: Item) => 0) {
  return items
    .map((item) => ({ item, missed: conditions.filter(({ holds }) => !holds(item)), bonus: bonus(item) }))
    .filter(({ missed }) => missed.length > 0)
    .sort((a, b) => a.missed.length - a.bonus - (b.missed.length - b.bonus))[0];
}

/** Joins misses into a sentence about `subject`, which takes the place of the first "it". */
export function describeMisses(subject: string, misses: string[]): string {
  return misses.join("; ").replace(/^it(s?)/, (_, possessive) => (possessive ? `${subject}'s` : subject));
}

/** The items that a list lacks, and those that it should not have. Of several right lists, the nearest counts. */
function listDifference(expected: Json, found: Json[], zone: string): [verb: string, items: Json[]][] {
  const { any_of: options, contains } = isObject(expected) ? expected : {};
  const size = (difference: [string, Json[]][]) => difference.flatMap(([, items]) => items).length || Infinity;
  if (Array.isArray(options))
    return options.map((each) => listDifference(each ?? [], found, zone)).sort((a, b) => size(a) - size(b))[0] ?? [];
  const wanted = Array.isArray(expected) ? expected : listOf(contains ?? []);
  const lacks = wanted.filter((item) => !found.some((each) => matches(item, each, zone)));
  const extra = found.filter((each) => Array.isArray(expected) && !wanted.some((item) => matches(item, each, zone)));
  return Object.entries({ lacks, "also has": extra }).filter(([, items]) => items.length > 0);
}

function isFields(value: Json): value is JsonObject {
  return isObject(value) && Object.keys(value).every((key) => !LOGIC.has(key) && !TESTS.has(key));
}
