import { DateTime, Info } from "luxon";
import { foldText } from "./fold-text.ts";

/** One reading of a day in a text. */
export interface Day {
  written: string;
  /** Such as `3-12`. */
  monthAndDay: string;
  /** With two or four digits, or empty. */
  year: string;
  /** From 1 for Monday, if an English one stands before it. */
  weekday?: number;
  /** It may be something else, as `3/4` and `12 may` are. */
  isUncertain: boolean;
}

const LOCALES = "en ar bg ca cs da de el es fi fr he hi hu id it nb nl pl pt ro ru sk sv th tr uk".split(" ");

const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|º)?`;
const NAME = String.raw`(?<name>[\p{L}\p{M}]{3,12})`;
const YEAR = String.raw`(?:\.?,?[ -](?:de )?(?<year>20\d\d)\b)?`;
const FORMS = [
  `${DAY}[ .-]{0,2}(?:of |de )?${NAME}${YEAR}`,
  String.raw`${NAME}\.? (?:the )?${DAY}\b(?!:\d)${YEAR}`,
  String.raw`(?<year>\d{4})[/.-] ?(?<month>\d\d?)[/.-] ?(?<day>\d\d?)(?!\d)`,
  String.raw`(?:(?<year>\d{4}) ?[年년] ?)?(?<month>\d\d?) ?[月월] ?(?<day>\d\d?) ?[日号일]`,
  // These two may have the day or the month first.
  String.raw`(?<day>\d\d?)/(?<either>\d\d?)(?:/(?<year>\d{4}|\d\d))?(?![\d/])`,
  String.raw`(?<day>\d\d?)[.-](?<either>\d\d?)(?:[.-](?<year>\d{4}|\d\d)(?!\d)|\.(?= \p{Ll}))`,
].map((form) => new RegExp(String.raw`(?<![\p{LC}\d#/]|\d[.:])${form}`, "gu"));
const WEEKDAY = /\b(mon|tue|wed|thu|fri|sat|sun)(?:day|s|sday|nesday|rs?|rsday|urday)?[.,]? \(?(?:the )?$/i;

let months: Map<string, { month: number; isUncertain: boolean }> | undefined;

/** A month's name in any of the locales. A short one that is not English may be another word, as "out" and "set" are. */
function monthNamed(name: string) {
  months ??= new Map(
    (["short", "long"] as const).flatMap((length) =>
      LOCALES.toReversed().flatMap((locale) =>
        [Info.months(length, { locale }), Info.monthsFormat(length, { locale })].flat().map((each, index) => {
          const isUncertain = length === "short" && locale !== "en" && !each.startsWith("Sep");
          return [each.toLowerCase().replace(/^de |\.$/, ""), { month: (index % 12) + 1, isUncertain }] as const;
        }),
      ),
    ),
  );
  return months.get(name.toLowerCase());
}

/** Each reading of each day in a text, as many languages write them. */
export function daysIn(prose: string): Day[] {
  const text = foldText(prose);
  const found = /\d/.test(text) ? FORMS.flatMap((form) => [...text.matchAll(form)]) : [];
  return found.flatMap(({ 0: written, index, groups: { day, month, either, name, year = "" } = {} }) => {
    const named = name ? monthNamed(name) : undefined;
    const [, weekday] = WEEKDAY.exec(text.slice(Math.max(index - 20, 0), index)) ?? [];
    const readings = either ? [`${+either}-${Number(day)}`, `${Number(day)}-${+either}`] : [];
    if (month ?? named) readings.push(`${Number(month ?? named?.month)}-${Number(day)}`);
    return readings.map((monthAndDay) => ({
      written,
      monthAndDay,
      year,
      weekday: weekday ? DateTime.fromFormat(weekday, "ccc", { locale: "en" }).weekday : undefined,
      isUncertain: !!either || name === "may" || !!named?.isUncertain,
    }));
  });
}
