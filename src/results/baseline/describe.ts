import { groupBy, sum } from "../../lib/aggregate.ts";
import { plural } from "../../lib/text.ts";
import type { Absence } from "./absence.ts";
import { type BaselineDiff, type CellChange, CHANGES, type Change, uncheckedCells } from "./diff.ts";
import type { CellTally } from "./file.ts";

const HEADINGS: Record<Change, string> = {
  regressed: "Regressions",
  errored: "Errored, so not compared",
  flaky: "Warnings: flaky in the baseline",
  improved: "Improvements",
  new: "New cells",
  missing: "Missing cells",
  unchanged: "Same result, but the scenario was edited",
};

const ABSENCES: Record<Absence, string> = {
  filtered: "outside the filters",
  skipped: "skipped",
  not_run: "not reached",
  not_in_matrix: "left out of the matrix",
  scenario_removed: "scenario renamed or deleted",
  model_removed: "model renamed or deleted",
  runner_removed: "runner renamed or deleted",
  environment_removed: "environment renamed or deleted",
};

/** What a comparison with no regression may hide: cells with no result, and results that were not run again. */
export function describeGaps(diff: BaselineDiff): string[] {
  const unchecked = uncheckedCells(diff);
  const causes = [...groupBy(unchecked, ({ absence }) => (absence ? ABSENCES[absence] : ""))]
    .map(([cause, cells]) => `${cause}: ${cells.length}`)
    .join("; ");
  const effect = diff.failOnMissing ? "This fails the gate" : "To fail the gate for this, pass --fail-on-missing";
  const cached = sum(diff.cells.map((cell) => cell.cached));
  return [
    unchecked.length > 0 &&
      `No result for ${plural(unchecked.length, "baseline cell")} (${causes}). ${effect}. If it is meant, update the baseline.`,
    cached > 0 &&
      `${plural(cached, "attempt")} came from the cache, which misses some changes to an agent or a model. To run everything, pass --no-cache.`,
  ].filter((line) => line !== false);
}

/** The cells that a reader should see, under headings. Those outside the filters come last, as lists are cut short. */
export function diffSections({ cells }: BaselineDiff): { change: Change; heading: string; cells: CellChange[] }[] {
  const notable = cells
    .filter(({ change, edited }) => change !== "unchanged" || edited)
    .sort((a, b) => Number(a.absence === "filtered") - Number(b.absence === "filtered"));
  return CHANGES.map((change) => ({
    change,
    heading: HEADINGS[change],
    cells: notable.filter((cell) => cell.change === change),
  })).filter((section) => section.cells.length > 0);
}

export function describeCounts({ name, summary, cells }: BaselineDiff): string {
  const found = CHANGES.filter((change) => summary[change] > 0).map((change) => `${summary[change]} ${change}`);
  const lead = cells.some(({ before, after }) => before && after) ? "no regression" : "no cell could be compared";
  return `Against baseline "${name}": ${[...(summary.regressed > 0 ? [] : [lead]), ...found].join(", ")}.`;
}

/** `passed 3/3 → 1/3, score 100 → 50 (scenario edited)`. */
export function describeChange({ before, after, edited, absence }: CellChange): string {
  const share = (outcome: CellTally | null) =>
    outcome ? `${outcome.passed}/${outcome.passed + outcome.failed}` : "none";
  const [then, now] = [before?.score ?? null, after?.score ?? null];
  const score = then !== null && now !== null && then !== now ? `, score ${then} → ${now}` : "";
  const passes = before ? `passed ${share(before)} → ${share(after)}` : after ? `passed ${share(after)}` : "no result";
  return `${passes}${score}${absence ? ` (${ABSENCES[absence]})` : ""}${edited ? " (scenario edited)" : ""}`;
}
