import type { Config } from "../config/config.ts";
import type { Filters } from "../plan/filter.ts";
import type { RunEvent } from "../records/run-event.ts";

/** Each stands for the flag of `gym run` with the same name. */
export interface RunOptions extends Filters {
  runCount?: number;
  concurrency?: number;
  queue?: string;
  cache?: boolean;
  clearCache?: boolean;
  realServers?: boolean;
  score?: boolean;
  stopOnFail?: boolean;
  /** In percent. */
  minPassRate?: number;
  label?: string;
  maxCost?: number;
  keep?: boolean;
  debug?: boolean;
  /** Ends the run early, keeping what has finished. Before the run has started, it rejects. */
  signal?: AbortSignal;
  onEvent?(event: RunEvent): void;
  /** Reports slow steps before the run starts, such as an install. */
  onProgress?(message: string): void;
}

export type RunSettings = ReturnType<typeof resolveSettings>;

/** A run's options, with the config's values and the defaults filled in. */
export function resolveSettings(config: Config, options: RunOptions) {
  return {
    ...options,
    runCount: options.runCount ?? config.runCount,
    /** Undefined leaves it to the executor. */
    concurrency: options.concurrency ?? config.concurrency,
    retries: config.retries,
    cache: (options.cache ?? true) && !options.clearCache,
    score: options.score ?? true,
    stopOnFail: options.stopOnFail ?? false,
    keep: options.keep ?? false,
    debug: options.debug ?? false,
    signal: (options.signal ?? new AbortController().signal) as AbortSignal,
    onProgress: options.onProgress ?? (() => {}),
  };
}
