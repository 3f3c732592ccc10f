import type { Json, JsonObject } from "../../../mcp-harness/lib/json.ts";
import { typoOf } from "../../../mcp-harness/lib/nearest.ts";
import { numberOf } from "../../../mcp-harness/services/jira/lookup.ts";
import { freeKey } from "../../../mcp-harness/world/rows.ts";
import type { CollectionSpec } from "../../../mcp-harness/world/service.ts";
import type { Catalog } from "../../../mcp-harness/world/store.ts";
import { type Directory, openDirectory, plainName } from "./directory.ts";
import { addDraft, type Draft, type Drafts, refuse } from "./draft.ts";
import { CREATED, OWN_KEYS, REFERENCES, type Reference, UNIQUE } from "./references.ts";

const DISPLAY_NAME = /^"?([^"<]+?)"?\s*</;
const ADD_PERSON =
  'To add a person or a bot, give company.people.csv a row with this name; it needs no address. If it is another name of someone, put it in their "aliases" column.';

export interface Surroundings {
  catalog: Catalog;
  /** The records that the drafts are added to. */
  existing(collection: string): readonly JsonObject[];
  /** The user's id. */
  me?: string;
  /** What does not resolve stays as it is, with a warning. */
  lenient?: boolean;
}

/** Gives each draft its key, and turns each name in it into the form in which its service stores it. */
export function resolveNames(drafts: Drafts, surroundings: Surroundings): void {
  const { catalog, existing, me = "me", lenient } = surroundings;
  const directories = new Map<string, Directory>();
  const specOf = (collection: string) => catalog.get(collection)?.spec as CollectionSpec;
  const recordsOf = (collection: string) => [
    ...existing(collection),
    ...(drafts.get(collection) ?? []).map(({ fields }) => fields),
  ];
  const refused = new Set<string>();

  function directoryOf(collection: string): Directory {
    const directory =
      directories.get(collection) ?? openDirectory(collection, specOf(collection).key, recordsOf(collection));
    directories.set(collection, directory);
    return directory;
  }

  function create(collection: string, text: string, field: string, origin: Draft): JsonObject | undefined {
    const directory = directoryOf(collection);
    const fields = CREATED[collection]?.(text.replace(/^#/, ""), me);
    if (!fields || directory.find(String(fields[directory.key] ?? text)).length > 0) return undefined;
    const close = typoOf(text, directory.names());
    if (close || lenient)
      refuse(
        origin,
        `${field} "${text}" is not in ${collection}, and was added.${close ? ` Did you mean "${close}"?` : ""}`,
        true,
      );
    addDraft(drafts, collection, fields, origin);
    makeKeys(drafts.get(collection) ?? [], specOf(collection), existing(collection));
    directory.add(fields);
    return fields;
  }

  function resolve(value: Json, field: string, { to, as, outsider }: Reference, draft: Draft): Json {
    if (typeof value !== "string" || value === "" || value.includes("{{date:")) return value;
    // Releases 1.0 and 1.1 stored an address as it was written, with any display name.
    if (lenient && as === "email" && outsider?.test(value)) return value;
    const directory = directoryOf(to);
    const found = directory.find(value === "me" && to === "company.people" ? me : value);
    const record = found.length === 0 ? create(to, value, field, draft) : found.length === 1 ? found[0] : undefined;
    const stored =
      record?.[as ?? directory.key] ??
      (as === "github" && record ? String(record.email).replace(/@.*/, "") : undefined);
    if (stored !== undefined) return stored;
    const outside = outsider?.exec(value)?.[1];
    if (outside !== undefined) return outside;
    const remedy = !lenient && to === "company.people" && found.length === 0 ? ` ${ADD_PERSON}` : "";
    if (!refused.has(value)) refuse(draft, `${field} "${value}" ${directory.explain(value)}${remedy}`, lenient);
    refused.add(value);
    return value;
  }

  for (const [collection, own] of drafts)
    if (!OWN_KEYS[collection]) makeKeys(own, specOf(collection), existing(collection));
  for (const [collection, { spec }] of catalog) {
    const own = drafts.get(collection) ?? [];
    const references = Object.entries(REFERENCES[collection] ?? {});
    for (const draft of own) {
      const { fields } = draft;
      if (collection === "jira.issues" && typeof fields.key === "string")
        fields.project ??= fields.key.replace(/-\d+$/, "");
      const sender = collection === "gmail.messages" && !lenient && DISPLAY_NAME.exec(String(fields.from))?.[1];
      if (sender) fields.fromName ??= sender;
      for (const [field, reference] of references) {
        const value = fields[field];
        if (Array.isArray(value)) fields[field] = value.map((item) => resolve(item, field, reference, draft));
        else if (value !== undefined) fields[field] = resolve(value, field, reference, draft);
      }
    }
    const keyOf = own.length > 0 && OWN_KEYS[collection];
    if (keyOf) numberRecords(own, spec.key, keyOf, recordsOf(collection));
    if (own.length > 0) refuseTwins(own, collection, spec.key, surroundings);
  }
}

/** Gives the keys that the store would give. */
export function makeKeys(drafts: readonly Draft[], spec: CollectionSpec, existing: readonly JsonObject[]): void {
  if (drafts.every(({ fields }) => fields[spec.key] !== undefined)) return;
  const all = [...existing, ...drafts.map(({ fields }) => fields)];
  const taken = new Map(
    all.filter((record) => record[spec.key] !== undefined).map((record) => [String(record[spec.key]), null]),
  );
  for (const { fields } of drafts) {
    fields[spec.key] ??= freeKey(spec, taken);
    taken.set(String(fields[spec.key]), null);
  }
}

/** For keys that are made of other fields, such as an issue's of its project and the next free number. */
function numberRecords(
  drafts: readonly Draft[],
  key: string,
  keyOf: (typeof OWN_KEYS)[string],
  all: readonly JsonObject[],
): void {
  const last = new Map<Json | undefined, number>();
  for (const { project, key = "" } of all)
    last.set(project, Math.max(last.get(project) ?? 0, numberOf({ key: String(key) })));
  for (const { fields } of drafts.filter(({ fields }) => fields[key] === undefined)) {
    const next = (last.get(fields.project) ?? 0) + 1;
    last.set(fields.project, next);
    fields[key] = keyOf(fields, next);
  }
}

/** A draft may replace an existing record by its key, but no two records may share a key, an address or a channel's name. */
function refuseTwins(
  drafts: readonly Draft[],
  collection: string,
  key: string,
  { existing, lenient }: Surroundings,
): void {
  const keys = new Set<Json | undefined>();
  for (const draft of drafts) {
    if (keys.has(draft.fields[key]))
      refuse(draft, `an earlier record has the ${key} "${draft.fields[key]}" too.`, lenient);
    keys.add(draft.fields[key]);
  }
  const field = UNIQUE[collection];
  if (!field) return;
  const isNamed = (record: JsonObject) => record.type !== "im" && record[field] !== undefined;
  const kept = existing(collection).filter((record) => isNamed(record) && !keys.has(record[key]));
  const holders = new Map(kept.map((record) => [plainName(record[field]), record[key]]));
  for (const draft of drafts.filter(({ fields }) => isNamed(fields))) {
    const { [field]: name, [key]: id } = draft.fields;
    const holder = holders.get(plainName(name)) ?? id;
    const remedy = kept.some((record) => record[key] === holder)
      ? `To replace that record, give this one "${key}: ${holder}".`
      : "Keep one.";
    if (holder !== id) refuse(draft, `the ${field} "${name}" is taken by ${holder}. ${remedy}`, lenient);
    holders.set(plainName(name), holder);
  }
}
