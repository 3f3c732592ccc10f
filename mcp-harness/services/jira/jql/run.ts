import { type Context, Refusal } from "../../define.ts";
import { chooseFrom } from "../../query/choose.ts";
import { compareToSpan, type SortKey, sortBy } from "../../query/order.ts";
import { parseSearch } from "../../query/search-box.ts";
import type { Test } from "../../query/text.ts";
import { numberOf, requireIssue } from "../lookup.ts";
import type { Issue } from "../records.ts";
import { type Field, jqlFields } from "./fields.ts";
import { compileHistory } from "./history.ts";
import { type Clause, parseJql } from "./parse.ts";

const ALIASES = new Map(
  Object.entries({
    type: "issuetype",
    issue: "key",
    issuekey: "key",
    duedate: "due",
    createddate: "created",
    updateddate: "updated",
    resolutiondate: "resolved",
    creator: "reporter",
    "epic link": "parent",
    parentepic: "parent",
    id: "key",
    rank: "key",
    worktype: "issuetype",
    textfields: "text",
    statuscategorychangeddate: "updated",
  }),
);

const OPERATORS = { text: ["~", "!~"], name: ["=", "!="], ranked: ["=", "!=", "<", "<=", ">", ">="] };

/** Without any of these, a query is taken as words to look for. */
const JQL_SIGNS =
  /[=~<>]|\border\s+by\b|\bin\s*\(|\bin\s+\w+\(|\bis\s+(not\s+)?(empty|null)\b|\w\(\)|\s(AND|OR)\s+(status|assignee|priority|reporter|project)\s|\b(status|assignee|priority|reporter|resolution|project)\s+(was|changed|in|is|not)\b|\b(summary|description|text|comment|labels|status|assignee|project)\s+(not\s+)?(like|contains|equals|matches)\b/i;

function wordsIn(of: (issue: Issue) => string, words: string, context: Context): Test<Issue> {
  if (!words.trim()) throw new Refusal("JQL: ~ needs words to look for.");
  return parseSearch(words.replace(/(?<=\w):|(?<=[\w"])[~^][\d.]*/g, " "), { text: of, operators: {} }, context);
}

/** `key > PROJ-110` stays within that project. */
function compareKeys(operator: string, typed: string, context: Context): Test<Issue> {
  const { project, key } = requireIssue(typed, context);
  const fits = compareToSpan(operator, { start: numberOf({ key }), end: numberOf({ key }) + 1 });
  return (issue) => issue.project === project && fits(numberOf(issue));
}

function compile(field: Field, clause: Clause, context: Context): Test<Issue> {
  const { field: name, operator, values, history } = clause;
  if (history)
    return compileHistory(clause, (values) => compile(field, { field: name, operator: "=", values }, context), context);
  const negated = operator.startsWith("!");
  const [first] = values;
  if (first && /^(issue|key|issuekey|id)$/i.test(name) && /[<>]/.test(operator))
    return compareKeys(operator, first.text, context);
  if (first && /^(created|updated|resol(ved|utiondate))/i.test(name) && operator === "=")
    context.warn(`${name} = matches one moment only. For a whole day, use >= and <.`);
  if (field.kind === "text" && !first) return (issue) => (field.of(issue) === "") !== negated;
  if (!OPERATORS[field.kind].includes(operator) || (!first && /[<>]/.test(operator))) {
    throw new Refusal(
      `JQL: ${name} does not take ${operator}${first ? "" : " EMPTY"}. Use ${OPERATORS[field.kind].join(" ")} or IS EMPTY.`,
    );
  }
  if (field.kind === "text") {
    const found = wordsIn(field.of, first?.text ?? "", context);
    return (issue) => found(issue) !== negated;
  }
  if (field.kind === "ranked" && first && /[<>]/.test(operator)) {
    const start = field.read(first);
    const fits = compareToSpan(operator, { start, end: start + 1 });
    return (issue) => fits(field.of(issue) ?? Number.NaN);
  }
  const wanted = new Set(values.flatMap<string | number | null>((value) => value && field.read(value)));
  return (issue) => {
    const actual = field.of(issue);
    // As in Jira, an empty field is neither equal nor unequal to a value.
    if (actual === null || (Array.isArray(actual) && actual.length === 0)) return !negated && wanted.has(null);
    return (Array.isArray(actual) ? actual.some((each) => wanted.has(each)) : wanted.has(actual)) !== negated;
  };
}

function sortKey(field: Field, name: string, direction?: string): SortKey<Issue> {
  const descending = direction ? direction === "desc" : field.kind === "ranked" && !/^due/i.test(name);
  const value = (issue: Issue) => {
    const actual = field.kind === "name" && field.sort ? field.sort(issue) : field.of(issue);
    return typeof actual === "number" || actual === null ? actual : String(actual).toLowerCase();
  };
  return { value, descending, emptyFirst: descending };
}

export function runJql(jql: string, context: Context): Issue[] {
  const fields = jqlFields(context);
  const fieldOf = (name: string) => chooseFrom("JQL field", ALIASES.get(name.toLowerCase()) ?? name, fields);
  const searchBoxStyle =
    /\b([a-z]+):[^\s/]/i.exec(jql) ?? /\b(status|assignee|project|priority|labels?|summary): /i.exec(jql);
  const isJql = JQL_SIGNS.test(jql.slice(0, 5000)) || !jql.trim();
  if (!isJql && searchBoxStyle) {
    throw new Refusal(`JQL has no "${searchBoxStyle[1]}:" operator. Write field = value, as in status = "To Do".`);
  }
  const [opening = ""] = jql.trim().toLowerCase().split(/\s/);
  if (!isJql && Object.hasOwn(fields, opening))
    context.warn(`The query has no operator, and was read as words. To filter, write as in status = "To Do".`);
  const { test, order } = isJql
    ? parseJql(jql, context.jira.projects.all()[0]?.key ?? "KEY", (clause) =>
        compile(fieldOf(clause.field), clause, context),
      )
    : { test: compile(fieldOf("text"), { field: "text", operator: "~", values: [{ text: jql }] }, context), order: [] };
  const keys = order.length > 0 ? order : [{ field: "created", direction: "desc" }];
  return sortBy(
    context.jira.issues.filter(test),
    keys.map(({ field, direction }) => sortKey(fieldOf(field), field, direction)),
  );
}
