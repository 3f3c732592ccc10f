import { setTimeout as sleep } from "node:timers/promises";
import { parseJson } from "../../mcp-harness/lib/json.ts";
import type { Model } from "../config/config.ts";
import { failed, ok, type Result } from "../records/attempt-error.ts";
import { askJson, askServer } from "./ask-server.ts";
import { failureOf } from "./failure.ts";
import { DETAILS } from "./failure-advice.ts";
import { count, fields, list, text } from "./protocols/lenient.ts";
import { serverOf } from "./providers.ts";
import { withDeadline } from "./send.ts";

// What Ollama and llama-server say of their own state.

const TIMEOUT_MS = 3000;
const MAX_OLLAMA_LOAD_MS = 10 * 60_000;
const MAX_LLAMA_LOAD_MS = 2 * 60_000;
const POLL_MS = 250;
const RELOAD_POLL_MS = 10;

const running = list(fields({ name: text, model: text, context_length: count }));
const props = fields({ total_slots: count, default_generation_settings: fields({ n_ctx: count }) });

export function withTag(name: string): string {
  return (/:[^/]+$/.test(name) ? name : `${name}:latest`).toLowerCase();
}

/** Has Ollama load a model, so that no attempt's time goes on that. */
export async function loadModel(model: Model, signal: AbortSignal): Promise<Result<unknown>> {
  if (serverOf(model)?.kind !== "ollama") return ok(null);
  const request = { model: model.model, stream: false };
  const asking = askServer(model, "/api/generate", withDeadline(signal, MAX_OLLAMA_LOAD_MS), request);
  const answer = await asking.catch(() => undefined);
  // Any other trouble may pass, or come from a proxy that serves completions alone. The first request will show.
  if (answer?.status !== 500) return ok(null);
  const { message, detail } = failureOf(answer.status, answer.body);
  const { fix } = DETAILS[detail === "out_of_memory" ? detail : "damaged"];
  return failed("provider", `Ollama could not load the model: ${message}`, fix);
}

export async function unloadModel(model: Model): Promise<void> {
  if (!(await ollamaState(model))?.loaded) return;
  const request = { model: model.model, keep_alive: 0 };
  await askServer(model, "/api/generate", AbortSignal.timeout(TIMEOUT_MS), request).catch(() => undefined);
}

/** Whether Ollama holds the model in memory, and with what context. Undefined if the server has no `/api/ps`. */
export async function ollamaState(model: Model): Promise<{ loaded: boolean; contextWindow?: number } | undefined> {
  const asking = askJson(model, "/api/ps", AbortSignal.timeout(TIMEOUT_MS));
  const { models } = await asking.catch(() => ({ models: [] }));
  if (!Array.isArray(models)) return undefined;
  const found = running.parse(models).find((each) => withTag(each.name || each.model) === withTag(model.model));
  return { loaded: found !== undefined, contextWindow: found?.context_length || undefined };
}

/**
 * Whether the process that runs the model is alive, or undefined if the server does not say. `/api/ps` goes on listing
 * a crashed one until a request makes Ollama replace it (server/sched.go), so the list is watched during such a request.
 */
export async function ollamaRunnerIsAlive(model: Model): Promise<boolean | undefined> {
  const isListed = async () => (await ollamaState(model))?.loaded;
  const listed = await isListed();
  if (!listed) return listed;
  const loading = loadModel(model, AbortSignal.timeout(TIMEOUT_MS));
  while (!(await Promise.race([loading, sleep(RELOAD_POLL_MS)]))) {
    if ((await isListed()) === false) return false;
  }
  return (await loading).ok;
}

/** llama-server's slots and context, once it has loaded its model. For any other server the result is empty. */
export async function llamaServerProps(
  model: Model,
  signal: AbortSignal,
): Promise<{ slots?: number; contextWindow?: number }> {
  const deadline = Date.now() + MAX_LLAMA_LOAD_MS;
  while (Date.now() < deadline) {
    const answer = await askServer(model, "/props", withDeadline(signal, TIMEOUT_MS)).catch(() => undefined);
    if (answer?.status === 200) {
      const { total_slots: slots, default_generation_settings: settings } = props.parse(parseJson(answer.body));
      return { ...(slots && { slots }), ...(settings.n_ctx && { contextWindow: settings.n_ctx }) };
    }
    if (!answer || failureOf(answer.status, answer.body).detail !== "loading") break;
    await sleep(POLL_MS);
  }
  return {};
}
