import { setTimeout as sleep } from "node:timers/promises";
import type { Tokens } from "../../runners/transcript.ts";
import type { Model } from "../config/config.ts";
import { expandHeaders } from "../config/model-settings.ts";
import type { ProviderFailure } from "../records/model-request.ts";
import { failureOf, isTransient } from "./failure.ts";
import { keyHeaders } from "./forward.ts";
import { hideKey, withoutKey } from "./hide-key.ts";
import { ollamaState } from "./local-server.ts";
import { priceOf } from "./price.ts";
import { formats } from "./protocols/formats.ts";
import type { Reading } from "./protocols/protocol-format.ts";
import { addressOf, serverOf, type Upstream } from "./providers.ts";
import { ReplyReader } from "./reply-reader.ts";
import { causeOf, readBodyText, send } from "./send.ts";
import { applySettings } from "./settings.ts";
import { wasTruncated } from "./truncation.ts";

interface Question {
  system: string;
  user: string;
}

const TRIES = 3;
const FIRST_WAIT_MS = 500;
const MAX_WAIT_MS = 60_000;

/** Sends one prompt straight to a model. It retries transient failures, and otherwise throws the provider's message. */
export async function ask(
  model: Model,
  question: Question,
  signal: AbortSignal,
): Promise<{ text: string; tokens: Tokens | null; usd: number | null }> {
  const upstream = serverOf(model);
  if (!upstream || upstream.kind === "scripted") {
    throw new Error(`provider "${model.provider}" cannot be asked directly. Use anthropic, openai, google or ollama`);
  }
  if (!upstream.key && (upstream.kind === "hosted" || model.apiKeyEnv))
    throw new Error(`${upstream.keyName} is not set`);

  for (let tries = 1; ; tries++) {
    const outcome = await askOnce(model, upstream, question, signal).catch((error): ProviderFailure => {
      signal.throwIfAborted();
      return { kind: "unavailable", message: causeOf(error) };
    });
    if (!("kind" in outcome)) {
      const { text, tokens } = outcome;
      return { text, tokens, usd: tokens && priceOf(model, tokens) };
    }
    if (!isTransient(outcome) || tries === TRIES) throw new Error(outcome.message);
    await sleep(Math.min(outcome.retryAfterMs ?? FIRST_WAIT_MS * 2 ** (tries - 1), MAX_WAIT_MS), null, { signal });
  }
}

async function askOnce(
  model: Model,
  upstream: Upstream,
  { system, user }: Question,
  signal: AbortSignal,
): Promise<Reading | ProviderFailure> {
  const [protocol = "chat"] = upstream.protocols;
  const format = formats[protocol];
  const { path, body, headers } = format.question(model.model, system, user);
  const sent = Buffer.from(JSON.stringify(applySettings(body, model, protocol, upstream)));
  const received = await send(addressOf(upstream, path), {
    headers: { ...headers, ...keyHeaders(upstream, { protocol }), ...expandHeaders(model) },
    body: sent,
    signal,
  });
  if (received.status >= 300) {
    return failureOf(received.status, hideKey(await readBodyText(received.body), upstream.key), received.headers);
  }
  const reader = new ReplyReader(format);
  for await (const chunk of withoutKey(received.body, upstream.key)) reader.feed(chunk);
  const failure = reader.end();
  const { tokens } = reader.reading;
  if (upstream.kind === "ollama" && tokens) {
    const context = (await ollamaState(model))?.contextWindow;
    if (wasTruncated(format.readRequest(body, path), sent.length, tokens, context)) {
      return { kind: "context", message: "Ollama cut the question short. Raise OLLAMA_CONTEXT_LENGTH" };
    }
  }
  return failure ?? reader.reading;
}
