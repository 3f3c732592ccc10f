import type { AttemptResult } from "../../../records/run-event.ts";
import { errorKey } from "../../../results/distinct-errors.ts";
import { cellName } from "../../../results/format.ts";
import { type CellState, cellVerdict } from "../../../results/run-state.ts";
import { CAUSE_LABELS, mainCause } from "../../../results/statistics/causes.ts";
import { attemptsBehind, COUNTED, type CountedAttempt } from "../../../results/statistics/counted-attempts.ts";
import { isFlaky } from "../../../results/statistics/tally.ts";
import { changeOf, isControl, state } from "../data/report.ts";
import type { Route } from "../data/route.ts";
import { flagsOf } from "./flags.tsx";
import { describeCell } from "./grid-cell.tsx";

const scenarios = new Map(state.run.scenarios.map((scenario) => [scenario.name, scenario]));

interface Choice {
  label: string;
  keeps?(cell: CellState): boolean;
  counts?(attempt: AttemptResult): boolean;
}

export const SHOW = new Map<string, Choice>([
  ["fail", { label: "Failed", counts: COUNTED.fail }],
  ["flaky", { label: "Flaky", keeps: isFlaky }],
  ["harm", { label: "Did harm", counts: COUNTED.harm }],
  ["falseClaim", { label: "False claim", counts: COUNTED.falseClaim }],
  ["error", { label: "Error, and no fail", keeps: (cell) => cellVerdict(cell) === "error", counts: COUNTED.error }],
  ["anyError", { label: "With an error", counts: COUNTED.error }],
  ["pass", { label: "Passed", keeps: (cell) => cellVerdict(cell) === "pass" }],
  ["skipped", { label: "Skipped", keeps: (cell) => cellVerdict(cell) === "skipped" }],
  ["regressed", { label: "Regressed", keeps: (cell) => changeOf(cell)?.change === "regressed" }],
  ["improved", { label: "Improved", keeps: (cell) => changeOf(cell)?.change === "improved" }],
]);

/** The cells and the attempts that meet every filter. A search looks for each of its words. */
export function filtered(route: Route, cells = state.cells): { cells: CellState[]; attempts: CountedAttempt[] } {
  const { search = "", show = "", tag, cause, error } = route;
  const { keeps, counts } = SHOW.get(show) ?? {};
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const holdsWords = (parts: unknown[]) => {
    const text = parts.filter(Boolean).join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const meets = (attempt: AttemptResult) =>
    (counts?.(attempt) ?? true) && (!cause || mainCause(attempt) === cause) && (!error || errorKey(attempt) === error);
  const inScope = cells.filter(
    (cell) =>
      (["model", "runner", "environment"] as const).every((key) => !route[key] || route[key] === cell[key]) &&
      (!tag || scenarios.get(cell.scenario)?.tags.includes(tag)) &&
      !(route.controls === "no" && isControl(cell.model)) &&
      (keeps?.(cell) ?? true),
  );
  const attempts = attemptsBehind(inScope, meets).filter(
    ({ cell, attempt }) => words.length === 0 || holdsWords([...cellWords(cell), ...attemptWords(attempt)]),
  );
  const withAttempt = new Set(attempts.map(({ cell }) => cell));
  const meetsByItself = (cell: CellState) =>
    !counts && !cause && !error && (words.length === 0 || holdsWords([...cellWords(cell), describeCell(cell).text]));
  return { cells: inScope.filter((cell) => withAttempt.has(cell) || meetsByItself(cell)), attempts };
}

function cellWords(cell: CellState): unknown[] {
  const { description, tags = [] } = scenarios.get(cell.scenario) ?? {};
  return [cellName(cell), description, ...tags, changeOf(cell)?.change];
}

function attemptWords(attempt: AttemptResult): unknown[] {
  const cause = mainCause(attempt);
  const findings = [...attempt.diagnoses, ...attempt.checks.filter(({ passed }) => !passed)];
  const messages = findings.map(({ message }) => message);
  return [attempt.verdict, cause && CAUSE_LABELS[cause], attempt.reason, ...flagsOf([attempt]), ...messages];
}
