// Errors as providers send them, cut to the parts that matter. A message is empty where only the code is known.
// The sources are in src/gateway/failure-rules.ts.
const api = (message, code = null, type = "invalid_request_error") => ({ error: { message, type, code } });
const anthropic = (type, message, details = null) => ({ type: "error", error: { type, message, details } });
const google = (code, status, message, details = []) => ({ error: { code, message, status, details } });
const llama = (message, code = 500, type = "server_error") => ({ error: { code, message, type } });
const ollama = (message) => api(message, null, "api_error");
const vllm = (message) => api(message, 400, "BadRequestError");
const router = (code, message, metadata = {}) => ({ error: { code, message, metadata } });
const exhausted = (message, details = []) => google(429, "RESOURCE_EXHAUSTED", message, details);
const engine = ({ error }) => ({ error: `Engine protocol predict stream returned an error: ${JSON.stringify(error)}` });

const CACHE_FULL = "Context size has been exceeded.";
const NO_MATCH = "The model produced output that does not match the expected peg-gemma4 format";
const TOO_LONG = llama("the request exceeds the available context size", 400, "exceed_context_size_error");
const SHARED = "unavailable shared_context";
const FILTERED = "rejected filtered";
const QUOTA = "rate_limit final";
const AZURE_RATE = "Requests have exceeded token rate limit of your current OpenAI S0 pricing tier. Please retry after";

