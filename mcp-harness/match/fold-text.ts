import { decodeHTMLStrict } from "entities/decode";

type Rule = [RegExp, string];

const CHARACTERS: Rule[] = [
  [/\p{Default_Ignorable_Code_Point}/gu, ""],
  [/[\p{Zs}\t]+/gu, " "],
  [/\r\n?|[\u2028\u2029]/g, "\n"],
  [/[\p{Pd}\u2212\u2043]/gu, "-"],
  [/[‘’‚‛ʼ′]/g, "'"],
  [/[“”„‟″«»]/g, '"'],
  [/…/g, "..."],
];

/** Full-width forms, ligatures and mathematical letters. NFKC on all text would also turn 5² into 52. */
const STYLED = /[\uFB00-\uFB06\uFF01-\uFF5E\u{1D400}-\u{1D7FF}]/gu;

const HTML: Rule[] = [
  [/<br ?\/?>|<\/(?:p|div|li|tr|h[1-6])>/gi, "\n"],
  [/<\/t[dh]>/gi, " "],
  [/<\/?(?:[biup]|strong|em|code|span|mark|div|li|[uo]l|h[1-6]|table|t[rdh])(?: [^<>]{0,200})?>/gi, ""],
];

const LATEX_COMMAND =
  /\\(?:boxed|fbox|text(?:bf|it|rm|tt|sf)?|math(?:bf|it|rm|tt|sf)|boldsymbol|bm|emph|underline|mbox|num) ?\{([^{}]{0,500})\}/g;
const MAX_LATEX_DEPTH = 4;

const LATEX: Rule[] = [
  [/\{([,.])\}/g, "$1"],
  [/\\!|\\displaystyle\b/g, ""],
  [/\\[,;: ]|\\q?quad\b|(?<=[\p{L}\d])~(?=[\p{L}\d])/gu, " "],
  [/\$\$|\\[()]/g, ""],
  [/\\\[([^[\]]{0,500})\\\]/g, "$1"],
  // The closing $ of a formula has no digit after it, unlike the second of two prices.
  [/(?<![\\\w])\$(?=\S)((?:\\\$|[^$\n]){1,200}?)(?<![\s\\])\$(?![\w\\])/g, "$1"],
];

/** A marker counts only in a pair at the edges of words, so that snake_case and 2*3*4 stay. */
const EMPHASIS = /(?<![\p{L}\d\\])(\*{1,3}|_{1,3})(?=[^\s*_])([^\n]{1,500}?)(?<=[^\s\\])\1(?![\p{L}\d])/gu;

const MARKDOWN: Rule[] = [
  [/^ ?```\w*$|`/gm, ""],
  [/^ ?(?:#{1,6}|>+) /gm, ""],
  [/\[([^[\]\n]{1,300})\]\(([^\s()]{1,2000})\)/g, "$1 ($2)"],
  [/\*\*(?=\S)([^\n]{1,500}?)\*\*/g, "$1"],
  [EMPHASIS, "$2"],
  [EMPHASIS, "$2"],
  [/\\([!-/:-@[\]-`{-~])/g, "$1"],
  [/ {2,}/g, " "],
];

/** Most fields have nothing to fold, and each check reads many of them. */
const FOLDABLE = /[^ -~]|[*_`\\<>&$#[{~]|^ | $| {2}/;

const apply = (rules: Rule[], text: string) => rules.reduce((result, [from, to]) => result.replace(from, to), text);

/** Replaces look-alike spaces, hyphens, quotes and letters with plain ones, and drops invisible characters. */
export function foldCharacters(text: string): string {
  if (!/[^ -~\n]| {2}/.test(text)) return text;
  const plain = text.replace(STYLED, (character) => character.normalize("NFKC"));
  return apply(CHARACTERS, plain).normalize("NFC");
}

/** The text as a person reads it: with plain characters, and without Markdown, HTML or LaTeX markup. Case is kept. */
export function foldText(text: string): string {
  if (!FOLDABLE.test(text)) return text;
  let folded = apply(LATEX, foldCharacters(decodeHTMLStrict(apply(HTML, text))));
  for (let depth = 0; depth < MAX_LATEX_DEPTH; depth++) folded = folded.replace(LATEX_COMMAND, "$1");
  return apply(MARKDOWN, folded).trim();
}

/** The forms of a text that a check may match. The first is the text itself, so folding never loses a match. */
export function formsOf(text: string): string[] {
  return FOLDABLE.test(text) ? [...new Set([text, foldCharacters(text), foldText(text)])] : [text];
}

/** A regex that rules out markup or non-ASCII characters, as `^[^*]*$` does, would match any folded text. */
const RULES_OUT_MARKUP =
  /\[\^[^\]]*(?:[*`#<]|\\u|[^ -~])|\(\?![^)]*(?:\\\*|[`#<]|\\u|[^ -~])|\^\[(?: -~|\\x[02]0-\\x7[ef])/i;

export function findRegex(regex: RegExp, text: string): RegExpExecArray | undefined {
  const hit = regex.exec(text);
  if (hit || RULES_OUT_MARKUP.test(regex.source)) return hit ?? undefined;
  for (const form of formsOf(text).slice(1)) {
    const folded = regex.exec(form);
    if (folded) return folded;
  }
  return undefined;
}

/** Compares in any case. The author's markup is meant as written, and so is punctuation with no word beside it. */
export function compareText(expected: string, text: string, holds: (form: string, wanted: string) => boolean): boolean {
  if (holds(fold(text), fold(expected))) return true;
  if (!FOLDABLE.test(expected) && !FOLDABLE.test(text)) return false;
  const wanted = [fold(expected), ...(/[\p{L}\d]/u.test(expected) ? [fold(foldCharacters(expected))] : [])];
  return formsOf(text).some((form) => wanted.some((each) => holds(fold(form), each)));
}

export const includesText = (text: string, part: string) =>
  compareText(part, text, (form, wanted) => form.includes(wanted));

export const fold = (text: string) => text.normalize("NFC").trim().toLowerCase();
