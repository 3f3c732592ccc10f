import type { AttemptOutcome, Job, Watcher } from "../attempt/job.ts";
import { ungraded } from "../grade/grade-attempt.ts";
import type { Cell } from "../plan/cell.ts";
import type { AttemptError } from "../records/attempt-error.ts";
import { noEvidence } from "../records/evidence.ts";
import type { ConcurrencyGroup } from "../schedule/scheduler.ts";
import { clockFor } from "../workspace/workspace.ts";

/** Where attempts run: on this machine, or on a queue's workers. */
export interface Executor {
  /** How many attempts it can run at once. On a queue this changes as workers come and go. */
  capacity(): number;
  /** Whether an attempt of this cell could start now, where more than capacity decides that. */
  hasRoom?(cell: Cell): boolean;
  /** Finds what planning needs to know of a cell. It installs nothing, so a cached cell costs nothing. */
  preflight(cell: Cell): Promise<Preflight>;
  /** Installs and builds what a cell's attempts need, or returns the error that all of them would meet. */
  prepare(cell: Cell): Promise<AttemptError | undefined>;
  /** Runs one attempt, without retries. It rejects if the watcher cancels it, or if the disk is full. */
  run(job: Job, watcher: Watcher): Promise<AttemptOutcome>;
  /** Called after a model's last attempt, so that its server can be stopped. */
  finishModel?(name: string): Promise<void>;
  close(): Promise<void>;
}

export interface ExecutorOptions {
  /** False leaves the judge out. */
  score: boolean;
  keep: boolean;
  debug: boolean;
  /** How long an unused model server is kept. A worker needs this, as it is not told of a model's last attempt. */
  serverIdleMs?: number;
  signal: AbortSignal;
  /** Reports slow steps before the run starts, such as an install. */
  onProgress(message: string): void;
  /** Reports warnings that are stored with the run. */
  onNotice(message: string): void;
}

export interface Preflight {
  /** Why the cell cannot be run at all. */
  skipped?: string;
  /** A digest of the exact agent and model that the cell would get. It is part of the cache key. */
  identity: string;
  agentVersion: string | null;
  /** The size of a local model's weights. */
  modelBytes?: number;
  concurrencyGroup: ConcurrencyGroup;
}

/** The outcome of an attempt that was never started, because it could only end in this error. */
export function notStarted({ scenario }: Cell, obstacle: AttemptError): AttemptOutcome {
  return { grade: ungraded({ verdict: "error", ...obstacle }), evidence: noEvidence(clockFor(scenario)) };
}
