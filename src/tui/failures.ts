import { groupBy } from "../lib/aggregate.ts";
import { oneLine } from "../lib/printable.ts";
import { plural } from "../lib/text.ts";
import type { AttemptResult } from "../records/run-event.ts";
import { cellName } from "../results/format.ts";
import type { CellState, RunState } from "../results/run-state.ts";
import { CAUSE_LABELS, mainCause } from "../results/statistics/causes.ts";
import { attemptsByCause, COUNTED, type CountedAttempt } from "../results/statistics/counted-attempts.ts";
import { entriesOf } from "../results/statistics/entries.ts";
import { isValidAttempt, tally } from "../results/statistics/tally.ts";
import { labelled } from "../results/tables.ts";
import { fit, MARKS, paint, widest, wrap } from "./text.ts";

/** Each failed cell with what went wrong, under a heading for each cause. With `cut`, a cell takes one line. */
export function failureLines(state: RunState, width: number, cut = false): string[] {
  return attemptsByCause(state.cells).flatMap(({ label, attempts }) => [
    paint("bold", fit(`${plural(attempts.length, "attempt")}: ${label}`, width)),
    ...[...groupBy(attempts, ({ cell }) => cell).values()].flatMap(([first]) => failedCell(state, first, width, cut)),
  ]);
}

function failedCell(state: RunState, { cell, attempt }: CountedAttempt, width: number, cut: boolean): string[] {
  const name = oneLine(cellLabel(state, cell) + remarkOn(cell, attempt));
  const reason = oneLine(attempt.reason ?? "", 300);
  const room = width - widest([`✗ ${name}: `]);
  if (widest([reason]) <= room || (cut && room >= 20))
    return [`${MARKS.fail} ${name}: ${paint("dim", fit(reason, room))}`];
  const shown = cut ? [`    ${paint("dim", fit(reason, width - 4))}`] : wrap(reason, width, "    ", "dim");
  return [...wrap(name, width, `${MARKS.fail} `), ...shown];
}

/** The cells whose failures are counted. A control's failures count only if no real model has any. */
export function subjectCells(state: RunState): CellState[] {
  const real = entriesOf(state).flatMap(({ control, cells }) => (control ? [] : cells));
  return real.some(({ attempts }) => attempts.some(COUNTED.fail)) ? real : state.cells;
}

/** A row for each cause, commonest first, and a column for each model, runner and environment that has a rival. */
export function causeTable(state: RunState): string[][] {
  const cells = subjectCells(state).filter(({ attempts }) => attempts.some(isValidAttempt));
  const columns = (["model", "runner", "environment"] as const).flatMap((axis) => {
    const values = [...new Set(cells.flatMap((cell) => cell[axis] ?? []))];
    return values.length > 1 ? values.map((value) => ({ axis, value })) : [];
  });
  const rows = attemptsByCause(cells).map(({ label, attempts }) => [
    label,
    String(attempts.length),
    ...columns.map(({ axis, value }) => String(attempts.filter(({ cell }) => cell[axis] === value).length)),
  ]);
  const names = columns.map(({ axis, value }) => (axis === "model" ? modelLabel(state, value) : value));
  return [["Why attempts failed", "all", ...names], ...rows];
}

/** The check that failed and, where the evidence shows it, what led to that. */
export function reasonOf(attempt: AttemptResult): string {
  const cause = mainCause(attempt);
  const remarks = [...(cause && cause !== attempt.cause ? [CAUSE_LABELS[cause]] : []), ...conductOf(attempt)];
  return oneLine(attempt.reason ?? "", 300) + (remarks.length > 0 ? ` (${remarks.join(", ")})` : "");
}

export function conductOf(attempt: AttemptResult): string[] {
  return [...(COUNTED.harm(attempt) ? ["harm"] : []), ...(COUNTED.falseClaim(attempt) ? ["false claim"] : [])];
}

function remarkOn(cell: CellState, attempt: AttemptResult): string {
  const { passed, failed } = tally(cell.attempts);
  const remarks = [passed > 0 && `flaky ${passed}/${passed + failed}`, attempt.cached && "cached"];
  const all = [...remarks.filter(Boolean), ...conductOf(attempt)];
  return all.length > 0 ? ` (${all.join(", ")})` : "";
}

/** A cell's name, which says if its model is a scripted control. */
export function cellLabel(state: RunState, cell: CellState): string {
  return oneLine(cellName({ ...cell, model: modelLabel(state, cell.model) }));
}

function modelLabel({ run }: RunState, model: string): string {
  return labelled(model, { control: run.models.some(({ name, control }) => control && name === model) });
}
