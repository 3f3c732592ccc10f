import { requirePerson } from "../../company/find-person.ts";
import { type Context, Refusal } from "../../define.ts";
import { choose } from "../../query/choose.ts";
import type { Sortable } from "../../query/order.ts";
import { lastUpdates, numberOf, requireIssue, requireProject } from "../lookup.ts";
import type { Issue } from "../records.ts";
import { CATEGORIES, resolutionOf, statusNamed } from "../workflow.ts";
import { readJqlDate } from "./dates.ts";
import type { Value } from "./parse.ts";

export type Field =
  | { kind: "text"; of(issue: Issue): string }
  | {
      kind: "name";
      of(issue: Issue): string | string[] | null;
      /** A function such as `membersOf()` stands for several values. */
      read(value: Value): string | string[] | null;
      sort?(issue: Issue): Sortable;
    }
  | { kind: "ranked"; of(issue: Issue): number | null; read(value: Value): number };

function plain({ text, argument }: Value): string {
  if (argument === undefined) return text;
  throw new Refusal(
    `JQL: the function ${text}() is not supported here. Supported: currentUser() and membersOf() for people, and now(), startOfDay() and the like for dates.`,
  );
}

/** Standard fields that no issue has a value for here. */
const UNUSED_NAMES = [
  "sprint",
  "fixVersion",
  "affectedVersion",
  "component",
  "watcher",
  "voter",
  "attachments",
  "issueLinkType",
  "level",
  "category",
  "flagged",
  "team",
];
const UNUSED_FIGURES = [
  "lastViewed",
  "originalEstimate",
  "remainingEstimate",
  "timeSpent",
  "worklogDate",
  "votes",
  "watchers",
  "story points",
];
const CATEGORY_KEYS = new Map(
  Object.entries({
    new: "To Do",
    2: "To Do",
    indeterminate: "In Progress",
    4: "In Progress",
    complete: "Done",
    3: "Done",
  }),
);

