import { BadInput } from "../../lib/errors.ts";
import { plural } from "../../lib/text.ts";
import type { BaselineCell } from "../../records/baseline.ts";
import { cellName } from "../format.ts";
import type { RunState } from "../run-state.ts";
import { baselineCells, baselineFile, readBaseline, tallyOf, writeBaseline } from "./file.ts";

/**
 * Replaces a baseline with this run's results. A cell that had no valid attempt keeps its earlier line,
 * so that one provider outage does not remove it from later comparisons. So does a skipped cell, which another
 * machine may run, unless its scenario was edited, as by adding `skip`.
 */
export function setBaseline(folder: string, name: string, state: RunState) {
  const file = baselineFile(folder, name);
  const { id } = state.run;
  if (!state.ended) throw new BadInput(`Run ${id} is still going. Wait for it, or name another with --run.`);
  const fresh = baselineCells(state);
  if (fresh.length === 0) throw new BadInput(`Run ${id} has no pass and no fail, so it cannot be a baseline.`);
  const earlier = earlierCells(folder, name);
  const inRun = new Set(state.cells.map(cellName));
  const unproven = state.cells.filter((cell) => !tallyOf(cell));
  const unprovenNames = new Set(unproven.map(cellName));
  const digests = new Map(state.run.scenarios.map(({ name, digest }) => [name, digest]));
  const skipped = new Set(state.cells.filter((cell) => cell.skipped !== undefined).map(cellName));
  const isRetired = (cell: BaselineCell) => skipped.has(cellName(cell)) && digests.get(cell.scenario) !== cell.digest;
  const kept = earlier.filter((cell) => unprovenNames.has(cellName(cell)) && !isRetired(cell));
  const keptNames = new Set(kept.map(cellName));
  const absent = unproven.filter((cell) => cell.skipped === undefined && !keptNames.has(cellName(cell)));
  const dropped = earlier.filter((cell) => !inRun.has(cellName(cell)) || isRetired(cell));
  writeBaseline(folder, { name, cells: [...fresh, ...kept] });
  const remarks = [
    kept.length > 0 && `Kept the earlier result of ${plural(kept.length, "cell")} with no pass or fail in this run.`,
    absent.length > 0 && `Left out ${plural(absent.length, "cell")} with no pass or fail in this run.`,
    dropped.length > 0 && `Dropped ${plural(dropped.length, "cell")} that this run did not have.`,
  ];
  return { file, cells: fresh.length, remarks: remarks.filter((remark) => remark !== false) };
}

/** Setting a baseline also replaces a damaged one, so a read error is ignored. */
function earlierCells(folder: string, name: string): BaselineCell[] {
  try {
    return readBaseline(folder, name).cells;
  } catch {
    return [];
  }
}
