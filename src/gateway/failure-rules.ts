import type { ProviderFailure } from "../records/model-request.ts";

/** A rule applies if all of its conditions hold. */
export interface FailureRule {
  is: Omit<ProviderFailure, "message">;
  status?: number[];
  /** Matches one of the error's machine-readable types or codes. */
  code?: RegExp;
  message?: RegExp;
  /** `wait`: the provider named a time to retry. `page`: the body is not an API's error. */
  has?: "wait" | "page";
  /** Matches the finish reason of a reply with status 200. Such a rule has no other condition. */
  finish?: RegExp;
  /**
   * Where the provider's behaviour is written down or was reported. "Second-hand" means that it was only seen quoted in
   * other projects' code or notes, and "unconfirmed" that it was not seen at all. A rule may match more than its source shows.
   */
  source: string;
}

type Meaning = FailureRule["is"];

const BAD_KEY: Meaning = { kind: "auth", final: true };
const BAD_OUTPUT: Meaning = { kind: "model_output" };
const THROTTLED: Meaning = { kind: "rate_limit" };
const NO_QUOTA: Meaning = { kind: "rate_limit", final: true };
const TOO_LONG: Meaning = { kind: "context" };
const TOO_MANY_BYTES: Meaning = { kind: "rejected", detail: "too_many_bytes" };
const UNAVAILABLE: Meaning = { kind: "unavailable" };
const FILTERED: Meaning = { kind: "rejected", detail: "filtered" };
const PROXY: Meaning = { kind: "rejected", detail: "proxy" };

const LIMIT_STATUSES = [400, 402, 403, 413, 429];
const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"), "i");

/**
 * What providers' errors mean. The first rule that applies decides, and an error that meets none is `rejected`.
 * Within each group, codes come before wording.
 */
