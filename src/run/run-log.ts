import { join } from "node:path";
import { isDiskFull } from "../lib/errors.ts";
import { linkOrCopy } from "../lib/write-atomically.ts";
import type { Evidence } from "../records/evidence.ts";
import type {
  AttemptResult,
  CellInfo,
  Ending,
  LiveEvent,
  RunEvent,
  RunInfo,
  StoredEvent,
} from "../records/run-event.ts";
import { type AttemptDetail, writeAttemptFile } from "../results/attempt-file.ts";
import { addToCache, cacheFile, cacheFolder } from "../results/cache.ts";
import { linkModelInput, writeModelInput } from "../results/model-input.ts";
import { applyEvent, type RunState, startState } from "../results/run-state.ts";
import { attemptFile, createRun, logFolder, readAttempt, runFolder } from "../results/store.ts";
import { adoptLogs } from "./attempt-logs.ts";

const MAX_NAME_CHARS = 50;

const withoutInput = ({ modelInput, ...evidence }: Evidence) => evidence;

/** The append-only record of a run in progress. A stored event is on disk before any listener gets it. */
export class RunLog {
  readonly state: RunState;
  readonly folder: string;
  readonly #runFolder: string;
  readonly #append: (event: StoredEvent) => void;
  readonly #listeners: ((event: RunEvent) => void)[] = [];

  constructor(folder: string, run: RunInfo) {
    this.folder = folder;
    this.#runFolder = runFolder(folder, run.id);
    this.#append = createRun(folder, run);
    this.state = startState(run);
  }

  listen(listener: (event: RunEvent) => void): void {
    this.#listeners.push(listener);
  }

  show(event: LiveEvent): void {
    this.#emit(event);
  }

  notice(message: string): void {
    if (!this.state.ended) this.#storeUnlessDiskFull({ type: "notice", message });
  }

  /** Links a cached attempt into this run. Returns false if the cache has lost it, as when another run clears it. */
  reuse(result: AttemptResult): boolean {
    try {
      linkOrCopy(cacheFile(this.folder, result.fingerprint), attemptFile(this.folder, this.state.run.id, result));
      linkModelInput(cacheFolder(this.folder), this.#runFolder, result);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return false;
      throw error;
    }
    this.#store({ type: "attempt_finished", result: this.withOwnLogs(result) });
    return true;
  }

  /** An earlier run's result, with its logs in this run's folder. */
  withOwnLogs(result: AttemptResult, detail?: AttemptDetail): AttemptResult {
    const { id, cells } = this.state.run;
    const path = this.logPath(result.cell, cells[result.cell] as CellInfo, result.number);
    const evidenceOf = () => (detail ?? readAttempt(this.folder, id, result)).evidence;
    return { ...result, log: adoptLogs(this.folder, result, path, evidenceOf) };
  }

  /** Stores an attempt. It is cached before its event is written, so that a recorded attempt never runs again. */
  record(graded: AttemptResult, { evidence, retried }: AttemptDetail): void {
    const result = {
      ...graded,
      modelInput: evidence.modelInput && writeModelInput(this.#runFolder, evidence.modelInput),
    };
    const file = attemptFile(this.folder, this.state.run.id, result);
    writeAttemptFile(file, result, { evidence: withoutInput(evidence), retried: retried.map(withoutInput) });
    const isCacheable = !this.state.run.regradeOf && (result.verdict === "pass" || result.verdict === "fail");
    if (isCacheable) {
      linkModelInput(this.#runFolder, cacheFolder(this.folder), result);
      addToCache(this.folder, result.fingerprint, file);
    }
    this.#store({ type: "attempt_finished", result });
  }

  stopCell(cell: number): void {
    this.#store({ type: "cell_stopped", cell });
  }

  end(ending: Ending): void {
    this.#storeUnlessDiskFull({ type: "run_ended", at: Date.now(), ending });
  }

  /** The path of an attempt's logs, without an extension. The index keeps names unique after unsafe characters are replaced. */
  logPath(index: number, { scenario, model, runner, environment }: CellInfo, number: number): string {
    const names = [scenario, model, runner, ...(environment === null ? [] : [environment])];
    const safe = names.map((name) => name.replace(/[^\w@.-]+/g, "-").slice(0, MAX_NAME_CHARS));
    return join(logFolder(this.folder, this.state.run.id), `${index}_${safe.join("_")}_attempt${number}`);
  }

  #store(event: StoredEvent): void {
    this.#append(event);
    this.#emit(event);
  }

  /** On a full disk the event is still shown. A record with no `run_ended` event reads as interrupted. */
  #storeUnlessDiskFull(event: StoredEvent): void {
    try {
      this.#append(event);
    } catch (error) {
      if (!isDiskFull(error)) throw error;
    }
    this.#emit(event);
  }

  #emit(event: RunEvent): void {
    applyEvent(this.state, event);
    for (const listener of this.#listeners) listener(event);
  }
}
