import { nearest } from "../../../mcp-harness/lib/nearest.ts";
import type { CollectionSpec } from "../../../mcp-harness/world/service.ts";
import type { Mistakes } from "../source/mistakes.ts";
import { type Draft, refuse } from "./draft.ts";
import { JIRA_COLUMNS } from "./jira-export.ts";
import { readCsv } from "./read-csv.ts";
import { readCompanyText, readList } from "./read-file.ts";

/** By collection and field, the field's other headings. */
const HEADINGS: Record<string, Record<string, string[]>> = {
  "company.people": { name: ["Full name"], email: ["Email address"], title: ["Job title"], team: ["Department"] },
  "jira.issues": JIRA_COLUMNS,
};

const plain = (heading: string) => heading.toLowerCase().replace(/[\s_\u200b-]/g, "");

/** Reads a collection's file, and gives each column or key the name of its field. The values stay as they were written. */
export function readCollection(file: string, collection: string, { schema }: CollectionSpec, mistakes: Mistakes) {
  const own = Object.keys(schema.shape);
  const others = Object.entries(HEADINGS[collection] ?? {}).flatMap(([field, all]) =>
    all.map((one) => [plain(one), field] as const),
  );
  const known = new Map([...others, ...own.map((field) => [plain(field), field] as const)]);
  const isOpen = schema.def.catchall && schema.def.catchall._zod.def.type !== "never";
  const fieldOf = (heading: string) => known.get(plain(heading)) ?? ((isOpen && heading.trim()) || undefined);

  /** Files from other programs have more columns than the gym has fields, but a typo must not lose a column. */
  function leaveOut(headings: readonly string[], draft: Draft): void {
    const absent = own.filter((field) => !(field in draft.fields));
    for (const heading of headings) {
      const meant = heading.length > 4 && nearest(plain(heading), absent);
      if (meant) refuse(draft, `unknown field "${heading}". Did you mean "${meant}"? If not, remove it.`);
    }
    if (headings.length > 0) refuse(draft, `left out: ${headings.join(", ")}. The fields are ${own.join(", ")}.`, true);
  }

  if (/\.(csv|tsv)$/i.test(file)) {
    const table = readCsv(file, readCompanyText(file, mistakes) ?? "", fieldOf, mistakes);
    if (!table) return { drafts: [] };
    const isJiraExport = /^(issue|work item) (key|type)$/im.test(Object.values(table.header.fields).join("\n"));
    if (table.drafts.length === 0) refuse(table.header, "the file has no row under its header.", true);
    if (!isJiraExport) leaveOut(table.unknown, table.header);
    return table;
  }
  const drafts = readList(file, mistakes);
  for (const draft of drafts) {
    const entries = Object.entries(draft.fields);
    if (entries.every(([name]) => Object.hasOwn(schema.shape, name))) continue;
    draft.fields = Object.fromEntries(
      entries.flatMap(([name, value]) => (fieldOf(name) ? [[fieldOf(name), value]] : [])),
    );
    leaveOut(
      entries.map(([name]) => name).filter((name) => !fieldOf(name)),
      draft,
    );
  }
  return { drafts, delimiter: undefined };
}
