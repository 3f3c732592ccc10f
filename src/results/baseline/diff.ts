import type { CellInfo } from "../../records/run-event.ts";
import { cellName } from "../format.ts";
import { type CellState, type RunState, worstAttempt } from "../run-state.ts";
import { type Absence, absences } from "./absence.ts";
import { type Baseline, type CellTally, tallyOf } from "./file.ts";

/** In the order in which they are shown. */
export const CHANGES = ["regressed", "errored", "flaky", "improved", "new", "missing", "unchanged"] as const;
export type Change = (typeof CHANGES)[number];

export interface CellChange extends Pick<CellInfo, "scenario" | "model" | "runner" | "environment"> {
  change: Change;
  before: CellTally | null;
  after: CellTally | null;
  /** Its scenario was edited since the baseline. */
  edited: boolean;
  /** Why it did not pass this time. */
  reason: string | null;
  /** Why it has no result, if it is `missing`. */
  absence: Absence | null;
  /** How many of its attempts came from the cache. */
  cached: number;
}

export interface BaselineDiff {
  name: string;
  tolerance: number;
  failOnMissing: boolean;
  summary: Record<Change, number>;
  cells: CellChange[];
}

/** The baseline's cells that the run's filters cover, and that have no result. */
export const uncheckedCells = ({ cells }: BaselineDiff) =>
  cells.filter(({ absence }) => absence !== null && absence !== "filtered");

export function breaksBuild(diff: BaselineDiff): boolean {
  return diff.summary.regressed > 0 || (diff.failOnMissing && uncheckedCells(diff).length > 0);
}

export function diffBaseline(
  baseline: Baseline,
  state: RunState,
  tolerance: number,
  failOnMissing = false,
): BaselineDiff {
  const absenceOf = absences(baseline.cells, state.run);
  const digests = new Map(state.run.scenarios.map(({ name, digest }) => [name, digest]));
  const stored = new Map(baseline.cells.map((cell) => [cellName(cell), cell]));
  const current = new Map(state.cells.map((cell) => [cellName(cell), cell]));
  const cells = [...new Map<string, CellInfo>([...stored, ...current])].flatMap(([name, info]) => {
    const [then, now] = [stored.get(name), current.get(name)];
    const before = then ? { passed: then.passed, failed: then.failed, score: then.score } : null;
    const after = now ? tallyOf(now) : null;
    const error = now?.attempts.find(({ verdict }) => verdict === "error");
    if (!before && !after && !error) return [];
    const found = changeOf(before, after, tolerance);
    const change = error && found !== "regressed" ? "errored" : found;
    const { scenario, model, runner, environment } = info;
    const edited = then !== undefined && (digests.get(scenario) ?? then.digest) !== then.digest;
    const reason = change === "errored" ? (error?.reason ?? null) : reasonOf(now);
    const absence = then && change === "missing" ? absenceOf(then, now) : null;
    const cached = now?.attempts.filter((attempt) => attempt.cached).length ?? 0;
    return [{ scenario, model, runner, environment, change, before, after, edited, reason, absence, cached }];
  });
  const summary = CHANGES.map((change) => [change, cells.filter((cell) => cell.change === change).length]);
  return { name: baseline.name, tolerance, failOnMissing, summary: Object.fromEntries(summary), cells };
}

function changeOf(before: CellTally | null, after: CellTally | null, tolerance: number): Change {
  if (!after) return "missing";
  if (!before) return "new";
  const gain = before.score === null || after.score === null ? 0 : Math.round((after.score - before.score) * 100) / 100;
  if (before.passed > 0 && before.failed > 0) return after.failed > 0 || gain < -tolerance ? "flaky" : "improved";
  if ((before.failed === 0 && after.failed > 0) || gain < -tolerance) return "regressed";
  return (before.passed === 0 && after.passed > 0) || gain > tolerance ? "improved" : "unchanged";
}

function reasonOf(cell: CellState | undefined): string | null {
  return cell ? (cell.skipped ?? worstAttempt(cell)?.reason ?? null) : null;
}
