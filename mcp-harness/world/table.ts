import { isDeepStrictEqual } from "node:util";
import type { JsonObject } from "../lib/json.ts";
import { nearest } from "../lib/nearest.ts";
import type { Change } from "./contract.ts";
import { Refusal } from "./refusal.ts";
import { parseRecord, type Rows } from "./rows.ts";
import type { Collection, CollectionSpec } from "./service.ts";

const EXAMPLE_KEYS = 10;

/** The running tool call. Writes are allowed only inside one. */
export interface Transaction {
  readOnly: boolean;
  /** A rollback function for each table that the call has written to. */
  undo: Map<Table, () => void>;
  /** The call's writes, in order. */
  writes: Change[];
}

export interface Table {
  collection: Collection;
  changes(): Change[];
}

const lists = new WeakMap<Rows, readonly JsonObject[]>();

/** One collection of one world. It is copy-on-write: it shares `start` until its first write. */
export function openTable(
  name: string,
  spec: CollectionSpec,
  start: Rows,
  running: () => Transaction | undefined,
): Table {
  const noun = spec.noun ?? "record";
  let rows = start;
  /** Every write so far. A rollback rebuilds the rows from it, so that a write need not copy them. */
  const history: [id: string, after: JsonObject | null][] = [];
  let compared: { rows: Rows; changes: Change[] } | undefined;

  function all(): readonly JsonObject[] {
    const list = lists.get(rows) ?? Object.freeze([...rows.values()].filter((row) => row !== null));
    lists.set(rows, list);
    return list;
  }

  function writable(): Map<string, JsonObject | null> {
    const transaction = running();
    if (!transaction) throw new Error(`${name} can be written only while a tool runs.`);
    if (transaction.readOnly) throw new TypeError(`a tool whose effect is "read" cannot write to ${name}.`);
    if (!transaction.undo.has(table)) {
      const kept = history.length;
      transaction.undo.set(table, () => {
        history.length = kept;
        const rebuilt = new Map(start);
        for (const [id, after] of history) put(rebuilt, id, after);
        rows = rebuilt;
      });
    }
    if (rows === start) rows = new Map(start);
    lists.delete(rows);
    return rows as Map<string, JsonObject | null>;
  }

  function write(id: string, after: JsonObject | null): void {
    const before = rows.get(id) ?? null;
    put(writable(), id, after);
    history.push([id, after]);
    compared = undefined;
    running()?.writes.push({ collection: name, id, before, after });
  }

  function require(key: string | number): JsonObject {
    const row = rows.get(String(key));
    if (row) return row;
    const keys = all().map((each) => String(each[spec.key]));
    const more = keys.length > EXAMPLE_KEYS ? ` and ${keys.length - EXAMPLE_KEYS} more` : "";
    // Ids that differ by a digit are different records, so suggest an id only if just its case or spacing differs.
    const close = nearest(String(key).trim(), keys);
    const valid =
      close?.toLowerCase() === String(key).trim().toLowerCase()
        ? `Did you mean "${close}"?`
        : keys.length === 0
          ? "There are none."
          : `Valid: ${keys.slice(0, EXAMPLE_KEYS).join(", ")}${more}.`;
    throw new Refusal(`Unknown ${noun} ${JSON.stringify(String(key).slice(0, 80))}. ${valid}`).withHint(spec.hint);
  }

  function checked(record: object): [string, JsonObject] {
    try {
      return parseRecord(spec, rows, record, `Invalid ${noun}`);
    } catch (error) {
      // A key that cannot be generated is the author's bug, and no mistake of the caller's.
      throw error instanceof TypeError ? error : new Refusal((error as Error).message);
    }
  }

  const collection: Collection = {
    all,
    filter: (test) => all().filter((row) => test(row)),
    find: (test) => all().find((row) => test(row)),
    get: (key) => rows.get(String(key)) ?? undefined,
    usedKeys: () => [...rows.keys()],
    require,
    insert(record) {
      const [key, row] = checked(record);
      if (rows.get(key)) throw new Refusal(`The ${noun} "${key}" already exists.`);
      write(key, row);
      return row;
    },
    update(key, fields) {
      const before = require(key);
      const given = Object.entries(fields).filter(([, value]) => value !== undefined);
      const [, row] = checked({ ...before, ...Object.fromEntries(given), [spec.key]: before[spec.key] });
      write(String(key), row);
      return row;
    },
    remove(key) {
      const row = require(key);
      write(String(key), null);
      return row;
    },
  };

  function changes(): Change[] {
    if (rows === start) return [];
    if (compared?.rows !== rows) {
      const written = new Set(history.map(([id]) => id));
      const ids = [...rows.keys()].filter((id) => written.has(id));
      const all = ids.map((id) => ({
        collection: name,
        id,
        before: start.get(id) ?? null,
        after: rows.get(id) ?? null,
      }));
      compared = { rows, changes: all.filter(({ before, after }) => !isDeepStrictEqual(before, after)) };
    }
    return compared.changes;
  }

  const table = { collection, changes };
  return table;
}

function put(rows: Map<string, JsonObject | null>, id: string, record: JsonObject | null): void {
  // A key that is used again moves to the end, as records are listed in the order of their creation.
  if (!rows.get(id)) rows.delete(id);
  rows.set(id, record);
}
