import { isObject } from "../../mcp-harness/lib/json.ts";
import type { Protocol } from "../../runners/driver.ts";
import type { ModelSettings } from "../config/config.ts";
import { expandBody } from "../config/model-settings.ts";
import type { ModelRequest } from "../records/model-request.ts";
import { isAzure, type Upstream } from "./providers.ts";

type Fields = Record<string, unknown>;

/** Each protocol's field names for the settings. The Messages and Responses APIs have no seed. */
const FIELD_NAMES: Record<Protocol, (settings: ModelSettings, upstream: Upstream) => Fields> = {
  chat: ({ temperature, topP, seed, maxOutputTokens }, upstream) => ({
    temperature,
    top_p: topP,
    seed,
    ...(maxOutputTokens && chatOutputLimit(maxOutputTokens, upstream)),
  }),
  responses: ({ temperature, topP, maxOutputTokens }) => ({
    temperature,
    top_p: topP,
    max_output_tokens: maxOutputTokens,
  }),
  anthropic: ({ temperature, topP, maxOutputTokens }) => ({ temperature, top_p: topP, max_tokens: maxOutputTokens }),
  gemini: ({ temperature, topP, seed, maxOutputTokens }) => ({
    generationConfig: { temperature, topP, seed, maxOutputTokens },
  }),
};

export const supportsSeed = (protocol: Protocol) => protocol === "chat" || protocol === "gemini";

/** Where a request has no value, Ollama's OpenAI endpoints use 1 and not the Modelfile's (openai/openai.go, responses.go). */
export function ollamaSampling(request: unknown, protocol: Protocol): ModelRequest["sampling"] {
  const given = (field: string) =>
    isObject(request) && typeof request[field] === "number" ? request[field] : undefined;
  return {
    temperature: given("temperature") ?? (protocol === "anthropic" ? undefined : 1),
    topP: given("top_p") ?? (protocol === "chat" ? 1 : undefined),
  };
}

export function changesRequestBody({ temperature, topP, seed, maxOutputTokens, body }: ModelSettings): boolean {
  return [temperature, topP, seed, maxOutputTokens, body].some((value) => value !== undefined);
}

/** A completion request with the model's settings in place of the agent's. `body` is applied last. */
export function applySettings(
  request: object,
  settings: ModelSettings,
  protocol: Protocol,
  upstream: Upstream,
): object {
  if (!changesRequestBody(settings)) return request;
  return mergePatch(mergePatch(request, FIELD_NAMES[protocol](settings, upstream)), expandBody(settings));
}

/** OpenAI's reasoning models refuse `max_tokens`, and Ollama reads nothing else. Agents send either. */
function chatOutputLimit(limit: number, upstream: Upstream): Fields {
  const isOpenAi = upstream.kind === "hosted" || isAzure(upstream);
  return { max_tokens: isOpenAi ? null : limit, max_completion_tokens: isOpenAi ? limit : null };
}

/** JSON Merge Patch (RFC 7386): objects merge, null removes a field, and anything else replaces it. */
function mergePatch(target: unknown, patch: Fields): Fields {
  const merged = new Map<string, unknown>(Object.entries(isObject(target) ? target : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else if (value !== undefined) merged.set(key, isObject(value) ? mergePatch(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}
