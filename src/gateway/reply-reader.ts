import { StringDecoder } from "node:string_decoder";
import { createParser } from "eventsource-parser";
import { parseJson } from "../../mcp-harness/lib/json.ts";
import type { ProviderFailure } from "../records/model-request.ts";
import { describeBody, failureAtFinish, failureInReply } from "./failure.ts";
import type { ProtocolFormat, Reading } from "./protocols/protocol-format.ts";

const MAX_KEPT = 32 * 1024 * 1024;
const OPENING_EVENTS = 2;
/** A real reply is empty, or starts with JSON, an event or a keep-alive comment. */
const STARTS_AS_REPLY = /^\s*([:{[]|event:|$)/;
/** A count of cached tokens, in each provider's spelling. Quotes in the model's own text are escaped, so they never match. */
const CACHE_COUNT = /"(cached_tokens|prompt_cache_hit_tokens|cache_read_input_tokens|cachedContentTokenCount)":\s*\d/;

/** Parses a reply with status 200 as its bytes arrive. The reply is one JSON value or a stream of events. */
export class ReplyReader {
  readonly reading: Reading = {
    text: "",
    thinking: "",
    callArguments: "",
    calls: new Map(),
    tokens: null,
    hourCacheTokens: 0,
    finished: false,
    finishReason: "",
  };
  /** The provider closed the reply in good order, but never marked its end. */
  endedEarly = false;
  /** The reply as text, up to a cap. */
  body = "";
  lastChunkAt = 0;
  readonly #format: ProtocolFormat;
  readonly #onChunk: () => void;
  readonly #decoder = new StringDecoder();
  #events = 0;
  readonly #parser = createParser({
    onEvent: ({ event, data }) => {
      if (event !== "ping" && event !== "keepalive") this.#events++;
      const value = parseJson(data);
      if (data === "[DONE]") this.reading.finished = true;
      else this.#format.readReply(value, this.reading);
      if (event === "error") this.reading.error ||= value ?? data;
    },
  });

  constructor(format: ProtocolFormat, onChunk = () => {}) {
    this.#format = format;
    this.#onChunk = onChunk;
  }

  /** Whether the stream has gone beyond the events that a provider sends before its model has written anything. */
  get hasBegun(): boolean {
    return this.#events > OPENING_EVENTS || this.reading.text !== "" || this.reading.thinking !== "";
  }

  get reportsCache(): boolean {
    return CACHE_COUNT.test(this.body);
  }

  /** The failure that the reply itself has reported so far. */
  get failure(): ProviderFailure | undefined {
    const { error, finishReason } = this.reading;
    const atFinish = failureAtFinish(finishReason);
    // An error says more than a finish reason, unless that names the model's output as the cause.
    return error && atFinish?.kind !== "model_output" ? failureInReply(error) : atFinish;
  }

  feed(chunk: Buffer): void {
    this.lastChunkAt = Date.now();
    const text = this.#decoder.write(chunk);
    const hasRoom = this.body.length < MAX_KEPT;
    if (hasRoom) this.body += text;
    if (hasRoom || this.#events > 0) this.#parser.feed(text);
    this.#onChunk();
  }

  /** Call it when the provider has ended the reply. */
  end(): ProviderFailure | null {
    this.#parser.feed("\n\n");
    const { reading } = this;
    const streamed = this.#events > 0;
    const whole = streamed ? undefined : parseJson(this.body);
    if (whole !== undefined) {
      // Without `alt=sse`, Gemini streams one JSON list.
      for (const part of [whole].flat()) this.#format.readReply(part, reading);
      reading.finished ||= reading.tokens !== null || reading.text !== "" || reading.calls.size > 0;
    }
    const { failure } = this;
    if (failure || reading.finished) return failure ?? null;
    this.endedEarly = streamed || (whole === undefined && STARTS_AS_REPLY.test(this.body));
    if (this.endedEarly) return { kind: "unavailable", message: "The reply broke off before its end." };
    return { kind: "rejected", message: `The reply is not a completion: ${describeBody(this.body).slice(0, 200)}` };
  }
}
