import type { LiveEvent, RunInfo, StoredEvent } from "../records/run-event.ts";
import type { RunState } from "../results/run-state.ts";
import type { RunTrend } from "./run-trend.ts";

// The data format shared by the gym and the page. The page imports this file, so it must not import from Node.

/** The limit on attempt details embedded in report.html, before compression. */
export const EMBEDDED_MEGABYTES = 50;
/** A live run's feed is rewritten at least this often, so that the page can detect a dead run. */
export const HEARTBEAT_MS = 1000;
/** The global function that each data script calls, with its name and its JSON. */
export const RECEIVER = "gymReceive";

export interface PageData {
  run: RunInfo;
  events: StoredEvent[];
  /** The folder of the run's data scripts, relative to the page. */
  scripts: string;
  /** The command prefix that the user typed, such as `npx gym`. */
  gymCommand: string;
  /** Oldest first. */
  earlier: RunTrend[];
  compared: ComparedRun | null;
  writtenAt: number;
  /** The name of the page's folder. A page that is elsewhere is a copy. */
  home: string;
}

/** A run's comparison with a baseline, which is also the script `baseline`. */
export interface ComparedRun {
  name: string;
  summary: string;
  changes: { cell: string; change: "regressed" | "improved"; text: string }[];
}

// Chromium reads a file's size before it opens the file, and cuts off a longer one that has taken its place since.
// So the scripts that a page polls, `latest-report` and `head`, never change in length.

/** The script `.gym/latest-report`: what report.html holds now. */
export interface Latest {
  runId: string;
  compared: 0 | 1;
}

/**
 * The script `head-AT`: the newest part of a live run. The script `head` holds the latest `at`. Older events are in
 * `events-0`, `events-1` and so on.
 */
export interface FeedHead {
  at: number;
  /** How many `events-N` there are. */
  sealed: number;
  events: StoredEvent[];
  /** Enough to rebuild the attempts that are running now. */
  running: LiveEvent[];
}

export const attemptKey = ({ cell, number }: { cell: number; number: number }) => `${cell}-${number}`;

export const inputKey = (digest: string) => `input-${digest}`;

/** The events that rebuild this state, after `run_started`. */
export function* storedEvents({ cells, notices, ended }: RunState): Generator<StoredEvent> {
  for (const message of notices) yield { type: "notice", message };
  for (const cell of cells) for (const result of cell.attempts) yield { type: "attempt_finished", result };
  for (const [cell, { stopped }] of cells.entries()) if (stopped) yield { type: "cell_stopped", cell };
  if (ended) yield { type: "run_ended", at: ended.at, ending: ended };
}
