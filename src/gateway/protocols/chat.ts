import { anything, billedUsd, content, count, fields, flag, list, parameters, splitTokens, text } from "./lenient.ts";
import type { ProtocolFormat, ScriptedReply } from "./protocol-format.ts";

const request = fields({
  model: text,
  stream: flag,
  tools: list(fields({ function: fields({ name: text, description: text, parameters }) })),
  messages: list(fields({ role: text, content, tool_call_id: text })),
  response_format: fields({ json_schema: fields({ schema: anything }) }),
});

/** Mistral's thinking is in blocks of `content`. */
const thoughts = fields({ content: list(fields({ thinking: content })) });

const message = fields({
  content,
  // Ollama and OpenRouter use the first name, and llama.cpp and DeepSeek the second.
  reasoning: text,
  reasoning_content: text,
  tool_calls: list(fields({ index: anything, function: fields({ name: text, arguments: text }) })),
});

const event = fields({
  error: anything,
  usage: anything,
  choices: list(
    fields({ delta: anything, message: anything, finish_reason: text, native_finish_reason: text, error: anything }),
  ),
});

const usage = fields({
  prompt_tokens: count,
  completion_tokens: count,
  total_tokens: count,
  prompt_cache_hit_tokens: count,
  prompt_tokens_details: fields({ cached_tokens: count, cache_write_tokens: count }),
  completion_tokens_details: fields({ reasoning_tokens: count }),
}).transform((given) =>
  splitTokens({
    prompt: given.prompt_tokens,
    read: given.prompt_tokens_details.cached_tokens || given.prompt_cache_hit_tokens,
    written: given.prompt_tokens_details.cache_write_tokens,
    // Some servers count reasoning in the total alone.
    output: Math.max(given.completion_tokens, given.total_tokens - given.prompt_tokens),
    reasoning: given.completion_tokens_details.reasoning_tokens,
  }),
);

/** OpenAI's chat completions, which most other servers speak too. */
export const chat: ProtocolFormat = {
  keyHeaders: (key) => ({ authorization: `Bearer ${key}` }),

  readRequest(body) {
    const { model, stream, tools, messages, response_format } = request.parse(body);
    return {
      model,
      stream,
      tools: tools.map((tool) => tool.function),
      results: messages.filter(({ role }) => role === "tool").map((m) => ({ id: m.tool_call_id, text: m.content })),
      texts: messages.filter(({ role }) => role !== "tool").map((m) => m.content),
      answerSchema: response_format.json_schema.schema,
    };
  },

  readReply(data, reading) {
    const given = event.parse(data);
    if (given.usage) reading.tokens = usage.parse(given.usage) ?? reading.tokens;
    if (given.usage) reading.billedUsd = billedUsd.parse(given.usage) ?? reading.billedUsd;
    reading.error ||= given.error;
    for (const choice of given.choices) {
      const said = message.parse(choice.delta ?? choice.message);
      reading.text += said.content;
      reading.thinking += said.reasoning || said.reasoning_content;
      for (const { thinking } of thoughts.parse(choice.delta ?? choice.message).content) reading.thinking += thinking;
      for (const [position, call] of said.tool_calls.entries()) {
        const { name } = call.function;
        reading.callArguments += call.function.arguments;
        if (name) reading.calls.set(`${call.index ?? position} ${name}`, name);
      }
      reading.error ||= choice.error;
      reading.finishReason ||= `${choice.finish_reason}\n${choice.native_finish_reason}`.trim();
      reading.finished ||= choice.finish_reason !== "";
    }
  },

  writeWhole: (reply) => ({
    ...envelope(reply, "chat.completion"),
    choices: [{ index: 0, message: messageOf(reply), finish_reason: finishOf(reply) }],
    usage: usageOf(reply),
  }),

  writeStream(reply) {
    const chunk = envelope(reply, "chat.completion.chunk");
    const { tool_calls, ...said } = messageOf(reply);
    const deltas = tool_calls ? [said, { tool_calls }] : [said];
    return [
      ...deltas.map((delta) => ({ ...chunk, choices: [{ index: 0, delta, finish_reason: null }] })),
      { ...chunk, choices: [{ index: 0, delta: {}, finish_reason: finishOf(reply) }] },
      { ...chunk, choices: [], usage: usageOf(reply) },
      "[DONE]",
    ];
  },

  question: (model, system, user) => ({
    path: "/v1/chat/completions",
    body: {
      model,
      messages: [
        { role: "system", content: system },
        { role: "user", content: user },
      ],
    },
  }),
};

function envelope({ id, model }: ScriptedReply, object: string) {
  return { id: `chatcmpl-${id}`, object, created: Math.floor(Date.now() / 1000), model };
}

function messageOf({ text, call }: ScriptedReply) {
  const tool_calls = call && [
    { index: 0, id: call.id, type: "function", function: { name: call.name, arguments: JSON.stringify(call.args) } },
  ];
  return { role: "assistant", content: text || null, tool_calls };
}

function finishOf({ call }: ScriptedReply) {
  return call ? "tool_calls" : "stop";
}

function usageOf({ inputTokens, outputTokens }: ScriptedReply) {
  return { prompt_tokens: inputTokens, completion_tokens: outputTokens, total_tokens: inputTokens + outputTokens };
}
