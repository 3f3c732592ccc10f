import { formatBytes, formatDuration, formatUsd } from "../format.ts";
import type { CellState, RunState } from "../run-state.ts";
import { entriesOf } from "./entries.ts";
import type { Standing } from "./leaderboard.ts";
import { tally } from "./tally.ts";

/** The lowest and highest pass rate that an entry can end with, if its errors and remaining attempts all fail or all pass. */
export function passRateBounds(cells: readonly CellState[], runCount: number): { low: number; high: number } {
  const tried = cells.filter(({ skipped }) => skipped === undefined);
  const attempts = tried.flatMap((cell) => cell.attempts);
  const total = tried.length * runCount - attempts.filter(({ verdict }) => verdict === "skipped").length;
  const { passed, failed } = tally(attempts);
  return total === 0 ? { low: 0, high: 1 } : { low: passed / total, high: (total - failed) / total };
}

/** Null while errors or remaining attempts leave it open, and in a run without `--min-pass-rate`. */
export function meetsMinPassRate(cells: readonly CellState[], { runCount, minPassRate }: RunState["run"]) {
  if (minPassRate === undefined) return null;
  const { low, high } = passRateBounds(cells, runCount);
  // In floating point, 0.57 * 100 is below 57.
  const reaches = (share: number) => share * 100 >= minPassRate - 1e-9;
  if (reaches(low)) return true;
  return reaches(high) ? null : false;
}

/** Whether every entry meets the rate. An entry whose cells are all skipped leaves that open. */
export function allMeetMinPassRate(state: RunState): boolean | null {
  const answers = entriesOf(state).map(({ cells }) => meetsMinPassRate(cells, state.run));
  if (answers.includes(false)) return false;
  return answers.length === 0 || answers.includes(null) ? null : true;
}

export interface Recommendation {
  kind: "cheapest" | "fastest" | "smallest";
  entry: Standing;
  /** Such as `$0.012 a pass`. */
  figure: string;
  /** How many entries meet the rate and lack this figure. */
  unknown: number;
}

/** Of the ranked entries that meet the rate, the cheapest, the fastest and the smallest. Ties go to the higher rank. */
export function recommendations({ run }: RunState, ranked: readonly Standing[]): Recommendation[] {
  const meeting = ranked.filter((entry) => entry.meetsMinPassRate);
  const sizeOf = (entry: Standing) => run.models.find(({ name }) => name === entry.model)?.sizeBytes ?? null;

  function least(kind: Recommendation["kind"], read: (entry: Standing) => number | null, show: (n: number) => string) {
    const known = meeting.flatMap((entry) => {
      const value = read(entry);
      return value === null ? [] : { entry, value };
    });
    const [best] = known.sort((a, b) => a.value - b.value);
    return best ? [{ kind, entry: best.entry, figure: show(best.value), unknown: meeting.length - known.length }] : [];
  }

  return [
    ...least("cheapest", costOf, (usd) => `${formatUsd(usd)} a pass`),
    ...least("fastest", timeOf, (ms) => `a median of ${formatDuration(ms)}`),
    ...least("smallest", sizeOf, formatBytes),
  ];
}

const costOf = ({ usdPerPass }: Standing) => usdPerPass;
const timeOf = ({ medianMs }: Standing) => medianMs;
