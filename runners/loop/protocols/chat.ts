import { isObject } from "../../../mcp-harness/lib/json.ts";
import { NO_TOKENS, withoutCached } from "../../shared/tokens.ts";
import { parseCallArguments } from "../tool.ts";
import { type CallDelta, type Fields, joinCalls, mergeDelta } from "./chat-stream.ts";
import { argumentsForHistory, EMPTY, INCOMPLETE_REPLY, type ProtocolClient, STREAM_END } from "./client.ts";

type Delta = Fields & { tool_calls?: CallDelta[] };

/** Where servers put the reasoning. Some fill two of these with the same text. */
const REASONING_FIELDS = ["reasoning_content", "reasoning", "reasoning_text", "reasoning_details", "thinking_blocks"];

interface Chunk {
  choices?: { delta?: Delta; message?: Delta; finish_reason?: string }[];
  usage?: {
    prompt_tokens?: number;
    completion_tokens?: number;
    prompt_tokens_details?: { cached_tokens?: number };
    completion_tokens_details?: { reasoning_tokens?: number };
  };
}

/** OpenAI's chat completions. */
export const chat: ProtocolClient = {
  request: ({ system, messages, tools }, model, key) => ({
    path: "/v1/chat/completions",
    headers: { authorization: `Bearer ${key}` },
    body: {
      model,
      messages: system ? [{ role: "system", content: system }, ...messages] : messages,
      ...(tools.length > 0 && { tools: tools.map(({ run, ...tool }) => ({ type: "function", function: tool })) }),
      stream: true,
      stream_options: { include_usage: true },
    },
  }),

  reply(chunks: readonly Chunk[], nextId) {
    const choices = chunks.flatMap((chunk) => chunk.choices?.slice(0, 1) ?? []);
    const usage = chunks.findLast((chunk) => chunk.usage)?.usage;
    const ending = choices.findLast((choice) => choice.finish_reason)?.finish_reason;
    const isComplete =
      ending || usage || choices.some(({ message }) => message) || chunks.some((one) => one === STREAM_END);
    if (!isComplete || ending === "error" || ending === "abort") throw new Error(INCOMPLETE_REPLY);

    const deltas = choices.map((choice) => choice.delta ?? choice.message ?? {});
    // The message goes back with every field that it came with, as each server reads reasoning from a field of its own.
    // Groq refuses the `channel` that it sent.
    const { content = "", ...fields } = deltas
      .map(({ role, tool_calls, channel, ...delta }) => delta)
      .reduce<Fields>(mergeDelta, {});
    const parts = joinCalls(deltas.flatMap((delta) => delta.tool_calls ?? [])).map((part, at, all) => ({
      ...part,
      id: part.id && all.findIndex(({ id }) => id === part.id) === at ? part.id : nextId(),
      args: parseCallArguments(part.json),
    }));
    const tool_calls = parts.map(({ id, name, json, args, extras }) => ({
      id,
      type: "function",
      function: { name: name || "unnamed", arguments: argumentsForHistory(args, json) },
      ...extras,
    }));
    const blocks = [content].flat();
    const thoughts = [blocks.filter(isThought), ...REASONING_FIELDS.map((field) => fields[field])];
    const said = parts.length > 0 ? { content, tool_calls } : { content: content || EMPTY };
    return {
      messages: [{ role: "assistant", ...fields, ...said }],
      text: wordsIn(blocks.filter((block) => !isThought(block))),
      thinking: thoughts.map(wordsIn).find(Boolean) ?? "",
      calls: parts.map(({ id, name, args }) => ({ id, name, args })),
      tokens:
        usage &&
        withoutCached({
          ...NO_TOKENS,
          inputTokens: usage.prompt_tokens ?? 0,
          cacheReadTokens: usage.prompt_tokens_details?.cached_tokens ?? 0,
          outputTokens: usage.completion_tokens ?? 0,
          reasoningTokens: usage.completion_tokens_details?.reasoning_tokens ?? 0,
        }),
    };
  },

  user: (content) => ({ role: "user", content }),
  assistant: (content, [original] = []) => [
    { ...original, role: "assistant", content: content || EMPTY, tool_calls: undefined },
  ],
  results: (results) =>
    results.map(({ call, output }) => ({ role: "tool", tool_call_id: call.id, content: output || EMPTY })),
};

const isThought = (block: unknown) => isObject(block) && /think|reason/.test(String(block.type));

/** The text in a string, or in blocks at any depth. */
function wordsIn(value: unknown): string {
  if (Array.isArray(value)) return value.map(wordsIn).join("");
  if (isObject(value)) return wordsIn(value.text ?? value.thinking ?? value.summary);
  return typeof value === "string" ? value : "";
}
