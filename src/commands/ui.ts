import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { configFolder } from "../config/find-config.ts";
import type { RunEvent } from "../records/run-event.ts";
import { openBrowser } from "../report/open-browser.ts";
import { applyEvent, type RunState } from "../results/run-state.ts";
import { findRun, readRun } from "../results/store.ts";
import { isInteractive } from "../tui/status-line.ts";
import { printRun } from "../tui/stored-runs.ts";
import { openFullScreen } from "../tui/terminal-view.ts";

const POLL_MS = 2000;

/** `gym ui`. Without a terminal and a keyboard, it prints the run as `gym reports show` does. */
export async function uiCommand(run: string | undefined, options: { config: string }): Promise<void> {
  const stream = process.stdout;
  const folder = configFolder(options.config);
  const state = readRun(folder, findRun(folder, run));
  if (!isInteractive(stream) || !process.stdin.isTTY) return printRun(stream, folder, state);

  const quit = new AbortController();
  const onQuit = () => quit.abort();
  const onCrash = (error: unknown) => quit.abort({ error });
  const onOpenReport = () => void openReport(folder, state).catch(onCrash);
  const view = await openFullScreen(state, { folder, stream, ownsRun: false, onQuit, onCrash, onOpenReport });
  try {
    while (!quit.signal.aborted) {
      await setTimeout(POLL_MS, undefined, { signal: quit.signal }).catch(() => {});
      if (state.ended || quit.signal.aborted) continue;
      for (const event of eventsSince(state, readRun(folder, state.run.id))) {
        applyEvent(state, event);
        view.update(event);
      }
    }
  } finally {
    await view.close();
  }
  if (quit.signal.reason.error) throw quit.signal.reason.error;
}

/** A run that is still going writes its own report.html. */
async function openReport(folder: string, { run, ended }: RunState): Promise<void> {
  if (ended) await (await import("../report/write-report.ts")).writeReport(folder, run.id);
  await openBrowser(join(folder, "report.html"));
}

/** What another process has added to a run that is still going. */
function* eventsSince(state: RunState, later: RunState): Generator<RunEvent> {
  for (const [cell, { attempts, stopped }] of later.cells.entries()) {
    const known = new Set(state.cells[cell]?.attempts.map(({ number }) => number));
    for (const result of attempts) if (!known.has(result.number)) yield { type: "attempt_finished", result };
    if (stopped && !state.cells[cell]?.stopped) yield { type: "cell_stopped", cell };
  }
  for (const message of later.notices.slice(state.notices.length)) yield { type: "notice", message };
  if (later.ended) yield { type: "run_ended", at: later.ended.at, ending: later.ended };
}
