import type { z } from "zod";
import { parseJson } from "../../lib/json.ts";

const MAX_ITEMS = 6;
const KINDS: Record<string, string> = {
  string: "a string",
  number: "a number",
  int: "an integer",
  boolean: "true or false",
  array: "an array",
  object: "an object",
  record: "an object",
};

/** Says what was expected, what was received and how to fix it. The parse must have used `reportInput`. */
export function describeIssues(issues: readonly z.core.$ZodIssue[]): string {
  const sentences = issues.slice(0, MAX_ITEMS).map(describeIssue);
  return [...sentences, ...(issues.length > MAX_ITEMS ? [`And ${issues.length - MAX_ITEMS} more.`] : [])].join(" ");
}

function describeIssue(issue: z.core.$ZodIssue): string {
  const steps = issue.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  const place = steps.length === 0 ? "The value" : `"${cut(steps.join("").slice(1))}"`;
  const { input } = issue;
  if (input === undefined && issue.code !== "custom") return `${place} is required.`;
  const got = `got ${cut(JSON.stringify(input) ?? "nothing")}`;
  switch (issue.code) {
    case "invalid_type":
      // Brackets around each item alone would turn a row into a column.
      if (issue.expected === "array" && typeof issue.path.at(-1) === "number")
        return `${place} must be an array, ${got}. It belongs to a list of lists, as in [["a", "b"]].`;
      return `${place} must be ${KINDS[issue.expected] ?? issue.expected}, ${got}.${fixHint(issue.expected, input)}`;
    case "invalid_value":
      return `${place} must be one of ${issue.values.map((value) => JSON.stringify(value)).join(", ")}; ${got}.`;
    case "too_small":
      if (issue.minimum === 1 && (input === "" || Array.isArray(input))) return `${place} must not be empty.`;
      return `${place}: ${issue.message}; ${got}.`;
    default:
      return `${place}: ${issue.message.replace(/\.$/, "")}; ${got}.`;
  }
}

function fixHint(expected: string, input: unknown): string {
  if (typeof input !== "string") {
    return expected === "string" && typeof input === "number" ? ` Put it in quotes: "${input}".` : "";
  }
  const inside = parseJson(input);
  const kind = Array.isArray(inside) ? "array" : inside === null ? "null" : typeof inside;
  if (kind === ({ int: "number", record: "object" }[expected] ?? expected)) {
    return ` That is JSON inside a string. Send the value itself, without the quotes around it: ${cut(input)}.`;
  }
  if (expected !== "array") return "";
  // Commas separate names and addresses, but not the words of a sentence or the digits of a number.
  const items = /^[^\s,]+(, ?[^\s,\d][^\s,]*)+$/.test(input) ? input.split(/, ?/) : [input];
  return ` Put it in brackets: ${cut(JSON.stringify(items))}.`;
}

const cut = (text: string) => (text.length > 80 ? `${text.slice(0, 80)}…` : text);
