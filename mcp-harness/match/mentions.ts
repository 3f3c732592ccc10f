import { DateTime } from "luxon";
import type { Json } from "../lib/json.ts";
import { isObject } from "../lib/json.ts";
import { REJECTED } from "./clauses.ts";
import { daysIn } from "./days.ts";
import { compareText, findRegex, foldText } from "./fold-text.ts";
import { isSameNumber, numbersIn, parseNumber } from "./numbers.ts";
import { amountsIn, isComparable, isRounding, quantitiesIn, timesIn } from "./quantities.ts";
import { escapeRegex, slashed } from "./regex.ts";
import { compare, isDate } from "./scalars.ts";

const MOMENTS = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?/g;
const TIME = /^\d\d:\d\d$/;

/** Whether prose holds a value: a number or a date in any usual form, whole words, a regex, or all of a list. */
export function mentions(wanted: Json, text: string, zone: string): boolean {
  const holds = (part: Json) => mentions(part, text, zone);
  if (wanted === null) return text.trim() === "";
  if (Array.isArray(wanted)) return wanted.every(holds);
  if (isObject(wanted)) {
    const { min = -Infinity, max = Infinity, ...operators } = wanted;
    const isWithin = (value: number) => value >= Number(min) && value <= Number(max);
    if (("min" in wanted || "max" in wanted) && !numbersIn(text).some(isWithin)) return false;
    return Object.entries(operators).every(([key, operand]) =>
      key === "any_of" ? [operand].flat().some(holds) : holds(operand) !== (key === "not"),
    );
  }
  const written = String(wanted);
  const regex = slashed(written);
  if (regex) return findRegex(regex, text) !== undefined;
  if (isDate(written)) return mentionsDate(written, foldText(text), zone);
  if (TIME.test(written)) return hasTime(written, text);
  const number = typeof wanted === "number" ? wanted : parseNumber(written);
  if (!Number.isNaN(number)) return numbersIn(text).some((each) => isSameNumber(each, number));
  return compareText(written, text, (form, words) => wholeWords(words).test(form));
}

/** Whether prose gives no other amount, day or time of day than these, apart from those that it rules out. */
export function mentionsOnly(wanted: Json[], prose: string): boolean {
  const text = foldText(prose).replace(REJECTED, "");
  const numbers = wanted.filter((each) => typeof each === "number");
  const words = wanted.filter((each) => typeof each === "string").join("\n");
  const isWanted = (value: number) => numbers.some((number) => isRounding(value, number));
  const rivals = [
    ...amountsIn(text),
    ...quantitiesIn(text).flatMap((value) => (numbers.some((number) => isComparable(value, number)) ? [[value]] : [])),
  ];
  const [days, times] = [daysIn(words).map(({ monthAndDay }) => monthAndDay), timesIn(words).flat()];
  return (
    (numbers.length === 0 || rivals.every((values) => values.some(isWanted))) &&
    (days.length === 0 || daysIn(text).every((day) => day.isUncertain || days.includes(day.monthAndDay))) &&
    (times.length === 0 || timesIn(text).every((readings) => readings.some((each) => times.includes(each))))
  );
}

const hasTime = (time: string, text: string) =>
  timesIn(text)
    .flat()
    .includes(timesIn(time)[0]?.[0] ?? -1);

function wholeWords(words: string): RegExp {
  const source = escapeRegex(words).replace(/\s+/g, "\\s+");
  // A script with no letter case may have no spaces between its words either.
  const letter = String.raw`[\p{LC}\d]`;
  const edge = (character = "", look: string) => (new RegExp(letter, "u").test(character) ? `(?${look}${letter})` : "");
  return new RegExp(`${edge(words[0], "<!")}${source}${edge(words.at(-1), "!")}`, "u");
}

/** A day with the wrong weekday or year beside it does not count. A moment needs its time of day too. */
function mentionsDate(wanted: string, text: string, zone: string): boolean {
  if ([...text.matchAll(MOMENTS)].some(([moment]) => compare(moment, wanted, zone) === 0)) return true;
  const date = DateTime.fromISO(wanted.replace(" ", "T"), { zone });
  const undated = text.replace(MOMENTS, "");
  const hasDay = daysIn(undated).some(
    ({ monthAndDay, year, weekday = date.weekday }) =>
      monthAndDay === `${date.month}-${date.day}` && String(date.year).endsWith(year) && weekday === date.weekday,
  );
  if (!hasDay || wanted.length === "2000-01-01".length) return hasDay;
  return hasTime(date.toFormat("HH:mm"), undated) || undated.includes(date.toFormat("H.mm"));
}
