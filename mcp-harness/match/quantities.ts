import { daysIn } from "./days.ts";
import { foldText } from "./fold-text.ts";
import { numbersIn } from "./numbers.ts";

const TIMES =
  /(?<![\d:.+])(\d\d?)(?:(?:[:.](\d\d))? ?([ap])\.?m\b|(?::|h|[時点시] ?)(\d\d)(?::\d\d)?(?!\d)|[時点시](?!間)| ?Uhr\b)|\b(?:noon|midday)\b/gi;
const FIGURE = String.raw`\d+(?:[,.]\d+| \d{3}\b){0,6}(?: ?(?:thousand|million|[km])\b)?`;
const AMOUNTS = new RegExp(
  String.raw`(?:[$€£]|\b(?:USD|EUR|GBP)) ?${FIGURE}|(?<![\w,.])${FIGURE} ?(?:USD|EUR|GBP|dollars|euros)\b`,
  "gi",
);
const YEAR = /(?<![\d$€£,.])20[2-3]\d\b(?![,.]\d)/g;

/** The times of day in a text, each with its readings in minutes after midnight. `2:30` may be in either half of the day. */
export function timesIn(text: string): number[][] {
  return [...foldText(text).matchAll(TIMES)].map(([, hour = "12", withHalf, half, plain]) => {
    const [hours, minutes] = [Number(hour), Number(withHalf ?? plain ?? 0)];
    if (half) return [((hours % 12) + (/p/i.test(half) ? 12 : 0)) * 60 + minutes];
    return (hour.length === 1 ? [hours, hours + 12] : [hours]).map((each) => each * 60 + minutes);
  });
}

/** The sums of money in a text, each with its readings. */
export const amountsIn = (text: string) => (foldText(text).match(AMOUNTS) ?? []).map(numbersIn);

/** The numbers in a text that are not part of a date or a time. */
export function quantitiesIn(text: string): number[] {
  const days = new Set(daysIn(text).flatMap(({ written, isUncertain }) => (isUncertain ? [] : written)));
  const undated = [...days].reduce((rest, day) => rest.replaceAll(day, "on"), foldText(text));
  return numbersIn(undated.replace(TIMES, "at").replace(YEAR, "in"));
}

/** Whether two numbers are of one order of magnitude, so that a reader could take one for the other. */
export const isComparable = (a: number, b: number) => a === b || Math.abs(Math.log10(Math.abs(a / b))) < 1;

/** Whether a number is another, or that other rounded to its own last digit, as 127,000 is 126,750. */
export function isRounding(number: number, exact: number): boolean {
  const unit = 10 ** (Number.isInteger(number) ? (/0*$/.exec(String(number))?.[0].length ?? 0) : -2);
  return Math.abs(number - exact) <= Math.min(unit / 2, Math.abs(exact) / 50) + 1e-9;
}
