import { isObject } from "../../../mcp-harness/lib/json.ts";
import { NO_TOKENS } from "../../shared/tokens.ts";
import { type Call, parseCallArguments } from "../tool.ts";
import { EMPTY, INCOMPLETE_REPLY, type ProtocolClient } from "./client.ts";

/** The API requires a limit. A model's `maxOutputTokens` replaces it. */
const MAX_TOKENS = 8192;

interface Block {
  type?: string;
  text?: string;
  thinking?: string;
  signature?: string;
  id?: string;
  name?: string;
  input?: unknown;
  partial_json?: string;
}

type Usage = Record<string, number | null | undefined>;

interface Event {
  type?: string;
  index?: number;
  content?: Block[];
  content_block?: Block;
  delta?: Block & { stop_reason?: string };
  message?: { usage?: Usage };
  usage?: Usage;
}

/** Anthropic's Messages API. */
export const anthropic: ProtocolClient = {
  request: ({ system, messages, tools }, model, key) => ({
    path: "/v1/messages",
    headers: { "x-api-key": key, "anthropic-version": "2023-06-01" },
    body: {
      model,
      max_tokens: MAX_TOKENS,
      system: system ? [{ type: "text", text: system, cache_control: { type: "ephemeral" } }] : undefined,
      ...(tools.length > 0 && {
        tools: tools.map(({ name, description, parameters }) => ({ name, description, input_schema: parameters })),
      }),
      messages,
      stream: true,
    },
  }),

  reply(events: readonly Event[], nextId) {
    if (!events.some(({ type, delta, content }) => type === "message_stop" || delta?.stop_reason || content)) {
      throw new Error(INCOMPLETE_REPLY);
    }
    const calls: Call[] = [];
    const content = joinBlocks(events).flatMap(({ partial_json, ...block }): Block[] => {
      if (block.type !== "tool_use") return block.type === "text" && !block.text?.trim() ? [] : [block];
      const args = partial_json ? parseCallArguments(partial_json) : (block.input ?? {});
      const id = block.id || nextId();
      calls.push({ id, name: block.name ?? "", args });
      return [{ ...block, id, input: isObject(args) ? args : {} }];
    });
    // The figures are running totals, and a later event may leave some out.
    const usages = events.map((event) => event.usage ?? event.message?.usage).filter((usage) => !!usage);
    const count = (key: string) => usages.findLast((usage) => usage[key])?.[key] ?? 0;
    const tokens = {
      ...NO_TOKENS,
      inputTokens: count("input_tokens"),
      cacheReadTokens: count("cache_read_input_tokens"),
      cacheWriteTokens: count("cache_creation_input_tokens"),
      outputTokens: count("output_tokens"),
    };
    return {
      messages: content.length > 0 ? [{ role: "assistant", content }] : anthropic.assistant(""),
      text: content.map((block) => block.text ?? "").join(""),
      thinking: content.map((block) => block.thinking ?? "").join(""),
      calls,
      tokens: usages.length > 0 ? tokens : undefined,
    };
  },

  user: (content) => ({ role: "user", content }),
  assistant: (content) => [{ role: "assistant", content: content.trim() || EMPTY }],
  results: (results) => [
    {
      role: "user",
      content: results.map(({ call, output, isError }) => ({
        type: "tool_result",
        tool_use_id: call.id,
        content: output || EMPTY,
        is_error: isError,
      })),
    },
  ],
};

function joinBlocks(events: readonly Event[]): Block[] {
  const blocks = new Map<number | undefined, Block>();
  for (const { index, content, content_block, delta } of events) {
    if (content) return content;
    if (content_block) blocks.set(index, { ...content_block });
    const block = blocks.get(index);
    for (const key of ["text", "thinking", "signature", "partial_json"] as const) {
      if (block && delta?.[key]) block[key] = (block[key] ?? "") + delta[key];
    }
  }
  return [...blocks.values()];
}
