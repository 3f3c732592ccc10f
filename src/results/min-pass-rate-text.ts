import { plural } from "../lib/text.ts";
import { formatPercent } from "./format.ts";
import type { RunState } from "./run-state.ts";
import type { Leaderboard, Standing } from "./statistics/leaderboard.ts";
import { passRateBounds, type Recommendation, recommendations } from "./statistics/min-pass-rate.ts";

// This file also runs in the report's page, so it must not import from Node.

/** The answer to `--min-pass-rate`, in sentences: each entry, then the best that meet it. Empty without that flag. */
export function describeMinPassRate(state: RunState, { ranked, controls }: Leaderboard): string[] {
  if (state.run.minPassRate === undefined) return [];
  const tried = [...ranked, ...controls].filter(({ cells }) => cells.some(({ skipped }) => skipped === undefined));
  return [
    ...tried.map((entry) => describeEntry(entry, state.run)),
    ...recommendations(state, ranked).map((each) => describeRecommendation(each, state.run)),
  ];
}

function describeEntry(entry: Standing, { minPassRate, runCount }: RunState["run"]): string {
  const { passed, failed, errors, cells, stopped, meetsMinPassRate } = entry;
  const name = entry.control ? `${entry.name} (control)` : entry.name;
  const planned = plural(cells.filter(({ skipped }) => skipped === undefined).length * runCount, "attempt");
  if (meetsMinPassRate) return `${name} meets ${minPassRate}%: it passed ${passed} of ${planned}.`;
  if (meetsMinPassRate === null) {
    const { low, high } = passRateBounds(cells, runCount);
    const range = `${formatPercent(low)} and ${formatPercent(high)}`;
    return `${name} may meet ${minPassRate}%: attempts with an error or no result leave its rate between ${range}.`;
  }
  if (!stopped) return `${name} is below ${minPassRate}%: it failed ${failed} of ${planned}.`;
  const made = `${passed + failed + errors} of ${planned}`;
  return `${name} cannot reach ${minPassRate}%: it was stopped after ${made}, with ${plural(failed, "fail")}.`;
}

function describeRecommendation({ kind, entry, figure, unknown }: Recommendation, run: RunState["run"]): string {
  const gap = unknown > 0 ? ` That figure is unknown for ${unknown} more.` : "";
  return `The ${kind} that meets ${run.minPassRate}% is ${entry.name}, at ${figure}.${gap}`;
}
