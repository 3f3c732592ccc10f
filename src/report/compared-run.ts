import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../lib/write-atomically.ts";
import { describeChange, describeCounts } from "../results/baseline/describe.ts";
import type { BaselineDiff } from "../results/baseline/diff.ts";
import { cellName } from "../results/format.ts";
import { runFolder } from "../results/store.ts";
import type { ComparedRun } from "./page-data.ts";

// A run keeps its latest comparison, so that its report shows the same after the baseline has been updated.

const fileOf = (folder: string, runId: string) => join(runFolder(folder, runId), "compared.json");

export function storeComparison(folder: string, runId: string, diff: BaselineDiff): void {
  const changes = diff.cells.flatMap((cell) =>
    cell.change === "regressed" || cell.change === "improved"
      ? [{ cell: cellName(cell), change: cell.change, text: describeChange(cell) }]
      : [],
  );
  const compared: ComparedRun = { name: diff.name, summary: describeCounts(diff), changes };
  writeAtomically(fileOf(folder, runId), JSON.stringify(compared));
}

/** Null if the run was never compared, or the file is damaged. */
export function readComparison(folder: string, runId: string): ComparedRun | null {
  try {
    const compared: ComparedRun = JSON.parse(readFileSync(fileOf(folder, runId), "utf8"));
    return Array.isArray(compared.changes) ? compared : null;
  } catch {
    return null;
  }
}
