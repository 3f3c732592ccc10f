import type { JsonObject } from "../lib/json.ts";
import { suggest } from "../lib/nearest.ts";
import type { Change, Clock } from "./contract.ts";
import { parseRecord, type Rows, refuseUnknownFields } from "./rows.ts";
import { type Histories, seedOf, seedWithHistory } from "./seed.ts";
import type { Collection, CollectionSpec, Service } from "./service.ts";
import { openTable, type Table, type Transaction } from "./table.ts";

/** Every collection of a workplace, by its full name, such as `calendar.events`. */
export type Catalog = ReadonlyMap<string, CatalogEntry>;

interface CatalogEntry {
  service: Service;
  name: string;
  spec: CollectionSpec;
  /** The first records, if they are not those of the service's seed. */
  seed?(clock: Clock): Rows;
}

export interface Store {
  collection(name: string): Collection;
  /** Runs `work`, and undoes its writes if it throws. */
  transact<T>(readOnly: boolean, work: () => T): T;
  changes(): Change[];
  /** The writes of the transactions that have succeeded since this was last called. */
  takeWrites(): Change[];
}

export function catalogOf(services: readonly Service[]): Catalog {
  return new Map(
    services.flatMap((service) =>
      Object.entries(service.collections).map(
        ([name, spec]) => [`${service.name}.${name}`, { service, name, spec }] as const,
      ),
    ),
  );
}

/** A world's records. A collection is seeded when it is first used, or at once if `extra` adds to it. */
export function openStore(
  catalog: Catalog,
  clock: Clock,
  extra: Record<string, JsonObject[]>,
  histories?: Histories,
): Store {
  const tables = new Map<string, Table>();
  const writes: Change[] = [];
  let running: Transaction | undefined;

  function table(fullName: string): Table {
    const known = tables.get(fullName);
    if (known) return known;
    const entry = catalog.get(fullName);
    if (!entry) throw new Error(`unknown collection "${fullName}". ${suggest(fullName, [...catalog.keys()])}`);
    const seeds = () => (histories ? seedWithHistory(entry.service, clock, histories) : seedOf(entry.service, clock));
    const seed = entry.seed?.(clock) ?? seeds().get(entry.name) ?? new Map();
    const start = withRecords(seed, entry.spec, extra[fullName] ?? [], fullName);
    const opened = openTable(fullName, entry.spec, start, () => running);
    tables.set(fullName, opened);
    return opened;
  }

  for (const name of Object.keys(extra)) table(name);

  return {
    collection: (name) => table(name).collection,
    transact(readOnly, work) {
      running = { readOnly, undo: new Map(), writes: [] };
      try {
        const result = work();
        for (const write of running.writes) writes.push(write);
        return result;
      } catch (error) {
        for (const undo of running.undo.values()) undo();
        throw error;
      } finally {
        running = undefined;
      }
    },
    takeWrites: () => writes.splice(0),
    changes: () => [...catalog.keys()].flatMap((name) => tables.get(name)?.changes() ?? []),
  };
}

/** The last result for each list of a scenario's records, which its attempts and replays share. */
const merged = new WeakMap<JsonObject[], { seed: Rows; spec: CollectionSpec; rows: Rows }>();

function withRecords(seed: Rows, spec: CollectionSpec, records: JsonObject[], name: string): Rows {
  if (records.length === 0) return seed;
  const known = merged.get(records);
  if (known?.seed === seed && known.spec === spec) return known.rows;
  const rows = new Map(seed);
  // Reserve explicit keys first, so that a generated key cannot collide with a later record's.
  const taken = new Map(seed);
  for (const { [spec.key]: key } of records) if (key !== undefined) taken.set(String(key), null);
  for (const [index, record] of records.entries()) {
    refuseUnknownFields(spec, record, `${name}[${index}]`);
    const [key, row] = parseRecord(spec, taken, record, `${name}[${index}]`);
    taken.set(key, null);
    rows.set(key, row);
  }
  merged.set(records, { seed, spec, rows });
  return rows;
}
