import { join, resolve } from "node:path";
import { oneLine } from "../lib/printable.ts";
import { openBrowser } from "../report/open-browser.ts";
import type { RunState } from "../results/run-state.ts";
import { loadConfigFor, withBuiltInRunners, withRealServers } from "../run/load-config.ts";
import { runMatrix } from "../run/run.ts";
import type { RunOptions } from "../run/settings.ts";
import { showStatus } from "../tui/status-line.ts";
import { openTerminalView } from "../tui/terminal-view.ts";
import { print, widthOf } from "../tui/text.ts";
import { dryRun, planLines } from "./dry-run.ts";
import { watchInterrupts } from "./interrupt.ts";
import { finishRun, type OutputOptions, prepareOutput, printJson } from "./output.ts";
import { suggestModel } from "./suggest-model.ts";
import { printWarnings } from "./warnings.ts";

export interface RunFlags extends OutputOptions {
  config: string;
  scenario?: string[];
  model?: string[];
  runner?: string[];
  agent?: string[];
  environment?: string[];
  tag?: string[];
  runCount?: number;
  concurrency?: number;
  queue?: string;
  maxCost?: number;
  label?: string;
  minPassRate?: number;
  stopOnFail?: boolean;
  cache: boolean;
  clearCache?: boolean;
  score: boolean;
  open: boolean;
  realServers?: boolean;
  keep?: boolean;
  debug?: boolean;
  dryRun?: boolean;
}

/** `gym run`. Returns the exit code. */
export async function runCommand(flags: RunFlags): Promise<number> {
  const exportPaths = [flags.junit, flags.markdown, flags.csv, flags.atif].flatMap((path) =>
    path ? resolve(path) : [],
  );
  const runners = flags.runner || flags.agent ? [...(flags.runner ?? []), ...(flags.agent ?? [])] : undefined;
  const loaded = withRealServers(
    await loadConfigFor(flags.config, flags.tag ? undefined : flags.scenario),
    flags.realServers,
  );
  const config = { ...withBuiltInRunners(loaded, runners), exportPaths };
  const { folder } = config;
  await prepareOutput(folder, flags);
  const { signal, interrupt } = watchInterrupts();
  const options: RunOptions = {
    ...flags,
    scenarios: flags.scenario,
    tags: flags.tag,
    models: flags.model,
    runners,
    environments: flags.environment,
    signal,
    onProgress: (message) => print(process.stderr, [oneLine(message)]),
  };
  const stream = flags.json ? process.stderr : process.stdout;
  const openReport = () => void openBrowser(join(folder, "report.html"));
  const openView = (state: RunState) => {
    if (flags.open) openReport();
    const suggest = async () => (flags.json ? [] : suggestModel(config, state, widthOf(stream)));
    return openTerminalView(state, { folder, stream, suggest, onQuit: interrupt, onOpenReport: openReport });
  };
  const onPrepared = (done: number, total: number) => showStatus(`Preparing the run: ${done} of ${total} cells`);

  try {
    if (!flags.dryRun) return await finishRun(folder, await runMatrix(config, options, openView, onPrepared), flags);
    printWarnings(config);
    const plan = await dryRun(config, options);
    if (flags.json) await printJson(plan);
    else print(stream, planLines(plan, widthOf(stream)));
    return 0;
  } catch (error) {
    if (signal.aborted) return 130;
    throw error;
  }
}
