import { z } from "zod";
import { defineCollection, defineService } from "../../world/service.ts";
import { dayField, instantField, numbered, optionalText, textList } from "../company/fields.ts";
import { timeline } from "../company/timeline.ts";
import { seedJira } from "./seed.ts";
import { defaultPriority, firstStatus, STANDARD_WORKFLOW, type Workflow } from "./workflow.ts";

const project = z.strictObject({
  key: z.string(),
  name: z.string(),
  description: z.string().default(""),
  lead: optionalText,
});

export const issueFields = (workflow: Workflow) => ({
  type: z.enum(workflow.types).default(workflow.types[0] ?? "Task"),
  status: z.enum(workflow.statuses.map(({ name }) => name)).default(firstStatus(workflow)),
  priority: z.enum(workflow.priorities).default(defaultPriority(workflow)),
});

const { type, status, priority } = issueFields(STANDARD_WORKFLOW);

const issue = z.strictObject({
  key: z.string(),
  project: z.string(),
  type,
  summary: z.string(),
  description: z.string().default(""),
  status,
  priority,
  assignee: optionalText,
  reporter: optionalText,
  labels: textList,
  parent: optionalText,
  due: dayField.nullable().default(null),
  created: instantField,
  /** Null until the first change. */
  updated: instantField.nullable().default(null),
  resolved: instantField.nullable().default(null),
});

const comment = z.strictObject({
  id: z.string(),
  issueKey: z.string(),
  author: z.string(),
  body: z.string(),
  created: instantField,
});

export type Issue = z.output<typeof issue>;

export const jira = defineService({
  name: "jira",
  collections: {
    projects: defineCollection({ schema: project, key: "key", noun: "project" }),
    issues: defineCollection({
      schema: issue,
      key: "key",
      noun: "issue",
      hint: "Find one with jira_search_issues.",
      roles: { resolved: "bookkeeping" },
    }),
    comments: defineCollection({ schema: comment, noun: "comment", newId: numbered("JC") }),
  },
  seed: (clock) => seedJira(timeline(clock)),
});
