import type { Context } from "../define.ts";
import { localTime } from "../query/days.ts";
import { lastUpdates } from "./lookup.ts";
import type { Issue } from "./records.ts";
import { resolutionOf } from "./workflow.ts";

export function accountView(id: string | null, { company }: Context) {
  if (id === null) return null;
  const person = company.people.get(id);
  return {
    accountId: id,
    displayName: person?.name ?? id,
    emailAddress: person?.email,
    active: person?.active ?? false,
  };
}

function commentsView({ key }: Issue, context: Context) {
  const comments = context.jira.comments
    .filter(({ issueKey }) => issueKey === key)
    .map(({ id, author, body, created }) => ({
      id,
      author: accountView(author, context),
      body,
      created: localTime(created, context),
    }));
  return { total: comments.length, comments };
}

const FIELD_VIEWS = {
  summary: ({ summary }) => summary,
  description: ({ description }) => description,
  project: ({ project }) => ({ key: project }),
  issuetype: ({ type }) => ({ name: type }),
  status: ({ status }) => ({ name: status }),
  resolution: ({ status }, { workflow }) =>
    resolutionOf(status, workflow) ? { name: resolutionOf(status, workflow) } : null,
  priority: ({ priority }) => ({ name: priority }),
  assignee: ({ assignee }, context) => accountView(assignee, context),
  reporter: ({ reporter }, context) => accountView(reporter, context),
  labels: ({ labels }) => labels,
  parent: ({ parent }) => (parent ? { key: parent } : null),
  duedate: ({ due }) => due,
  created: ({ created }, context) => localTime(created, context),
  updated: (issue, context) => localTime(lastUpdates(context)(issue), context),
  resolutiondate: ({ resolved }, context) => resolved && localTime(resolved, context),
  comment: commentsView,
} satisfies Record<string, (issue: Issue, context: Context) => unknown>;

export type FieldName = keyof typeof FIELD_VIEWS;

export const ALL_FIELDS = Object.keys(FIELD_VIEWS) as FieldName[];

export function issueView(issue: Issue, names: readonly FieldName[], context: Context) {
  return { key: issue.key, fields: Object.fromEntries(names.map((name) => [name, FIELD_VIEWS[name](issue, context)])) };
}
