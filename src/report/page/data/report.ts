import type { RunEvent } from "../../../records/run-event.ts";
import { cellName } from "../../../results/format.ts";
import { Progress } from "../../../results/progress.ts";
import { applyEvent, type CellState, startState } from "../../../results/run-state.ts";
import { type Leaderboard, leaderboard } from "../../../results/statistics/leaderboard.ts";
import type { ComparedRun, PageData } from "../../page-data.ts";
import { useChanges } from "./changes.ts";

const { run, events, compared, ...rest }: PageData = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const { scripts, earlier, gymCommand, writtenAt, home } = rest;

/** The run that this page shows. It changes in place; `useChanges` says when. */
export const state = startState(run);
for (const event of events) applyEvent(state, event);

export const progress = new Progress(state);

export function apply(event: RunEvent): void {
  applyEvent(state, event);
  progress.update(event);
}

const cells = new Map(state.cells.map((cell) => [cellName(cell), cell]));

/** Links use a cell's name, not its index, so that they still work when the next run replaces the page. */
export const cellNamed = (name: string | undefined): CellState | undefined => cells.get(name ?? "");

/** The baseline that the run was compared with. It has no name if there was none. */
export const baseline = { name: "", summary: "", changes: new Map<string, ComparedRun["changes"][number]>() };

export function setBaseline({ name, summary, changes }: ComparedRun): void {
  Object.assign(baseline, { name, summary, changes: new Map(changes.map((change) => [change.cell, change])) });
}
if (compared) setBaseline(compared);

export const changeOf = (cell: CellState) => baseline.changes.get(cellName(cell));

export const isControl = (model: string) => run.models.some(({ name, control }) => control && name === model);

let latest: { changes: number; board: Leaderboard } | undefined;

/** The leaderboard, memoized for each change of the figures. Only for components that are mounted from the start. */
export function useLeaderboard(): Leaderboard {
  const changes = useChanges("figures");
  if (latest?.changes !== changes) latest = { changes, board: leaderboard(state) };
  return latest.board;
}

/** Such as `temperature 0.6 · headers X-Team`. Empty for a model with no settings. */
export function settingsText(model: string): string {
  const { headers, ...values } = state.run.models.find(({ name }) => name === model)?.settings ?? {};
  return [
    ...Object.entries(values).map(([key, value]) => `${key} ${JSON.stringify(value)}`),
    ...(headers?.length ? [`headers ${headers.join(", ")}`] : []),
  ].join(" · ");
}
