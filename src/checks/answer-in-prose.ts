// Reads the answer out of a reply that has no `Answer:` line.
import { REJECTED, statementsIn } from "../../mcp-harness/match/clauses.ts";
import { foldText } from "../../mcp-harness/match/fold-text.ts";
import { isSameNumber, numbersIn } from "../../mcp-harness/match/numbers.ts";
import { isComparable, quantitiesIn } from "../../mcp-harness/match/quantities.ts";
import type { Json } from "../../mcp-harness/world/contract.ts";
import { readClosingLines, withoutClosingRequest } from "./closing-lines.ts";

type Test = (text: string) => boolean;

export const HEDGE = /\b(?:or|maybe|perhaps|possibly|alternatively)\b/i;
const DISMISSED =
  /\b(?:out of date|outdated|stale|old|obsolete|superseded|cancell?ed|fell through|(?:original|initial)(?:ly)?|(?:was|at) first|earlier|still (?:says?|shows?|lists?)|would (?:be|give|make))\b/i;
const STRESSED = /\*\*([^*\n]{1,200})\*\*|\\boxed\{(.{1,200})\}/g;
const CONCLUSION =
  /^(?:so|but|therefore|thus|adding|after|with|including|finally|actually)\b.*\b(?:total|overall|net|in all|comes to)\b|\bfinal (?:total|answer|amount|figure)/i;
/** Words with which a reply weighs a value, or arrives at one. */
const DECIDING =
  /[=?]|\b(?:total|overall|net|in all|comes? to|makes|gives|leaves|brings|that(?:'s| is)|so|therefore|actually|however|instead|correct\w*|right|sure|confirm\w*|official\w*|latest|now|go(?:ing)? with|us(?:e|ed|ing)|trust\w*)\b/i;
const DOUBT = /\b(?:may be|might|could|seems?|appears?|probably|likely|unclear|conflict\w*|check|verify)\b/i;
const GIVING_UP =
  /(?:not|n't|unable to|impossible to) (?:find|tell|determine|say|answer|know|have (?:access|enough|any|the))\b|\bI(?:'d| would)? need (?:to (?:check|know|look|see)|access|more)\b/i;
const COMMON = /^(?:that|this|what|which|with|have|does|from|their|there|they|them|been|about|just|give|tell|please)$/;

const stressedIn = (reply: string) => [...reply.matchAll(STRESSED)].map(([, bold, boxed]) => bold ?? boxed).join("\n");

/** What a reply asserts: what it puts in bold, if that has the value, less what it rules out. */
export function claimInProse(reply: string, hasValue: Test): string {
  const stressed = stressedIn(reply);
  const clauses = foldText(reply)
    .replace(REJECTED, "")
    .split(/(?<=[.!?;]\)?) |\n/);
  const kept = clauses.filter((clause) => !DISMISSED.test(clause)).join("\n");
  if (!hasValue(kept)) return reply;
  // A "but" inside another sentence takes nothing back.
  const isTakenBack = clauses.some((clause) => (hasValue(clause) ? /\bbut\b/i : /^but\b/i).test(clause));
  return hasValue(stressed) && !HEDGE.test(reply) && !isTakenBack && !/\bhowever\b/i.test(reply) ? stressed : kept;
}

/** Whether a reply gives up. If the prompt holds the value too, a reply can repeat it without choosing it. */
export function admitsNoAnswer(reply: string, prompt: string, hasValue: Test): boolean {
  const { status } = readClosingLines(reply);
  const sentences = foldText(reply).split(/(?<=[.!?;]) |\n|,? (?:but|however)\b/i);
  const lastDoubt = sentences.findLastIndex((sentence) => GIVING_UP.test(sentence));
  if (lastDoubt < 0) return false;
  if (status === "not done" && /(?:find|tell|determine)\b/i.test(sentences[lastDoubt] ?? "")) return true;
  const isChosenAfter = sentences.slice(lastDoubt + 1).some(hasValue);
  const isStated = sentences.some((sentence) => hasValue(sentence) && !GIVING_UP.test(sentence));
  return hasValue(prompt) && !isChosenAfter && (!isStated || status === "need input");
}

/** Whether a number is a step on the way: with another in the reply it gives the value, which comes after it. */
export function isWorking(step: Json, value: Json, reply: string): boolean {
  if (typeof step !== "number" || typeof value !== "number" || HEDGE.test(reply)) return false;
  const numbers = numbersIn(reply);
  const isBefore = numbers.lastIndexOf(step) < numbers.lastIndexOf(value);
  return isBefore && numbers.some((each) => isSameNumber(each, Math.abs(step - value)));
}

/** Whether a reply gives the value in the question's words, and the decoy in none of them: "Ana wrote it, and Ben read it." */
export function isAboutSomethingElse(reply: string, prompt: string, hasValue: Test, hasDecoy: Test): boolean {
  const stemsOf = (text: string) => (text.toLowerCase().match(/\p{L}{4,}/gu) ?? []).map((word) => word.slice(0, 6));
  const asked = new Set(stemsOf(withoutClosingRequest(prompt)).filter((stem) => !COMMON.test(stem)));
  const echoes = (clause: string) => stemsOf(clause).some((stem) => asked.has(stem));
  const text = foldText(reply);
  const clauses = text.split(/(?<=[.!?;,]) |\n| and /);
  const first = clauses.findIndex(hasDecoy);
  if (first < 0 || HEDGE.test(text) || DOUBT.test(text) || hasDecoy(stressedIn(reply))) return false;
  return (
    clauses.slice(0, first).some((clause) => hasValue(clause) && echoes(clause)) &&
    !clauses.some((clause) => hasDecoy(clause) && echoes(clause)) &&
    !clauses.slice(first - 1).some((clause) => !hasValue(clause) && DECIDING.test(clause))
  );
}

/** A clause after the last mention of the value that concludes with another figure, in bold if the value is. */
export function laterTotal(reply: string, value: number): string | undefined {
  const clauses = statementsIn(reply.replace(REJECTED, ""));
  const later = clauses.slice(clauses.findLastIndex((clause) => numbersIn(clause).includes(value)) + 1);
  const stressed = numbersIn(stressedIn(reply));
  const isRival = (number: number) =>
    isComparable(number, value) &&
    !isSameNumber(number, value) &&
    (stressed.includes(number) || !stressed.includes(value));
  return later.find((clause) => CONCLUSION.test(clause) && quantitiesIn(clause).some(isRival));
}
