import { groupBy, sum } from "../lib/aggregate.ts";
import { withCommandPrefix } from "../lib/command-prefix.ts";
import { oneLine } from "../lib/printable.ts";
import { plural } from "../lib/text.ts";
import { distinctErrors, errorKey, sharedNames } from "../results/distinct-errors.ts";
import { cellName, formatCounts, formatDuration } from "../results/format.ts";
import { Progress } from "../results/progress.ts";
import { cellVerdict, cutShort, type RunState, summarize, worstAttempt } from "../results/run-state.ts";
import { CAUSE_LABELS } from "../results/statistics/causes.ts";
import { type Leaderboard, leaderboard } from "../results/statistics/leaderboard.ts";
import { profileView } from "../results/statistics/profile.ts";
import {
  CONDUCT_CAPTION,
  conductTable,
  headToHeadSections,
  laddersTable,
  profileTable,
  speedTable,
} from "../results/tables.ts";
import { unrecordedNotice } from "../results/unrecorded-notice.ts";
import { wordingNotice } from "../results/wording-notice.ts";
import { answerLines, standingLines } from "./answer.ts";
import { causeTable, failureLines } from "./failures.ts";
import { gridLines, gridOf } from "./grid.ts";
import { table } from "./table.ts";
import { fitName, legend, MARKS, paint, paragraphs, wrap, wrapParts } from "./text.ts";

const MAX_GRID = { rows: 60, width: 160 };

/** A run's whole summary, for `gym reports show`. The most important lines come last, as those stay on the screen. */
export function summaryLines(state: RunState, { width }: { width: number }): string[] {
  const board = leaderboard(state);
  return paragraphs(
    finalGrid(state, width),
    failureLines(state, width),
    skipLines(state, width),
    ...figureBlocks(state, board, width),
    table(causeTable(state), width, { continued: true }),
    standingLines(state, board.controls, width),
    standingLines(state, board.ranked, width),
    board.caveats.flatMap((caveat) => wrap(caveat, width, "", "dim")),
    answerLines(state, board, width),
    errorLines(state, width),
    totalLines(state, width),
  );
}

export function finalGrid(state: RunState, width: number): string[] {
  const grid = gridOf(state);
  const room = Math.min(width, MAX_GRID.width) - sum(grid.columns.map((column) => column.width));
  const labelWidth = Math.min(grid.widestScenario + 1, room);
  if (labelWidth < Math.min(grid.widestScenario, 20) || grid.scenarios.length > MAX_GRID.rows) return [];
  const whole = { row: 0, column: 0, rows: MAX_GRID.rows, columns: grid.columns.length, labelWidth, width };
  const lines = gridLines(grid, whole);
  const drawn = lines.slice(grid.headingLines).join("");
  const used = (["pass", "fail", "error", "skipped", "waiting", "cached"] as const).filter((name) =>
    drawn.includes(MARKS[name]),
  );
  return [...lines, legend(used, "not run")];
}

/** The figures that the closing summary leaves out. */
export function figureBlocks(state: RunState, { ranked, controls }: Leaderboard, width: number): string[][] {
  const conduct = table(conductTable([...ranked, ...controls]), width, { continued: true });
  const { entries, sections } = profileView(state, [...ranked, ...controls]);
  const profile = sections.map(({ title, rows }) => {
    const [heading = [], ...body] = profileTable(title, entries, rows);
    return table([heading.map((name) => fitName(name, Math.floor(width / 2))), ...body], width, { continued: true });
  });
  return [
    conduct.length > 0 ? [...conduct, ...wrap(CONDUCT_CAPTION, width, "", "dim")] : [],
    ...headToHeadBlocks(state, width),
    table(speedTable(ranked), width, { continued: true }),
    table(laddersTable(state), width, { left: "all", continued: true }),
    ...profile,
    unrecordedNotice(state).flatMap((notice) => wrap(notice, width)),
    wordingNotice(state).flatMap((notice) => wrap(notice, width, "", "dim")),
  ];
}

function headToHeadBlocks(state: RunState, width: number): string[][] {
  return headToHeadSections(state).flatMap(({ tables, caption }) => {
    const blocks = tables.map((rows) => table(rows, width, { continued: true }));
    blocks.at(-1)?.push(...wrap(caption, width, "", "dim"));
    return blocks;
  });
}

/** The run's id, with its label and commit if it has them. */
export function runTitle({ id, label, commit }: RunState["run"]): string {
  return oneLine([label, `Run ${id}`, commit && `commit ${commit.slice(0, 7)}`].filter(Boolean).join(" · "));
}

export function noticeLines({ notices }: RunState, width: number): string[] {
  return notices.flatMap((notice) => wrap(notice, width));
}

export function skipLines({ cells }: RunState, width: number): string[] {
  const skipped = cells.filter((cell) => cellVerdict(cell) === "skipped");
  return [...groupBy(skipped, (cell) => cell.skipped ?? worstAttempt(cell)?.reason ?? "")].flatMap(
    ([reason, group]) => {
      const which = group.length === 1 ? cellName(group[0]) : plural(group.length, "cell");
      return wrap(oneLine(`Skipped ${which}: ${reason}`), width, `${MARKS.skipped} `, "dim");
    },
  );
}

/** `reported` has the `errorKey`s of errors that were just printed, and need not be repeated. */
export function errorLines(state: RunState, width: number, reported?: { has(key: string): boolean }): string[] {
  return distinctErrors(state).flatMap((error) => {
    const isRepeat = reported?.has(errorKey(error));
    const heading = wrap(oneLine(errorHeading(error) + (isRepeat ? " (see above)" : "")), width, `${MARKS.error} `);
    return isRepeat ? heading : [...heading, ...errorText(error, width)];
  });
}

export function errorHeading({ cause, attempts, cells }: ReturnType<typeof distinctErrors>[number]): string {
  return `${cause ? CAUSE_LABELS[cause] : "error"}: ${plural(attempts, "attempt")} in ${sharedNames(cells)}`;
}

export function errorText(
  { reason, remedy }: { reason: string | null; remedy: string | null },
  width: number,
): string[] {
  return [
    ...wrap(oneLine(reason ?? ""), width, "    "),
    ...(remedy ? wrap(withCommandPrefix(remedy), width, "    → ", "yellow") : []),
  ];
}

export function totalLines(state: RunState, width: number): string[] {
  const counts = summarize(state);
  const progress = new Progress(state);
  const unrun = state.cells.filter((cell) => cellVerdict(cell) === null).length;
  const warning = state.ended ? cutShort(state) : "The run is still going.";
  const fine = counts.errors === 0 && counts.passed > 0 && !warning;
  const cells = `${plural(state.cells.length, "cell")}: ${formatCounts(counts)}${unrun > 0 ? `, ${unrun} not run` : ""}`;
  const figures = [
    plural(progress.finished, "attempt") + (progress.cached > 0 ? ` (${progress.cached} cached)` : ""),
    formatDuration((state.ended?.at ?? Date.now()) - state.run.startedAt),
    ...progress.spent(),
  ];
  return [
    ...wrap(cells, width, "", counts.failed > 0 ? "red" : fine ? "green" : "yellow").map((line) => paint("bold", line)),
    ...wrapParts(figures, " · ", width, "", "dim"),
    ...(warning ? wrap(warning, width, "", "yellow") : []),
  ];
}
