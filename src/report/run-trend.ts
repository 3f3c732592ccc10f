import { mean } from "../lib/aggregate.ts";
import type { RunInfo } from "../records/run-event.ts";
import { cellName } from "../results/format.ts";
import type { RunState } from "../results/run-state.ts";
import { passShare } from "../results/statistics/tally.ts";

// The page imports this file, so it must not import from Node.

/** A run's share of passes in each cell of the page's run. Null if it has no result there, or the task differs. */
export interface RunTrend {
  startedAt: number;
  label?: string;
  shares: (number | null)[];
}

export function trendOf({ run, cells }: RunState, current: RunInfo): RunTrend {
  const digests = new Map(current.scenarios.map(({ name, digest, taskDigest = digest }) => [name, taskDigest]));
  const same = new Set(
    run.scenarios
      .filter(({ name, digest, taskDigest = digest }) => digests.get(name) === taskDigest)
      .map(({ name }) => name),
  );
  const shares = new Map(
    cells
      .filter(({ scenario, stopped }) => same.has(scenario) && !stopped)
      .map((cell) => [cellName(cell), passShare(cell)]),
  );
  return {
    startedAt: run.startedAt,
    label: run.label,
    shares: current.cells.map((cell) => shares.get(cellName(cell)) ?? null),
  };
}

/**
 * One entry's pass rates, all on the same cells. `cells` are its indexes in the page's run, which is the last of
 * `runs`. A run is left out if it would leave under half of the cells that the most alike earlier run shares.
 */
export function trendLine(runs: RunTrend[], cells: number[]) {
  const within = (indexes: number[], { shares }: RunTrend) => indexes.filter((index) => shares[index] !== null);
  const current = runs.slice(-1);
  let shared = current.reduce(within, cells);
  const alikeFirst = runs
    .slice(0, -1)
    .map((run) => ({ run, overlap: within(shared, run).length }))
    .reverse()
    .sort((a, b) => b.overlap - a.overlap);
  const least = Math.max(1, (alikeFirst[0]?.overlap ?? 0) / 2);
  const kept = new Set(current);
  for (const { run } of alikeFirst) {
    if (within(shared, run).length < least) continue;
    shared = within(shared, run);
    kept.add(run);
  }
  const points = runs
    .filter((run) => kept.has(run))
    .map(({ startedAt, label, shares }) => ({
      at: startedAt,
      label,
      rate: mean(shared.map((index) => shares[index] ?? 0)) ?? 0,
    }));
  return { scenarios: shared.length, points };
}
