import type { ServerResponse } from "node:http";
import { isObject, parseJson } from "../../mcp-harness/lib/json.ts";
import type { Model } from "../config/config.ts";
import type { ModelActivity, ModelRequest, ProviderFailure } from "../records/model-request.ts";
import { emptyReplyFailure } from "./empty-reply.ts";
import { forward, type Incoming } from "./forward.ts";
import { limitReached } from "./length-limit.ts";
import { ollamaRunnerIsAlive } from "./local-server.ts";
import { CHARS_PER_TOKEN, OutputMeter, undeliveredTokens } from "./output-meter.ts";
import { isLocal, priceOf } from "./price.ts";
import { formats } from "./protocols/formats.ts";
import { fullName, type Prompt, type Reading } from "./protocols/protocol-format.ts";
import type { Upstream } from "./providers.ts";
import { refusedTool } from "./refusal-advice.ts";
import { type RelayResult, refuse, relay } from "./relay.ts";
import { repetitionIn } from "./repetition.ts";
import { ReplyReader } from "./reply-reader.ts";
import type { ScriptedModel } from "./scripted/scripted-model.ts";
import { applySettings, changesRequestBody, ollamaSampling, supportsSeed } from "./settings.ts";
import { wasTruncated } from "./truncation.ts";

export const MAX_REQUEST_BYTES = 32 * 1024 * 1024;
const ACTIVITY_INTERVAL_MS = 250;
const REPETITION_INTERVAL_CHARS = 200;

interface ExchangeOptions {
  model: Model;
  upstream: Upstream;
  /** If set, it replies in place of the upstream. */
  scripted?: ScriptedModel;
  /** The context that Ollama has given the model, if it says. */
  ollamaContext?: Promise<number | undefined>;
  turn: number;
  signal: AbortSignal;
  onActivity(activity: ModelActivity): void;
  onRepetition(message: string): void;
}

/** One request and its reply: the record to store, and both sides parsed and raw. */
export interface Exchange {
  request: ModelRequest;
  prompt: Prompt;
  reading: Reading;
  body: Buffer;
  reply: string;
}

/** Sends one request to the model and streams the reply to the agent. A request that only counts tokens has no record. */
export async function runExchange(
  original: Incoming,
  response: ServerResponse,
  options: ExchangeOptions,
): Promise<Exchange | undefined> {
  const { model, upstream, scripted, turn } = options;
  const incoming = withSettings(original, options);
  const { api, body } = incoming;
  const startedAt = Date.now();
  const { reader, meter, readPrompt } = watchReply(incoming, options);
  const { status, failure, reply } = await respond(incoming, response, reader, options);
  if (api.countsTokens) return undefined;

  const durationMs = Date.now() - startedAt;
  const cutOff = reader.hasBegun
    ? { cutOffWhile: "writing" as const, silentMs: Date.now() - reader.lastChunkAt }
    : { cutOffWhile: "waiting" as const };
  // The prompt is parsed last, so that parsing does not delay the reply.
  const prompt = readPrompt();
  const { reading } = reader;
  const { tokens, calls, hourCacheTokens } = reading;
  const ollamaContext = await options.ollamaContext;
  const cutAt = limitReached(reading, () => parseJson(body.toString()), ollamaContext ?? model.contextWindow);
  const billedUsd = model.price === undefined && !isLocal(model) ? reading.billedUsd : undefined;
  const toolsOffered = prompt.tools.map(fullName);
  if (failure?.detail === "tool_refused") failure.tool = refusedTool(failure, toolsOffered);
  const isReply = status !== null && !failure;
  // Gemini may count no token for a model that chose to say nothing, and a compacted history holds no text.
  const needsTokens = upstream.kind === "custom" && api.protocol !== "gemini" && !api.path.endsWith("/compact");
  const empty = isReply && needsTokens ? emptyReplyFailure(reading, body.length, model.contextWindow) : null;
  const request: ModelRequest = {
    turn,
    startedAt,
    durationMs,
    requestBytes: body.length,
    ...(!scripted && prompt.model && prompt.model !== model.model && { otherModel: prompt.model }),
    toolsOffered,
    toolsCalled: [...calls.values()],
    status,
    ...(status === null && !failure && cutOff),
    ...meter.speed(reading),
    ...(!scripted && { undeliveredTokens: undeliveredTokens(reading) }),
    ...(reader.reportsCache && !scripted && { reportsCache: true }),
    ...(model.seed !== undefined && !supportsSeed(api.protocol) && { seedIgnored: true }),
    ...(isReply && api.protocol === "chat" && prompt.stream && !reading.finishReason && { noFinishReason: true }),
    ...(upstream.kind === "ollama" && { sampling: ollamaSampling(parseJson(body.toString()), api.protocol) }),
    tokens,
    usd: billedUsd ?? (tokens && priceOf(scripted ? model : billedAs(model, prompt.model), tokens, hourCacheTokens)),
    ...(billedUsd !== undefined && { billed: true }),
    ...(cutAt && { cutAt }),
    truncated:
      upstream.kind === "ollama" && tokens !== null && wasTruncated(prompt, body.length, tokens, ollamaContext),
    failure: (await abortedByOllama(reader, options)) ?? failure ?? empty,
  };
  return { request, prompt, reading, body, reply };
}

