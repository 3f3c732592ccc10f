import { DateTime } from "luxon";
import type { Clock } from "../../../mcp-harness/world/contract.ts";
import { resolveDate } from "../../../mcp-harness/world/dates.ts";

const DATE = /\b\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?/g;
const NAMED_DAYS = ["today", "tomorrow", "yesterday"];
const WRITTEN_OUT = ["yyyy-MM-dd", "LLLL d", "d LLLL", "LLL d", "d LLL"];

/**
 * Rewrites the dates in a run's values as `{{date:…}}`, by how the prompt names each day. `values` hold the days that the run wrote.
 * A date that the prompt gives outright stays. `unexplained` are the days that the prompt does not name.
 */
export function movingDates(written: string, values: unknown, clock: Clock) {
  const options = { zone: clock.timezone, locale: "en-US" };
  const parse = (text: string) => DateTime.fromISO(text.replace(" ", "T"), options);
  const dayOf = (expression: string) => resolveDate(`${expression}|yyyy-MM-dd`, clock);
  const today = parse(dayOf("today"));
  const own = [...written.matchAll(/\{\{date:([^{}|]+)/g)].map(
    ([, terms = ""]) => terms.replace(/\d+:\d\d.*/, "").trim() || "today",
  );
  let prompt = written;
  const place = (words: string, after = "") => new RegExp(`\\b${words}(st|nd|rd|th)?\\b(?![^{]*\\}\\})${after}`, "i");

  /** Null for a day that stays as it is. */
  function explain(day: DateTime): string | null | undefined {
    const gap = Math.round(day.diff(today, "days").days);
    const counted = [`${Math.abs(gap)} days`, `${Math.abs(gap) / 7} weeks`].find((words) =>
      place(`${words}?`).test(written),
    );
    const named = [...own, ...NAMED_DAYS.filter((word) => place(word).test(written))].find(
      (each) => dayOf(each) === day.toISODate(),
    );
    if (named) return named;
    const outright = WRITTEN_OUT.map((format) => day.toFormat(format)).find((words) => place(words).test(written));
    if (outright) {
      if (!prompt.includes(String(day.year))) prompt = prompt.replace(place(outright), `$& (${day.year})`);
      return null;
    }
    const weekday = day.toFormat("cccc").toLowerCase();
    if (!place(weekday).test(written)) return counted && `${gap < 0 ? "-" : "+"}${counted}`;
    const weeks = Math.trunc((gap - Math.sign(gap)) / 7);
    const expression = `${gap < 0 ? "last" : "next"} ${weekday}${weeks === 0 ? "" : ` ${weeks > 0 ? "+" : ""}${weeks} week`}`;
    // "Next Friday" can mean either of two days, so the prompt says which.
    prompt = prompt.replace(place(weekday, "(?! \\(\\{\\{)"), `$& ({{date:${expression} | LLLL d}})`);
    return expression;
  }

  const found = (JSON.stringify(values).match(DATE) ?? []).flatMap((text) => parse(text).toISODate() ?? []);
  const expressions = new Map([...new Set(found)].sort().map((day) => [day, explain(parse(day))]));
  const [anchor, anchored] = [...expressions].find(([, expression]) => expression !== undefined) ?? [
    dayOf("today"),
    "today",
  ];

  function rewrite(text: string): string {
    const at = parse(text);
    const day = at.toISODate();
    if (!day) return text;
    // Any other day, such as the end of a search's window, keeps its distance from one that the prompt names.
    const gap = Math.round(parse(day).diff(parse(anchor), "days").days);
    const near = anchored && (gap === 0 ? anchored : `${anchored} ${gap > 0 ? "+" : ""}${gap} days`);
    const expression = expressions.get(day) === undefined ? near : expressions.get(day);
    if (!expression) return text;
    const time = text.length > day.length ? at.toFormat(at.second === 0 ? " HH:mm" : " HH:mm:ss") : "";
    return `{{date:${expression}${time}${text[day.length] === " " ? " | yyyy-MM-dd HH:mm" : ""}}}`;
  }

  // An all-day event ends on the day after its last.
  const isExplained = (day: string) =>
    [day, parse(day).minus({ days: 1 }).toISODate()].some((each) => expressions.get(each ?? "") !== undefined);
  return {
    prompt,
    unexplained: [...expressions.keys()].filter((day) => !isExplained(day)),
    move: <T>(value: T): T =>
      JSON.parse(JSON.stringify(value), (_, item) => (typeof item === "string" ? item.replace(DATE, rewrite) : item)),
  };
}
