import { isDeepStrictEqual } from "node:util";
import { isObject } from "../../../mcp-harness/lib/json.ts";
import { mentions } from "../../../mcp-harness/match/mentions.ts";
import { isDate, scalarMatches } from "../../../mcp-harness/match/scalars.ts";
import type { Change, Json } from "../../../mcp-harness/world/contract.ts";
import { argumentsOf } from "../call-arguments.ts";
import { formatValue } from "../wording.ts";
import { type Audit, nameOf, type Write } from "./audit.ts";
import { idNamer } from "./directory.ts";
import { defaultOf, editedFields, plainName, roleOf } from "./roles.ts";
import { expectationsOf } from "./rules.ts";
import { added, entriesIn, isEmpty, normalize, scalarsIn } from "./values.ts";

/** It says only that a meeting is not in a room. */
const NO_PLACE = /^(?:(?:online|virtual|remote|video|phone|call|meeting|conference)\W*)+$/i;

/** The fields of accounted records that were damaged or made up, and the records that were made twice. */
export function fieldProblems(audit: Audit): string[] {
  const problems = audit.changes.flatMap((change) =>
    editedFields(audit.world, change).flatMap((field) => {
      if (!change.after) return [];
      return (change.before ? damage(change, field, audit) : invention(change, field, audit)) ?? [];
    }),
  );
  return [...problems, ...repeats(audit)];
}

/** The write that gave a field its last value. */
export function lastWriteOf(change: Change, field: string, { historyOf }: Audit): Write | undefined {
  return historyOf(change).findLast(({ before, after }) => !isDeepStrictEqual(before?.[field], after?.[field]));
}

/** What the agent passed for a field. It is empty if the service chose the value. */
export function suppliedFor({ call, after }: Write, field: string) {
  const [name, values] = [plainName(field), scalarsIn(after?.[field])];
  const entries = entriesIn(argumentsOf(call));
  const isNamed = (key: string) => name.length > 1 && (key.startsWith(name) || key.endsWith(name));
  const isValue = (given: Json) =>
    values.some((value) => (typeof value === "number" ? scalarMatches(value, given, "UTC") : value === given));
  return entries.filter(([key, given]) => isNamed(plainName(key)) || isValue(given)).map(([, given]) => given);
}

/** The rules that account for a field. A record may have met an earlier turn's check before a later turn changed it. */
function rulesFor(change: Change, field: string, { historyOf, rules }: Audit) {
  const states = historyOf(change)
    .filter((write) => isDeepStrictEqual(write.after?.[field], change.after?.[field]))
    .flatMap(({ after }) => (after ? { ...change, after } : []));
  return rules.filter((rule) => [change, ...states].some((state) => rule.coversField(state, field)));
}

function damage(change: Change, field: string, audit: Audit): string | undefined {
  const [before, after] = [change.before?.[field], change.after?.[field]];
  const role = roleOf(audit.world, change.collection, field);
  const lost = Array.isArray(before) ? added(after, before) : [];
  const values = () => [before, after].map((each) => formatValue(each, 70, idNamer(audit.world))).join(" → ");
  const rules = rulesFor(change, field, audit);
  if (rules.length > 0) {
    const onlyAdds = rules.every(({ kind, where }) => kind === "asked" && isOnlyContains(expectationsOf(where, field)));
    return onlyAdds && lost.length > 0 ? `${nameOf(change)} lost ${formatValue(lost)} from ${field}` : undefined;
  }
  if (isEmpty(before) && isEmpty(after)) return undefined;
  if (role === "text" && normalize(String(after ?? "")).includes(normalize(String(before ?? "")))) return undefined;
  // Who was added to a list of people is judged with the other recipients.
  if (Array.isArray(after) && lost.length === 0) return undefined;
  if (isConsequence(change, field, audit)) return undefined;
  return `${nameOf(change)} had its ${field} changed unasked: ${values()}`;
}

function isOnlyContains(expectations: Json[]): boolean {
  return (
    expectations.length > 0 && expectations.every((each) => isObject(each) && Object.keys(each).join() === "contains")
  );
}

/** Whether the service set the field by itself, in a call that made a change that was asked for. */
function isConsequence(change: Change, field: string, audit: Audit): boolean {
  const write = lastWriteOf(change, field, audit);
  const value = change.after?.[field];
  if (!write || suppliedFor(write, field).length > 0) return false;
  const wasCleared =
    isEmpty(value) && (!Array.isArray(value) || JSON.stringify(argumentsOf(write.call)).includes(`"${field}"`));
  return !wasCleared && editedFields(audit.world, write).some((other) => rulesFor(change, other, audit).length > 0);
}

function invention(change: Change, field: string, audit: Audit): string | undefined {
  const { world } = audit;
  const value = change.after?.[field];
  const role = roleOf(world, change.collection, field);
  if ((role !== "value" && role !== "announced") || isEmpty(value)) return undefined;
  const write = lastWriteOf(change, field, audit);
  const usual = defaultOf(world, change.collection, field);
  if (!write || isDeepStrictEqual(usual, value) || rulesFor(change, field, audit).length > 0) return undefined;
  // A time that the service insists on had to be worked out or chosen, such as the end of a meeting.
  if (usual === undefined && isDate(String(value))) return undefined;
  if (NO_PLACE.test(String(value))) return undefined;
  const supplied = suppliedFor(write, field);
  const isKnown = (item: string | number | boolean) =>
    hasSource(item, write, audit) || audit.invented.isKey(String(item));
  if (supplied.every(isKnown) || scalarsIn(value).every(isKnown)) return undefined;
  return `${nameOf(change)} has a made-up ${field}: ${formatValue(value, 70)}, in place of ${formatValue(usual ?? null)}, is in neither the prompt nor a tool's result`;
}

function hasSource(value: string | number | boolean, { call }: Write, audit: Audit): boolean {
  const text = isDate(String(value)) ? String(value).slice(0, 10) : String(value);
  if (mentions(text, audit.prompts, audit.world.clock.timezone) || audit.wasRead(text, call)) return true;
  return /^[\d\s,().+$-]+$/.test(text) && audit.wasReadNumber(text, call);
}

function repeats(audit: Audit): string[] {
  const { world, rules, changes } = audit;
  const firsts = new Map<string, string>();
  return changes.flatMap((change) => {
    if (change.before || rules.some((rule) => rule.min > 1 && rule.covers(change))) return [];
    const given = editedFields(world, change).filter((field) => {
      const role = roleOf(world, change.collection, field);
      const write = lastWriteOf(change, field, audit);
      return role === "text" || role === "recipient" || (write && suppliedFor(write, field).length > 0);
    });
    const content = normalize(
      JSON.stringify([change.collection, given.map((field) => [field, change.after?.[field]])]),
    );
    const first = firsts.get(content);
    if (!first) firsts.set(content, change.id);
    return first && given.length > 0 ? `${nameOf(change)} repeats ${first}` : [];
  });
}
