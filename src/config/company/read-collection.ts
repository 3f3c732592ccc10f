import { nearest, typoOf } from "../../../mcp-harness/lib/nearest.ts";
import type { CollectionSpec } from "../../../mcp-harness/world/service.ts";
import type { Mistakes } from "../source/mistakes.ts";
import { type Draft, refuse } from "./draft.ts";
import { JIRA_COLUMNS } from "./jira-export.ts";
import { readCsv } from "./read-csv.ts";
import { readCompanyText, readList } from "./read-file.ts";

/** By collection and field, the field's other headings. */
const HEADINGS: Record<string, Record<string, string[]>> = {
  "company.people": {
    name: ["Full name"],
    email: ["Email address"],
    title: ["Job title"],
    team: ["Department"],
    // This is no field of a person: it only serves to resolve names.
    aliases: ["Aliases", "Alias"],
  },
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
  function leaveOut(headings: readonly string[], draft: Draft, isExport = false): void {
    const absent = own.filter((field) => !(field in draft.fields));
    const spellings = absent.flatMap((field) => [field, ...(HEADINGS[collection]?.[field] ?? [])]);
    for (const heading of headings) {
      // An export has many columns of its own, so only a close miss counts there.
      const meant =
        heading.length > 4 && ((!isExport && nearest(plain(heading), absent)) || typoOf(heading, spellings));
      if (meant) refuse(draft, `unknown field "${heading}". Did you mean "${meant}"? If not, remove it.`);
    }
    if (headings.length > 0 && !isExport)
      refuse(draft, `left out: ${headings.join(", ")}. The fields are ${own.join(", ")}.`, true);
  }

  if (/\.(csv|tsv)$/i.test(file)) {
    const table = readCsv(file, readCompanyText(file, mistakes) ?? "", fieldOf, mistakes);
    if (!table) return { drafts: [] };
    const isJiraExport = /^(issue|work item) key$/im.test(Object.values(table.header.fields).join("\n"));
    if (table.drafts.length === 0) refuse(table.header, "the file has no row under its header.", true);
    leaveOut(table.unknown, table.header, isJiraExport);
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
