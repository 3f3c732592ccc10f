import { once } from "node:events";
import { connect } from "node:net";
import { z } from "zod";
import { isObject } from "../../mcp-harness/lib/json.ts";
import type { Model } from "../config/config.ts";
import { headerVariables } from "../config/model-settings.ts";
import { failed, ok, type Result } from "../records/attempt-error.ts";
import { askJson, askServer } from "./ask-server.ts";
import { withTag } from "./local-server.ts";
import { count, fields, list, text } from "./protocols/lenient.ts";
import { upstreamOf } from "./providers.ts";
import { causeOf, withDeadline } from "./send.ts";

/** What a model's server says of it. */
export interface ServerFacts {
  digest?: string;
  sizeBytes?: number;
  contextWindow?: number;
  /** The context that the model was trained for, at which Ollama caps its setting. */
  maxContext?: number;
  /** How many requests llama-server works on at once. */
  slots?: number;
  /** Says which of the Modelfile's sampling settings will not be used. */
  warning?: string;
}

type Probe = Result<ServerFacts>;

const TIMEOUT_MS = 8000;

export const ANY_OLLAMA_MODEL: Model = { name: "ollama/*", provider: "ollama", model: "*", gateway: true };

const ollamaTags = list(fields({ name: text, digest: text, remote_host: text, size: z.number().catch(0) }));

/** Finds the errors that every attempt of a model would meet. It sends no request that costs anything. */
export async function probeModel(model: Model, { isJudge = false } = {}): Promise<Probe> {
  const upstream = upstreamOf({ ...model, gateway: model.gateway || model.provider === "ollama" }, process.env);
  if (!upstream || upstream.kind === "scripted") return ok({});
  const { kind, url, key, keyName } = upstream;
  if (!key && (kind === "hosted" || model.apiKeyEnv)) {
    const login = isJudge ? "" : ", or give the model `gateway: false` to use the agent's own login";
    return failed("auth", `${keyName} is not set`, `Set ${keyName}${login}.`);
  }
  if (key && /[^ -~]/.test(key)) {
    const reason = `${keyName} holds a character that no key has, such as a line break or a curly quote`;
    return failed("auth", reason, `Set ${keyName} to the key alone.`);
  }
  for (const name of headerVariables(model)) {
    const value = process.env[name]?.trim();
    if (value && !/[^ -~]/.test(value)) continue;
    const reason = `${name} ${value ? "holds a character that no header can have" : "is not set"}`;
    return failed("auth", reason, `Set ${name}, which the model's \`headers\` or \`body\` use.`);
  }
  const offered = upstreamOf({ ...model, protocol: undefined }, process.env)?.protocols ?? [];
  if (model.protocol && kind !== "custom" && !offered.includes(model.protocol)) {
    const reason = `provider "${model.provider}" does not speak the ${model.protocol} protocol`;
    return failed("provider", reason, `Set the model's \`protocol\` to ${offered.join(" or ")}.`);
  }
  if (model.serve) return ok({});
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    const remedy = "Correct the model's `baseUrl`, or the variable that sets its address.";
    return failed("provider", `"${url}" is not an http or https URL`, remedy);
  }

  const address = new URL(url);
  try {
    if (kind === "ollama") return await probeOllama(model);
    // An https server may lie behind a proxy, and its first request will tell.
    if (address.protocol === "http:") await openSocket(address);
    return ok({});
  } catch (error) {
    const [who, remedy] =
      kind === "ollama"
        ? ["Ollama", "Start it with `ollama serve`, or set OLLAMA_HOST to where it runs."]
        : ["The model's server", "Start it, or correct the model's `baseUrl`."];
    return failed("provider", `${who} does not answer at ${address.origin}: ${causeOf(error)}`, remedy);
  }
}

/** The status with which a model's server answers `/v1/models`, if it does in time. */
export async function modelsStatus(model: Model, signal: AbortSignal, limitMs: number): Promise<number | undefined> {
  const asking = askServer(model, "/v1/models", withDeadline(signal, Math.max(1, Math.min(limitMs, TIMEOUT_MS))));
  return (await asking.catch(() => undefined))?.status;
}

export function isListening(address: URL): Promise<boolean> {
  return openSocket(address).then(
    () => true,
    () => false,
  );
}

/** The names of the models on the user's Ollama that can chat, smallest first. It rejects if Ollama does not answer. */
export async function ollamaChatModels(limitMs = TIMEOUT_MS): Promise<string[]> {
  const signal = AbortSignal.timeout(limitMs);
  const { models } = await askJson(ANY_OLLAMA_MODEL, "/api/tags", signal);
  // A cloud model is listed too, but is not installed, and may cost money.
  const installed = ollamaTags
    .parse(models)
    .filter(({ name, remote_host }) => !remote_host && !/[:-]cloud$/.test(name));
  const chatting = installed
    .sort((a, b) => a.size - b.size)
    .map(async ({ name }) => {
      const { capabilities, details } = await askJson(ANY_OLLAMA_MODEL, "/api/show", signal, { model: name });
      if (Array.isArray(capabilities)) return capabilities.includes("completion") ? name : [];
      // An older Ollama lists no capabilities.
      return /embed|bert/i.test(`${name} ${isObject(details) ? details.family : ""}`) ? [] : name;
    });
  return (await Promise.all(chatting)).flat();
}

async function probeOllama(entry: Model): Promise<Probe> {
  const { model } = entry;
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const { models } = await askJson(entry, "/api/tags", signal);
  // A proxy in front of Ollama may serve completions alone.
  if (models === undefined) return ok({});
  const all = ollamaTags.parse(models);
  const found = all.find(({ name }) => withTag(name) === withTag(model));
  if (!found) {
    const has = all.length > 0 ? ` It has ${all.map(({ name }) => name).join(", ")}.` : "";
    return failed("provider", `Ollama has no model "${model}"`, `Run \`ollama pull ${model}\`.${has}`);
  }
  const { parameters, model_info } = await askJson(entry, "/api/show", signal, { model });
  const size = /^num_ctx\s+(\d+)/m.exec(text.parse(parameters))?.[1];
  const trained = isObject(model_info) ? model_info[`${model_info["general.architecture"]}.context_length`] : undefined;
  const maxContext = count.parse(trained) || undefined;
  const contextWindow = size ? Math.min(Number(size), maxContext ?? Infinity) : undefined;
  return ok({
    digest: found.digest,
    sizeBytes: (!found.remote_host && found.size) || undefined,
    contextWindow,
    maxContext,
    warning: lostSampling(entry, text.parse(parameters)),
  });
}

function lostSampling(model: Model, parameters: string): string | undefined {
  const lost = [...parameters.matchAll(/^(temperature|top_p)\s+(\S+)/gm)].flatMap(([, field = "", value]) => {
    const key = field === "top_p" ? "topP" : "temperature";
    return (model[key] ?? model.body?.[field]) === undefined && Number(value) !== 1 ? `${key}: ${value}` : [];
  });
  if (lost.length === 0 || model.protocol === "anthropic") return undefined;
  return `Where an agent sets no temperature or top_p, Ollama uses 1 and not the Modelfile's value. To keep those of "${model.name}", give it \`${lost.join(", ")}\`.`;
}

async function openSocket({ hostname, port }: URL): Promise<void> {
  const socket = connect(Number(port || 80), hostname.replace(/^\[|\]$/g, ""));
  await once(socket, "connect", { signal: AbortSignal.timeout(TIMEOUT_MS) }).finally(() => socket.destroy());
}
