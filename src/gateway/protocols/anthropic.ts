import { z } from "zod";
import { anything, content, count, fields, flag, list, parameters, splitTokens, text } from "./lenient.ts";
import type { ProtocolFormat, Reading, ScriptedReply } from "./protocol-format.ts";

const block = fields({
  type: text,
  text,
  thinking: text,
  input: anything,
  id: text,
  name: text,
  tool_use_id: text,
  content,
});
const blocks = z.preprocess((value) => (typeof value === "string" ? [{ text: value }] : value), list(block));

const request = fields({
  model: text,
  stream: flag,
  system: content,
  tools: list(fields({ name: text, description: text, input_schema: parameters })),
  messages: list(fields({ content: blocks })),
  output_config: fields({ format: fields({ schema: anything }) }),
});

const event = fields({
  type: text,
  error: anything,
  message: fields({ usage: anything }),
  usage: anything,
  content: list(block),
  content_block: anything,
  stop_reason: text,
  delta: fields({ text, thinking: text, partial_json: text, stop_reason: text }),
});

const usage = fields({
  input_tokens: count,
  cache_read_input_tokens: count,
  cache_creation_input_tokens: count,
  cache_creation: fields({ ephemeral_1h_input_tokens: count }),
  output_tokens: count,
  output_tokens_details: fields({ thinking_tokens: count }),
});

/** Anthropic's Messages API. */
export const anthropic: ProtocolFormat = {
  keyHeaders: (key) => ({ "x-api-key": key }),

  readRequest(body) {
    const { model, stream, system, tools, messages, output_config } = request.parse(body);
    const all = messages.flatMap((message) => message.content);
    return {
      model,
      stream,
      tools: tools.map(({ name, description, input_schema }) => ({ name, description, parameters: input_schema })),
      results: all.filter(({ type }) => type === "tool_result").map((b) => ({ id: b.tool_use_id, text: b.content })),
      texts: [system, ...all.map((b) => b.text)],
      answerSchema: output_config.format.schema,
    };
  },

  readReply(data, reading) {
    const given = event.parse(data);
    const counted = given.usage ?? given.message.usage;
    if (counted) readUsage(counted, reading);
    for (const part of given.content_block ? [block.parse(given.content_block)] : given.content) {
      reading.text += part.text;
      reading.thinking += part.thinking;
      if (part.type !== "tool_use") continue;
      reading.calls.set(part.id, part.name);
      if (!given.content_block) reading.callArguments += JSON.stringify(part.input ?? {});
    }
    reading.text += given.delta.text;
    reading.thinking += given.delta.thinking;
    reading.callArguments += given.delta.partial_json;
    reading.error ||= given.error;
    reading.finishReason ||= given.delta.stop_reason || given.stop_reason;
    reading.finished ||= given.type === "message_stop" || given.delta.stop_reason !== "";
  },

  writeWhole: messageOf,

  writeStream(reply) {
    const { content, stop_reason, usage, ...message } = messageOf(reply);
    const opening = { ...message, content: [], stop_reason: null, usage: { ...usage, output_tokens: 0 } };
    return [
      { type: "message_start", message: opening },
      ...content.flatMap((part, index) => {
        const content_block = "text" in part ? { ...part, text: "" } : { ...part, input: {} };
        const delta =
          "text" in part
            ? { type: "text_delta", text: part.text }
            : { type: "input_json_delta", partial_json: JSON.stringify(part.input) };
        return [
          { type: "content_block_start", index, content_block },
          { type: "content_block_delta", index, delta },
          { type: "content_block_stop", index },
        ];
      }),
      { type: "message_delta", delta: { stop_reason, stop_sequence: null }, usage },
      { type: "message_stop" },
    ];
  },

  question: (model, system, user) => ({
    path: "/v1/messages",
    headers: { "anthropic-version": "2023-06-01" },
    body: { model, max_tokens: 8192, system, messages: [{ role: "user", content: user }] },
  }),
};

/** A stream's figures are running totals, and a later event may leave some out. */
function readUsage(counted: unknown, reading: Reading): void {
  const given = usage.parse(counted);
  const before = reading.tokens;
  const read = given.cache_read_input_tokens || (before?.cacheReadTokens ?? 0);
  const written = given.cache_creation_input_tokens || (before?.cacheWriteTokens ?? 0);
  reading.hourCacheTokens = given.cache_creation.ephemeral_1h_input_tokens || reading.hourCacheTokens;
  reading.tokens = splitTokens({
    prompt: (given.input_tokens || (before?.inputTokens ?? 0)) + read + written,
    read,
    written,
    output: given.output_tokens || (before?.outputTokens ?? 0),
    reasoning: given.output_tokens_details.thinking_tokens,
  });
}

function messageOf({ id, model, text, call, inputTokens, outputTokens }: ScriptedReply) {
  return {
    id: `msg_${id}`,
    type: "message",
    role: "assistant",
    model,
    content: [
      ...(text ? [{ type: "text", text }] : []),
      ...(call ? [{ type: "tool_use", id: call.id, name: call.name, input: call.args }] : []),
    ],
    stop_reason: call ? "tool_use" : "end_turn",
    stop_sequence: null,
    usage: { input_tokens: inputTokens, output_tokens: outputTokens },
  };
}
