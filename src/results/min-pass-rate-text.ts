import { plural } from "../lib/text.ts";
import { formatPercent } from "./format.ts";
import type { RunState } from "./run-state.ts";
import { type Leaderboard, leaderboard, type Standing } from "./statistics/leaderboard.ts";
import { passRateBounds, type Recommendation, recommendations } from "./statistics/min-pass-rate.ts";

// This file also runs in the report's page, so it must not import from Node.

/** The answer to `--min-pass-rate`, in sentences: each entry, then the best that meet it. Empty without that flag. */
export function describeMinPassRate(state: RunState, { ranked, controls }: Leaderboard): string[] {
  if (state.run.minPassRate === undefined) return [];
  const whole = state.unfiltered ? leaderboard(state.unfiltered) : { ranked, controls };
  const names = new Set([...ranked, ...controls].map(({ name }) => name));
  const shown = [...whole.ranked, ...whole.controls].filter(({ name }) => names.has(name));
  return [
    ...shown.map((entry) => describeEntry(entry, state.run)),
    ...recommendations(state, ranked).map((each) => describeRecommendation(each, state.run)),
  ];
}

function describeEntry(entry: Standing, { minPassRate, runCount }: RunState["run"]): string {
  const { passed, failed, errors, cells, stopped, meetsMinPassRate } = entry;
  const name = entry.control ? `${entry.name} (control)` : entry.name;
  const tried = cells.filter(({ skipped }) => skipped === undefined).length;
  if (tried === 0) return `${name} was not tested against ${minPassRate}%: all its cells were skipped.`;
  const planned = plural(tried * runCount, "attempt");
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
