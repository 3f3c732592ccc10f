import { setTimeout as sleep } from "node:timers/promises";
import type { Model } from "../../config/config.ts";

import { type ServedModel, type Server, type ServerFailure, type ServerOptions, startServer } from "./server.ts";

const POLL_MS = 50;

interface Running {
  owner: symbol;
  model: string;
  server: Server;
  attempts: number;
  /** Undefined while it loads. */
  live?: Model;
  idle?: NodeJS.Timeout;
  stopped?: Promise<void>;
}

/** One server at a time in the whole process, since a worker serves several runs with one GPU. */
let running: Running | undefined;

/** An attempt's hold on a running server. */
interface Lease extends Pick<Server, "failed"> {
  /** With the server's address. */
  model: Model;
  release(): void;
}

interface Options extends ServerOptions {
  /** Stops a server that no attempt has used for this long. */
  idleMs?: number;
}

/** The servers of one run's models. One that has failed is not started again, unless the gym was the cause. */
export function openServers({ idleMs, ...options }: Options) {
  const owner = Symbol();
  const failures = new Map<string, ServerFailure>();

  function start(model: ServedModel): Running {
    const server = startServer(model, options);
    const started: Running = { owner, model: model.name, server, attempts: 0 };
    server.failed.addEventListener("abort", () => {
      const failure: ServerFailure = server.failed.reason;
      if (failure.error.transient) void stop(started);
      else failures.set(model.name, failure);
    });
    server.ready.then((live) => {
      started.live = live;
    });
    return started;
  }

  function lease(held: Running, model: Model): Lease {
    clearTimeout(held.idle);
    held.attempts++;
    const release = () => {
      if (--held.attempts === 0 && idleMs) held.idle = setTimeout(stop, idleMs, held).unref();
    };
    return { model, failed: held.server.failed, release };
  }

  return {
    /** Waits until the model's server is the one that runs, and is ready or has failed. */
    async acquire(model: ServedModel, signal: AbortSignal, onLoading: () => void): Promise<Lease> {
      for (let round = 0; ; round++) {
        signal.throwIfAborted();
        const failure = failures.get(model.name);
        if (failure) return { model, failed: AbortSignal.abort(failure), release() {} };
        running ??= start(model);
        const { live, attempts, stopped, server } = running;
        const isOwn = running.owner === owner && running.model === model.name;
        if (isOwn && live && !stopped) return lease(running, live);
        if (round === 0) onLoading();
        await sleep(POLL_MS);
        // A server that has just got ready is left for the attempts that waited for it.
        const isSettled = live !== undefined || server.failed.aborted;
        if (!isOwn && isSettled && attempts === 0 && running?.server === server && running.attempts === 0) {
          await stop(running);
        }
      }
    },

    /** Stops this run's server: whichever it is, or only that of one model. */
    async stop(model?: string): Promise<void> {
      if (running?.owner === owner && (model ?? running.model) === running.model) await stop(running);
    },
  };
}

function stop(held: Running): Promise<void> {
  clearTimeout(held.idle);
  held.stopped ??= held.server.stop().then(() => {
    running = undefined;
  });
  return held.stopped;
}
