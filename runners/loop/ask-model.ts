import { setTimeout as sleep } from "node:timers/promises";
import { createParser } from "eventsource-parser";
import { isObject } from "../../mcp-harness/lib/json.ts";
import { refusedPart, requestWithout } from "./concessions.ts";
import { fetchWithoutTimeout } from "./fetch-without-timeout.ts";
import type { Job } from "./loop.child.ts";
import {
  type Conversation,
  type ModelReply,
  type ProtocolClient,
  STREAM_END,
  splitThinking,
} from "./protocols/client.ts";
import { parseArguments } from "./tool.ts";

const RETRY_DELAYS_MS = [500, 2000, 8000];

/** The parts of a request that the server has refused in this turn. */
const refused = new Set<string>();

export class ModelError extends Error {
  readonly status?: number;
  readonly retryAfterMs: number;

  constructor(message: string, response?: Response) {
    super(message);
    this.status = response?.status;
    this.retryAfterMs = Number(response?.headers.get("retry-after")) * 1000 || 0;
  }
}

/** Requests one reply from the model, and retries transient failures. Throws `ModelError`. */
export async function askModel(
  client: ProtocolClient,
  job: Job,
  conversation: Conversation,
  nextId: () => string,
): Promise<ModelReply> {
  const { model, endpoint, timeoutMs } = job;
  const { path, headers, body } = requestWithout(refused, client, conversation, model, endpoint.key);
  const init = { method: "POST", headers: { "content-type": "application/json", ...headers } };
  for (let tries = 0; ; tries++) {
    try {
      const response = await fetchWithoutTimeout(endpoint.url + path, { ...init, body: JSON.stringify(body) });
      return splitThinking(client.reply(await eventsOf(response), nextId));
    } catch (thrown) {
      const error = thrown instanceof ModelError ? thrown : new ModelError((thrown as Error).message);
      const { status = 500, retryAfterMs } = error;
      const part = status === 400 || status === 422 ? refusedPart(error.message, body) : undefined;
      if (part && !refused.has(part)) {
        refused.add(part);
        console.error(`The server refused ${part}, so the loop asks again in another form.`);
        return askModel(client, job, conversation, nextId);
      }
      const delayMs = RETRY_DELAYS_MS[tries];
      const isRetryable = status >= 500 || status === 408 || status === 429;
      if (delayMs === undefined || !isRetryable || retryAfterMs > timeoutMs) throw error;
      await sleep(Math.max(delayMs, retryAfterMs));
    }
  }
}

/** The events of a stream, or the whole reply as one event if the server did not stream. */
async function eventsOf(response: Response): Promise<object[]> {
  const text = await response.text();
  if (!response.ok) throw new ModelError(`HTTP ${response.status}: ${text.slice(0, 2000)}`, response);
  const data = /^\s*\{/.test(text) ? [text] : [];
  if (data.length === 0) createParser({ onEvent: (event) => data.push(event.data) }).feed(`${text}\n\n`);
  const events = data.map(parseArguments).filter(isObject);
  const failed = events.find(({ type, error }) => error || type === "error");
  if (failed) throw new ModelError(JSON.stringify(failed.error ?? failed));
  return data.includes("[DONE]") ? [...events, STREAM_END] : events;
}
