import { isObject } from "../../../mcp-harness/lib/json.ts";
import { fold, foldCharacters } from "../../../mcp-harness/match/fold-text.ts";
import type { Json } from "../../../mcp-harness/world/contract.ts";

type Scalar = string | number | boolean;

/** Lower case with plain characters. Markup stays, as brackets and underscores matter here. */
export const normalize = (text: string) => fold(foldCharacters(text));

/** Every scalar inside a value that is not empty, with the key nearest above it. */
export function entriesIn(whole: Json | undefined): [string, Scalar][] {
  const entries: [string, Scalar][] = [];
  function visit(value: Json | undefined, key: string): void {
    if (Array.isArray(value)) for (const item of value) visit(item, key);
    else if (isObject(value)) for (const name of Object.keys(value)) visit(value[name], name);
    else if (value !== undefined && value !== null && value !== "") entries.push([key, value]);
  }
  visit(whole, "");
  return entries;
}

export const scalarsIn = (value: Json | undefined) => entriesIn(value).map(([, scalar]) => scalar);
export const flatText = (value: Json | undefined) => scalarsIn(value).join("\n");

const foldedTexts = new WeakMap<object, string>();

/** The folded text of a record or a result. Neither ever changes, and a large company has megabytes of them. */
export function foldedTextOf(value: Json | undefined): string {
  if (typeof value !== "object" || value === null) return normalize(flatText(value));
  const text = foldedTexts.get(value) ?? normalize(flatText(value));
  foldedTexts.set(value, text);
  return text;
}

export const isEmpty = (value: Json | undefined) => scalarsIn(value).length === 0;
export const isSameText = (a: Scalar, b: Scalar) => normalize(String(a)) === normalize(String(b));

/** The items of `after` that `before` lacks. */
export function added(before: Json | undefined, after: Json | undefined): Scalar[] {
  const old = new Set(scalarsIn(before));
  return scalarsIn(after).filter((item) => !old.has(item));
}

/** The words of a folded text. In a script with no letter case, which may have no spaces either, each letter is one. */
export const WORDS = /(?:[\p{LC}\d](?<!\dt(?=\d\d:)))+|\p{L}/gu;

/** Whether a text, which is already folded, has the value as whole words. */
export function hasWords(folded: string, value: Scalar): boolean {
  const wanted = normalize(String(value));
  for (let at = folded.indexOf(wanted); wanted && at >= 0; at = folded.indexOf(wanted, at + 1)) {
    if (hasWordsAt(folded, wanted, at)) return true;
  }
  return false;
}

/** A day is a whole word before the `t` of its time. */
export function hasWordsAt(folded: string, wanted: string, at: number): boolean {
  const end = at + wanted.length;
  const isJoined = (edge: number) => /^[\p{LC}\d]{2}$/u.test(folded.slice(Math.max(edge - 1, 0), edge + 1));
  return (
    folded.startsWith(wanted, at) && !isJoined(at) && (!isJoined(end) || /^t\d\d:/.test(folded.slice(end, end + 4)))
  );
}
