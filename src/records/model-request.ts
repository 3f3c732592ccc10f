import { z } from "zod";
import type { Tokens } from "../../runners/transcript.ts";
import { external, measurement, openEnum } from "./parse.ts";

const providerFailureSchema = z.object({
  /**
   * `context`: the request was too long for the model. `model_output`: the provider could not parse what the
   * model wrote. `rejected`: any other refusal that would recur. `unavailable`: a 5xx, a lost connection or the like.
   */
  kind: openEnum(["auth", "rate_limit", "context", "model_output", "rejected", "unavailable"]),
  /** A narrower cause, which has a fix of its own. */
  detail: openEnum([
    "damaged",
    "empty_reply",
    "filtered",
    "loading",
    "needs_responses",
    "no_finish_reason",
    "no_tools",
    "out_of_memory",
    "output_reserved",
    "over_rate",
    "proxy",
    "shared_context",
    "too_many_bytes",
    "tool_refused",
  ]).optional(),
  /** The provider's error message. */
  message: z.string(),
  /** The field of the request that the provider refused, and the tool that the field belongs to. */
  param: z.string().optional(),
  tool: z.string().optional(),
  retryAfterMs: measurement.optional(),
  /** No retry can help, as when the key is bad (`auth`), or the quota or credit is used up (`rate_limit`). */
  final: z.literal(true).optional(),
});
export type ProviderFailure = z.infer<typeof providerFailureSchema>;

export const modelRequestSchema = z.object({
  /** Counted from 0. */
  turn: z.number(),
  /** Milliseconds since the epoch. */
  startedAt: z.number(),
  durationMs: measurement,
  requestBytes: z.number(),
  /** The model id in the request, if the agent changed it from the configured one. */
  otherModel: z.string().optional(),
  /** The tools in the request, as the agent names them. */
  toolsOffered: z.array(z.string()),
  /** The tools that the reply called, as the model named them. */
  toolsCalled: z.array(z.string()),
  /** Null if no reply came, or the agent disconnected first. */
  status: z.number().nullable(),
  /** Set if the agent or the gym disconnected first: whether the provider was still silent, or the model was writing. */
  cutOffWhile: openEnum(["waiting", "writing"]).optional(),
  /** If the reply was cut off while writing: the time since its last chunk. */
  silentMs: measurement.optional(),
  /** The time until the first token of a streamed reply. */
  firstTokenMs: measurement.optional(),
  /** The tokens that came after the first chunk, and how long they took. */
  writing: z.object({ tokens: measurement, ms: measurement }).optional(),
  /** Output tokens that the server counted and did not deliver. */
  undeliveredTokens: measurement.optional(),
  /** The server reported how much of the prompt it had cached, even if that was none. */
  reportsCache: z.literal(true).optional(),
  /** The model has a `seed`, and this protocol has no field for it. */
  seedIgnored: z.literal(true).optional(),
  /** The stream ended in good order, but gave no finish reason. Some agents throw such a reply away. */
  noFinishReason: z.literal(true).optional(),
  /** What Ollama sampled with. A value is absent where the Modelfile's applies. */
  sampling: z.object({ temperature: z.number().optional(), topP: z.number().optional() }).optional(),
  /** Null when unknown. */
  tokens: external<Tokens>().nullable(),
  usd: z.number().nullable(),
  /** `usd` is what the provider said that it billed. */
  billed: z.literal(true).optional(),
  /** The server cut the reply short at this limit. */
  cutAt: openEnum(["output_limit", "context"]).optional(),
  /** Ollama cut the prompt short. */
  truncated: z.boolean(),
  failure: providerFailureSchema.nullable(),
  /** The request and the reply in full, with `--debug`. */
  bodies: z.object({ request: z.string(), reply: z.string() }).optional(),
});
/** What the gateway recorded of one completion request. */
export type ModelRequest = z.infer<typeof modelRequestSchema>;

export const modelActivitySchema = z.object({
  phase: openEnum(["loading", "reading", "thinking", "writing"]),
  /** When the phase began, in milliseconds since the epoch. */
  since: z.number(),
  /** An estimate: the prompt's size while reading, and the output so far while thinking or writing. */
  tokens: measurement.optional(),
  tokensPerSecond: measurement.optional(),
});
/** What the model is doing while a request is open. It is shown live, and never stored. */
export type ModelActivity = z.infer<typeof modelActivitySchema>;
