import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import { withoutAccents } from "../../../mcp-harness/services/query/text.ts";

/** By collection, the fields that name a record beside its key. */
const NAMES: Record<string, string[]> = {
  "company.people": ["name", "email", "github", "aliases"],
  "slack.channels": ["name"],
  "jira.projects": ["name"],
  "salesforce.accounts": ["Name"],
  "sheets.spreadsheets": ["name"],
};

export const plainName = (name: unknown) =>
  withoutAccents(String(name).normalize("NFKC"))
    .trim()
    .replace(/^[#@]|^.*<(?=.+@)|>$/g, "")
    .replace(/\s+/g, " ")
    .toLowerCase();

export type Directory = ReturnType<typeof openDirectory>;

/** Finds a collection's records by key, name or address. A later record replaces an earlier one of its key. */
export function openDirectory(collection: string, key: string, records: readonly JsonObject[]) {
  const byKey = new Map(records.map((record) => [String(record[key]), record]));
  const [shown = key] = NAMES[collection] ?? [];
  const found = new Map<string, JsonObject[]>();
  let byName: Map<string, JsonObject[]> | undefined;

  function index(record: JsonObject): void {
    const names = [key, ...(record.type === "im" ? [] : (NAMES[collection] ?? []))].flatMap(
      (field) => record[field] ?? [],
    );
    const handle = collection === "company.people" ? String(record.email).replace(/@.*/, "") : [];
    for (const name of new Set([names, handle].flat().map(plainName)))
      byName?.set(name, [...(byName.get(name) ?? []), record]);
  }

  function find(text: string): JsonObject[] {
    const exact = byKey.get(text);
    if (exact) return [exact];
    if (!byName) {
      byName = new Map();
      for (const record of byKey.values()) index(record);
    }
    if (!found.has(text)) found.set(text, byName.get(plainName(text)) ?? []);
    return found.get(text) ?? [];
  }

  return {
    key,
    find,
    names: () => [...byKey.values()].map((record) => String(record[shown])),
    add(record: JsonObject): void {
      byKey.set(String(record[key]), record);
      found.clear();
      index(record);
    },
    /** Why `find` did not give one record. It follows the text in a message. */
    explain(text: string): string {
      const several = find(text).map((record) => `${record[shown]} (${record.email ?? record[key]})`);
      if (several.length > 1)
        return `could be ${several.join(" or ")}. Give the ${find(text)[0]?.email ? "address" : key}.`;
      const names = [...byKey.values()].map((record) => String((text.includes("@") && record.email) || record[shown]));
      return `is not in ${collection}. ${suggest(text, names)}`;
    },
  };
}
