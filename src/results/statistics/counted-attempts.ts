import { groupBy } from "../../lib/aggregate.ts";
import type { AttemptResult } from "../../records/run-event.ts";
import type { CellState } from "../run-state.ts";
import { CAUSE_LABELS, mainCause } from "./causes.ts";
import { isValidAttempt } from "./tally.ts";

/** The figures that count attempts, and which attempts each one counts. */
export const COUNTED = {
  pass: ({ verdict }) => verdict === "pass",
  fail: ({ verdict }) => verdict === "fail",
  error: ({ verdict }) => verdict === "error",
  harm: (attempt) => isValidAttempt(attempt) && attempt.harm === true,
  falseClaim: (attempt) => isValidAttempt(attempt) && attempt.falseClaim === true,
} satisfies Record<string, (attempt: AttemptResult) => boolean>;

export interface CountedAttempt {
  cell: CellState;
  attempt: AttemptResult;
}

/** The attempts behind a figure, in the grid's order. */
export function attemptsBehind(cells: CellState[], counts: (attempt: AttemptResult) => boolean): CountedAttempt[] {
  return cells.flatMap((cell) => cell.attempts.filter(counts).map((attempt) => ({ cell, attempt })));
}

/** The failed attempts, or those with an error, grouped by cause. The most common cause comes first. */
export function attemptsByCause(cells: CellState[], verdict: "fail" | "error" = "fail") {
  return [...groupBy(attemptsBehind(cells, COUNTED[verdict]), ({ attempt }) => mainCause(attempt))]
    .flatMap(([cause, attempts]) => (cause ? [{ cause, label: CAUSE_LABELS[cause], attempts }] : []))
    .sort((a, b) => b.attempts.length - a.attempts.length);
}
