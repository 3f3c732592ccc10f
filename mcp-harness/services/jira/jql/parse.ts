import { Refusal } from "../../define.ts";
import { type ClauseReader, clauseReader } from "../../query/clauses.ts";
import type { Test } from "../../query/text.ts";

export interface Value {
  text: string;
  /** Set if the value is a function call, such as `startOfDay(-1)`. */
  argument?: string;
}

/** `null` stands for EMPTY. `in` and `is` arrive as `=`, and their opposites as `!=`. */
export interface Clause {
  field: string;
  operator: string;
  values: (Value | null)[];
  /** Set for WAS and CHANGED: what follows them, by its keyword in lower case, such as `after`. */
  history?: Map<string, (Value | null)[]>;
}

interface Jql<Item> {
  test: Test<Item>;
  order: { field: string; direction?: string }[];
}

const COMPARISONS = ["=", "!=", "~", "!~", "<", "<=", ">", ">="];

/** `project` is a key for the example in error messages. */
export function parseJql<Item>(jql: string, project: string, compile: (clause: Clause) => Test<Item>): Jql<Item> {
  const example = `project = ${project} AND status != "In Progress" AND text ~ "export" ORDER BY created DESC`;
  const reader = clauseReader(jql, "JQL", example);
  const { peek, take, expected, word, separated, conditions } = reader;
  const test = peek() === undefined || peek() === "order" ? () => true : conditions(() => clause(reader), compile);
  const ordered = take("order") && (take("by") ?? expected("BY after ORDER"));
  const order = ordered ? separated(() => ({ field: word("a field"), direction: take("asc", "desc") }), [","]) : [];
  if (peek() !== undefined) expected(ordered ? "the end of the query" : "AND, OR or ORDER BY");
  return { test, order };
}

function clause(reader: ClauseReader): Clause {
  const { take, expected, word } = reader;
  const field = word("a field");
  if (take("changed")) return { field, operator: "changed", values: [], history: predicates(reader) };
  if (take("was")) {
    const operator = take("not") ? "!=" : "=";
    return { field, operator, values: take("in") ? list(reader) : [value(reader)], history: predicates(reader) };
  }
  if (take("like", "contains"))
    throw new Refusal(`JQL has no LIKE or CONTAINS. Look for words with ~, as in summary ~ "export".`);
  if (take("is")) {
    const operator = take("not") ? "!=" : "=";
    return take("empty", "null") ? { field, operator, values: [null] } : expected("EMPTY after IS");
  }
  if (take("not")) return take("in") ? { field, operator: "!=", values: list(reader) } : expected("IN after NOT");
  if (take("in")) return { field, operator: "=", values: list(reader) };
  const operator = take(...COMPARISONS) ?? expected(`an operator after "${field}" (${COMPARISONS.join(" ")} IN IS)`);
  return { field, operator, values: [value(reader)] };
}

function predicates(reader: ClauseReader): Clause["history"] {
  const found = new Map<string, (Value | null)[]>();
  const next = () => reader.take("after", "before", "on", "during", "from", "to", "by");
  for (let name = next(); name; name = next()) found.set(name, reader.peek() === "(" ? list(reader) : [value(reader)]);
  return found;
}

function list(reader: ClauseReader): (Value | null)[] {
  const { take, expected, separated } = reader;
  if (!take("(")) {
    const only = value(reader);
    return only?.argument === undefined ? expected("a list in brackets after IN") : [only];
  }
  const values = separated(() => value(reader), [","]);
  return take(")") ? values : expected('"," or ")" (put a value of several words in quotes)');
}

function value({ peek, take, expected, word }: ClauseReader): Value | null {
  if (take("empty", "null")) return null;
  const text = word("a value");
  if (!take("(")) return { text };
  const argument = peek() === ")" ? "" : word('an argument or ")"');
  while (take(",")) word("an argument");
  return take(")") ? { text, argument } : expected('")"');
}
