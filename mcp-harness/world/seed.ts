import { isDeepStrictEqual } from "node:util";
import type { JsonObject } from "../lib/json.ts";
import { suggest } from "../lib/nearest.ts";
import type { Clock } from "./contract.ts";
import { dateExpander, followsTimeOfDay, resolveDate } from "./dates.ts";
import { frozen, parseRecord, type Rows } from "./rows.ts";
import type { CollectionSpec, SeedContext, Service } from "./service.ts";

type Seed = ReadonlyMap<string, Rows>;

/** Generated records for a service, by collection. They are whole and valid, and depend on the day alone. */
export type Histories = (service: string, context: SeedContext) => Record<string, JsonObject[]>;

const MAX_CACHED_SEEDS = 128;
const seeds = new WeakMap<Service, Map<string, Seed>>();

/**
 * A service's first records, by collection. They are frozen, so all worlds of one day and zone share them,
 * unless the seed looked at the time of day.
 */
export function seedOf(service: Service, clock: Clock): Seed {
  const cache = seeds.get(service) ?? new Map<string, Seed>();
  seeds.set(service, cache);
  const [moment, day] = [`${clock.timezone} at ${clock.now}`, `${clock.timezone} on ${resolveDate("today", clock)}`];
  const known = cache.get(day) ?? cache.get(moment);
  if (known) return known;

  let key = day;
  const dates = new Map<string, string>();
  const seed = build(service, {
    timezone: clock.timezone,
    get now() {
      key = moment;
      return clock.now;
    },
    date(expression) {
      if (followsTimeOfDay(expression)) key = moment;
      const date = dates.get(expression) ?? resolveDate(expression, clock);
      dates.set(expression, date);
      return date;
    },
  });
  if (cache.size >= MAX_CACHED_SEEDS) cache.clear();
  cache.set(key, seed);
  return seed;
}

const grown = new WeakMap<Seed, Seed>();

/** A service's seed with its history. It is shared as the seed is. The history is not parsed, which would take too long. */
export function seedWithHistory(service: Service, clock: Clock, histories: Histories): Seed {
  const seed = seedOf(service, clock);
  const known = grown.get(seed);
  if (known) return known;
  const history = histories(service.name, { ...clock, date: (expression) => resolveDate(expression, clock) });
  const whole = new Map(seed);
  for (const [name, { key }] of Object.entries(service.collections)) {
    const rows = new Map(seed.get(name));
    for (const record of history[name] ?? []) rows.set(String(record[key]), frozen(record));
    whole.set(name, rows);
  }
  grown.set(seed, whole);
  return whole;
}

/** The last result for each list. `clock` is absent if the list holds no `{{date:…}}`. */
const given = new WeakMap<JsonObject[], { rows: Rows; clock?: Clock }>();

/** The rows of records that have been parsed before. Worlds share them as they share a seed. */
export function givenRows(records: JsonObject[], { key }: CollectionSpec, clock: Clock): Rows {
  const known = given.get(records);
  if (known && isDeepStrictEqual(known.clock ?? clock, clock)) return known.rows;
  const expanded = dateExpander(clock)(records);
  const rows = new Map(expanded.map((record) => [String(record[key]), frozen(record)]));
  given.set(records, { rows, clock: expanded === records ? undefined : clock });
  return rows;
}

function build(service: Service, context: SeedContext): Seed {
  const records = service.seed?.(context) ?? {};
  const names = Object.keys(service.collections);
  const unknown = Object.keys(records).find((name) => !names.includes(name));
  if (unknown)
    throw new Error(`the seed of ${service.name}: unknown collection "${unknown}". ${suggest(unknown, names)}`);
  const entries = Object.entries(service.collections).map(([name, spec]): [string, Rows] => {
    const rows = new Map<string, JsonObject>();
    for (const [index, record] of (records[name] ?? []).entries()) {
      const place = `the seed of ${service.name}.${name}[${index}]`;
      const [key, row] = parseRecord(spec, rows, record, place);
      if (rows.has(key)) throw new Error(`${place}: its ${spec.key} "${key}" is taken.`);
      rows.set(key, row);
    }
    return [name, rows];
  });
  return new Map(entries);
}
