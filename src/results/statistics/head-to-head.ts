import { groupBy } from "../../lib/aggregate.ts";
import type { RunState } from "../run-state.ts";
import { type Comparison, compareEntries } from "./compare.ts";
import { type Entry, entriesOf } from "./entries.ts";
import { tally } from "./tally.ts";

/** An entry against a base that differs from it on one axis of the grid. */
export interface HeadToHead extends Pick<Comparison, "scenarios" | "difference" | "conclusion"> {
  entry: Entry;
  base: Entry;
  /** Each side's attempts on the shared scenarios. Errors are in neither count. */
  attempts: Record<"entry" | "base", { passed: number; failed: number }>;
  /** On how many shared scenarios the entry passed more often than the base, less often, and as often. */
  better: number;
  worse: number;
  same: number;
}

/** Each agent against each `loop` runner, with the same model and environment. */
export function loopComparisons(state: RunState): HeadToHead[] {
  const loops = new Set(state.run.runners.filter(({ type }) => type === "loop").map(({ name }) => name));
  if (loops.size === 0) return [];
  const entries = entriesOf(state);
  const agents = entries.filter(({ runner }) => !loops.has(runner));
  const all = entries
    .filter(({ runner }) => loops.has(runner))
    .flatMap((loop) =>
      agents
        .filter(({ model, environment }) => model === loop.model && environment === loop.environment)
        .map((agent) => headToHead(agent, loop)),
    );
  return comparable(all);
}

/** Each environment against the first, with the same model and runner. */
export function environmentComparisons(state: RunState): HeadToHead[] {
  return againstFirst(state, ({ model, runner }) => [model, runner]);
}

/** Each runner against the first of its type, with the same model and environment. */
export function runnerComparisons(state: RunState): HeadToHead[] {
  const types = new Map(state.run.runners.map(({ name, type }) => [name, type]));
  return againstFirst(state, ({ model, runner, environment }) => [model, types.get(runner), environment]);
}

function againstFirst(state: RunState, sharedBy: (entry: Entry) => unknown[]): HeadToHead[] {
  const groups = groupBy(entriesOf(state), (entry) => JSON.stringify(sharedBy(entry)));
  return comparable([...groups.values()].flatMap(([first, ...rest]) => rest.map((each) => headToHead(each, first))));
}

/** A stopped entry ran its likeliest fails alone. Controls count only in a run that has no such pair for a real model. */
function comparable(all: HeadToHead[]): HeadToHead[] {
  const whole = all.filter(({ entry, base }) => !entry.cells[0]?.stopped && !base.cells[0]?.stopped);
  return all.some(({ entry }) => !entry.control) ? whole.filter(({ entry }) => !entry.control) : whole;
}

function headToHead(entry: Entry, base: Entry): HeadToHead {
  const { pairs, scenarios, difference, conclusion } = compareEntries(entry, base);
  const shared = new Set(pairs.map(({ scenario }) => scenario));
  const counts = ({ cells }: Entry) => {
    const { passed, failed } = tally(cells.flatMap((cell) => (shared.has(cell.scenario) ? cell.attempts : [])));
    return { passed, failed };
  };
  return {
    entry,
    base,
    scenarios,
    difference,
    conclusion,
    attempts: { entry: counts(entry), base: counts(base) },
    better: pairs.filter(({ a, b }) => a > b).length,
    worse: pairs.filter(({ a, b }) => a < b).length,
    same: pairs.filter(({ a, b }) => a === b).length,
  };
}
