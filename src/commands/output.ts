import { appendFileSync } from "node:fs";
import { BadInput, messageOf } from "../lib/errors.ts";
import { oneLine } from "../lib/printable.ts";
import { storeComparison } from "../report/compared-run.ts";
import { writeReport } from "../report/write-report.ts";
import { DEFAULT_BASELINE, DEFAULT_TOLERANCE } from "../results/baseline/defaults.ts";
import { describeChange, describeCounts, describeGaps, diffSections } from "../results/baseline/describe.ts";
import { type BaselineDiff, breaksBuild, type Change, diffBaseline } from "../results/baseline/diff.ts";
import { readBaseline } from "../results/baseline/file.ts";
import { toJson } from "../results/exports/json.ts";
import { toMarkdown } from "../results/exports/markdown.ts";
import { checkExportPaths, type ExportPaths, writeExports } from "../results/exports/write-exports.ts";
import { cellName } from "../results/format.ts";
import { attemptsDue, type RunState, summarize } from "../results/run-state.ts";
import { allMeetMinPassRate } from "../results/statistics/min-pass-rate.ts";
import { listRuns } from "../results/store.ts";
import { paint, paragraphs, print, type Style, widthOf, wrap, wrapParts } from "../tui/text.ts";

/** The limit for each kind of change except regressions. A filtered run lacks most of a baseline's cells. */
const MAX_LISTED = 20;
export interface ExportOptions extends ExportPaths {
  json?: boolean;
}

export interface OutputOptions extends ExportOptions {
  compareBaseline?: string | true;
  tolerance?: number;
  failOnMissing?: boolean;
}

/** Validates the output flags before the run, so that a mistake in them does not waste it. */
export async function prepareOutput(folder: string, options: OutputOptions): Promise<void> {
  checkExportPaths(options);
  if (options.tolerance !== undefined && options.compareBaseline === undefined)
    throw new BadInput("--tolerance needs --compare-baseline.");
  if (options.failOnMissing && options.compareBaseline === undefined)
    throw new BadInput("--fail-on-missing needs --compare-baseline.");
  chosenBaseline(folder, options);
}

/** Writes the output of a run that has just ended, and returns the exit code. */
export async function finishRun(folder: string, state: RunState, options: OutputOptions): Promise<number> {
  const code = await writeOutput(
    folder,
    state,
    options,
    state.run.minPassRate === undefined ? exitCodeOf : gateExitCode,
  );
  return state.ended?.status === "interrupted" ? 130 : code;
}

/**
 * Compares a run with the baseline if asked, writes the exports and GitHub's step summary, and returns the exit
 * code.
 */
export async function writeOutput(
  folder: string,
  state: RunState,
  options: OutputOptions,
  codeOf = exitCodeOf,
): Promise<number> {
  const baseline = chosenBaseline(folder, options);
  const diff = baseline && diffBaseline(baseline, state, options.tolerance ?? DEFAULT_TOLERANCE, options.failOnMissing);
  if (diff) printBaselineDiff(options.json ? process.stderr : process.stdout, diff);
  if (diff) await showInReport(folder, state, diff);
  const written = await exportRun(folder, state, options, diff);
  if (process.env.GITHUB_STEP_SUMMARY) appendStepSummary(process.env.GITHUB_STEP_SUMMARY, state, diff);
  return codeOf(state, diff) || (written ? 0 : 3);
}

/** Returns false if a file could not be written. */
export async function exportRun(folder: string, state: RunState, options: ExportOptions, diff?: BaselineDiff) {
  const failures = writeExports(folder, state, options, diff);
  for (const failure of failures) console.error(failure);
  if (options.json) await printJson(toJson(state, diff));
  return failures.length === 0;
}

/** Resolves once stdout is flushed. C1 control characters are escaped, as a terminal would interpret them. */
export function printJson(value: unknown): Promise<void> {
  const json = JSON.stringify(value, null, 2).replace(
    /[\x7f-\x9f]/g,
    (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`,
  );
  process.stdout.on("error", () => {});
  return new Promise((resolve) => process.stdout.write(`${json}\n`, () => resolve()));
}

function chosenBaseline(folder: string, { compareBaseline }: OutputOptions) {
  if (compareBaseline === undefined) return undefined;
  return readBaseline(folder, compareBaseline === true ? DEFAULT_BASELINE : compareBaseline);
}

/** Marks the regressions in the run's report. A failure to write it does not change the exit code. */
async function showInReport(folder: string, { run }: RunState, diff: BaselineDiff): Promise<void> {
  try {
    storeComparison(folder, run.id, diff);
    if (listRuns(folder).at(-1) === run.id) await writeReport(folder, run.id);
  } catch (error) {
    console.error(`report.html does not show the baseline: ${messageOf(error)}`);
  }
}

/** The user did not ask for the step summary, so a failure to write it does not change the exit code. */
function appendStepSummary(file: string, state: RunState, diff?: BaselineDiff): void {
  try {
    appendFileSync(file, `${toMarkdown(state, diff)}\n`);
  } catch (error) {
    console.error(`GITHUB_STEP_SUMMARY: ${messageOf(error)}`);
  }
}

/** 0: all passed. 1: a fail or, against a baseline, a broken gate. 3: an error, an attempt not made, or nothing run or compared. */
function exitCodeOf(state: RunState, diff?: BaselineDiff): 0 | 1 | 3 {
  const { passed, failed, errors } = summarize(state);
  if (diff ? breaksBuild(diff) : failed > 0) return 1;
  // After a model is renamed, say, every cell is new, and the baseline cannot show that their fails are expected.
  if (diff && failed > 0 && !diff.cells.some(({ before, after }) => before && after)) return 3;
  const whole =
    state.ended?.status === "completed" && state.cells.every((cell) => !cell.stopped && attemptsDue(state, cell) === 0);
  return whole && errors === 0 && !diff?.summary.errored && passed + failed > 0 ? 0 : 3;
}

/** With `--min-pass-rate`. 0: every entry meets it. 1: one does not, or a baseline's gate broke. 3: it is still open. */
function gateExitCode(state: RunState, diff?: BaselineDiff): 0 | 1 | 3 {
  const answer = allMeetMinPassRate(state);
  if (answer === false || (diff && breaksBuild(diff))) return 1;
  return answer ? 0 : 3;
}

const STYLES: Partial<Record<Change, Style>> = {
  regressed: "red",
  errored: "yellow",
  flaky: "yellow",
  improved: "green",
};

function printBaselineDiff(stream: NodeJS.WriteStream, diff: BaselineDiff): void {
  const width = widthOf(stream);
  const sections = diffSections(diff).map(({ change, heading, cells }) => {
    const shown = change === "regressed" ? cells : cells.slice(0, MAX_LISTED);
    return [
      paint("bold", paint(STYLES[change] ?? "bold", heading)),
      ...shown.flatMap((cell) => [
        ...wrapParts([`${cellName(cell)}:`, describeChange(cell)], " ", width, "  "),
        ...(cell.reason && change !== "errored" ? wrap(oneLine(cell.reason, 300), width, "    ", "dim") : []),
      ]),
      ...(shown.length < cells.length
        ? [paint("dim", `  … and ${cells.length - shown.length} more, which --json lists`)]
        : []),
    ];
  });
  const verdict = wrap(describeCounts(diff), width, "", breaksBuild(diff) ? "red" : "bold");
  const gaps = describeGaps(diff).flatMap((gap) => wrap(gap, width, "", "yellow"));
  print(stream, ["", ...paragraphs(...sections.reverse(), [...verdict, ...gaps])]);
}
