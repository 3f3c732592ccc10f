import { NO_TOKENS, withoutCached } from "../../shared/tokens.ts";
import { type Call, parseCallArguments } from "../tool.ts";
import { argumentsForHistory, EMPTY, INCOMPLETE_REPLY, type ProtocolClient } from "./client.ts";

type Parts = { text?: string; refusal?: string }[];

interface Item {
  type?: string;
  call_id?: string;
  name?: string;
  arguments?: string;
  content?: Parts;
  summary?: Parts;
}

interface Event {
  type?: string;
  item?: Item;
  response?: Event;
  status?: string;
  error?: unknown;
  output?: Item[];
  usage?: {
    input_tokens?: number;
    output_tokens?: number;
    input_tokens_details?: { cached_tokens?: number };
    output_tokens_details?: { reasoning_tokens?: number };
  };
}

const ENDS = /^response\.(completed|incomplete|failed|done)$/;

/** OpenAI's Responses API. Nothing is stored at the provider, so each request carries all earlier items. */
export const responses: ProtocolClient = {
  request: ({ system, messages, tools }, model, key) => ({
    path: "/v1/responses",
    headers: { authorization: `Bearer ${key}` },
    body: {
      model,
      instructions: system || undefined,
      input: messages,
      // Strict mode is the default here, and makes every optional argument a required one.
      ...(tools.length > 0 && {
        tools: tools.map(({ run, ...tool }) => ({ type: "function", ...tool, strict: false })),
      }),
      store: false,
      include: ["reasoning.encrypted_content"],
      stream: true,
    },
  }),

  reply(events: readonly Event[], nextId) {
    const whole = events.findLast(({ type = "" }) => ENDS.test(type))?.response ?? events.find(({ output }) => output);
    if (!whole) throw new Error(INCOMPLETE_REPLY);
    if (whole.error || whole.status === "failed") throw new Error(JSON.stringify(whole.error ?? INCOMPLETE_REPLY));
    // Some servers leave items out of the last event, and others send them nowhere else.
    const streamed = events.flatMap(({ type, item }) => (type === "response.output_item.done" && item ? item : []));
    const output = whole.output && whole.output.length >= streamed.length ? whole.output : streamed;

    const calls: Call[] = [];
    const items = output.map((item) => {
      if (item.type !== "function_call") return item;
      const call = { id: item.call_id || nextId(), name: item.name ?? "", args: parseCallArguments(item.arguments) };
      calls.push(call);
      return { ...item, call_id: call.id, arguments: argumentsForHistory(call.args, item.arguments) };
    });
    const written = (kind: string) =>
      items
        .filter(({ type }) => type === kind)
        .map(({ content, summary }) => (content?.length ? content : (summary ?? [])))
        .map((parts) => parts.map((part) => part.text ?? part.refusal ?? "").join(""))
        .join("\n");
    const { usage } = whole;
    return {
      // The API refuses a reasoning item that nothing follows, as when a reply is cut off.
      messages: items.some(({ type }) => type !== "reasoning") ? items : responses.assistant(""),
      text: written("message"),
      thinking: written("reasoning"),
      calls,
      tokens:
        usage &&
        withoutCached({
          ...NO_TOKENS,
          inputTokens: usage.input_tokens ?? 0,
          cacheReadTokens: usage.input_tokens_details?.cached_tokens ?? 0,
          outputTokens: usage.output_tokens ?? 0,
          reasoningTokens: usage.output_tokens_details?.reasoning_tokens ?? 0,
        }),
    };
  },

  user: (content) => ({ role: "user", content }),
  assistant: (text, original: readonly Item[] = []) => [
    ...original.filter(({ type }) => type === "reasoning"),
    {
      ...original.find(({ type }) => type === "message"),
      type: "message",
      role: "assistant",
      content: [{ type: "output_text", text: text || EMPTY, annotations: [] }],
    },
  ],
  results: (results) =>
    results.map(({ call, output }) => ({ type: "function_call_output", call_id: call.id, output: output || EMPTY })),
};
