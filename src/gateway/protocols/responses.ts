import { z } from "zod";
import { anything, billedUsd, content, count, fields, flag, list, parameters, splitTokens, text } from "./lenient.ts";
import { fullName, type OfferedTool, type ProtocolFormat, type ScriptedReply } from "./protocol-format.ts";

const toolFields = { type: text, name: text, description: text, parameters };

/** A namespace holds tools, and a built-in tool has only a type. */
const tools = list(fields({ ...toolFields, tools: list(fields(toolFields)) })).transform((given) =>
  given.flatMap((tool): OfferedTool[] =>
    tool.type === "namespace"
      ? tool.tools.map((inner) => ({ ...inner, namespace: tool.name }))
      : [{ ...tool, name: tool.name || tool.type }],
  ),
);

const item = fields({
  type: text,
  call_id: text,
  name: text,
  namespace: text,
  arguments: text,
  content,
  output: content,
  tools,
});

const request = fields({
  model: text,
  stream: flag,
  instructions: text,
  tools,
  input: z.preprocess((value) => (typeof value === "string" ? [{ content: value }] : value), list(item)),
  text: fields({ format: fields({ schema: anything }) }),
});

const event = fields({ type: text, delta: text, item: anything, response: anything, error: anything });
const response = fields({
  output: list(item),
  usage: anything,
  error: anything,
  incomplete_details: fields({ reason: text }),
});

const usage = fields({
  input_tokens: count,
  output_tokens: count,
  input_tokens_details: fields({ cached_tokens: count, cache_write_tokens: count }),
  output_tokens_details: fields({ reasoning_tokens: count }),
}).transform((given) =>
  splitTokens({
    prompt: given.input_tokens,
    read: given.input_tokens_details.cached_tokens,
    written: given.input_tokens_details.cache_write_tokens,
    output: given.output_tokens,
    reasoning: given.output_tokens_details.reasoning_tokens,
  }),
);

const ENDS = /^response\.(completed|incomplete|failed|done)$/;

/** OpenAI's Responses API. */
export const responses: ProtocolFormat = {
  keyHeaders: (key) => ({ authorization: `Bearer ${key}` }),

  readRequest(body) {
    const given = request.parse(body);
    const results = given.input.filter(({ type }) => type.endsWith("_output"));
    return {
      model: given.model,
      stream: given.stream,
      // Tools also arrive in the input: those that a search found, and those of Codex's code mode.
      tools: [...given.tools, ...given.input.flatMap((input) => input.tools)],
      results: results.map(({ call_id, output }) => ({ id: call_id, text: output })),
      texts: [given.instructions, ...given.input.filter(({ type }) => type !== "reasoning").map((i) => i.content)],
      answerSchema: given.text.format.schema,
    };
  },

  readReply(data, reading) {
    const given = event.parse(data);
    if (given.type === "error") reading.error ||= given.error ?? data;
    if (given.type.endsWith(".delta")) {
      const part = /reasoning/.test(given.type) ? "thinking" : /_call/.test(given.type) ? "callArguments" : "text";
      reading[part] += given.delta;
      return;
    }
    const whole = response.parse(given.response ?? data);
    for (const output of given.item ? [item.parse(given.item)] : whole.output) {
      if (output.type.endsWith("_call") && output.name) reading.calls.set(output.call_id, fullName(output));
    }
    // A stream's last event repeats the whole reply.
    reading.text ||= whole.output.flatMap((output) => (output.type === "message" ? output.content : [])).join("");
    reading.callArguments ||= whole.output.map((output) => output.arguments).join("");
    if (whole.usage) reading.tokens = usage.parse(whole.usage);
    if (whole.usage) reading.billedUsd = billedUsd.parse(whole.usage);
    reading.finishReason ||= whole.incomplete_details.reason;
    reading.error ||= whole.error;
    if (given.type === "response.failed") reading.error ||= "The response failed.";
    reading.finished ||= ENDS.test(given.type);
  },

  writeWhole: responseOf,

  writeStream(reply) {
    const whole = responseOf(reply);
    return [
      { type: "response.created", response: { ...whole, status: "in_progress", output: [], usage: null } },
      ...whole.output.flatMap((done, output_index) => {
        const at = { item_id: done.id, output_index };
        const [empty, delta] =
          "arguments" in done
            ? [{ arguments: "" }, { type: "response.function_call_arguments.delta", delta: done.arguments }]
            : [{ content: [] }, { type: "response.output_text.delta", content_index: 0, delta: reply.text }];
        return [
          { type: "response.output_item.added", output_index, item: { ...done, ...empty, status: "in_progress" } },
          { ...delta, ...at },
          { type: "response.output_item.done", output_index, item: done },
        ];
      }),
      { type: "response.completed", response: whole },
    ].map((streamed, sequence_number) => ({ ...streamed, sequence_number }));
  },

  question: (model, instructions, input) => ({
    path: "/v1/responses",
    body: { model, instructions, input, store: false },
  }),
};

function responseOf({ id, model, text, call, inputTokens, outputTokens }: ScriptedReply) {
  const status = "completed";
  const said = { id: `msg_${id}`, type: "message", status, role: "assistant" };
  const called = call && { call_id: call.id, name: call.name, namespace: call.namespace };
  return {
    id: `resp_${id}`,
    object: "response",
    created_at: Math.floor(Date.now() / 1000),
    status,
    model,
    output: [
      ...(text ? [{ ...said, content: [{ type: "output_text", text, annotations: [] }] }] : []),
      ...(call
        ? [{ id: `fc_${id}`, type: "function_call", status, ...called, arguments: JSON.stringify(call.args) }]
        : []),
    ],
    usage: {
      input_tokens: inputTokens,
      input_tokens_details: { cached_tokens: 0 },
      output_tokens: outputTokens,
      output_tokens_details: { reasoning_tokens: 0 },
      total_tokens: inputTokens + outputTokens,
    },
  };
}
