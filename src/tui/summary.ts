import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { groupBy, sum } from "../lib/aggregate.ts";
import { inClone, withCommandPrefix } from "../lib/command-prefix.ts";
import { oneLine } from "../lib/printable.ts";
import { plural } from "../lib/text.ts";
import { distinctErrors, errorKey, sharedNames } from "../results/distinct-errors.ts";
import { cellName, formatCounts, formatDuration, setupFlags } from "../results/format.ts";
import { Progress } from "../results/progress.ts";
import { cellVerdict, cutShort, type RunState, summarize, worstAttempt } from "../results/run-state.ts";
import { CAUSE_LABELS } from "../results/statistics/causes.ts";
import { compareEntries } from "../results/statistics/compare.ts";
import { leaderboard } from "../results/statistics/leaderboard.ts";
import {
  CONDUCT_CAPTION,
  causesTable,
  conductTable,
  headToHeadSections,
  laddersTable,
  speedTable,
  standingsTable,
} from "../results/tables.ts";
import { wordingNotice } from "../results/wording-notice.ts";
import { failureLines } from "./failures.ts";
import { gridLines, gridOf } from "./grid.ts";
import { profileBlocks } from "./profile.ts";
import { table } from "./table.ts";
import { capped, fitName, legend, MARKS, padEnd, paint, paragraphs, widest, wrap, wrapParts } from "./text.ts";

const RESUME_HINT = "What has finished is kept. To go on, run the same command, without --no-cache or --clear-cache.";
const FEW = 3;
const MAX_LISTED = 20;
const MAX_GRID = { rows: 60, width: 160 };

export interface SummaryOptions {
  width: number;
  /** List every failure, however many. */
  whole?: boolean;
  /** The `errorKey`s of errors that were just printed, and need not be repeated. */
  reported?: { has(key: string): boolean };
}

/** A run's summary. The most important lines come last, as those stay on the screen. */
export function summaryLines(state: RunState, options: SummaryOptions): string[] {
  const { width, whole } = options;
  const limit = whole ? Number.POSITIVE_INFINITY : MAX_LISTED;
  return paragraphs(
    finalGrid(state, width),
    failureLines(state, width, limit),
    causeLines(state, width),
    table(laddersTable(state), width, { left: "all", continued: true }),
    ...profileBlocks(state, width, whole),
    ...standingBlocks(state, width),
    ...headToHeadBlocks(state, width),
    wordingNotice(state).flatMap((notice) => wrap(notice, width, "", "dim")),
    skipLines(state, width, limit),
    errorLines(state, options, limit),
    totalLines(state, width),
  );
}

function finalGrid(state: RunState, width: number): string[] {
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

/** The causes of failures by model. Omitted if there are few, as each is listed above. */
function causeLines(state: RunState, width: number): string[] {
  if (summarize(state).failed <= FEW) return [];
  const [, ...rows] = causesTable(state);
  const room = Math.min(widest(rows.map(([model = ""]) => oneLine(model))), Math.floor(width / 3));
  const lines = rows.flatMap(([model = "", causes = ""]) =>
    wrapParts(causes.split(", "), ", ", width, padEnd(fitName(model, room), room + 2)),
  );
  return [paint("bold", "Why attempts failed"), ...lines];
}

function standingBlocks(state: RunState, width: number): string[][] {
  const { ranked, controls, caveats } = leaderboard(state);
  if (![...ranked, ...controls].some(({ passRate }) => passRate)) return [];
  const [first, second] = ranked;
  const finding = first && second?.passRate ? wrap(compareEntries(first, second).conclusion, width) : [];
  const conduct = table(conductTable([...ranked, ...controls]), width, { continued: true });
  return [
    table(withoutInterval(standingsTable("Scripted controls", controls, state.run.runCount)), width),
    table(speedTable(ranked), width, { continued: true }),
    conduct.length > 0 ? [...conduct, ...wrap(CONDUCT_CAPTION, width, "", "dim")] : [],
    table(standingsTable("Model × runner", ranked, state.run.runCount), width),
    [...finding, ...caveats.flatMap((caveat) => wrap(caveat, width, "", "dim"))],
  ];
}

function headToHeadBlocks(state: RunState, width: number): string[][] {
  return headToHeadSections(state).flatMap(({ tables, caption }) => {
    const blocks = tables.map((rows) => table(rows, width, { continued: true }));
    blocks.at(-1)?.push(...wrap(caption, width, "", "dim"));
    return blocks;
  });
}

/** A scripted model is deterministic, so a confidence interval would mean nothing. */
const withoutInterval = (rows: string[][]) => rows.map((row) => row.toSpliced(2, 1));

function skipLines({ cells }: RunState, width: number, limit: number): string[] {
  const skipped = cells.filter((cell) => cellVerdict(cell) === "skipped");
  const lines = [...groupBy(skipped, (cell) => cell.skipped ?? worstAttempt(cell)?.reason ?? "")].flatMap(
    ([reason, group]) => {
      const which = group.length === 1 ? cellName(group[0]) : plural(group.length, "cell");
      return wrap(oneLine(`Skipped ${which}: ${reason}`), width, `${MARKS.skipped} `, "dim");
    },
  );
  return capped(lines, limit);
}

function errorLines(state: RunState, { width, reported }: SummaryOptions, limit: number): string[] {
  const errors = distinctErrors(state);
  const lines = errors.slice(0, limit).flatMap((error) => {
    const heading = `${error.cause ? CAUSE_LABELS[error.cause] : "error"}: ${plural(error.attempts, "attempt")} in ${sharedNames(error.cells)}`;
    if (reported?.has(errorKey(error))) return wrap(oneLine(`${heading} (see above)`), width, `${MARKS.error} `);
    return [...wrap(oneLine(heading), width, `${MARKS.error} `), ...errorText(error, width)];
  });
  return errors.length > limit ? [...lines, paint("dim", `  … and ${errors.length - limit} more`)] : lines;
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

function totalLines(state: RunState, width: number): string[] {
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

/** The report's path and the next steps, printed after a run's summary. */
export function closingLines({ run, ended }: RunState, folder: string, width: number): string[] {
  const page = join(folder, "report.html");
  const report = existsSync(page) ? [`${paint("dim", "Report:")} ${oneLine(relative("", page))}`] : [];
  if (ended && ended.status !== "completed" && !run.regradeOf) return [...report, "", ...wrap(RESUME_HINT, width)];
  if (!run.models.every(({ control }) => control)) return report;
  const flags = setupFlags({ ...run, configFile: relative("", join(folder, run.configFile)) });
  const command = oneLine([inClone() ? "npm start --" : withCommandPrefix("gym run"), ...flags].join(" "), 2000);
  return [
    ...report,
    "",
    ...wrap("Only scripted models ran: they test the set-up, and say nothing about a real model. To try one:", width),
    `  ${paint("cyan", `${command} --model ollama/qwen3-coder`)}`,
    `  ${paint("cyan", `${command} --model anthropic/claude-opus-4-5`)}  ${paint("dim", "# needs ANTHROPIC_API_KEY")}`,
  ];
}