export const FAILURE_RULES: FailureRule[] = [
  { is: BAD_KEY, status: [401], source: "openrouter.ai/docs/errors; platform.claude.com/docs/en/api/errors" },
  { is: PROXY, status: [407], source: "unconfirmed: RFC 9110" },
  { is: PROXY, status: [403], has: "page", source: "unconfirmed: the block pages of Squid, nginx and Cloudflare" },

  // The server could not run the model. Some of these read like a parser's error or a context overflow.
  {
    is: { kind: "rejected", detail: "damaged" },
    status: [500],
    message: /^invalid character '\\x00'|unable to load model|invalid (file )?magic|tensor .* not within the file/i,
    source: "Ollama fs/ggml/ggml.go for the file magic; the rest is unconfirmed",
  },
  {
    is: { kind: "rejected", detail: "out_of_memory" },
    status: [400, 500],
    message:
      /^(?!.*(tool call|parse)).*(requires more (system|gpu) memory|out[ -]of[ -]memory|cudaMalloc failed|(unable|failed) to allocate|insufficient system resources)/i,
    source: "Ollama llm/llama_server.go; LM Studio, second-hand; the rest is unconfirmed",
  },
  {
    is: { kind: "unavailable", detail: "shared_context" },
    message: /^Context size has been exceeded|failed to find (free space in the KV cache|a memory slot)/i,
    source: "llama.cpp tools/server/server-context.cpp, second-hand",
  },
  {
    is: { kind: "unavailable", detail: "loading", retryAfterMs: 15_000 },
    status: [503],
    message: /loading model|model is (currently |still )?loading/i,
    source: "unconfirmed: llama.cpp's answer while it loads",
  },

  // The provider could not parse what the model wrote. The message may quote that, so these precede other wording.
  {
    is: BAD_OUTPUT,
    code: /^(tool_use_failed|output_parse_failed|json_validate_failed|failed_generation)$/,
    source: "Groq, second-hand",
  },
  {
    is: BAD_OUTPUT,
    finish:
      /MALFORMED_(FUNCTION|TOOL)_CALL|UNEXPECTED_TOOL_CALL|TOO_MANY_TOOL_CALLS|MALFORMED_RESPONSE|schema_enforcement_failed/i,
    source: "@google/genai FinishReason; @anthropic-ai/sdk StopReason",
  },
  {
    is: BAD_OUTPUT,
    message: anyOf(
      /(pars(e|ing)|invalid|malformed|unexpected)[ _](the )?(tool|function)[ _]call(?![ _]id)/,
      /tool call (parsing|validation)|failed to generate a (valid )?tool call|failed to call a function/,
      /model (produced|generated) invalid|output that could not be parsed|tool choice is none, but model called/,
    ),
    source: "Ollama harmony/harmonyparser.go, openai/openai.go; llama.cpp, LM Studio, Groq and OpenAI, second-hand",
  },
  {
    is: BAD_OUTPUT,
    message: /Failed to parse input at pos|output that does not match the expected|Invalid diff: /i,
    source: "ggml-org/llama.cpp#25072, #15713; the first wording is unconfirmed",
  },
  {
    is: BAD_OUTPUT,
    status: [500],
    message: anyOf(
      /XML syntax error|expected element type <|^invalid character '|^unexpected end of JSON input|^json: cannot unmarshal/,
      /^failed to parse (JSON|XML|arguments|value for|Laguna)|^mismatched arg_key|^incomplete GLM tool call/,
      /^empty (\w+ )?(function|argument|tool call) name|^no tool calls? found|^invalid (format$|argument(:| format)|object entry)/,
      /^expected '(call:|\{)'|^unterminated string|^repair failed to produce|^tool .{1,200} (not found|is not declared)/,
      /^required argument .* is missing for tool|\bATEM\b|\bGlimmer (call|function|recipient)/,
    ),
    source: "Ollama model/parsers/*.go, whose errors are passed on bare",
  },
  {
    is: BAD_OUTPUT,
    message: anyOf(
      /HarmonyError|unexpected tokens remaining in message header|Unexpected token \d+ while expecting start/,
      /^Unknown role: (<\||assistant\S)|^channel marker present but no|^Unexpected EOS while waiting for message header/,
    ),
    source: "vllm-project/vllm#23567, #22515; tenstorrent/vllm#386; the harmony parser, second-hand",
  },
  {
    is: BAD_OUTPUT,
    message: /token repeat limit reached|max_tokens or model output limit was reached/i,
    source: "Ollama and OpenAI, second-hand: an error in place of a reply that repeats itself or is cut off",
  },
  // The agent sends the model's call back with the history, and the provider then rejects its name or arguments.
  {
    is: BAD_OUTPUT,
    status: [400],
    message: anyOf(
      /(Expecting (value|property name[a-z ]*|'[,:]' delimiter)|Unterminated string starting at|Extra data|Invalid (control character at|\\+u?X*\s?escape)): line \d+ column \d+/,
    ),
    source: "vllm-project/vllm#43995, #47761",
  },
  {
    is: BAD_OUTPUT,
    status: [400],
    message:
      /tool_calls\[\d+\]\.function\.(name|arguments)|\.tool_use\.(name|input)\b|function\.arguments.{0,60}JSON format/,
    source: "unconfirmed: the request validation of OpenAI, Anthropic and DashScope",
  },

  {
    is: BAD_KEY,
    code: /^(API_KEY_INVALID|invalid_api_key|authentication(_error)?)$/,
    source:
      "platform.claude.com/docs/en/api/errors; OpenRouter's SDK, ApiErrorType; Google's and OpenAI's codes are unconfirmed",
  },
  {
    is: BAD_KEY,
    message: /API[ _]key (not valid|expired|was reported as leaked)|invalid[ _](x-)?api[ _-]key/i,
    source: "Google, second-hand; Anthropic's wording is unconfirmed",
  },

  // Limits. A daily one may name a wait too, and one per minute may be worded as a quota.
  { is: NO_QUOTA, code: /^Generate\w*PerDay/, source: "google-gemini/gemini-cli#8437" },
  {
    is: NO_QUOTA,
    status: [429],
    message: /Quota exceeded for metric: \S+ limit: 0,/,
    source: "continuedev/continue#10062 for Google",
  },
  {
    is: NO_QUOTA,
    status: LIMIT_STATUSES,
    message: /\bper[ _-](day|month)\b|_per_day|\b(daily|weekly|monthly) (\w+ ){0,2}(limit|quota|cap\b)|\bper 86400s/i,
    source: "Gitlawb/openclaude#936 for OpenRouter; Groq and Google, second-hand",
  },
  {
    is: { ...NO_QUOTA, detail: "over_rate" },
    status: [413, 429],
    message: /Request too large for .* per min/i,
    source: "ITSpecialist111/ai_automation_suggester#61 for Groq; vanna-ai/vanna-flask#11 for OpenAI",
  },
  {
    is: THROTTLED,
    code: /in_flight_budget|^Generate\w*PerMinute/,
    source: "openrouter.ai/docs/api_reference/errors-and-debugging; google-gemini/gemini-cli#8437",
  },
  {
    is: THROTTLED,
    status: LIMIT_STATUSES,
    message: /\bper[ _-](min(ute)?|second)\b|_per_minute|\b[RT]PM\b|in-flight requests|error-code#token-limit/i,
    source: "cline/cline#879 for Anthropic; OpenAI, second-hand; OpenRouter's and DashScope's wording is unconfirmed",
  },
  {
    is: NO_QUOTA,
    code: anyOf(
      /^(insufficient_(quota|credits|balance)|billing_(hard_limit\w*|not_active|error))$/,
      /^(credit_balance_exhausted|blocked_api_access|(\w+_)?(spend|usage)_limit_(reached|exceeded))$/,
    ),
    source:
      "console.groq.com/docs/spend-limits; platform.claude.com/docs/en/api/errors; the spend limits of OpenAI and Anthropic, second-hand",
  },
  {
    is: THROTTLED,
    status: [402, 429],
    has: "wait",
    source: "openrouter.ai/docs/api_reference/errors-and-debugging; dyad-sh/dyad#1849 for Azure",
  },
  { is: NO_QUOTA, status: [402], source: "openrouter.ai/docs/errors; platform.claude.com/docs/en/api/errors" },
  {
    is: NO_QUOTA,
    message: /credit balance is too low|credits are depleted|(hit|reached) your (specified )?(\w+ ){0,2}usage limit/i,
    source: "Anthropic and Google, second-hand",
  },
  {
    is: THROTTLED,
    code: /^RESOURCE_EXHAUSTED$/,
    source: "google-gemini/gemini-cli#8414: Google's throttle has OpenAI's words for no credit",
  },
  { is: NO_QUOTA, message: /exceeded your current quota/i, source: "help.openai.com/en/articles/6891831" },
  {
    is: NO_QUOTA,
    status: [...LIMIT_STATUSES, 500],
    message:
      /insufficient[ _](quota|credits|balance)|(?<!not your )(usage|spend(ing)?) limits?\b|quota (is |has been )?exhausted|key limit exceeded/i,
    source:
      "anthropics/claude-code#71634 for the exception; unconfirmed: xAI, OpenRouter's key limits and Ollama's cloud",
  },
  { is: THROTTLED, status: [429], source: "openrouter.ai/docs/errors" },
  {
    is: THROTTLED,
    code: /^rate_limit_(exceeded|error)$/,
    source: "OpenRouter's SDK, ApiErrorType; cline/cline#879 for Anthropic",
  },
  {
    is: THROTTLED,
    message: /too many tokens, please wait|^Throttling/i,
    source: "pi-ai utils/overflow.js, for Amazon Bedrock",
  },

  // The provider does not take the tools. A name or description that is too long reads like a full context.
  {
    is: { kind: "rejected", detail: "needs_responses" },
    status: [400, 404, 422],
    message: anyOf(
      /(not supported|not accessible) .{0,80}chat\/completions|chatCompletion operation does not work/,
      /\b(use|only)\b.{0,40}(\/responses|responses (api|endpoint))/,
    ),
    source: "aaif-goose/goose#11413 for OpenAI; the rest is unconfirmed",
  },
  {
    is: { kind: "rejected", detail: "tool_refused" },
    status: [400, 422],
    message: anyOf(
      /\btools(\[\d|\.\d|['"], ?\d|['"]?: )|function_?declaration|invalid schema for (function|tool)/,
      /"function",\s*"(name|description|parameters)"/,
    ),
    source:
      "danny-avila/LibreChat#5741; bnb-chain/bnbchain-mcp#68; unclecode/crawl4ai#1311, #2207; promptfoo/promptfoo#6902",
  },

  // The request does not fit.
  {
    is: { ...TOO_LONG, detail: "output_reserved" },
    message:
      /max_(completion_|new_)?tokens.{0,40} is too large.*context|input length and .max_tokens. exceed|max_\w*tokens. must be less.*context/i,
    source: "unconfirmed: the request validation of vLLM, Anthropic and Groq",
  },
  {
    is: TOO_LONG,
    code: /^(context_length_exceeded|exceed_context_size_error|string_too_long|string_above_max_length|model_context_window_exceeded)$/,
    source: "llama.cpp tools/server/server-common.cpp; OpenRouter's SDK, ApiErrorType; pi-ai utils/overflow.js",
  },
  {
    is: TOO_LONG,
    message: anyOf(
      /context[ _](length|window|size|limit|shift is disabled)|(prompt|input) (is )?too long|maximum (context|prompt|model) /,
      /exceeds? the (available |maximum )?context|input token count.*exceeds|prompt exceeds max length/,
      /reduce the length of the messages|maximum allowed input length|token count of \d+ exceeds the limit/,
      /exceeded model token limit|range of input length should be|too many tokens|token limit exceeded/,
      /decoded body exceeds \d+ bytes|max_tokens must be at least 1, got -|exceeds? (the )?max_(model|seq)_len/,
    ),
    source:
      "pi-ai utils/overflow.js; Ollama llm/llama_server.go; llama.cpp's server; vllm-project/vllm#4667, #42474; lmstudio-ai/lmstudio-bug-tracker#546",
  },
  {
    is: TOO_MANY_BYTES,
    code: /^(request|payload)_too_large$/,
    source: "platform.claude.com/docs/en/api/errors; OpenRouter's SDK, PayloadTooLargeResponseError",
  },
  { is: TOO_MANY_BYTES, status: [413], source: "unconfirmed: RFC 9110" },

  // The provider refused the request, or ended the reply.
  {
    is: { kind: "rejected", detail: "no_tools" },
    message:
      /does not support (tools|tool[ _]call)|tools param requires --jinja|requires --enable-auto-tool-choice|support tool use|(tool|function) calling.? is not (supported|enabled)/i,
    source: "unconfirmed: Ollama, llama.cpp, vLLM, OpenRouter, Groq and Google",
  },
  {
    is: FILTERED,
    code: /^(content_filter|\w+_policy_violation|bio_policy|ResponsibleAIPolicyViolation|refusal)$/,
    source: "Gitlawb/openclaude#273 for Azure; OpenRouter's SDK, ApiErrorType; OpenAI's SDK, ResponseError",
  },
  {
    is: FILTERED,
    status: [400, 403],
    message: /moderation|content[ _](policy|filter)|guardrail|prompt was (blocked|flagged)/i,
    source: "openrouter.ai/docs/errors; anthropics/claude-code#55789; @google/genai BlockedReason; OpenAI, second-hand",
  },
  {
    is: FILTERED,
    finish:
      /^(content_filter|refusal|sensitive|guardrail_intervened|(IMAGE_)?(SAFETY|RECITATION|PROHIBITED_CONTENT)|BLOCKLIST|SPII|LANGUAGE|MODEL_ARMOR|ESCALATION|PUP_LIMITED_DISABLED)\b/im,
    source: "the finish reasons in the SDKs of OpenAI, Anthropic and Google; Z.ai's and Bedrock's are unconfirmed",
  },
  {
    is: UNAVAILABLE,
    finish: /^(error|abort|network_error|insufficient_system_resource|OTHER|MISSING_THOUGHT_SIGNATURE)$/im,
    source: "@google/genai FinishReason; vLLM and DeepSeek, second-hand; OpenRouter's and Z.ai's are unconfirmed",
  },
  {
    is: { kind: "auth" },
    status: [403],
    source: "platform.claude.com/docs/en/api/errors; console.groq.com/docs/errors",
  },
  {
    is: UNAVAILABLE,
    status: [408, 409, 424, 498, 499],
    source: "OpenAI's SDK, shouldRetry; Groq's codes, second-hand",
  },
  {
    is: UNAVAILABLE,
    message: /^Model (is )?(unloaded|reloaded)|model has crashed|^Engine protocol predict request failed/i,
    source: "lmstudio-ai/lmstudio-bug-tracker#932; the rest, and the status 400, second-hand",
  },
];
