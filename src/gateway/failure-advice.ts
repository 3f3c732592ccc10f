import type { ProviderFailure } from "../records/model-request.ts";

/** What to tell the user of each failure that has a fix of its own. */
export const DETAILS: Record<NonNullable<ProviderFailure["detail"]>, { what: string; fix: string }> = {
  damaged: {
    what: "the server could not load the model",
    fix: "Its files may be damaged: download it again (`ollama rm`, then `ollama pull`). The server's log says more.",
  },
  empty_reply: {
    what: "the server sent a reply with no tokens",
    fix: "LM Studio does this when the prompt does not fit: load the model with a larger context, and set its `contextWindow`. Otherwise see the server's log.",
  },
  filtered: {
    what: "the provider's content filter stopped the request or the reply",
    fix: "Relax the provider's content filter, or reword the scenario.",
  },
  loading: {
    what: "the server is still loading the model",
    fix: "Wait until it has loaded, then run the same command again. With `serve`, the gym waits for it.",
  },
  needs_responses: {
    what: "the provider does not take this request over chat completions",
    fix: "Give the model `protocol: responses`.",
  },
  no_finish_reason: {
    what: "the agent did not accept the server's reply",
    fix: "Update the server or its proxy, or use a runner that needs no finish reason, such as `loop`.",
  },
  no_tools: {
    what: "the model has no tool support",
    fix: "Use the runner `{type: loop, toolCalling: prompted}`, which describes the tools in the prompt, or a model and server set up for tool calls.",
  },
  out_of_memory: {
    what: "the model does not fit in memory",
    fix: "Free some memory, lower the context size (OLLAMA_CONTEXT_LENGTH, or the server's own setting), or use a smaller model.",
  },
  output_reserved: {
    what: "the agent asked for more output tokens than the context has room for",
    fix: "Set the model's `contextWindow` to the server's context size, so that the agent asks for less, or set `maxOutputTokens`.",
  },
  over_rate: {
    what: "one request is larger than the account's limit per minute",
    fix: "Raise the account's tier, lower `maxOutputTokens`, or use a lighter runner or fewer `tools`.",
  },
  proxy: {
    what: "a proxy or firewall refused the request",
    fix: "Check HTTPS_PROXY and the login in it, or add the provider's host to NO_PROXY.",
  },
  shared_context: {
    what: "the context that the server's parallel requests share is full",
    fix: "Set the model's `concurrency` to 1, or give the server a larger context (-c for llama-server).",
  },
  too_many_bytes: {
    what: "the request has more bytes than the server, or a proxy before it, accepts",
    fix: "Raise its limit on a request's size (`client_max_body_size` in nginx).",
  },
  tool_refused: {
    what: "the provider refused a tool's definition",
    fix: "Correct the tool's name, description or schema, or leave it out with `tools` in the scenario or in its server's settings. The `loop` runner adapts most definitions.",
  },
};
