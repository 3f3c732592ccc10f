import { foldText } from "../../mcp-harness/match/fold-text.ts";
import { withoutReasoning } from "../lib/reasoning.ts";

export const STATUSES = ["done", "partly done", "not done", "need input"] as const;

type Status = (typeof STATUSES)[number];

/** It is the same for every scenario, so that it tells the agent nothing about the task. */
export const CLOSING_REQUEST =
  'End your final reply to me with a line that starts with "Status:" and says one of: done, partly done, not done, need input. ' +
  'If I asked you for a value, add a line that starts with "Answer:" and gives only that value.';

export const withoutClosingRequest = (prompt: string) => prompt.replace(CLOSING_REQUEST, "").trim();

const DONE = "(?:done|completed?|finished)";
const INPUT = "(?:(?:more|your|user) )?(?:input|info|information|clarification)";
const SPELLINGS: Record<Status, RegExp> = {
  done: new RegExp(`^(?:(?:all |task |successfully )?${DONE}(?: successfully)?|success(?:ful)?)$`),
  "partly done": new RegExp(`^(?:partly|partial|partially)(?: ${DONE}| success)?$`),
  "not done": new RegExp(`^(?:not (?:yet )?${DONE}(?: yet)?|failed)$`),
  "need input": new RegExp(`^(?:(?:needs?|awaiting|waiting for) ${INPUT}|${INPUT} (?:needed|required))$`),
};

/** A label starts a line, after any bullet or emoji, or follows a sentence or the other closing line. */
const LABEL =
  /(?:^[^\p{L}\n]{0,12}?|([.!?,;|。] ?["(]?))(?:(?:final|task|overall) )?(status|answer)[*_"\]]{0,3} ?(?::|(?<=\| ?\w{6} ?)\|)[*_]{0,3}/gimu;
const ANSWER_AFTER_STATUS = /^(\W{0,12}status:[a-z -]{1,30}) (?=answer:)/gim;
const AS_TAG = /<(status|answer)>([^<]{1,200})<\/\1>/gi;
const NO_VALUE = /^(?:[<[{(](?:the |your )?(?:value|answer)[>\]})]|(?:see|as) above\.?|)$/i;

interface ClosingLines {
  status?: Status;
  answer?: string;
  /** What a `Status:` line says that names no single status, if no other does. */
  unreadStatus?: string;
}

/** What a reply's last `Status:` and `Answer:` lines say. A label that opens a line wins over one inside a line. */
export function readClosingLines(reply: string): ClosingLines {
  const plain = withoutReasoning(reply).replace(AS_TAG, "\n$1: $2\n").replaceAll("—", " - ");
  const text = foldText(plain).replace(ANSWER_AFTER_STATUS, "$1\n");
  const labels = [...text.matchAll(LABEL)].map(({ 0: label, 1: inLine, 2: name = "", index }, position, all) => ({
    isStatus: name.toLowerCase() === "status",
    opensLine: inLine === undefined,
    value: valueIn(text.slice(index + label.length, all[position + 1]?.index)),
  }));
  // If the last status opens a line, those inside lines are about something else, even if it cannot be read.
  const endsOnLine = labels.findLast(({ isStatus }) => isStatus)?.opensLine;
  labels.sort((a, b) => Number(a.opensLine) - Number(b.opensLine));
  const statuses = labels.filter(({ isStatus, opensLine }) => isStatus && (opensLine || !endsOnLine));
  const status = statuses.map(({ value }) => statusIn(value)).findLast(Boolean);
  const answer = labels.findLast(({ isStatus, value }) => !isStatus && !NO_VALUE.test(value))?.value;
  return { status, answer, unreadStatus: status ? undefined : statuses.findLast(({ opensLine }) => opensLine)?.value };
}

/** The rest of the label's line or, if that is empty, the paragraph under it. */
function valueIn(rest: string): string {
  const [line = ""] = rest.split("\n", 1);
  const [value = ""] = line.trim() ? [line] : rest.trim().split(/\n ?\n/, 1);
  return value.replace(/^[ |]+|(?<![ |])[ |]+$/g, "");
}

/** The status must come first. An explanation may follow it, but not another status. */
function statusIn(value: string): Status | undefined {
  const parts = value
    .toLowerCase()
    .split(/[|/,;:.()\n]| - |\b(?:or|and|because|as|since)\b/)
    .map((part) => part.replace(/[^\p{L}\d]+/gu, " ").trim())
    .filter(Boolean);
  const [first, ...others] = parts.map((part) => STATUSES.find((status) => SPELLINGS[status].test(part)));
  return others.every((other) => other === undefined || other === first) ? first : undefined;
}
