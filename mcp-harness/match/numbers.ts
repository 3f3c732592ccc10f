import { foldText } from "./fold-text.ts";

const SCALES: Record<string, number> = {
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  mn: 1e6,
  million: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
  万: 1e4,
  億: 1e8,
  亿: 1e8,
};

const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");

const CURRENCY = "(?:(?:US)?[$€£¥₹]|USD|EUR|GBP) ?";
const DIGITS = String.raw`[1-9]\d{0,2}(?:[ ']\d{3}){1,5}(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+){0,20}|\.\d+`;
const FIGURE = String.raw`(?<minus>(?<![\p{LC}\d)%-])-)?(?<currency>${CURRENCY})?(?<inner>(?<=[$€£¥₹])-)?(?<digits>${DIGITS})(?: ?(?<scale>thousand|million|billion|mn|bn|[kmb万億亿])(?![\p{LC}\d]))?`;

/** Digits that belong to a word, a key such as OPS-11 or a time of day are not a number. Only letters with a case join them. */
const IN_TEXT = new RegExp(String.raw`(?<![\p{LC}\d_]|\d[.:]|\p{LC}-(?=\d)|[\p{LC}.](?=\.))${FIGURE}(?!:?\d)`, "giu");
const WHOLE = new RegExp(`^${FIGURE}(?: ?(?:[$€£¥₹]|USD|EUR|GBP|dollars|euros|pounds))?$`, "iu");

const WORD = `(?:${[...SMALL, ...TENS].join("|")})\\b`;
const MULTIPLE = "(?:hundred|thousand|million|billion)\\b";
const PRONOUN = String.raw`(?<=\b(?:no|the|this|that|which|any|each|every|other) )one\b`;
const IN_WORDS = new RegExp(
  String.raw`\b(?!${PRONOUN})(?:a ${MULTIPLE}|${WORD})(?: ${MULTIPLE}|(?:(?<=ty)[ -]|(?<=dred|sand|lion),? (?:and )?)${WORD}){0,20}`,
  "gi",
);

export const isSameNumber = (a: number, b: number) => Math.abs(a - b) < 1e-9;

/** The numbers in a text, such as `63,000`, `$63k` or `sixty-three`. An ambiguous one, such as `1.200`, gives each reading. */
export function numbersIn(text: string): number[] {
  // A dash between words is punctuation, and would otherwise be folded into a hyphen or a minus sign.
  const folded = foldText(text.replace(/—|&mdash;/g, " - "))
    .replace(
      /(?<=\d) (?:dollar|euro|pound)s?,? (?:and )?(\d\d?) (?:cents?|pence)\b/gi,
      (_, n) => `.${n.padStart(2, "0")}`,
    )
    .replace(/(?<=\d)万(\d),?(\d{3})|(?<=\d)万(\d)千/g, (_, a, b, thousands) => (a ? a + b : `${thousands}000`));
  return [
    ...[...folded.matchAll(IN_TEXT)].flatMap(({ groups = {} }) => readFigure(groups)),
    ...[...folded.matchAll(IN_WORDS)].map(([words]) => readWords(words)),
  ];
}

/** The number that a whole text is, as in a spreadsheet's cell, or else NaN. */
export function parseNumber(text: string): number {
  const groups = /\d/.test(text) && text.length < 200 ? WHOLE.exec(foldText(text))?.groups : undefined;
  if (!groups || (/^[mb]$/.test(groups.scale ?? "") && !groups.currency)) return Number.NaN;
  const [value = Number.NaN] = isList(groups.digits ?? "") ? [] : readFigure(groups);
  return value;
}

function readFigure({ minus, inner, currency, digits = "", scale = "" }: Record<string, string | undefined>): number[] {
  // With no currency, 5 m is a length or a time.
  const factor = /^[mb]$/.test(scale) && !currency ? 1 : (SCALES[scale.toLowerCase()] ?? 1);
  const values = isList(digits) ? digits.split(",").map(Number) : readDigits(digits);
  const scaled = values.map((value) => (factor === 1 ? value : Number((value * factor).toPrecision(15))));
  return scaled.filter(Number.isFinite).map((value) => (minus || inner ? -value : value));
}

const COMMA_GROUPS = /^\d{1,3}(,\d\d)*(,\d{3})+(\.\d+)?$/;
const POINT_GROUPS = /^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/;
const DECIMAL_COMMA = /^[\d ']+,\d\d?$/;

const isList = (digits: string) =>
  digits.includes(",") && ![COMMA_GROUPS, POINT_GROUPS, DECIMAL_COMMA].some((form) => form.test(digits));

/** The likeliest reading comes first. */
function readDigits(digits: string): number[] {
  if (COMMA_GROUPS.test(digits)) return [Number(digits.replaceAll(",", ""))];
  if (POINT_GROUPS.test(digits)) return [Number(digits), Number(digits.replaceAll(".", "").replace(",", "."))];
  const joined = Number(digits.replace(/[ ']/g, "").replace(",", "."));
  return /^\d+ [1-9]\d\d$/.test(digits) ? [joined, ...digits.split(" ").map(Number)] : [joined];
}

function readWords(words: string): number {
  let [total, group] = [0, 0];
  for (const word of words.toLowerCase().split(/[ ,-]+/)) {
    const scale = SCALES[word];
    if (scale) [total, group] = [total + (group || 1) * scale, 0];
    else if (word === "hundred") group = (group || 1) * 100;
    else if (TENS.includes(word)) group += (TENS.indexOf(word) + 2) * 10;
    else if (SMALL.includes(word)) group += SMALL.indexOf(word);
  }
  return total + group;
}
