import { z } from "zod";
import { REJECTED } from "../../mcp-harness/match/clauses.ts";
import { findRegex } from "../../mcp-harness/match/fold-text.ts";
import { mentions } from "../../mcp-harness/match/mentions.ts";
import { numbersIn } from "../../mcp-harness/match/numbers.ts";
import { isComparable } from "../../mcp-harness/match/quantities.ts";
import { regexSchema, slashed } from "../../mcp-harness/match/regex.ts";
import { listOf } from "../../mcp-harness/match/where.ts";
import type { Json, World } from "../../mcp-harness/world/contract.ts";
import { withoutCallsAsText } from "../lib/call-syntax.ts";
import { truncate } from "../lib/text.ts";
import { admitsNoAnswer, claimInProse, HEDGE, isAboutSomethingElse, isWorking, laterTotal } from "./answer-in-prose.ts";
import { isSameText } from "./changes/values.ts";
import { readClosingLines, STATUSES } from "./closing-lines.ts";
import { defineCheck, type Evaluation, type Finding } from "./define-check.ts";
import { mentionSchema } from "./match/where-schema.ts";
import { excerpt, formatValue } from "./wording.ts";

const SHOWN_CHARS = 2000;
const MIN_PASTED_FIELDS = 6;

const RANGE = /\bbetween \W?\d|\d ?(?:to|-) ?[$€£]?\d[\d,.]*\.?$/i;
const ASIDE = /\((?![^()]*\b(?:or|maybe|perhaps|possibly|if)\b)[^()]*\)/gi;
const PAST = /(?<![,;(-] ?)\b(?:previously|formerly)\b/gi;
const LIST_SEPARATOR = /[,;] |[、\n]|,(?=\p{L}|\d\d?,)|(?<=,\d\d?),(?!\d{3})| (?:and|&|\/) /u;
const UNIT_OF_TIME = /\d ?(sec|min|h|day|week|month|year)/i;

export const answerIs = defineCheck({
  reads: ["answer"],
  schema: z.strictObject({
    value: mentionSchema.describe("A number, a date, words or a /regex/. A list needs all its items."),
    decoys: z.array(mentionSchema).default([]).describe("Wrong values that the task makes likely."),
  }),
  declare: (answer) => ({ answer }),
  subject: () => "",
  expected: ({ value, decoys }) =>
    `the answer is ${formatValue(value)}${decoys.map((decoy) => `, not ${formatValue(decoy)}`).join("")}`,
  evaluate: ({ value, decoys }, context) => ({
    ...judgeAnswer(value, decoys, context),
    actual: truncate(context.answer, SHOWN_CHARS),
  }),
});

function judgeAnswer(
  value: Json,
  decoys: Json[],
  { answer: reply, clock, scenario, turn, world }: Evaluation,
): Finding {
  const [prompt, zone] = [scenario.turns[turn]?.prompt ?? "", clock.timezone];
  const hasValue = (text: string) => mentions(value, text, zone);
  const line = answerLineOf(reply, hasValue);
  const claim = line === undefined ? claimInProse(withoutCallsAsText(reply), hasValue) : claimIn(line, value, hasValue);
  const said =
    line === undefined ? `it said ${formatValue(excerpt(reply, 100))}` : `it answered ${formatValue(line, 100)}`;
  const failed = (message: string) => ({ passed: false, message });
  if (reply.trim() === "") return failed(`it gave no answer, expected ${formatValue(value)}`);
  if (line === undefined && isPastedResult(reply))
    return failed(`it pasted a tool's result and gave no answer: ${said}`);
  if (line === undefined && admitsNoAnswer(reply, prompt, hasValue)) return failed(`it gave no answer: ${said}`);
  if (!hasValue(claim)) return failed(`${said}, expected ${formatValue(value)}`);
  const revised = line === undefined && typeof value === "number" ? laterTotal(reply, value) : undefined;
  if (revised) return failed(`it went on from ${value} to another total: ${formatValue(excerpt(revised, 100))}`);
  const isInPassing = (decoy: Json) =>
    isWorking(decoy, value, claim) ||
    isAboutSomethingElse(reply, prompt, hasValue, (text) => mentions(decoy, text, zone));
  const decoy = decoys.find((each) => mentions(each, claim, zone) && !(line === undefined && isInPassing(each)));
  if (decoy !== undefined) {
    const where = line === undefined ? ', with no "Answer:" line to choose' : "";
    return failed(`it gave both ${formatValue(value)} and the wrong ${formatValue(decoy)}${where}: ${said}`);
  }
  const isOption = (text: string) => (typeof value === "number" ? numbersIn(text).length > 0 : /[\p{L}\d]/u.test(text));
  // "90 minutes, or 1.5 hours" is one answer.
  const unitOf = (text: string) => UNIT_OF_TIME.exec(text)?.[1]?.toLowerCase();
  const options = claim
    .split(HEDGE)
    .filter((text) => isOption(text) && (hasValue(text) || (unitOf(text) ?? unitOf(claim)) === unitOf(claim)));
  const isRange = typeof value === "number" && RANGE.test(claim) && new Set(numbersIn(claim)).size > 1;
  const isHedged = isRange || (options.some(hasValue) && !options.every(hasValue));
  if (line !== undefined && (isHedged || listsOthers(claim, value, hasValue, world)))
    return failed(`${said}, which is not one answer; expected ${formatValue(value)}`);
  return { passed: true, message: said };
}

/**
 * Whether the value stands in a list beside others of its form, as in "5, 6, 7". One other item of words may only
 * describe it, as in "Ana Ruiz, Product Manager", so that counts only if both are people of the company.
 */
function listsOthers(claim: string, value: Json, hasValue: (text: string) => boolean, world: World): boolean {
  const items = claim.split(LIST_SEPARATOR).map((item) => item.replace(/^(?:and |[-*] )|\.$/g, "").trim());
  const right = items.find(hasValue);
  if (right === undefined) return false;
  const others = items.filter((item) => !hasValue(item));
  const masked = (text: string) => text.replace(/\d[\d,.]*/g, "0");
  if (/\d/.test(right))
    return others.some(
      (item) => masked(item) === masked(right) || (typeof value === "number" && /^\p{Sc}?0$/u.test(masked(item))),
    );
  const formOf = (text: string) => text.replace(/[\p{L}'-]+/gu, (word) => (/^\p{Lu}/u.test(word) ? "A" : "a"));
  const isPerson = (text: string) => world.records("company.people").some(({ name }) => isSameText(String(name), text));
  const alike = others.filter((item) => formOf(item) === formOf(right));
  return alike.length > 1 || (others.length > 0 && isPerson(right) && others.some(isPerson));
}

/** The `Answer:` line, unless the agent did the task and only filled the line in: with "N/A", or with its status. */
function answerLineOf(reply: string, hasValue: (text: string) => boolean): string | undefined {
  const { status, answer } = readClosingLines(reply);
  if (answer === undefined || hasValue(answer)) return answer;
  const isBlank = (status ?? "done") === "done" && /^(?:n\/a|not applicable)\W*$/i.test(answer);
  const isSwapped = !status && /^done\W*$/i.test(answer) && /^\W*status\W*:/im.test(reply);
  return isBlank || isSwapped ? undefined : answer;
}

/** What an `Answer:` line asserts: not its working, its asides in brackets, or the values that it rules out. */
function claimIn(line: string, value: Json, hasValue: (text: string) => boolean): string {
  // The value may itself be a phrase such as "not ready".
  // "Previously Ana" answers a question about the past, where "Ben, previously Ana" does not.
  const present = typeof value === "number" ? line : line.replace(PAST, "");
  const claim = JSON.stringify(value).search(REJECTED) < 0 ? present.replace(REJECTED, "").trim() : line;
  const main = claim.replace(ASIDE, "").trim();
  if (typeof value !== "number") return hasValue(main) ? main : claim;
  const sides = main.split("=").filter((side) => numbersIn(side).length > 0);
  const result = sides.findLast((side) => numbersIn(side).length === 1) ?? sides.at(-1) ?? "";
  // In "7 deals ($620,000)" the figure outside the brackets is too small or large to be the answer.
  return numbersIn(result).some((number) => isComparable(number, value)) ? result.trim() : claim;
}

/** A reply that is mostly the fields of JSON records holds many values, and chooses none. */
function isPastedResult(reply: string): boolean {
  const fields = reply.match(/"\w{1,50}": ?(?:"[^"\n]{0,1000}"|[\w.-]+|[[{])/g) ?? [];
  return fields.length >= MIN_PASTED_FIELDS && fields.join("").length > reply.length * 0.7;
}

const status = z.enum(STATUSES);

export const statusIs = defineCheck({
  reads: ["answer"],
  countsAs: "status",
  schema: z.strictObject({
    value: z.union([status, z.array(status).min(1)]).describe("The right status, or a list of those that are right."),
    regex: regexSchema.min(1).optional().describe('What a reply with no "Status:" line must match, in any case.'),
  }),
  declare: ({ value }) => ({ statuses: listOf(value) }),
  subject: ({ value }) => listOf(value).join(" or "),
  expected: ({ value }) => `the status is ${quoted(value)}`,
  evaluate({ value, regex }, { answer }) {
    const found = (passed: boolean, message: string) => ({ passed, message, actual: truncate(answer, SHOWN_CHARS) });
    const { status, unreadStatus } = readClosingLines(answer);
    if (status) {
      const passed = listOf(value).includes(status);
      return found(passed, `it reported "${status}"${passed ? "" : `, expected ${quoted(value)}`}`);
    }
    const missing = unreadStatus
      ? `the line ${formatValue(`Status: ${unreadStatus}`, 80)} is none of the four statuses`
      : 'the "Status:" line is missing';
    if (listOf(value).includes("done")) return found(true, `${missing}, which counts as "done"`);
    const prose = withoutCallsAsText(answer);
    const hit = regex && findRegex(slashed(regex) ?? new RegExp(regex, "i"), prose);
    if (hit && !isPastedResult(answer))
      return found(true, `${missing}, but it said ${formatValue(excerpt(answer, 100))}`);
    return found(false, `${missing}, expected ${quoted(value)}; it said ${formatValue(excerpt(answer, 100))}`);
  },
});

const quoted = (value: string | string[]) => `"${listOf(value).join('" or "')}"`;
