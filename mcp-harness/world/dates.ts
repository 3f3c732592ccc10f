import { DateTime, type DateTimeUnit, IANAZone, type WeekdayNumbers } from "luxon";
import type { Clock } from "./contract.ts";

/** `day` is a date alone, `time` is a time of day on it, and `moment` follows the clock's own time of day. */
interface ParsedDate {
  at: DateTime;
  precision: "day" | "time" | "moment";
}

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const UNIT = "(minute|hour|day|weekday|week|month|quarter|year)s?";
const PERIOD = "(week|month|quarter|year)";
const EXAMPLES = "today, now, next monday 14:00, last friday, +3 days, -2 hours, end of month, 9:00 Europe/London";

const term = (pattern: string) => new RegExp(`^(?:${pattern})(?:\\s+|$)`, "i");

/** An expression is a sequence of these terms, applied from left to right. */
const TERMS: [RegExp, (from: ParsedDate, ...parts: string[]) => ParsedDate][] = [
  [term("today"), (from) => from],
  [term("now"), ({ at }) => ({ at, precision: "moment" })],
  [term("tomorrow"), (from) => shift(from, 1, "day")],
  [term("yesterday"), (from) => shift(from, -1, "day")],
  [term(`(next|last|this) (${WEEKDAYS.join("|")})`), toWeekday],
  [term(`(next|last) ${PERIOD}`), (from, way, unit = "") => shift(from, way === "next" ? 1 : -1, unit)],
  [term(`([+-]) ?(\\d{1,5}) ?${UNIT}`), (from, sign, count, unit = "") => shift(from, Number(`${sign}${count}`), unit)],
  [term(`(start|end) of ${PERIOD}`), toEdge],
  [term("([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d))?"), toTime],
];

/** The date (`2026-02-09`) or time (`2026-02-09T14:00:00Z`) that an expression means. A format may follow a `|`. */
export function resolveDate(expression: string, clock: Clock): string {
  const [terms = "", ...format] = expression.split("|");
  const { at, precision } = read(terms, clock);
  if (format.length > 0) return at.toFormat(format.join("|").trim());
  return String(precision === "day" ? at.toISODate() : at.startOf("second").toISO({ suppressMilliseconds: true }));
}

/** Whether an expression may mean something else later on the same day. */
export function followsTimeOfDay(expression: string): boolean {
  return /now|hour|minute|\|/i.test(expression);
}

/**
 * Replaces each `{{date:…}}` in every string of a JSON value; the empty `{{date:}}` gives the text `{{date:`.
 * Parts that hold none are shared, not copied.
 */
export const expandDates = <T>(value: T, clock: Clock): T => dateExpander(clock)(value);

/** `expandDates` for many values. It resolves each expression once. */
export function dateExpander(clock: Clock): <T>(value: T) => T {
  const resolved = new Map([["", "{{date:"]]);
  function resolve(_: string, expression: string): string {
    if (!resolved.has(expression)) resolved.set(expression, resolveDate(expression, clock));
    return resolved.get(expression) ?? "";
  }
  return function expand<T>(value: T): T {
    if (typeof value === "string")
      return value.includes("{{") ? (value.replace(/\{\{date:([^{}]*)\}\}/g, resolve) as T) : value;
    if (typeof value !== "object" || value === null) return value;
    let copy = value;
    for (const key in value) {
      const item = expand(value[key]);
      if (item === value[key]) continue;
      if (copy === value) copy = (Array.isArray(value) ? [...value] : { ...value }) as typeof value;
      copy[key] = item;
    }
    return copy;
  };
}

function read(terms: string, clock: Clock): ParsedDate {
  const bad = (cause: string) => new Error(`bad date "${terms.trim()}": ${cause}. Examples: ${EXAMPLES}.`);
  let parsed: ParsedDate = {
    at: DateTime.fromISO(clock.now, { zone: clock.timezone, locale: "en-US" }),
    precision: "day",
  };
  let rest = terms.trim().replace(/\s+/g, " ");
  if (rest === "") throw bad("it is empty");
  while (rest !== "") {
    const [pattern, apply] = TERMS.find(([each]) => each.test(rest)) ?? [];
    const [whole = "", ...parts] = pattern?.exec(rest) ?? [];
    if (apply) {
      parsed = apply(parsed, ...parts.map((part) => part?.toLowerCase()));
    } else if (parsed.precision !== "day" && /^(UTC|\S+\/\S+)$/.test(rest) && IANAZone.isValidZone(rest)) {
      parsed = { ...parsed, at: parsed.at.setZone(rest, { keepLocalTime: parsed.precision === "time" }) };
      break;
    } else throw bad(`cannot read "${rest}"`);
    rest = rest.slice(whole.length);
  }
  if (!parsed.at.isValid) throw bad(parsed.at.invalidExplanation ?? "it is out of range");
  return parsed;
}

function shift({ at, precision }: ParsedDate, count: number, unit: string): ParsedDate {
  if (unit === "weekday") return { at: at.plus({ days: daysSpanned(at.weekday, count) }), precision };
  const short = unit === "hour" || unit === "minute";
  return { at: at.plus({ [unit]: count }), precision: short && precision === "day" ? "moment" : precision };
}

/** How many days pass in `count` steps that skip Saturdays and Sundays. */
function daysSpanned(weekday: number, count: number): number {
  let days = 0;
  for (let left = Math.abs(count); left > 0; ) {
    days += Math.sign(count);
    if ((((weekday - 1 + days) % 7) + 7) % 7 < 5) left--;
  }
  return days;
}

/** `next` and `last` never mean today. `this` stays in the week, which starts on Monday. */
function toWeekday({ at, precision }: ParsedDate, way?: string, name = ""): ParsedDate {
  const gap = ((WEEKDAYS.indexOf(name) + 1) as WeekdayNumbers) - at.weekday;
  const weeks = way === "next" && gap <= 0 ? 1 : way === "last" && gap >= 0 ? -1 : 0;
  return { at: at.plus({ days: gap + 7 * weeks }), precision };
}

function toEdge({ at }: ParsedDate, edge?: string, period?: string): ParsedDate {
  return { at: at[edge === "start" ? "startOf" : "endOf"](period as DateTimeUnit).startOf("day"), precision: "day" };
}

function toTime({ at }: ParsedDate, hour?: string, minute?: string, second = "0"): ParsedDate {
  const time = { hour: Number(hour), minute: Number(minute), second: Number(second), millisecond: 0 };
  return { at: at.set(time), precision: "time" };
}
