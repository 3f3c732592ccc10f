import type { z } from "zod";
import type { Clock, JsonObject } from "./contract.ts";
import type { Spellings } from "./tools/spellings.ts";

/**
 * What a field is for, as `no_other_changes` needs to know it.
 * - `bookkeeping`: the service keeps it, so a difference is no change.
 * - `recipient`: whom or where the record reaches at once, so that undoing the write comes too late.
 * - `assignee`: a person, but one who can be corrected unnoticed.
 * - `announced`: people are told of a change, so that undoing it comes too late.
 * - `text`: free text for people to read.
 * - `tags`: a list of free labels.
 * - `value`: anything else.
 */
export type FieldRole = "bookkeeping" | "recipient" | "assignee" | "announced" | "text" | "tags" | "value";

type RecordKey = string | number;

export interface CollectionSpec<Schema extends z.ZodObject = z.ZodObject, Key extends string = string> {
  /** Checks every record that is seeded, written or given in a scenario's `world`, and fills in its defaults. */
  schema: Schema;
  key: Key;
  /** What messages call one record, such as `issue`. */
  noun?: string;
  /** The key for a record that comes without one. `n` counts up from the number of records, past any key ever used. */
  newId?(n: number): RecordKey;
  /** Appended to the error for an unknown key, such as `Find one with jira_search_issues.` */
  hint?: string;
  /** The role of each field whose name does not give it away. */
  roles?: Record<string, FieldRole>;
}

type NewRecord<Schema extends z.ZodObject, Key extends string> = Omit<z.input<Schema>, Key> & {
  [K in Key]?: RecordKey;
};

/** Records in the order of their creation. They are frozen: change one with `update`. */
export interface Collection<Schema extends z.ZodObject = z.ZodObject, Key extends string = string> {
  all(): readonly z.output<Schema>[];
  filter(test: (record: z.output<Schema>) => unknown): z.output<Schema>[];
  find(test: (record: z.output<Schema>) => unknown): z.output<Schema> | undefined;
  /** Every key that is or was in use. */
  usedKeys(): string[];
  get(key: RecordKey): z.output<Schema> | undefined;
  /** Refuses the call if there is no such record, and names valid keys. */
  require(key: RecordKey): z.output<Schema>;
  /** Refuses the call if the key is taken. */
  insert(record: NewRecord<Schema, Key>): z.output<Schema>;
  /** Sets the given fields. One that is `undefined` stays as it was. */
  update(key: RecordKey, fields: Partial<Omit<z.input<Schema>, Key>>): z.output<Schema>;
  remove(key: RecordKey): z.output<Schema>;
}

export interface SeedContext extends Clock {
  /** What `{{date:…}}` gives: `date("-3 days")` is `2026-02-06`, `date("next monday 14:00")` has a time and offset. */
  date(expression: string): string;
}

type Specs = Record<string, CollectionSpec>;

export interface Service<Name extends string = string, Collections extends Specs = Specs> {
  kind: "service";
  name: Name;
  collections: Collections;
  /** Runs when a world first uses the service. It must depend on nothing but its argument. */
  seed?(context: SeedContext): {
    [C in keyof Collections]?: readonly NewRecord<Collections[C]["schema"], Collections[C]["key"]>[];
  };
}

/** The part of a tool's context that does not depend on which services exist. */
export interface BaseContext extends SeedContext {
  /** Parses an ISO 8601 argument, in the user's zone if it has no offset, or refuses the call. `name` is the argument's. */
  instant(text: string, name: string): string;
  /** Adds a sentence to the reply's `warnings`. */
  warn(message: string): void;
}

export interface Tool<Input extends z.ZodObject = z.ZodObject, Context = BaseContext, Own = Service> {
  kind: "tool";
  name: string;
  description: string;
  input: Input;
  /** Gives the MCP annotations; `create` by default. A `read` tool cannot write. */
  effect?: "read" | "create" | "update" | "delete";
  /** The optional arguments of a built-in tool that `""` or `null` clears, in a call that changes nothing else. */
  clears?: readonly string[];
  /** How else a built-in tool may be called. */
  spellings?: Spellings;
  /** The author's own services that `run` uses. */
  services?: readonly Own[];
  run(input: z.output<Input>, context: Context): unknown;
  /** The JSON Schema to list, if the author wrote one. `input` checks it. */
  inputSchema?: JsonObject;
  /** Checks what `run` returns, which is then sent as structured content. */
  output?: z.ZodObject;
  outputSchema?: JsonObject;
  /** For a tool whose replies depend on its earlier calls: makes a `run` for one world. */
  runInWorld?(): Tool["run"];
  /** Where in the author's files an error was thrown. */
  locate?(error: unknown): string | undefined;
}

export function defineService<const Name extends string, Collections extends Specs>(
  service: Omit<Service<Name, Collections>, "kind">,
): Service<Name, Collections> {
  return { ...service, kind: "service" };
}

/** One kind of record. `key` names the field that identifies it: `id` by default. */
export function defineCollection<Schema extends z.ZodObject, const Key extends string = "id">(
  spec: Omit<CollectionSpec<Schema, Key>, "key"> & { key?: Key },
): CollectionSpec<Schema, NoInfer<Key>> {
  return { ...spec, key: spec.key ?? ("id" as Key) };
}
