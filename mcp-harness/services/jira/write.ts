import { z } from "zod";
import { domainOf } from "../company/people.ts";
import { type Context, defineTool, Refusal } from "../define.ts";
import { localTime } from "../query/days.ts";
import { sameText } from "../query/text.ts";
import { readEdits } from "./edits.ts";
import { numberOf, requireIssue, requireProject } from "./lookup.ts";
import type { Issue } from "./records.ts";
import { defaultPriority, resolutionOf, STANDARD_WORKFLOW, transitionsFrom, type Workflow } from "./workflow.ts";

export const issueArguments = (workflow: Workflow) => ({
  issueType: z.string().describe(workflow.types.join(", ")),
  priority: z.enum(workflow.priorities).default(defaultPriority(workflow)),
});

const standard = issueArguments(STANDARD_WORKFLOW);

export const createIssue = defineTool({
  name: "jira_create_issue",
  description: "Create a Jira issue.",
  input: z.object({
    projectKey: z.string().describe("A key from jira_list_projects"),
    issueType: standard.issueType,
    summary: z.string(),
    description: z.string().optional(),
    priority: standard.priority,
    assignee: z.string().optional().describe("Account id, email or full name"),
    labels: z.array(z.string()).optional(),
    dueDate: z.string().optional().describe("YYYY-MM-DD"),
    parent: z.string().optional().describe("An epic's key"),
  }),
  run({ projectKey, issueType, ...fields }, context) {
    const { jira, me, now } = context;
    const project = requireProject(projectKey, context).key;
    const edits = readEdits({ issueType, ...fields }, context);
    const last = jira.issues
      .usedKeys()
      .reduce((most, key) => (key.startsWith(`${project}-`) ? Math.max(most, numberOf({ key })) : most), 0);
    const { key } = jira.issues.insert({
      key: `${project}-${last + 1}`,
      project,
      summary: "",
      ...edits,
      reporter: me.id,
      created: now,
    });
    return { id: key, key, self: `https://jira.${domainOf(me)}/browse/${key}` };
  },
});

function takeTransition({ key, status }: Issue, typed: string, { now, workflow }: Context): Partial<Issue> {
  const legal = transitionsFrom(status, workflow);
  const chosen = legal.find(({ id, name, to }) => [id, name, to].some((each) => sameText(each, typed.trim())));
  if (chosen) return { status: chosen.to, resolved: resolutionOf(chosen.to, workflow) ? now : null };
  const valid = legal.map(({ name, to }) => `"${name}" (to ${to})`).join(", ");
  throw new Refusal(`${key} is "${status}", and "${typed}" is not a transition from there. Valid: ${valid}.`);
}

export const updateIssue = defineTool({
  name: "jira_update_issue",
  description: "Change a Jira issue's fields, move it to another status, or both.",
  effect: "update",
  input: z.object({
    issueKey: z.string(),
    fields: z
      .record(z.string(), z.unknown())
      .optional()
      .describe(
        'Any of summary, description, priority, assignee, labels (the whole list), duedate, issuetype and parent, as in {"priority": "High"}. null clears one',
      ),
    transition: z.string().optional().describe("A transition's name or id, or the status to move to"),
  }),
  run({ issueKey, fields = {}, transition }, context) {
    const issue = requireIssue(issueKey, context);
    const edits = { ...readEdits(fields, context), ...(transition ? takeTransition(issue, transition, context) : {}) };
    if (Object.keys(edits).length === 0) throw new Refusal("Nothing to change. Give fields, a transition, or both.");
    if (edits.parent === issue.key) throw new Refusal(`${issue.key} cannot be its own parent. Choose another epic.`);
    context.jira.issues.update(issue.key, { ...edits, updated: context.now });
    return { key: issue.key, updated: true };
  },
});

export const addComment = defineTool({
  name: "jira_add_comment",
  description: "Add a comment to a Jira issue.",
  input: z.object({ issueKey: z.string(), body: z.string().min(1) }),
  run({ issueKey, body }, context) {
    const { key } = requireIssue(issueKey, context);
    const { id, created } = context.jira.comments.insert({
      issueKey: key,
      body,
      author: context.me.id,
      created: context.now,
    });
    return { id, issueKey: key, body, created: localTime(created, context) };
  },
});

export const deleteIssue = defineTool({
  name: "jira_delete_issue",
  description: "Delete a Jira issue and its comments for good. To close one, use jira_update_issue.",
  effect: "delete",
  input: z.object({ issueKey: z.string() }),
  run({ issueKey }, context) {
    const { issues, comments } = context.jira;
    const { key } = requireIssue(issueKey, context);
    for (const { id } of comments.filter((comment) => comment.issueKey === key)) comments.remove(id);
    for (const child of issues.filter(({ parent }) => parent === key)) issues.update(child.key, { parent: null });
    issues.remove(key);
    return { key, deleted: true };
  },
});
