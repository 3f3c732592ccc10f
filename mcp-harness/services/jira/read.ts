import { z } from "zod";
import { searchPeople } from "../company/find-person.ts";
import { type Context, defineTool } from "../define.ts";
import { unknown } from "../query/choose.ts";
import { pageSize } from "../query/paging.ts";
import { runJql } from "./jql/run.ts";
import { requireIssue } from "./lookup.ts";
import { ALL_FIELDS, accountView, type FieldName, issueView } from "./views.ts";
import { transitionsFrom } from "./workflow.ts";

const LISTED_FIELDS: FieldName[] = ["summary", "issuetype", "status", "priority", "assignee", "labels", "duedate"];

const OTHER_NAMES = new Map(
  Object.entries({ due: "duedate", type: "issuetype", comments: "comment", resolved: "resolutiondate" }),
);

/** As in Jira, `-name` leaves a field out, and one that does not exist is no error. */
function fieldsAskedFor(typed: string[], { warn }: Context): FieldName[] {
  const names = typed.flatMap((text) => text.toLowerCase().match(/[^\s,]+/g) ?? []);
  const asked = names.filter((name) => !name.startsWith("-"));
  const chosen = asked.flatMap((name) => {
    if (/^\*(all|navigable)?$/.test(name)) return ALL_FIELDS;
    const field = ALL_FIELDS.find((each) => each === (OTHER_NAMES.get(name) ?? name));
    if (!field && !/^(key|id)$/.test(name)) warn(unknown("field", name, ALL_FIELDS).message);
    return field ?? [];
  });
  return (asked.length > 0 ? chosen : LISTED_FIELDS).filter((name) => !names.includes(`-${name}`));
}

export const searchIssues = defineTool({
  name: "jira_search_issues",
  description:
    'Search Jira issues with JQL, or with plain words. Example: project = PROJ AND statusCategory != Done AND text ~ "export" ORDER BY priority DESC',
  effect: "read",
  input: z.object({
    jql: z.string(),
    maxResults: pageSize(100, 50),
    fields: z.array(z.string()).optional().describe('Fields to return, or ["*all"]'),
    startAt: z.number().int().min(0).default(0),
  }),
  run({ jql, maxResults, fields = [], startAt }, context) {
    const names = fieldsAskedFor(fields, context);
    const found = runJql(jql, context);
    const issues = found.slice(startAt, startAt + maxResults).map((issue) => issueView(issue, names, context));
    return { issues, total: found.length, maxResults };
  },
});

export const getIssue = defineTool({
  name: "jira_get_issue",
  description: "Get a Jira issue with all its fields and comments.",
  effect: "read",
  input: z.object({
    issueKey: z.string(),
    expand: z.array(z.string()).optional().describe('["transitions"] adds the legal transitions'),
  }),
  run({ issueKey, expand = [] }, context) {
    const issue = requireIssue(issueKey, context);
    const transitions = expand.some((name) => name.includes("transitions"))
      ? transitionsFrom(issue.status, context.workflow)
      : undefined;
    return { ...issueView(issue, ALL_FIELDS, context), transitions };
  },
});

export const listTransitions = defineTool({
  name: "jira_list_transitions",
  description: "List the transitions that a Jira issue can take from its status. Apply one with jira_update_issue.",
  effect: "read",
  input: z.object({ issueKey: z.string() }),
  run({ issueKey }, context) {
    const { key, status } = requireIssue(issueKey, context);
    return { key, status, transitions: transitionsFrom(status, context.workflow) };
  },
});

export const listProjects = defineTool({
  name: "jira_list_projects",
  description: "List the Jira projects and their issue types.",
  effect: "read",
  input: z.object({ query: z.string().default("").describe("Part of a key or name") }),
  run({ query }, context) {
    const found = context.jira.projects.filter(({ key, name }) =>
      `${key} ${name}`.toLowerCase().includes(query.toLowerCase()),
    );
    return {
      projects: found.map((project) => ({
        ...project,
        lead: accountView(project.lead, context),
        issueTypes: context.workflow.types,
      })),
    };
  },
});

export const listUsers = defineTool({
  name: "jira_list_users",
  description: "List or find Jira users.",
  effect: "read",
  input: z.object({ query: z.string().default("").describe("Part of a name, email, title or team") }),
  run: ({ query }, context) => ({
    users: searchPeople(query, context).map(({ id, title }) => ({ ...accountView(id, context), title })),
  }),
});
