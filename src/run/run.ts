import type { Config } from "../config/config.ts";
import type { Ending } from "../records/run-event.ts";
import { openLiveReport } from "../report/live-report.ts";
import { clearCache } from "../results/cache.ts";
import type { RunState, View } from "../results/run-state.ts";
import { chooseCells } from "./choose-cells.ts";
import { companyNotices } from "./company-notice.ts";
import { execute, stoppedBy } from "./execute.ts";
import { cacheWarnings, openExecutor, planRun, prepareCells } from "./plan-run.ts";
import { runInfo } from "./run-info.ts";
import { RunLog } from "./run-log.ts";
import { scheduleAttempts } from "./schedule-attempts.ts";
import { type RunOptions, resolveSettings } from "./settings.ts";

/**
 * Runs the matrix of a config that `loadConfig` has read, stores the run and writes report.html.
 * It throws `BadInput` before anything is stored.
 */
export async function runMatrix(
  config: Config,
  options: RunOptions,
  openTerminal?: (state: RunState) => Promise<View>,
  onPrepared?: (done: number, total: number) => void,
): Promise<RunState> {
  const settings = resolveSettings(config, options);
  const cells = await chooseCells(config, settings);
  const { executor, onNotice } = await openExecutor(config, cells, settings);
  try {
    // 1. Plan: find which attempts the cache holds, and install what the others need.
    const plan = await planRun(config, cells, executor, settings);
    const errors = await prepareCells(plan, executor, settings.signal, onPrepared);
    // Clear the cache after validation, so that a config error does not wipe it.
    if (settings.clearCache) clearCache(config.folder);

    // 2. Start the record. Each event is on disk before a listener gets it.
    const runLog = new RunLog(config.folder, runInfo(config, plan, settings, executor.capacity()));
    settings.onEvent?.({ type: "run_started", run: runLog.state.run });
    if (settings.onEvent) runLog.listen(settings.onEvent);

    // 3. Schedule: record the cached attempts, and order the rest. The views open even if that fails, as on a full disk.
    const scheduling = scheduleAttempts(plan, errors, runLog);
    await Promise.allSettled([scheduling]);
    const views = [openLiveReport(config.folder, runLog.state)];
    if (openTerminal) views.push(await openTerminal(runLog.state));
    for (const view of views) runLog.listen((event) => view.update(event));
    for (const warning of [
      ...(config.warnings ?? []),
      ...cacheWarnings(plan, settings),
      ...companyNotices(config, plan),
    ])
      runLog.notice(warning);
    onNotice((message) => runLog.notice(message));

    // 4. Execute and record each attempt, then record how the run ended.
    let ending: Ending;
    try {
      ending = await execute(await scheduling, executor, runLog, settings);
    } catch (error) {
      ending = stoppedBy(error);
    }
    runLog.end(ending);
    for (const view of views) await view.close();
    return runLog.state;
  } finally {
    await executor.close();
  }
}