/** The provider, the status (200 for an error inside a reply), the body, and the failure's kind, detail and `final`. */
export const ERRORS = [
  ["Ollama", 500, ollama("prediction aborted, token repeat limit reached"), "model_output"],
  ["Ollama", 500, ollama('llama-server returned invalid tool call arguments for "a": unexpected end'), "model_output"],
  ["Ollama", 400, api("invalid tool call arguments"), "model_output"],
  ["Ollama", 500, ollama("expected 'call:' prefix"), "model_output"],
  ["Ollama", 500, ollama('undeclared Glimmer function "a"'), "model_output"],
  ["Ollama", 500, ollama("tool 'a' not found"), "model_output"],
  ["Ollama", 500, ollama("invalid function call format"), "model_output"],
  ["Ollama", 500, ollama("empty Laguna tool call name"), "model_output"],
  [
    "Ollama",
    500,
    ollama(`llama-server chat error: map[code:500 message:${NO_MATCH} type:server_error]`),
    "model_output",
  ],
  ["Ollama", 500, ollama(`llama-server chat error: map[code:500 message:${CACHE_FULL} type:server_error]`), SHARED],
  ["Ollama", 500, ollama(JSON.stringify(llama(CACHE_FULL))), SHARED],
  ["Ollama", 400, api(JSON.stringify(TOO_LONG)), "context"],
  ["Ollama", 400, api("the prompt is longer than the context length currently available to the model"), "context"],
  ["Ollama", 503, ollama("server busy, please try again.  maximum pending requests exceeded"), "unavailable"],
  [
    "Ollama",
    500,
    ollama("model runner has unexpectedly stopped, this may be due to resource limitations"),
    "unavailable",
  ],
  ["Ollama", 500, ollama("error unmarshalling llama-server response: unexpected end of JSON input"), "unavailable"],
  ["Ollama", 500, ollama("timed out waiting for llama-server to start: context canceled"), "unavailable"],
  ["Ollama", 500, ollama("llama-server reported out-of-memory during startup: exit"), "rejected out_of_memory"],
  ["Ollama", 500, ollama("invalid file magic"), "rejected damaged"],

  ["llama.cpp", 500, llama(NO_MATCH), "model_output"],
  ["llama.cpp", 500, llama("Failed to parse tool call arguments as JSON"), "model_output"],
  [
    "llama.cpp",
    200,
    llama("Invalid diff: '<|tool_call|>[1]' not found at start of '<|tool_call|>[2]'"),
    "model_output",
  ],
  ["llama.cpp", 400, TOO_LONG, "context"],
  ["llama.cpp", 500, llama("context shift is disabled"), "context"],
  ["llama.cpp", 500, llama(CACHE_FULL), SHARED],
  ["llama.cpp", 500, llama("Compute error."), "unavailable"],
  ["llama.cpp", 500, llama("Unexpected empty grammar stack after accepting piece: <tool_call>"), "unavailable"],

  ["vLLM", 400, vllm("Expecting ',' delimiter: line 1 column 54 (char 53)"), "model_output"],
  ["vLLM", 400, vllm("Unterminated string starting at: line 1 column 14 (char 13)"), "model_output"],
  ["vLLM", 200, vllm("Unexpected token 12606 while expecting start token 200006"), "model_output"],
  ["vLLM", 200, vllm('unexpected tokens remaining in message header: Some("to=functions.a")'), "model_output"],
  ["vLLM", 200, vllm("Unknown role: <|start|>assistant"), "model_output"],
  ["vLLM", 200, vllm("Unknown role: assistantassistant"), "model_output"],
  ["vLLM", 200, vllm("channel marker present but no channel value found in header"), "model_output"],
  ["vLLM", 200, vllm("Unexpected EOS while waiting for message header to complete"), "model_output"],
  ["vLLM", 400, vllm("This model's maximum context length is 128000 tokens. However, you requested 65535"), "context"],
  ["vLLM", 400, { object: "error", message: "max_tokens must be at least 1, got -186.", code: 400 }, "context"],

  [
    "LM Studio",
    400,
    {
      error:
        "Trying to keep the first 111490 tokens when context the overflows. However, the model is loaded with context length of only 32768 tokens",
    },
    "context",
  ],
  ["LM Studio", 200, { error: "Reached context length of 32000 tokens with model (arch: gpt-oss)" }, "context"],
  ["LM Studio", 200, engine(TOO_LONG), "context"],
  ["LM Studio", 200, engine(llama(CACHE_FULL)), SHARED],
  ["LM Studio", 200, engine(llama(NO_MATCH)), "model_output"],
  ["LM Studio", 200, engine(llama("Compute error.")), "unavailable"],
  ["LM Studio", 200, anthropic("api_error", "Failed to generate a valid tool call."), "model_output"],
  ["LM Studio", 400, { error: "Engine protocol predict request failed: fetch failed" }, "unavailable"],
  ["LM Studio", 400, { error: "The model has crashed without additional information." }, "unavailable"],
  ["LM Studio", 400, api("Model loading was stopped due to insufficient system resources."), "rejected out_of_memory"],

  ["OpenRouter", 429, router(429, "Rate limit exceeded: free-models-per-day-high-balance."), QUOTA],
  ["OpenRouter", 402, router(402, "This request requires more credits, or fewer max_tokens."), QUOTA],
  ["OpenRouter", 402, router(402, "Prompt tokens limit exceeded: 230799 > 91442."), QUOTA],
  ["OpenRouter", 402, router(402, "", { limit_source: "openrouter_in_flight_budget" }), "rate_limit"],
  ["OpenRouter", 400, router(400, "This endpoint's maximum context length is 8192 tokens."), "context"],
  ["OpenRouter", 200, router(400, "", { error_type: "context_length_exceeded" }), "context"],
  ["OpenRouter", 403, router(403, "Your chosen model requires moderation and your input was flagged"), FILTERED],
  ["OpenRouter", 200, router(502, "", { error_type: "provider_unavailable" }), "unavailable"],
  ["OpenRouter", 408, router(408, "Your request timed out"), "unavailable"],

  ["Groq", 400, api("Tool choice is required, but model did not call a tool", "tool_use_failed"), "model_output"],
  ["Groq", 400, api("", "output_parse_failed"), "model_output"],
  ["Groq", 400, api("", "blocked_api_access"), QUOTA],
  [
    "Groq",
    429,
    api("Rate limit reached on tokens per day (TPD). Please try again in 7m12.5s.", "rate_limit_exceeded"),
    QUOTA,
  ],
  [
    "Groq",
    413,
    api("Request too large for model `a` on tokens per minute (TPM)", "rate_limit_exceeded"),
    "rate_limit over_rate final",
  ],
  ["Groq", 498, api("", "capacity_exceeded"), "unavailable"],
  ["Groq", 400, api("Please reduce the length of the messages or completion"), "context"],

  ["OpenAI", 429, api("", "project_spend_limit_exceeded", "insufficient_quota"), QUOTA],
  ["OpenAI", 200, { error: { code: "credit_balance_exhausted" } }, QUOTA],
  ["OpenAI", 429, api("Rate limit reached on requests per min. Please try again in 20s."), "rate_limit"],
  [
    "OpenAI",
    429,
    api("Request too large for gpt-4o on tokens per min (TPM)", "rate_limit_exceeded"),
    "rate_limit over_rate final",
  ],
  ["OpenAI", 500, api("The model produced invalid content.", null, "model_error"), "model_output"],
  [
    "OpenAI",
    400,
    api("Could not finish the message because max_tokens or model output limit was reached."),
    "model_output",
  ],
  [
    "OpenAI",
    400,
    api("Your prompt was flagged as potentially violating our usage policy.", "invalid_prompt"),
    FILTERED,
  ],
  ["OpenAI", 200, { error: { code: "bio_policy" } }, FILTERED],
  ["OpenAI", 200, { error: { code: "misalignment_policy_violation" } }, FILTERED],
  ["OpenAI", 200, api("Your input exceeds the context window of this model"), "context"],
  ["OpenAI", 400, api("We could not parse the JSON body of your request"), "rejected"],

  ["Azure", 429, api(`${AZURE_RATE} 9 seconds.`, "429"), "rate_limit"],
  ["Azure", 429, api(`${AZURE_RATE} 86400 seconds.`, "429"), QUOTA],
  ["Azure", 429, api("Your request exceeds the maximum usage size allowed during peak load."), "rate_limit"],
  ["Azure", 400, api("The response was filtered due to the prompt", "content_filter", null), FILTERED],

  [
    "Anthropic",
    400,
    anthropic("invalid_request_error", "You have reached your specified workspace API usage limits."),
    QUOTA,
  ],
  [
    "Anthropic",
    429,
    anthropic("rate_limit_error", "You have reached your API usage limits", {
      error_code: "enforced_spend_limit_reached",
    }),
    QUOTA,
  ],
  ["Anthropic", 402, anthropic("billing_error", ""), QUOTA],
  [
    "Anthropic",
    429,
    anthropic("rate_limit_error", "This request would exceed the rate limit of 40,000 input tokens per minute."),
    "rate_limit",
  ],
  [
    "Claude Code",
    429,
    "API Error: Server is temporarily limiting requests (not your usage limit) · Rate limited",
    "rate_limit",
  ],
  ["Anthropic", 413, anthropic("request_too_large", "Request exceeds the maximum size"), "rejected too_many_bytes"],
  ["OpenRouter", 200, api("", "payload_too_large"), "rejected too_many_bytes"],
  ["A proxy", 413, api("The prompt is too long", "payload_too_large"), "context"],
  ["Anthropic", 200, anthropic("invalid_request_error", "Output blocked by content filtering policy"), FILTERED],

  ["Google", 429, exhausted("Your project has exceeded its monthly spending cap."), QUOTA],
  ["Google", 429, exhausted("Your prepayment credits are depleted."), QUOTA],
  ["Google", 429, exhausted("Quota exceeded for metric: requests, limit: 0, model: a\nPlease retry in 20.04s."), QUOTA],
  [
    "Google",
    429,
    exhausted("You exceeded your current quota.", [
      { violations: [{ quotaId: "GenerateContentInputTokensPerModelPerMinute-FreeTier" }] },
    ]),
    "rate_limit",
  ],
  ["Google", 429, exhausted("Resource has been exhausted (e.g. check quota)."), "rate_limit"],
  ["Google", 403, google(403, "PERMISSION_DENIED", "Your API key was reported as leaked."), "auth final"],
  ["Google", 400, google(400, "INVALID_ARGUMENT", "Function call is missing a thought_signature"), "rejected"],
] as const;

/** Finish reasons, and the failure that each stands for. */
export const FINISH_REASONS = [
  ...["stop", "length", "tool_calls", "end_turn", "pause_turn", "STOP", "MAX_TOKENS", "repetition"].map((reason) => [
    reason,
    "",
  ]),
  ...[
    "MALFORMED_FUNCTION_CALL",
    "UNEXPECTED_TOOL_CALL",
    "TOO_MANY_TOOL_CALLS",
    "MALFORMED_RESPONSE",
    "schema_enforcement_failed",
  ].map((reason) => [reason, "model_output"]),
  ...[
    "content_filter",
    "refusal",
    "SAFETY",
    "RECITATION",
    "SPII",
    "MODEL_ARMOR",
    "ESCALATION",
    "PUP_LIMITED_DISABLED",
  ].map((reason) => [reason, FILTERED]),
  ...["error", "abort", "OTHER", "MISSING_THOUGHT_SIGNATURE"].map((reason) => [reason, "unavailable"]),
];
