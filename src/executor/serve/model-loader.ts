import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { AttemptOutcome, Job, Watcher } from "../../attempt/job.ts";
import type { Config, Model } from "../../config/config.ts";
import { loadModel, unloadModel } from "../../gateway/local-server.ts";
import type { AttemptError, Result } from "../../records/attempt-error.ts";
import { concurrencyGroupOf } from "../concurrency-group.ts";
import { notStarted } from "../executor.ts";
import type { ServerFailure } from "./server.ts";
import { openServers } from "./servers.ts";

/** A server's connections close a moment before its exit is known. */
const EXIT_LAG_MS = 1000;

type Attempt = (job: Job, signal: AbortSignal) => Promise<AttemptOutcome>;

/** Gets local models ready for their attempts: it has Ollama load one, or starts its `serve` command. */
export function openModelLoader(
  config: Pick<Config, "folder" | "endpoints" | "models">,
  mask: (text: string) => string,
  idleMs?: number,
) {
  const ollamaLoads = new Map<string, { model: string; pending?: Promise<Result<unknown>> }>();
  const servers = openServers({ folder: config.folder, mask, idleMs, makeRoom });

  /** Ollama keeps a model in memory for minutes after its last request. */
  function makeRoom() {
    const local = config.models.filter((model) => concurrencyGroupOf(model, {}).endpoint.gpuUser === "ollama");
    for (const model of local) ollamaLoads.delete(concurrencyGroupOf(model, {}).endpoint.name);
    return Promise.all(local.map(unloadModel));
  }

  /** Returns the error if the model cannot be loaded. The next attempt then tries again. */
  async function loadInOllama(
    model: Model,
    signal: AbortSignal,
    onLoading: () => void,
  ): Promise<AttemptError | undefined> {
    const { name, oneModel } = concurrencyGroupOf(model, config.endpoints).endpoint;
    if (oneModel && ollamaLoads.get(name)?.model !== model.model) {
      ollamaLoads.set(name, { model: model.model, pending: loadModel(model, signal) });
    }
    const load = ollamaLoads.get(name);
    if (!load?.pending) return;
    onLoading();
    const loaded = await load.pending;
    load.pending = undefined;
    if (loaded.ok) return undefined;
    ollamaLoads.delete(name);
    return { ...loaded.error, reason: mask(loaded.error.reason) };
  }

  /** If a served model's server dies, the attempt is an error, whatever the agent made of that. */
  async function whileLoaded(job: Job, watcher: Watcher, attempt: Attempt): Promise<AttemptOutcome> {
    const { model } = job.cell;
    const onLoading = () => watcher.onActivity({ phase: "loading", since: Date.now() });
    if (!model.serve) {
      const error = await loadInOllama(model, watcher.signal, onLoading);
      return error ? notStarted(job.cell, error) : attempt(job, watcher.signal);
    }
    const { failed, release, ...lease } = await servers.acquire(
      { ...model, serve: model.serve },
      watcher.signal,
      onLoading,
    );
    let outcome: AttemptOutcome | undefined;
    try {
      failed.throwIfAborted();
      outcome = await attempt(
        { ...job, cell: { ...job.cell, model: lease.model } },
        AbortSignal.any([watcher.signal, failed]),
      );
      if (outcome.evidence.requests?.some(({ failure }) => failure?.kind === "unavailable")) {
        await sleep(EXIT_LAG_MS, undefined, { signal: failed });
      }
      failed.throwIfAborted();
      return outcome;
    } catch (error) {
      if (!failed.aborted) throw error;
      return serverError(job, failed.reason, outcome);
    } finally {
      release();
    }
  }

  return { whileLoaded, stop: servers.stop };
}

/** Keeps the evidence of an attempt that had begun, and adds the server's output to its log. */
function serverError({ cell, logFile }: Job, { error, output }: ServerFailure, begun?: AttemptOutcome): AttemptOutcome {
  const blank = notStarted(cell, error);
  const { grade, evidence, kept } = begun ?? blank;
  const log = output && `\nThe model server's last output:\n${output}`;
  mkdirSync(dirname(logFile), { recursive: true });
  appendFileSync(logFile, log);
  return {
    grade: { ...blank.grade, usage: grade.usage, cost: grade.cost },
    evidence: { ...evidence, log: evidence.log + log },
    kept,
  };
}
