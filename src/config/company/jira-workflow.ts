import {
  CATEGORIES,
  ISSUE_TYPES,
  PRIORITIES,
  STANDARD_WORKFLOW,
  type Workflow,
} from "../../../mcp-harness/services/jira/workflow.ts";
import { groupBy } from "../../lib/aggregate.ts";
import type { Draft } from "./draft.ts";

type Status = Workflow["statuses"][number];

/** The priorities that Jira has shipped with, from the highest. Others, such as P1 and P2, follow by name. */
const RANKS = [
  "blocker",
  "highest",
  "critical",
  "urgent",
  "high",
  "major",
  "medium",
  "normal",
  "minor",
  "low",
  "lowest",
  "trivial",
];

/** For a file with no Status Category column: the statuses that Jira ships with. */
const SHIPPED: Status[] = [
  ...STANDARD_WORKFLOW.statuses,
  ...["Backlog", "Open", "Reopened", "Selected for Development"].map((name) => ({ name, category: "To Do" as const })),
  ...["Closed", "Resolved"].map((name) => ({ name, category: "Done" as const })),
];

/** The issue types, priorities and statuses that these issues have. The standard ones fill what the data leaves open. */
export function workflowOf(issues: readonly Draft[]): Workflow {
  const byValue = (field: string) => {
    const groups = groupBy(
      issues.filter(({ fields }) => fields[field]),
      ({ fields }) => String(fields[field]).toLowerCase(),
    );
    return [...groups.values()].map((group) => ({ name: String(group[0].fields[field]), group }));
  };
  const valuesOf = (field: string, standard: readonly string[]) => {
    const names = byValue(field).map(({ name }) => standard.find((one) => same(one, name)) ?? name);
    return names.every((name) => standard.includes(name)) ? [...standard] : names;
  };
  const rank = (name: string) => [...RANKS, name.toLowerCase()].indexOf(name.toLowerCase());
  const used = byValue("status").map(({ name, group }) => statusOf(name, group));
  return {
    types: valuesOf("type", ISSUE_TYPES).sort((a, b) => typeRank(a) - typeRank(b)),
    priorities: valuesOf("priority", PRIORITIES).sort(
      (a, b) => rank(a) - rank(b) || a.localeCompare(b, "en", { numeric: true }),
    ),
    statuses: CATEGORIES.flatMap((category) => {
      const own = used.filter((status) => status.category === category);
      const standard = SHIPPED.filter(({ name }) => name === category && !used.some((one) => same(one.name, name)));
      return own.length > 0 ? own.sort((a, b) => Number(b.name === category) - Number(a.name === category)) : standard;
    }),
  };
}

/** The first type is the default. */
const typeRank = (type: string) => Number(type === "Epic") - Number(type === "Task");

const same = (a: string, b: unknown) => a.toLowerCase() === String(b).toLowerCase();

function statusOf(name: string, issues: readonly Draft[]): Status {
  const shipped = SHIPPED.find((status) => same(status.name, name));
  const isResolved = issues.every(
    ({ fields }) => fields.resolved || (fields.resolution && !same("Unresolved", fields.resolution)),
  );
  const stated = CATEGORIES.find((category) => same(category, issues[0]?.fields.category));
  const category = stated ?? shipped?.category ?? (isResolved ? "Done" : "In Progress");
  return {
    name: shipped?.name ?? name,
    category,
    ...(category === "Done" && { resolution: shipped?.resolution ?? "Done" }),
  };
}
