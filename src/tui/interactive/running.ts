import { withCommandPrefix } from "../../lib/command-prefix.ts";
import { oneLine } from "../../lib/printable.ts";
import { entryName, formatSeconds } from "../../results/format.ts";
import type { Progress } from "../../results/progress.ts";
import type { CellState, RunState } from "../../results/run-state.ts";
import type { Entry } from "../../results/statistics/entries.ts";
import type { Grid } from "../grid.ts";
import { capped, fit, fitName, MARKS, padEnd, padStart, paint, widest, wrap } from "../text.ts";
import { activityLine } from "../transcript.ts";

/** What each running attempt is doing, in at most `slots` lines. */
export function runningLines(grid: Grid, { active }: Progress, now: number, width: number, slots: number): string[] {
  const nameOf = (entry: Entry | CellState) =>
    oneLine(grid.run.models.length > 1 || entry.environment ? entryName(entry) : entry.runner);
  const entryWidth = Math.min(widest(grid.columns.map(({ entry }) => nameOf(entry))), Math.floor(width * 0.3));
  const scenarioWidth = Math.min(grid.widestScenario, Math.floor(width * 0.52) - entryWidth);
  const lines = [...active].flatMap((cell) =>
    cell.running.map((attempt) => {
      const { number, startedAt } = attempt;
      const scenario = padEnd(fitName(cell.scenario, scenarioWidth), scenarioWidth);
      const entry = padEnd(fitName(nameOf(cell), entryWidth), entryWidth);
      const time = paint("dim", `#${number} ${padStart(startedAt === null ? "" : formatSeconds(now - startedAt), 6)}`);
      const lead = `${MARKS.running} ${scenario}  ${entry} ${width < 60 ? "" : `${time} `} `;
      return lead + activityLine(attempt, now, width - widest([lead]));
    }),
  );
  return slots > 1 ? capped(lines, slots - 1) : lines.slice(0, slots);
}

/** The latest error or notice. An error is shown at once, as it may affect the whole run. */
export function alertLines({ cells, notices }: RunState, { errors }: Progress, width: number): string[] {
  const error = [...errors.values()].at(-1);
  if (!error) return notices.slice(-1).flatMap((notice) => wrap(oneLine(notice, 2 * width - 20), width, "", "dim"));
  const cell = cells[error.cell];
  const text = `${cell ? entryName(cell) : "error"}: ${error.reason}`;
  const others = errors.size > 1 ? ` (+${errors.size - 1} more)` : "";
  return [
    `${MARKS.error} ${fit(text, width - 2 - others.length)}${paint("dim", others)}`,
    ...(error.remedy ? [paint("yellow", `  → ${fit(withCommandPrefix(error.remedy), width - 4)}`)] : []),
  ];
}
