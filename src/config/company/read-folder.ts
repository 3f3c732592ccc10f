import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import { nearest } from "../../../mcp-harness/lib/nearest.ts";
import type { Company } from "../../../mcp-harness/services/own/company.ts";
import { fitCatalog } from "../../../mcp-harness/services/own/fit-workplace.ts";
import { dateExpander } from "../../../mcp-harness/world/dates.ts";
import type { CollectionSpec } from "../../../mcp-harness/world/service.ts";
import type { Catalog } from "../../../mcp-harness/world/store.ts";
import { messageOf } from "../../lib/errors.ts";
import type { Mistakes } from "../source/mistakes.ts";
import { type Draft, type Drafts, refuse, whyInvalid } from "./draft.ts";
import { splitJiraExport } from "./jira-export.ts";
import { workflowOf } from "./jira-workflow.ts";
import { asUser, completePeople, standIn } from "./people.ts";
import { readCollection } from "./read-collection.ts";
import { notationOf, readValues } from "./read-values.ts";
import { makeKeys, resolveNames } from "./resolve-names.ts";
import { readSlackExport } from "./slack-export.ts";

const PEOPLE = "company.people";
const DATA_FILE = /\.(csv|tsv|json|ya?ml|xlsx?|zip)$/i;

export interface FolderOptions {
  catalog: Catalog;
  mistakes: Mistakes;
  /** The zone of a time that has no offset. */
  timezone: string;
  /** The text of `me`, and the person whom it means. */
  me: string | undefined;
  chooseUser(people: readonly JsonObject[]): JsonObject;
}

/** Reads a company from its folder. With none, it has only a stand-in for the user. */
export function readFolder(folder: string | undefined, options: FolderOptions): Company {
  const { catalog, mistakes, timezone } = options;
  const specOf = (collection: string, from = catalog) => from.get(collection)?.spec as CollectionSpec;
  const files = folder === undefined ? new Map<string, string>() : filesIn(folder, options);
  const drafts: Drafts = new Map();
  const read = (collection: string, file: string) => readCollection(file, collection, specOf(collection), mistakes);

  for (const [collection, file] of files) {
    if (collection === "jira.issues" || collection === "slack") continue;
    const { drafts: own, delimiter } = { delimiter: undefined, ...read(collection, file) };
    readValues(own, specOf(collection), notationOf(own, specOf(collection), timezone, delimiter));
    drafts.set(collection, own);
  }
  const [slack, jira] = [files.get("slack"), files.get("jira.issues")];
  if (slack) readSlackExport(slack, drafts, mistakes);

  const issues = jira ? read("jira.issues", jira).drafts : [];
  const workflow = workflowOf(issues);
  const comments = splitJiraExport(issues, drafts);
  const notation = notationOf(issues, specOf("jira.issues"), timezone);
  readValues(issues, specOf("jira.issues", fitCatalog(catalog, "", workflow)), notation);
  readValues(comments, specOf("jira.comments"), notation);
  drafts.set("jira.issues", issues).set("jira.comments", [...(drafts.get("jira.comments") ?? []), ...comments]);

  const people = drafts.get(PEOPLE) ?? [];
  if (people.length === 0) people.push({ fields: standIn(options.me), index: 0, report() {} });
  completePeople(people.map(({ fields }) => fields));
  for (const { fields } of drafts.get("slack.channels") ?? [])
    if (fields.name) fields.name = String(fields.name).replace(/^#/, "");
  makeKeys(people, specOf(PEOPLE), []);
  const me = asUser(options.chooseUser(people.map(({ fields }) => fields)));
  resolveNames(drafts.set(PEOPLE, people), { catalog, existing: () => [], me: me.id });
  for (const { fields } of people) delete fields.aliases;

  const fitted = fitCatalog(catalog, me.email, workflow);
  const parsed = [...drafts]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, own]) => [name, parseAll(own, specOf(name, fitted), timezone)]);
  const content = { records: Object.fromEntries(parsed), workflow };
  return {
    me,
    data: { folder, digest: createHash("sha256").update(JSON.stringify(content)).digest("hex"), ...content },
  };
}

/** By collection, its file, and under `slack` the folder of an export. A file that would be lost is refused. */
function filesIn(folder: string, { catalog, mistakes }: FolderOptions): Map<string, string> {
  const files = new Map<string, string>();
  const collections = [...catalog.keys()];
  for (const name of readdirSync(folder).sort()) {
    const file = join(folder, name);
    const report = (cause: string) => mistakes.add({ file, line: 1, column: 1, cause });
    if (name.toLowerCase() === "slack") files.set("slack", file);
    if (/^[.~]/.test(name) || !DATA_FILE.test(name)) continue;
    const stem = name.replace(DATA_FILE, "").toLowerCase();
    const collection = collections.find((each) => each.toLowerCase() === stem);
    const meant = nearest(stem, collections) ?? collections.find((each) => each.endsWith(`.${stem}`)) ?? "jira.issues";
    if (/\.(xlsx?|zip)$/i.test(name))
      mistakes.warn({
        file,
        line: 1,
        column: 1,
        cause: "not read. Save a sheet as CSV, and unpack a Slack export into slack/.",
      });
    else if (!collection)
      report(
        `a file is named after its collection, as in ${meant}${name.slice(stem.length)}. Rename it, or move it out.`,
      );
    else if (files.has(collection)) report(`another file holds ${collection} too. Keep one.`);
    else files.set(collection, file);
  }
  if (files.size === 0)
    mistakes.add({
      file: folder,
      line: 1,
      column: 1,
      cause: "holds no file such as company.people.csv, and no folder slack/.",
    });
  return files;
}

/** Checks each record and fills in its defaults. A `{{date:…}}` is checked with today's value, and is kept. */
function parseAll(drafts: readonly Draft[], { schema }: CollectionSpec, timezone: string): JsonObject[] {
  const expand = dateExpander({ now: new Date().toISOString(), timezone });
  return drafts.flatMap((draft): JsonObject[] => {
    if (draft.isUnread) return [];
    try {
      const fields = expand(draft.fields);
      const record = draft.isWhole ? fields : (schema.safeParse(fields).data as JsonObject | undefined);
      if (!record) throw new Error(whyInvalid(schema, fields));
      return [fields === draft.fields ? record : { ...record, ...draft.fields }];
    } catch (error) {
      return refuse(draft, messageOf(error)) ?? [];
    }
  });
}
