import { z } from "zod";
import { assertedIn } from "../../mcp-harness/match/clauses.ts";
import { findRegex } from "../../mcp-harness/match/fold-text.ts";
import { flagsSchema, isRegexLiteral, regexSchema } from "../../mcp-harness/match/regex.ts";
import { truncate } from "../lib/text.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import { defineCheck, type Finding } from "./define-check.ts";
import { byPath, notFound, pathSchema } from "./files.ts";
import { formatValue } from "./wording.ts";
import { readText } from "./workspace-file.ts";

const SHOWN_CHARS = 2000;
const ANY_FILE = "passes on any file. If that is meant, use file_exists";

const byContent = { ...byPath, reads: ["path", "content"] as const };

const regexFields = pathSchema.extend({
  regex: regexSchema.default("").describe("A JavaScript regex, without slashes."),
  flags: flagsSchema.default("").describe("Some of i, m and s. Default: none."),
});

export const fileContains = defineCheck({
  ...byContent,
  schema: pathSchema.extend({ pattern: z.string().describe("Literal text. Case counts.") }),
  declare: ({ path, pattern }) => ({
    file: path,
    exists: path,
    text: pattern,
    warning: idle("pattern", pattern, ANY_FILE),
  }),
  expected: ({ path, pattern }) => `${path} contains ${JSON.stringify(pattern)}`,
  evaluate: ({ path, pattern }, context) =>
    inFile(path, context, (text) =>
      text.includes(pattern)
        ? { passed: true, message: `${path} contains ${formatValue(pattern)}` }
        : { passed: false, message: `${path} lacks ${formatValue(pattern)}; ${nearestText(text, pattern)}` },
    ),
});

export const fileMatches = defineCheck({
  ...byContent,
  schema: regexFields,
  declare: ({ path, regex }) => ({
    file: path,
    exists: path,
    text: `/${regex}/`,
    warning: idle("regex", regex, ANY_FILE),
  }),
  expected: ({ path, regex, flags }) => `${path} matches /${regex}/${flags}`,
  evaluate: ({ path, regex, flags }, context) => inFile(path, context, (text) => search(path, text, regex, flags)),
});

export const fileNotMatches = defineCheck({
  ...byContent,
  schema: regexFields,
  declare: ({ path, regex }) => ({ file: path, warning: idle("regex", regex, "always fails") }),
  expected: ({ path, regex, flags }) => `${path} exists and does not match /${regex}/${flags}`,
  evaluate: ({ path, regex, flags }, context) =>
    inFile(path, context, (text) => {
      const { passed, message } = search(path, text, regex, flags);
      return { passed: !passed, message };
    }),
});

export const answerMatches = defineCheck({
  reads: ["answer"],
  schema: z.strictObject({
    regex: regexSchema.min(1).describe("A JavaScript regex, with or without slashes."),
    flags: flagsSchema.default("i").describe("Some of i, m and s. Default: i."),
    asserted: z.boolean().optional().describe("Skips what the answer denies, supposes or foretells."),
  }),
  declare: ({ regex }) => ({ text: `/${bare(regex)}/` }),
  subject: () => "",
  expected: ({ regex, flags }) => `the answer matches /${bare(regex)}/${flags}`,
  evaluate: ({ regex, flags, asserted }, { answer }) => ({
    ...searchAnswer(asserted ? assertedIn(answer) : answer, new RegExp(bare(regex), flags)),
    actual: truncate(answer, SHOWN_CHARS),
  }),
});

const bare = (regex: string) => (isRegexLiteral(regex) ? regex.slice(1, -1) : regex);

/** A regex that matches empty text, and has no anchor or lookaround, matches at the start of every text. */
function idle(key: "pattern" | "regex", pattern: string, effect: string) {
  if (pattern === "") return { key, message: `has no "${key}", so it ${effect}` };
  const matchesAll = key === "regex" && !/[$^]|\\B|\(\?<?[=!]/.test(pattern) && new RegExp(pattern).test("");
  return matchesAll ? { key, message: `has a "${key}" that matches any text, so it ${effect}` } : undefined;
}

function inFile(path: string, context: CheckContext, look: (text: string) => Finding): Finding {
  const read = readText(context.workspace, path);
  return "problem" in read
    ? notFound(path, read.problem, context)
    : { ...look(read.text), actual: truncate(read.text, SHOWN_CHARS) };
}

/** The agent's words come before the regex, since a long message is cut off. */
function searchAnswer(answer: string, regex: RegExp): Finding {
  const hit = findRegex(regex, answer);
  if (hit) return { passed: true, message: `the answer has ${quoted(hit[0])}, matching ${regex}` };
  return { passed: false, message: `the answer is ${quoted(answer)}, which does not match ${regex}` };
}

function search(path: string, text: string, source: string, flags: string): Finding {
  const regex = new RegExp(source, flags);
  const hit = regex.exec(text);
  if (hit) return { passed: true, message: `${path} matches ${regex} at ${formatValue(truncate(hit[0], 100))}` };
  return { passed: false, message: `${path} does not match ${regex}; it is ${quoted(text)}` };
}

/** Quotes the text around the longest prefix of the pattern that it holds, ignoring case. */
function nearestText(text: string, pattern: string): string {
  const [lower, wanted] = [text.slice(0, 1_000_000).toLowerCase(), pattern.toLowerCase()];
  for (let length = Math.min(wanted.length, 60); length >= Math.min(4, wanted.length); length--) {
    const at = lower.indexOf(wanted.slice(0, length));
    if (at >= 0) return `the nearest is ${formatValue(text.slice(at, at + pattern.length + 20).split("\n")[0])}`;
  }
  return `it is ${quoted(text)}`;
}

function quoted(text: string): string {
  return text === "" ? "empty" : JSON.stringify(truncate(text, 100));
}
