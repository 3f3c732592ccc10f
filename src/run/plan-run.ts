import type { Config, Model, Runner } from "../config/config.ts";
import type { Executor, Preflight } from "../executor/executor.ts";
import { openLocalExecutor } from "../executor/local-executor.ts";
import { servedTimes } from "../executor/serve/files.ts";
import { mean, sum } from "../lib/aggregate.ts";
import { memoizeByName } from "../lib/memoize.ts";
import { plural } from "../lib/text.ts";
import type { Cell } from "../plan/cell.ts";
import { cellFingerprint, digestOf } from "../plan/fingerprint.ts";
import { namedFileDigests } from "../plan/named-files.ts";
import type { AttemptError } from "../records/attempt-error.ts";
import type { AttemptResult, CellInfo } from "../records/run-event.ts";
import { findCached } from "../results/cache.ts";
import { isValidAttempt } from "../results/statistics/tally.ts";
import { listRuns, readRun } from "../results/store.ts";
import { pickEnv } from "../system/base-env.ts";
import type { RunSettings } from "./settings.ts";

const MAX_RUNS = 5;
export interface PlannedCell extends Preflight {
  /** Its place in the run. */
  index: number;
  cell: Cell;
  info: CellInfo;
  cached: AttemptResult[];
  due: { number: number; fingerprint: string }[];
  expected?: Expectation;
}

/** Opens the executor that the settings ask for. Its notices are held until `onNotice` is given a listener. */
export async function openExecutor(config: Config, cells: Cell[], settings: RunSettings) {
  const { queue, concurrency } = settings;
  const held: string[] = [];
  let listener = (message: string) => void held.push(message);
  const options = { ...settings, onNotice: (message: string) => listener(message) };
  const opened = await (queue === undefined
    ? openLocalExecutor(config, options)
    : (await import("../executor/queue/queue-executor.ts")).openQueueExecutor(queue, config, cells, options));
  const executor: Executor = { ...opened, capacity: () => concurrency ?? opened.capacity() };
  function onNotice(given: (message: string) => void): void {
    listener = (message) => void given(message);
    for (const message of held) given(message);
  }
  return { executor, onNotice };
}

/** Sorts each cell's attempts into those that the cache holds and those that are due. */
export async function planRun(
  config: Config,
  cells: Cell[],
  executor: Executor,
  settings: RunSettings,
): Promise<PlannedCell[]> {
  const tools = config.mockTools.map(({ path, ...content }) => ({ ...content, map: undefined }));
  const shared = digestOf([tools, config.sandbox, config.env, pickEnv(config.env)]);
  const timesOf = memoizeByName(({ serve }: Model) => serve && servedTimes(serve, config.folder));
  const filesOf = memoizeByName((runner: Runner) => namedFileDigests(runner, config.folder));
  const preflights = await Promise.all(
    cells.map(async (cell) => ({ cell, preflight: await executor.preflight(cell), files: await filesOf(cell.runner) })),
  );
  const plan = preflights.map(({ cell, preflight, files }, index): PlannedCell => {
    const { scenario, model, runner, environment } = cell;
    const names = { scenario: scenario.name, model: model.name, runner: runner.name };
    const info = { ...names, environment: environment?.name ?? null, skipped: preflight.skipped };
    const planned: PlannedCell = { ...preflight, index, cell, info, cached: [], due: [] };
    if (preflight.skipped !== undefined) return planned;

    const judge = (scenario.judge || config.judge?.factCheck) && settings.score ? (config.judge ?? "none") : undefined;
    const prefix = cellFingerprint(cell, [preflight.identity, shared, judge, timesOf(model), files]);
    for (let number = 1; number <= settings.runCount; number++) {
      const fingerprint = `${prefix}-${number}`;
      const found = settings.cache ? findCached(config.folder, fingerprint) : undefined;
      if (found) planned.cached.push({ ...found, cell: index, cached: true, kept: undefined });
      else planned.due.push({ number, fingerprint });
    }
    if (settings.stopOnFail && planned.cached.some(({ verdict }) => verdict === "fail")) planned.due = [];
    return planned;
  });

  const open = plan.filter(({ due }) => due.length > 0);
  const expectationOf = expectations(
    config.folder,
    open.map(({ info }) => info),
  );
  for (const planned of open) {
    planned.expected = expectationOf(planned.info);
    planned.info.expectedMs = planned.expected?.ms;
  }
  return plan;
}

/** Cached attempts are not run again for these flags. Rerunning only the fails would flatter the model. */
export function cacheWarnings(plan: readonly PlannedCell[], settings: RunSettings): string[] {
  const flags = (["keep", "debug"] as const).filter((flag) => settings[flag]).map((flag) => `--${flag}`);
  const count = sum(plan.map(({ cached }) => cached.length));
  if (flags.length === 0 || count === 0) return [];
  const attempts = plural(count, "attempt");
  return [
    `${attempts} came from the cache, so ${flags.join(" and ")} kept nothing there. Add --no-cache to run everything again.`,
  ];
}

/** Installs what the due cells need, a few at a time, since preparing one can run its scenario's set-up. */
export async function prepareCells(
  plan: readonly PlannedCell[],
  executor: Executor,
  signal: AbortSignal,
  onPrepared?: (done: number, total: number) => void,
) {
  const errors = new Map<PlannedCell, AttemptError | undefined>();
  const open = plan.filter(({ due }) => due.length > 0);
  const waiting = open.values();
  async function prepareInTurn(): Promise<void> {
    for (const planned of waiting) {
      errors.set(planned, await executor.prepare(planned.cell));
      signal.throwIfAborted();
      onPrepared?.(errors.size, open.length);
    }
  }
  await Promise.all(Array.from({ length: Math.max(3, executor.capacity()) }, prepareInTurn));
  return errors;
}

interface Expectation {
  ms: number;
  usd: number | null;
}

const keyOf = ({ scenario, model, runner, environment }: CellInfo) =>
  JSON.stringify([scenario, model, runner, environment]);

/** What one attempt of each of these cells took on average, in the latest run that had it. */
function expectations(folder: string, cells: readonly CellInfo[]): (cell: CellInfo) => Expectation | undefined {
  const unknown = new Set(cells.map(keyOf));
  const known = new Map<string, Expectation>();
  for (const cell of unknown.size > 0 ? recentCells(folder, MAX_RUNS) : []) {
    const valid = cell.attempts.filter(isValidAttempt);
    if (valid.length === 0 || !unknown.delete(keyOf(cell))) continue;
    const costs = valid.flatMap(({ cost }) => cost?.usd ?? []);
    const ms = Math.round(mean(valid.map(({ durationMs }) => durationMs)) ?? 0);
    known.set(keyOf(cell), { ms, usd: mean(costs) });
    if (unknown.size === 0) break;
  }
  return (cell) => known.get(keyOf(cell));
}

/** The cells of the latest runs, newest first. */
export function* recentCells(folder: string, runs: number) {
  for (const id of listRuns(folder).slice(-runs).reverse()) yield* cellsOf(folder, id);
}

/** A damaged run is ignored, since it would only have given an estimate. */
function cellsOf(folder: string, id: string) {
  try {
    return readRun(folder, id).cells;
  } catch {
    return [];
  }
}
