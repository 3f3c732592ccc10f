import { DateTime } from "luxon";

const WITH_TIME =
  /^(.+?)(?:(?:T|,?\s+(?:at\s+)?)(\d{1,2}):(\d\d)(?::(\d\d)(\.\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?$/i;
const NUMERIC = /^(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}\b|\d\d\b)/;
/** 26/03/04 may also start with its year. */
const MAYBE_YEAR_FIRST = /^\d\d[/-] ?(0?[1-9]|1[0-2])[/-] ?([0-2]\d|3[01])\b/;
/** It is in doubt where its last part would be a year before 2020. */
const isInDoubt = (text: string) => /^[01]/.test(MAYBE_YEAR_FIRST.exec(text.trim())?.[2] ?? "");
const FORMATS = ["yyyy M d", "yyyyMMdd", "d MMM yy", "d MMMM yy", "MMM d yy", "MMMM d yy"];
const LOCALES = ["en-US", "en-GB", "de", "fr", "es", "it", "nl", "pt"];

/** Gives a day, or a time with its offset, in ISO 8601. Throws the cause if it cannot. */
export type DateReader = (text: string, form: "day" | "time" | "either") => string;

/** `texts` are all the dates of a file, as one of them may show whether the day or the month comes first. */
export function dateReader(texts: readonly string[], zone: string): DateReader {
  const order = orderOf(texts);
  const days = new Map<string, string>();
  const offsets = new Map<string, string>();
  const offsetOf = (local: string) => DateTime.fromISO(local, { zone }).toFormat("ZZ");
  /** Asking a zone is slow, so it is asked about each time only on a day when its offset changes. */
  function offsetAt(day: string, local: string): string {
    if (!offsets.has(day)) {
      const first = offsetOf(day);
      offsets.set(day, first === offsetOf(`${day}T23:59`) ? first : "");
    }
    return offsets.get(day) || offsetOf(local);
  }
  return (text, form) => {
    const [, date = "", hour, minute = "00", second = "00", fraction = "", half, offset] = WITH_TIME.exec(text) ?? [];
    const day = days.get(date) ?? readDay(date, order);
    days.set(date, day);
    if (form === "day" || (form === "either" && hour === undefined)) return day;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour ?? 0);
    if (hours > 23 || Number(minute) > 59 || Number(second) > 59) throw new Error("is no time of day");
    const local = `${day}T${String(hours).padStart(2, "0")}:${minute}:${second}${fraction}`;
    const given = offset?.replace(/^[a-z]+$/i, "+00").replace(/^(...):?(..)?$/, (_, h, m = "00") => `${h}:${m}`);
    return local + (given ?? offsetAt(day, local));
  };
}

type Order = "d M yy" | "M d yy" | undefined;

function orderOf(texts: readonly string[]): Order {
  const orders = new Set<Order>();
  const hasDoubt = texts.some(isInDoubt);
  for (const text of texts.filter((each) => !hasDoubt || !MAYBE_YEAR_FIRST.test(each.trim()))) {
    const [, first, mark, second] = NUMERIC.exec(text) ?? [];
    if (Number(second) > 12) orders.add("M d yy");
    else if (Number(first) > 12 || mark === ".") orders.add("d M yy");
  }
  return orders.size === 1 ? [...orders][0] : undefined;
}

function readDay(text: string, order: Order): string {
  const [isNumeric, first, mark, second, year = ""] = NUMERIC.exec(text) ?? [];
  if ((!order && MAYBE_YEAR_FIRST.test(text)) || (mark === "-" && year.length === 2))
    throw new Error("is ambiguous: the file does not show which part is the year. Write it as YYYY-MM-DD");
  if (isNumeric && !order && Number(first) !== Number(second))
    throw new Error(
      "is ambiguous: the file does not show which is the day and which the month. Write it as YYYY-MM-DD",
    );
  const plain = (words: string) =>
    words
      .replace(/(?<=\d)(st|nd|rd|th)\b/g, "")
      .replace(/[\s,./-]+/g, " ")
      .trim();
  const formats = isNumeric
    ? [order ?? "d M yy"]
    : ["", "ccc ", "cccc "].flatMap((weekday) => FORMATS.map((format) => weekday + format));
  for (const locale of LOCALES) {
    for (const format of formats) {
      const day = DateTime.fromFormat(plain(text), format, { locale, zone: "UTC" }).toISODate();
      if (day) return day;
    }
  }
  throw new Error("is not a date. Write it as YYYY-MM-DD, with any time after it as in 14:30");
}
