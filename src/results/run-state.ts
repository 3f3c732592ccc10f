import { sum } from "../lib/aggregate.ts";
import { plural } from "../lib/text.ts";
import type { TranscriptEntry } from "../records/evidence.ts";
import type { Verdict } from "../records/grade.ts";
import type { ModelActivity } from "../records/model-request.ts";
import type { AttemptResult, CellInfo, Ending, RunEvent, RunInfo } from "../records/run-event.ts";

// This file also runs in the report's page, so it must not import from Node.

const MAX_LIVE_ENTRIES = 200;

/** The one state that the terminal, the page and the exports all read. */
export interface RunState {
  run: RunInfo;
  cells: CellState[];
  notices: string[];
  /** Null while the run is in progress. */
  ended: (Ending & { at: number }) | null;
  /** In a view of only some cells, the whole run. `--min-pass-rate` is answered from that. */
  unfiltered?: RunState;
}

export interface CellState extends CellInfo {
  /** Finished, in the order of their numbers. */
  attempts: AttemptResult[];
  running: RunningAttempt[];
}

export interface RunningAttempt {
  number: number;
  /** Null while its model loads, which does not count toward the attempt's time. */
  startedAt: number | null;
  /** Null when no request is open. */
  activity: ModelActivity | null;
  /** The latest entries. */
  transcript: TranscriptEntry[];
}

export function startState(run: RunInfo): RunState {
  return { run, cells: run.cells.map((cell) => ({ ...cell, attempts: [], running: [] })), notices: [], ended: null };
}

/** Folds an event into the state, in place, at a cost that does not grow with the run. */
export function applyEvent(state: RunState, event: RunEvent): void {
  switch (event.type) {
    case "attempt_started":
      startRunning(state, event, { startedAt: event.at, activity: null });
      break;
    case "attempt_activity": {
      const { activity } = event;
      const attempt = state.cells[event.cell]?.running.find(({ number }) => number === event.number);
      if (attempt) attempt.activity = activity;
      else if (activity?.phase === "loading") startRunning(state, event, { startedAt: null, activity });
      break;
    }
    case "attempt_waiting":
      stopRunning(state, event);
      break;
    case "attempt_progress": {
      const transcript = state.cells[event.cell]?.running.find(({ number }) => number === event.number)?.transcript;
      transcript?.push(event.entry);
      if (transcript && transcript.length > MAX_LIVE_ENTRIES) transcript.shift();
      break;
    }
    case "attempt_finished": {
      const attempts = stopRunning(state, event.result)?.attempts;
      attempts?.push(event.result);
      attempts?.sort((a, b) => a.number - b.number);
      break;
    }
    case "cell_stopped": {
      const cell = state.cells[event.cell];
      if (cell) cell.stopped = true;
      break;
    }
    case "notice":
      state.notices.push(event.message);
      break;
    case "run_ended":
      state.ended = { ...event.ending, at: event.at };
      for (const cell of state.cells) cell.running = [];
      break;
  }
}

type AttemptId = { cell: number; number: number };

function startRunning(state: RunState, id: AttemptId, start: Pick<RunningAttempt, "startedAt" | "activity">): void {
  stopRunning(state, id)?.running.push({ number: id.number, ...start, transcript: [] });
}

function stopRunning(state: RunState, attempt: AttemptId): CellState | undefined {
  const cell = state.cells[attempt.cell];
  if (cell) cell.running = cell.running.filter(({ number }) => number !== attempt.number);
  return cell;
}

const WORST_FIRST: Verdict[] = ["fail", "error", "skipped", "pass"];

export function worstAttempt({ attempts }: CellState): AttemptResult | undefined {
  for (const verdict of WORST_FIRST) {
    const worst = attempts.find((attempt) => attempt.verdict === verdict);
    if (worst) return worst;
  }
}

/** A cell's verdict is that of its worst attempt. Null until one has finished. */
export function cellVerdict(cell: CellState): Verdict | null {
  return cell.skipped === undefined ? (worstAttempt(cell)?.verdict ?? null) : "skipped";
}

/** Counts of cells. */
export function summarize({ cells }: RunState) {
  const count = (verdict: Verdict) => cells.filter((cell) => cellVerdict(cell) === verdict).length;
  return { passed: count("pass"), failed: count("fail"), errors: count("error"), skipped: count("skipped") };
}

/** Shows a run. It is opened on the run's state, and receives each event after it is stored and applied to that state. */
export interface View {
  update(event: RunEvent): void;
  close(): Promise<void>;
}

// This file also runs in the report's page, so it must not import from Node.

/** How many of a cell's attempts have yet to finish, including running ones. */
export function attemptsDue({ run }: RunState, cell: CellState): number {
  if (cell.skipped !== undefined) return 0;
  if (cell.stopped) return cell.running.length;
  if (run.stopOnFail && cell.attempts.some(({ verdict }) => verdict === "fail")) return cell.running.length;
  return Math.max(0, run.runCount - cell.attempts.length);
}

/** A sentence on why the run ended early. Null if it completed, or is still running. */
export function cutShort(state: RunState): string | null {
  const { ended, cells } = state;
  if (!ended || ended.status === "completed") return null;
  const due = sum(cells.map((cell) => attemptsDue(state, cell)));
  return `The run was cut short (${ended.reason.replace(/\.$/, "")}), with ${plural(due, "attempt")} still to run.`;
}