/**
 * Once it is streaming, Ollama ends a reply without an error if it cannot parse the model's call, or if the model
 * repeats one token (middleware/openai.go). A crash looks the same, so it is asked whether the model still runs.
 */
async function abortedByOllama(
  reader: ReplyReader,
  { model, upstream }: ExchangeOptions,
): Promise<ProviderFailure | undefined> {
  if (!reader.endedEarly || (upstream.kind !== "ollama" && !reader.body.includes('"fp_ollama"'))) return undefined;
  const isModels = (await ollamaRunnerIsAlive(model)) ?? reader.hasBegun;
  const message = "Ollama ended the reply early, as it does when a call is malformed or the model repeats one token.";
  return isModels ? { kind: "model_output", message } : undefined;
}

/** A request that no setting changes is forwarded byte for byte. */
function withSettings(incoming: Incoming, { model, upstream }: ExchangeOptions): Incoming {
  const { api, body } = incoming;
  if (!changesRequestBody(model) || api.countsTokens || api.path.endsWith("/compact")) return incoming;
  const request = parseJson(body.toString());
  if (!isObject(request)) return incoming;
  return { ...incoming, body: Buffer.from(JSON.stringify(applySettings(request, model, api.protocol, upstream))) };
}

/** Makes a reader that reports the reply's progress, and detects a model that repeats itself. */
function watchReply({ api, body }: Incoming, { scripted, onActivity, onRepetition }: ExchangeOptions) {
  const format = formats[api.protocol];
  const meter = new OutputMeter();
  let prompt: Prompt | undefined;
  const readPrompt = () => (prompt ??= format.readRequest(parseJson(body.toString()), api.path));
  let [shownAt, checkedAt] = [0, 0];
  const reader = new ReplyReader(format, () => {
    const { reading } = reader;
    if (scripted || !meter.update(reading) || reading.finished) return;
    if (Date.now() - shownAt >= ACTIVITY_INTERVAL_MS) {
      shownAt = Date.now();
      onActivity(meter.activity());
    }
    const chars = reading.text.length + reading.thinking.length + reading.callArguments.length;
    if (chars - checkedAt < REPETITION_INTERVAL_CHARS) return;
    checkedAt = chars;
    const repetition = repetitionIn(reading, readPrompt);
    if (repetition) onRepetition(repetition);
  });
  const tokens = Math.ceil(body.length / CHARS_PER_TOKEN);
  if (!api.countsTokens) onActivity({ phase: "reading", since: Date.now(), tokens });
  return { reader, meter, readPrompt };
}

async function respond(
  incoming: Incoming,
  response: ServerResponse,
  reader: ReplyReader,
  { model, upstream, scripted, signal }: ExchangeOptions,
): Promise<RelayResult> {
  if (incoming.body.length > MAX_REQUEST_BYTES) {
    const message = `The request is over the gateway's limit of ${MAX_REQUEST_BYTES / 1024 / 1024} MiB.`;
    refuse(response, 413, message);
    return { status: 413, failure: { kind: "context", message }, reply: "" };
  }
  const send = async () => scripted?.answer(incoming) ?? forward(model, upstream, incoming, signal);
  return relay(send(), response, { reader, key: upstream.key, signal });
}

/** Agents send small jobs, such as a title, to a cheaper model, which has its own price. */
function billedAs(model: Model, requested: string): Model {
  return !requested || requested === model.model ? model : { ...model, model: requested, price: undefined };
}
