import { gymCommand, withCommandPrefix } from "../lib/command-prefix.ts";
import { oneLine } from "../lib/printable.ts";
import { plural } from "../lib/text.ts";
import { cellName, formatDuration, formatPercent, rerunCommand } from "../results/format.ts";
import type { ListedRun } from "../results/run-list.ts";
import type { CellState, RunState } from "../results/run-state.ts";
import type { StoredComparison } from "../results/statistics/compare.ts";
import { describeSetUpChange } from "../results/statistics/set-up-changes.ts";
import { attemptLines } from "./attempt.ts";
import { noticeLines, runTitle, summaryLines } from "./summary.ts";
import { table } from "./table.ts";
import { fit, paint, paragraphs, print, rule, widthOf, wrap } from "./text.ts";

export function printRunList(stream: NodeJS.WriteStream, runs: ListedRun[]): void {
  const rows = runs.map(({ runId, status, regradeOf, summary, durationMs, models, label }) => [
    label ? `${runId} ${fit(label, 30)}` : runId,
    status === "completed" && regradeOf ? "regraded" : status,
    ...[summary.passed, summary.failed, summary.errors].map(String),
    durationMs === null ? "–" : formatDuration(durationMs),
    fit(models.join(", "), 60),
  ]);
  const heading = ["Run (UTC)", "status", "pass", "fail", "error", "time", "models"];
  const lines = table([heading, ...rows], widthOf(stream), { left: [0, 1, 6] });
  print(stream, runs.length > 0 ? lines : [`No run is stored here. Start one with "${gymCommand()} run".`]);
}

/** The summary of a run or, if it has one cell, all of that cell's attempts. */
export function printRun(stream: NodeJS.WriteStream, folder: string, state: RunState): void {
  const width = widthOf(stream);
  const [only, ...others] = state.cells;
  const title = paint("dim", runTitle(state.run));
  const body = only && others.length === 0 ? cellLines(folder, state, only, width) : summaryLines(state, { width });
  print(stream, paragraphs([title, ...noticeLines(state, width)], body));
}

function cellLines(folder: string, { run }: RunState, cell: CellState, width: number): string[] {
  const attempts = cell.attempts.map((attempt) => [
    rule(Math.min(width, 80)),
    ...attemptLines(folder, run.id, attempt, width),
  ]);
  const why = cell.skipped === undefined ? "No attempt has finished." : `Skipped: ${cell.skipped}`;
  return paragraphs(
    wrap(oneLine(cellName(cell)), width, "", "bold"),
    ...(attempts.length > 0 ? attempts : [wrap(why, width)]),
    [paint("dim", "Again: ") + oneLine(withCommandPrefix(rerunCommand(run, cell)), 2000)],
  );
}

const describeRun = ({ runId, label, commit }: StoredComparison["runs"][number]) =>
  [runId, label, commit?.slice(0, 7)].filter(Boolean).join("  ");

/** Prints the pairs that differ, largest gap first, and then the conclusion. */
export function printComparison(stream: NodeJS.WriteStream, comparison: StoredComparison): void {
  const { pairs, edited, changes, runs, caveats, conclusion } = comparison;
  const [a, b] = runs.length > 0 ? runs.map(describeRun) : [comparison.a, comparison.b];
  const width = widthOf(stream);
  const gap = (pair: { a: number; b: number }) => Math.abs(pair.a - pair.b);
  const differing = pairs.filter((pair) => gap(pair) > 0).sort((one, other) => gap(other) - gap(one));
  const rows = differing.map((pair) => [
    pair.name,
    formatPercent(pair.a),
    formatPercent(pair.b),
    pair.a > pair.b ? "A" : "B",
  ]);
  const remarks = [
    ...(pairs.length > 0
      ? [`${pairs.length - differing.length} of ${plural(pairs.length, "pair")} came out alike.`]
      : []),
    ...(edited.length > 0 ? [`Left out, as edited between the runs: ${edited.join(", ")}.`] : []),
    ...caveats,
  ];
  print(
    stream,
    paragraphs(
      [`${paint("bold", "A")}  ${oneLine(a ?? "")}`, `${paint("bold", "B")}  ${oneLine(b ?? "")}`],
      changes.length > 0 ? wrap(`From A to B: ${changes.map(describeSetUpChange).join(", ")}.`, width) : [],
      table([["Share of attempts passed", "A", "B", "ahead"], ...rows], width),
      [...remarks.flatMap((remark) => wrap(remark, width, "", "dim")), ...wrap(conclusion, width, "", "bold")],
    ),
  );
}
