// Jira's CSV export has a row for each issue, which also holds the issue's project, people and comments.
import type { Json, JsonObject } from "../../../mcp-harness/lib/json.ts";
import { addDraft, type Draft, type Drafts } from "./draft.ts";
import { madeUpAddress } from "./people.ts";

/** By field, its headings. Jira repeats a column for each label, watcher and comment. */
export const JIRA_COLUMNS = {
  key: ["Issue key", "Work item key"],
  type: ["Issue Type", "Work type"],
  project: ["Project key", "Space key"],
  due: ["Due date"],
  parent: ["Parent key", "Parent id", "Custom field (Epic Link)"],
  // The rest are no fields of an issue.
  issueId: ["Issue id", "Work item id"],
  projectName: ["Project name", "Space name"],
  projectDescription: ["Project description", "Space description"],
  lead: ["Project lead", "Space lead"],
  leadId: ["Project lead id", "Space lead id"],
  assigneeId: ["Assignee Id"],
  reporterId: ["Reporter Id"],
  creator: ["Creator"],
  creatorId: ["Creator Id"],
  watchers: ["Watchers"],
  watchersId: ["Watchers Id"],
  comment: ["Comment"],
  category: ["Status Category"],
  resolution: ["Resolution"],
};

const ROLES = ["assignee", "reporter", "lead", "creator", "watchers"];
const ACCOUNT_ID = /^([\da-f]{24}|\w+:[\da-f:-]{36,})$/;
const MENTION = /\[~accountid:([^\]]+)\]/g;
const COMMENT = /^([^;\n]*\d:\d\d[^;\n]*);([^;\n]*);(.*)$/s;

const listOf = (value: Json | undefined) => (Array.isArray(value) ? value.map(String) : value ? [String(value)] : []);

/** Moves all that is no field of an issue out of these rows: projects and people into `drafts`. Returns the comments. */
export function splitJiraExport(issues: readonly Draft[], drafts: Drafts): Draft[] {
  const names = accountNames(issues, drafts);
  const person = personFinder(names, drafts);
  // A person's id in the company is seldom their account id, so an agent could not look the mention up.
  const withNames = (text: string) => text.replace(MENTION, (raw, id) => (names.has(id) ? `@${names.get(id)}` : raw));
  const keys = new Map(issues.map(({ fields }) => [String(fields.issueId).replace(/\D/g, ""), String(fields.key)]));
  const projects = new Set(drafts.get("jira.projects")?.map(({ fields }) => fields.key));
  const comments: Draft[] = [];
  for (const draft of issues) {
    const { issueId, projectName, projectDescription, lead, leadId, comment, category, resolution, ...rest } =
      draft.fields;
    const { assigneeId, reporterId, creator, creatorId, watchers, watchersId, ...issue } = rest;
    draft.fields = issue;
    if (projectName && !issue.project) issue.project = issue.key ? String(issue.key).replace(/-\d+$/, "") : projectName;
    if (projectName && issue.project !== projectName && !projects.has(issue.project)) {
      projects.add(issue.project);
      const fields = { name: projectName, description: projectDescription ?? "", lead: person(lead, leadId, draft) };
      addDraft(drafts, "jira.projects", { key: issue.project ?? null, ...fields }, draft);
    }
    issue.assignee = person(issue.assignee, assigneeId, draft);
    issue.reporter = person(issue.reporter, reporterId, draft);
    // A parent may be given by its numeric id, which says nothing if the export lacks that issue.
    issue.parent =
      listOf(issue.parent)
        .map((id) => (/\p{L}/u.test(id) ? id : keys.get(id.replace(/\D/g, ""))))
        .find(Boolean) ?? null;
    if (typeof issue.labels === "string" && !issue.labels.startsWith("["))
      issue.labels = issue.labels.replace(/\s+/g, ",");
    if (typeof issue.description === "string") issue.description = withNames(issue.description);
    for (const text of listOf(comment).map(withNames)) {
      const [, created = issue.created, author, body = text] = COMMENT.exec(text) ?? [];
      const fields = { issueKey: issue.key, author: person(undefined, author, draft) ?? issue.reporter, body, created };
      comments.push({ ...draft, fields: fields as JsonObject });
    }
  }
  return comments;
}

/** By account id, the name that the export or the list of people gives. */
function accountNames(issues: readonly Draft[], drafts: Drafts): Map<string, string> {
  const names = new Map<string, string>();
  for (const { fields } of drafts.get("company.people") ?? [])
    if (fields.id && fields.name) names.set(String(fields.id), String(fields.name));
  for (const { fields } of issues) {
    for (const role of ROLES) {
      const [ids, known] = [listOf(fields[`${role}Id`]), listOf(fields[role])];
      if (ids.length === known.length) for (const [index, id] of ids.entries()) names.set(id, known[index] ?? id);
    }
  }
  return names;
}

/**
 * Gives what to look a person up by. The export has names and account ids but no addresses, and a comment has the id alone.
 * Its people are added if the company lists none, and so is an account whose name the export does not give.
 */
function personFinder(names: ReadonlyMap<string, string>, drafts: Drafts) {
  const listed = drafts.get("company.people") ?? [];
  const hasDirectory = listed.length > 0;
  const ids = new Set(listed.map(({ fields }) => fields.id));
  const addresses = new Set<string>();
  return (name: Json | undefined, account: Json | undefined, origin: Draft): string | null => {
    const id = String(account || name || "");
    const called = String(name || names.get(id) || id);
    if (!id || /^unassigned$/i.test(called)) return null;
    if (ids.has(id)) return id;
    const isNameless = ACCOUNT_ID.test(called);
    if (hasDirectory && !isNameless) return called;
    ids.add(id);
    const fields = { name: isNameless ? `Jira user ${id.slice(-6)}` : called, email: madeUpAddress(called, addresses) };
    addDraft(drafts, "company.people", { ...(account && { id }), ...fields, active: !isNameless }, origin);
    return id;
  };
}
