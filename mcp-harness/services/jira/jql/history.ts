import { type Context, Refusal } from "../../define.ts";
import type { Test } from "../../query/text.ts";
import type { Issue } from "../records.ts";
import { firstStatus } from "../workflow.ts";
import { readJqlDate } from "./dates.ts";
import type { Clause } from "./parse.ts";

/** WAS and CHANGED. `matches` compiles `field IN values`. */
export function compileHistory(
  { field, operator, values, history = new Map() }: Clause,
  matches: (values: Clause["values"]) => Test<Issue>,
  context: Context,
): Test<Issue> {
  if (history.has("by"))
    throw new Refusal("JQL: BY is not supported, as who made a change is not kept. Filter by assignee.");
  const first = firstStatus(context.workflow);
  context.warn(
    `Jira keeps little history here. An issue counts as ${first} until it was resolved or last updated, and its other fields as never changed.`,
  );
  const time = (name: string, index = 0) => {
    const value = history.get(name)?.[index];
    return value ? readJqlDate(value, name.toUpperCase(), context) : undefined;
  };
  const start = (time("after") ?? time("during") ?? time("on")?.startOf("day"))?.toMillis() ?? -Infinity;
  const end = (time("before") ?? time("during", 1) ?? time("on")?.endOf("day"))?.toMillis() ?? Infinity;
  const asCreated = (issue: Issue): Issue => ({ ...issue, status: first });
  const movedAt = ({ resolved, updated, created }: Issue) => Date.parse(resolved ?? updated ?? created);

  if (operator === "changed") {
    const [from, to] = ["from", "to"].map((name) =>
      history.has(name) ? matches(history.get(name) ?? []) : () => true,
    );
    const hasChanged = (issue: Issue) =>
      /^status/i.test(field) ? issue.status !== first : /^resolution$/i.test(field) && !!issue.resolved;
    return (issue) =>
      hasChanged(issue) &&
      movedAt(issue) >= start &&
      movedAt(issue) <= end &&
      !!from?.(asCreated(issue)) &&
      !!to?.(issue);
  }
  const fits = matches(values);
  return (issue) => {
    const isNow = fits(issue) && movedAt(issue) <= end;
    const wasFirst =
      fits(asCreated(issue)) && Date.parse(issue.created) <= end && (movedAt(issue) >= start || fits(issue));
    return (isNow || wasFirst) === (operator === "=");
  };
}
