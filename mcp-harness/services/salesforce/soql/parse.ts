import { createRequire } from "node:module";
import type { Query } from "@jetstreamapp/soql-parser-js";
import { Refusal } from "../../define.ts";
import { checkSize } from "../../query/logic.ts";

const EXAMPLE =
  "SELECT Id, Name, Account.Name FROM Opportunity WHERE StageName = 'Proposal' AND CloseDate = THIS_QUARTER";

/** What SQL has and SOQL lacks. The parser's own error would point at some later token. */
const SQL_HABITS: [RegExp, string][] = [
  [/"/, "has no double quotes. Text goes in single quotes."],
  [/\bIS\s+(NOT\s+)?(NULL|EMPTY)\b/i, "has no IS NULL. Write = null or != null."],
  [
    /\bJOIN\b/i,
    "has no JOIN. Name a parent's field, as in Account.Name, or select children, as in (SELECT Id FROM Contacts).",
  ],
  [/\sAS\s/i, "has no AS. Drop it, as in SUM(Amount) total. Only an aggregate query takes aliases."],
  [/\bDISTINCT\b/i, "has no DISTINCT. Use GROUP BY, or COUNT_DISTINCT(field)."],
  [/\bBETWEEN\b/i, "has no BETWEEN. Write two comparisons, joined by AND."],
  [/\bSELECT\s+TOP\b/i, "has no TOP. End the query with LIMIT."],
  [/\bNOT\s+LIKE\b/i, "has no NOT LIKE. Write (NOT Name LIKE 'a%')."],
  [/\b(ILIKE|CONTAINS|LOWER|UPPER)\b/i, "compares text in any case. To find a part of it, write Name LIKE '%part%'."],
  [/\bCOUNT\(\s*[*1]\s*\)/i, "has no COUNT(*). Write COUNT() or COUNT(Id)."],
  [
    /\b(NOW|TODAY|GETDATE|DATEADD|DATE_SUB)\s*\(|\bCURRENT_DATE\b|\bTODAY\s*[+-]/i,
    "has no date arithmetic. Write TODAY, LAST_N_DAYS:30 or NEXT_N_DAYS:30.",
  ],
  [/\b(YEAR|MONTH|QUARTER)\s*\(/i, "calls those CALENDAR_YEAR(), CALENDAR_QUARTER() and CALENDAR_MONTH()."],
  [/==/, "compares with a single =."],
  [/(=|\bIN)\s*:/i, "has no variables here. Write the value itself."],
];

/** The parser takes longer to load than the rest of the server, so it is loaded on the first query. */
const parser = (): typeof import("@jetstreamapp/soql-parser-js") =>
  createRequire(import.meta.url)("@jetstreamapp/soql-parser-js");

export function parseSoql(soql: string): Query {
  checkSize(soql);
  if (!/^\s*select\b/i.test(soql)) {
    throw new Refusal(`SOQL starts with SELECT, as in: ${EXAMPLE}.`).withHint(
      "To look for plain words, use salesforce_search.",
    );
  }
  const code = soql.replace(/'(?:[^'\\]|\\.)*'/gs, "''");
  const advice = SQL_HABITS.find(([habit]) => habit.test(code))?.[1];
  if (advice) throw new Refusal(`SOQL ${advice}`);
  const { parseQuery } = parser();
  try {
    return parseQuery(soql.trim().replace(/;$/, ""));
  } catch (error) {
    throw new Refusal(`SOQL: ${explain(String((error as Error).message), soql)} Example: ${EXAMPLE}`);
  }
}

/** The parser's own messages list every token that could have come, over hundreds of lines. */
function explain(message: string, soql: string): string {
  const [, ...groups] =
    /but found: '(.*)'$|but found --> '(.*)' <--|but found: (.*)$|character: ->(.*?)<-/s.exec(message) ?? [];
  const found = groups.find((group) => group !== undefined);
  if (found === undefined) return "the query cannot be read.";
  if (found === "") return "the query ends too soon. Is a FROM, a value or a closing bracket missing?";
  if (found === "*") return 'there is no "*". Name the fields, or use FIELDS(ALL) or COUNT().';
  const isValue = /['\d]/.test(found) || new RegExp(`([=<>]|LIKE|')\\s*${found.replace(/\W/g, ".")}`, "i").test(soql);
  const hint = isValue ? " Text goes in single quotes, with \\' for an apostrophe; dates and numbers go in none." : "";
  return `unexpected "${found.slice(0, 60)}".${hint}`;
}