export function jqlFields(context: Context): Record<string, Field> {
  const { jira, company, me, workflow } = context;
  const { types, priorities, statuses } = workflow;
  const named = (
    noun: string,
    valid: readonly string[],
    of: (issue: Issue) => string,
    special?: (value: Value) => string | string[] | undefined,
  ): Field => ({
    kind: "name",
    of,
    read: (value) => special?.(value) ?? choose(noun, plain(value), valid),
    sort: (issue) => valid.indexOf(of(issue)),
  });
  const membersOf = (group: string) => {
    const team = choose("group", group, [...new Set(company.people.all().flatMap(({ team }) => team || []))]);
    return company.people.filter((each) => each.team === team).map(({ id }) => id);
  };
  const none = (what: string): string[] => {
    context.warn(`No issue has ${what} here.`);
    return [];
  };
  const unused = (name: string): Field => ({
    kind: "name",
    of: () => null,
    read(value) {
      if (value.argument !== undefined || /currentUser/i.test(value.text)) return none(`a ${name}`);
      throw new Refusal(`JQL: the ${name} "${value.text}" does not exist. No issue has one here.`);
    },
  });
  const unmeasured = (name: string): Field => ({ kind: "ranked", of: () => null, read: () => none(name).length });
  const person = (role: "assignee" | "reporter"): Field => ({
    kind: "name",
    of: (issue) => issue[role],
    read(value) {
      if (/^currentUser$/i.test(value.text)) return me.id;
      if (/^membersOf$/i.test(value.text)) return membersOf(value.argument ?? "");
      if (/^(unassigned|none|nobody)$/i.test(value.text)) throw new Refusal(`JQL: write ${role} IS EMPTY.`);
      return requirePerson(plain(value), context, "jira_list_users").id;
    },
    sort: (issue) => company.people.get(issue[role] ?? "")?.name ?? null,
  });
  const moment = (name: string, of: (issue: Issue) => string | null): Field => ({
    kind: "ranked",
    of: (issue) => Date.parse(of(issue) ?? "") || null,
    read: (value) => readJqlDate(value, name, context).toMillis(),
  });
  const issueKey = (value: Value) =>
    /^(linked|watched|voted)Issues$/i.test(value.text)
      ? none("links, watchers or votes")
      : requireIssue(plain(value), context).key;
  let comments: Map<string, string> | undefined;
  const commentsOn = ({ key }: Issue) => {
    comments ??= jira.comments
      .all()
      .reduce(
        (all, { issueKey, body }) => all.set(issueKey, `${all.get(issueKey) ?? ""}\n${body}`),
        new Map<string, string>(),
      );
    return comments.get(key) ?? "";
  };
  return {
    project: { kind: "name", of: ({ project }) => project, read: (value) => requireProject(plain(value), context).key },
    key: {
      kind: "name",
      of: ({ key }) => key,
      read: issueKey,
      sort: (issue) => issue.project + String(numberOf(issue)).padStart(9, "0"),
    },
    parent: { kind: "name", of: ({ parent }) => parent, read: issueKey },
    issuetype: named(
      "issue type",
      types,
      ({ type }) => type,
      ({ text }) => {
        const subtasks = types.filter((type) => /^sub-?task$/i.test(type));
        if (/^standard(Issue|Work)Types$/i.test(text)) return types.filter((type) => !subtasks.includes(type));
        if (!/^sub-?task((Issue|Work)Types)?$/i.test(text)) return undefined;
        return subtasks.length > 0 ? subtasks : none("a sub-task");
      },
    ),
    status: named(
      "status",
      statuses.map(({ name }) => name),
      ({ status }) => status,
    ),
    statusCategory: named(
      "status category",
      CATEGORIES,
      ({ status }) => statusNamed(status, workflow)?.category ?? "",
      ({ text }) => CATEGORY_KEYS.get(text.toLowerCase()),
    ),
    resolution: {
      kind: "name",
      of: ({ status }) => resolutionOf(status, workflow),
      read(value) {
        const resolutions = new Set(statuses.flatMap(({ resolution }) => resolution ?? []));
        const name = choose("resolution", plain(value), ["Unresolved", ...resolutions]);
        return name === "Unresolved" ? null : name;
      },
    },
    priority: {
      kind: "ranked",
      of: ({ priority }) => -priorities.indexOf(priority),
      read: (value) => -priorities.indexOf(choose("priority", plain(value), priorities)),
    },
    assignee: person("assignee"),
    reporter: person("reporter"),
    labels: {
      kind: "name",
      of: ({ labels }) => labels.map((label) => label.toLowerCase()),
      read(value) {
        const label = plain(value).toLowerCase();
        const used = new Set(jira.issues.all().flatMap(({ labels }) => labels.map((each) => each.toLowerCase())));
        if (!used.has(label)) context.warn(`No issue has the label ${label}. In use: ${[...used].join(", ")}.`);
        return label;
      },
    },
    created: moment("created", ({ created }) => created),
    updated: moment("updated", lastUpdates(context)),
    resolved: moment("resolved", ({ resolved }) => resolved),
    due: {
      kind: "ranked",
      of: ({ due }) => (due ? Date.parse(due) : null),
      read: (value) => Date.parse(readJqlDate(value, "due", context).toISODate() ?? ""),
    },
    summary: { kind: "text", of: ({ summary }) => summary },
    description: { kind: "text", of: ({ description }) => description },
    comment: { kind: "text", of: commentsOn },
    text: { kind: "text", of: (issue) => `${issue.key} ${issue.summary}\n${issue.description}${commentsOn(issue)}` },
    environment: { kind: "text", of: () => "" },
    ...Object.fromEntries(UNUSED_NAMES.map((name) => [name, unused(name)])),
    ...Object.fromEntries(UNUSED_FIGURES.map((name) => [name, unmeasured(name)])),
  };
}
