// How the records of the built-in services name one another.
import type { JsonObject } from "../../../mcp-harness/lib/json.ts";

export interface Reference {
  to: string;
  /** The field of that record that is stored. The default is its key. */
  as?: string;
  /** Captures a value that may stand although no record has it. */
  outsider?: RegExp;
}

const person = { to: "company.people" };
const address = { ...person, as: "email", outsider: /^(?:.*<)?([^\s<>]+@[^\s<>]+)>?$/ };
const login = { ...person, as: "github", outsider: /^([\w[\]-]+)$/ };
const repo = { to: "github.repos" };
const message = { to: "slack.messages" };
const mail = { from: address, to: address, cc: address, bcc: address };
const owned = { OwnerId: person };
const ofAccount = { ...owned, AccountId: { to: "salesforce.accounts" } };

/** By collection and field. */
export const REFERENCES: Record<string, Record<string, Reference>> = {
  "company.people": { manager: person },
  "gdrive.files": { owner: address },
  "gdrive.permissions": { email: address },
  "sheets.spreadsheets": { owner: address },
  "sheets.rows": { spreadsheet: { to: "sheets.spreadsheets" } },
  "salesforce.accounts": owned,
  "salesforce.contacts": ofAccount,
  "salesforce.opportunities": ofAccount,
  "salesforce.leads": owned,
  "salesforce.cases": ofAccount,
  "salesforce.tasks": owned,
  "slack.channels": { members: person },
  "slack.messages": {
    channel: { to: "slack.channels" },
    user: { ...person, outsider: /^(USLACKBOT)$/ },
    thread: message,
  },
  "slack.reactions": { message, user: person },
  "slack.statuses": { user: person },
  "calendar.events": {
    organizer: address,
    attendees: address,
    accepted: address,
    tentative: address,
    declined: address,
  },
  "gmail.messages": mail,
  "gmail.drafts": mail,
  "jira.projects": { lead: person },
  "jira.issues": { project: { to: "jira.projects" }, assignee: person, reporter: person },
  "jira.comments": { issueKey: { to: "jira.issues" }, author: person },
  "github.issues": { repo, author: login, assignees: login },
  "github.pulls": { repo, author: login, assignees: login, reviewers: login, approvedBy: login },
  "github.comments": { repo, author: login },
};

/** The record to add when a name is missing from one of these collections. */
export const CREATED: Record<string, (name: string, me: string) => JsonObject> = {
  "slack.channels": (name, me) => ({ name, members: [me] }),
  "jira.projects": (name) => ({ key: name.toUpperCase().replace(/[^\p{L}\d_]/gu, ""), name }),
};

/** The keys that are made of a record's own fields. `next` is the first free number in its project. */
export const OWN_KEYS: Record<string, (record: JsonObject, next: number) => string> = {
  "jira.issues": ({ project }, next) => `${project}-${next}`,
  "github.issues": ({ repo, number }) => `${repo}#${number}`,
  "github.pulls": ({ repo, number }) => `${repo}#${number}`,
  "sheets.rows": ({ spreadsheet, sheet, row }) => `${spreadsheet}/${sheet}/${row}`,
};

/** The field that no two records may share, beside the key. */
export const UNIQUE: Record<string, string> = { "company.people": "email", "slack.channels": "name" };
