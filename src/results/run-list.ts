import { BadInput } from "../lib/errors.ts";
import { type RunState, summarize } from "./run-state.ts";
import { listRuns, readRun } from "./store.ts";

const DAY_MS = 86_400_000;

export type ListedRun = ReturnType<typeof listed>;

/** Newest first. An unreadable run is reported, and the others are still listed. */
export function listStoredRuns(folder: string): { runs: ListedRun[]; unreadable: string[] } {
  const unreadable: string[] = [];
  const runs = listRuns(folder).flatMap((id) => {
    try {
      return listed(id, readRun(folder, id));
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      unreadable.push(error.message);
      return [];
    }
  });
  return { runs: runs.reverse(), unreadable };
}

function listed(runId: string, state: RunState) {
  const { run, ended } = state;
  return {
    runId,
    label: run.label ?? null,
    commit: run.commit ?? null,
    startedAt: run.startedAt,
    durationMs: ended ? ended.at - run.startedAt : null,
    status: ended?.status ?? "running",
    regradeOf: run.regradeOf ?? null,
    summary: summarize(state),
    models: run.models.map(({ name }) => name),
    runners: run.runners.map(({ name }) => name),
    scenarios: run.scenarios.length,
  };
}

/** The runs that neither rule keeps. One that is still going, or that this gym cannot read, is never among them. */
export function prunable(folder: string, { keepLast = 0, keepDays = 0 }): string[] {
  const since = Date.now() - keepDays * DAY_MS;
  return listStoredRuns(folder)
    .runs.slice(keepLast)
    .filter(({ status, startedAt }) => status !== "running" && (keepDays === 0 || startedAt < since))
    .map(({ runId }) => runId);
}
