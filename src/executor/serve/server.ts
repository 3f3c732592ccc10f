import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import type { Model, ServeCommand } from "../../config/config.ts";
import { llamaServerProps, loadModel, ollamaState } from "../../gateway/local-server.ts";
import { isListening, modelsStatus, probeModel } from "../../gateway/probe.ts";
import { messageOf } from "../../lib/errors.ts";
import type { AttemptError } from "../../records/attempt-error.ts";
import { formatDuration } from "../../results/format.ts";
import { pickEnv } from "../../system/base-env.ts";
import { supervise } from "../../system/process/supervise.ts";
import { expandCommand } from "./command.ts";
import { reserveFreePort, reservePort } from "./reserve-port.ts";

const POLL_MS = 100;
const MAX_TIMER_MS = 2 ** 31 - 1;
const MAX_OUTPUT_CHARS = 16_000;
/** The terminal cuts a longer reason short, and the last line matters most. */
const SHOWN_CHARS = 400;

export interface ServerFailure {
  error: AttemptError;
  /** More of its output than the reason holds, for the log. */
  output: string;
}

export type ServedModel = Model & { serve: ServeCommand };

export interface Server {
  /** The model with the server's address, once it answers. Undefined if it failed or was stopped first. */
  ready: Promise<Model | undefined>;
  /** Aborted, with a `ServerFailure` as the reason, if the server dies or never gets ready. */
  failed: AbortSignal;
  stop(): Promise<void>;
}

export interface ServerOptions {
  folder: string;
  /** Takes the secrets out of the server's output. */
  mask(text: string): string;
  /** Frees the memory that other models hold. */
  makeRoom(): Promise<unknown>;
}

/** Starts a model's `serve` command in a folder. */
export function startServer(model: ServedModel, { folder, mask, makeRoom }: ServerOptions): Server {
  const [stopping, failing] = [new AbortController(), new AbortController()];
  const ending = AbortSignal.any([stopping.signal, failing.signal]);
  let exited: Promise<void> | undefined;
  let reserved: Awaited<ReturnType<typeof reservePort>>;
  let output = "";
  let isReady = false;

  function fail(what: string, remedy: string, transient = false): undefined {
    if (ending.aborted) return;
    const text = mask(stripVTControlCharacters(output));
    const last = lastLines(text);
    const reason = `the model's server ${what}${last && `. Its last output:\n${last}`}`;
    failing.abort({
      error: { cause: "provider", reason, remedy, ...(transient && { transient }) },
      output: text,
    } satisfies ServerFailure);
  }

  async function run(port: string): Promise<void> {
    const { env, words } = expandCommand(model.serve, folder, port);
    const { code, failure, lost } = await supervise({
      argv: words,
      cwd: folder,
      env: { ...pickEnv(Object.keys(process.env)), PORT: port, ...env },
      timeoutMs: MAX_TIMER_MS,
      signal: ending,
      onOutput(_, text) {
        output = (output + text).slice(-MAX_OUTPUT_CHARS);
      },
    });
    const how = code === null ? "was killed" : `exited with code ${code}`;
    if (lost) fail(`was stopped: ${failure}`, "Run the same command again.", true);
    else if (failure) fail(`could not be started: ${failure}`, "Correct the `serve` command.");
    else if (isReady) fail(`${how} during the run`, "If it ran out of memory, use a smaller context or model.");
    else if (code === 0) fail(`${how} before it was ready`, "The `serve` command must stay in the foreground.");
    else fail(`${how} before it was ready`, "Correct the `serve` command. The attempt's log has more of its output.");
  }

  async function start(): Promise<Model | undefined> {
    const given = model.baseUrl ?? "http://127.0.0.1:${PORT}/v1";
    reserved = await (given.includes("${PORT}") ? reserveFreePort() : reservePort(new URL(given).port || "80"));
    const baseUrl = given.replaceAll("${PORT}", reserved?.port ?? "");
    const address = new URL(baseUrl);
    // Another server's answers would be taken for this model's.
    if (!reserved || (await isListening(address))) {
      return fail(`was not started: ${address.host} is in use`, "Stop what listens there, or use ${PORT} in `serve`.");
    }
    await makeRoom();
    exited = run(address.port).catch(cannotStart);
    const live = { ...model, baseUrl };
    if (!(await waitForModels(live))) return undefined;
    isReady = true;
    const probed = await probeModel({ ...live, serve: undefined });
    if (!probed.ok) return fail(`cannot be used: ${probed.error.reason}`, probed.error.remedy);
    const loaded = await loadModel(live, ending);
    if (!loaded.ok) return fail(`cannot be used: ${loaded.error.reason}`, loaded.error.remedy);
    if (model.contextWindow) return live;
    const state = await (model.provider === "ollama" ? ollamaState(live) : llamaServerProps(live, ending));
    return { ...live, contextWindow: state?.contextWindow ?? probed.value.contextWindow };
  }

  async function waitForModels(live: Model): Promise<boolean> {
    const deadline = Date.now() + model.serve.readyMs;
    let status: number | undefined;
    while (!ending.aborted && Date.now() < deadline && status !== 401) {
      status = (await modelsStatus(live, ending, deadline - Date.now())) ?? status;
      if (status === 200) return true;
      await sleep(POLL_MS);
    }
    const answer = `/v1/models ${status ? `answered ${status}` : "did not answer"}`;
    if (status === 401) fail(`wants a key: ${answer}`, "Name the variable that holds it in `apiKeyEnv`.");
    const remedy = "Check the port in `serve`. If it needs longer to load, raise `serveTimeout`.";
    fail(`was not ready after ${formatDuration(model.serve.readyMs)}: ${answer}`, remedy);
    return false;
  }

  const cannotStart = (error: unknown) => fail(`could not be started: ${messageOf(error)}`, "Correct `serve`.");
  const ready = start().catch(cannotStart);
  return {
    ready,
    failed: failing.signal,
    async stop() {
      stopping.abort();
      await ready;
      await exited;
      reserved?.release();
    },
  };
}

function lastLines(output: string): string {
  const lines = output.split(/[\r\n]+/).filter((line) => line.trim());
  while (lines.length > 1 && lines.join("\n").length > SHOWN_CHARS) lines.shift();
  return lines.join("\n").slice(-SHOWN_CHARS);
}
