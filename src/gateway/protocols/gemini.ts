import { isObject } from "../../../mcp-harness/lib/json.ts";
import { anything, count, fields, flag, list, parameters, splitTokens, text } from "./lenient.ts";
import type { ProtocolFormat, ScriptedReply } from "./protocol-format.ts";

const message = fields({
  parts: list(
    fields({
      text,
      thought: flag,
      functionCall: fields({ name: text, args: anything }),
      functionResponse: fields({ id: text, name: text, response: anything }),
    }),
  ),
});

const declaration = fields({ name: text, description: text, parameters, parametersJsonSchema: parameters });

const request = fields({
  systemInstruction: message,
  contents: list(message),
  tools: anything,
  generationConfig: fields({ responseSchema: anything, responseJsonSchema: anything }),
});

// The API takes a lone object for a list of one, and goose sends it so.
const tools = list(fields({ functionDeclarations: list(declaration) }));

const event = fields({
  error: anything,
  usageMetadata: anything,
  promptFeedback: fields({ blockReason: text }),
  candidates: list(fields({ content: message, finishReason: text, finishMessage: text })),
});

const usage = fields({
  promptTokenCount: count,
  toolUsePromptTokenCount: count,
  cachedContentTokenCount: count,
  candidatesTokenCount: count,
  thoughtsTokenCount: count,
}).transform((given) =>
  splitTokens({
    prompt: given.promptTokenCount + given.toolUsePromptTokenCount,
    read: given.cachedContentTokenCount,
    written: 0,
    output: given.candidatesTokenCount + given.thoughtsTokenCount,
    reasoning: given.thoughtsTokenCount,
  }),
);

/** Google's generateContent. */
export const gemini: ProtocolFormat = {
  keyHeaders: (key) => ({ "x-goog-api-key": key }),

  readRequest(body, path) {
    const given = request.parse(body);
    const parts = [given.systemInstruction, ...given.contents].flatMap(({ parts }) => parts);
    const declared = tools.parse([given.tools].flat()).flatMap((tool) => tool.functionDeclarations);
    return {
      model: /models\/(.+):/.exec(path)?.[1] ?? "",
      stream: path.includes(":stream"),
      tools: declared.map((tool) => ({ ...tool, parameters: { ...tool.parameters, ...tool.parametersJsonSchema } })),
      results: parts
        .map((part) => part.functionResponse)
        .filter(({ name }) => name)
        .map(({ id, response }) => ({ id, text: resultText(response) })),
      texts: parts.map((part) => part.text),
      answerSchema: given.generationConfig.responseJsonSchema ?? given.generationConfig.responseSchema,
    };
  },

  readReply(data, reading) {
    const given = event.parse(data);
    if (given.usageMetadata) reading.tokens = usage.parse(given.usageMetadata) ?? reading.tokens;
    reading.error ||= given.error;
    const { blockReason } = given.promptFeedback;
    if (blockReason) reading.error ||= { code: 400, message: `The prompt was blocked: ${blockReason}` };
    for (const { content, finishReason, finishMessage } of given.candidates) {
      for (const part of content.parts) {
        reading[part.thought ? "thinking" : "text"] += part.text;
        if (!part.functionCall.name) continue;
        reading.calls.set(String(reading.calls.size), part.functionCall.name);
        reading.callArguments += JSON.stringify(part.functionCall.args ?? {});
      }
      if (finishReason) reading.finishReason = `${finishReason}\n${finishMessage.replaceAll("\n", " ")}`;
      reading.finished ||= finishReason !== "";
    }
  },

  writeWhole: responseOf,
  writeStream: (reply) => [responseOf(reply)],

  question: (model, system, user) => ({
    path: `/v1beta/models/${model}:generateContent`,
    body: { systemInstruction: { parts: [{ text: system }] }, contents: [{ role: "user", parts: [{ text: user }] }] },
  }),
};

/** A result must be an object here, so agents put the tool's text under a key of their choosing. */
function resultText(response: unknown): string {
  if (!isObject(response)) return typeof response === "string" ? response : JSON.stringify(response ?? "");
  const inner = response.output ?? response.error ?? response.content ?? response.text;
  return inner === undefined ? JSON.stringify(response) : resultText(inner);
}

function responseOf({ id, model, text, call, inputTokens, outputTokens }: ScriptedReply) {
  const parts = [
    ...(text ? [{ text }] : []),
    ...(call ? [{ functionCall: { id: call.id, name: call.name, args: call.args } }] : []),
  ];
  return {
    responseId: id,
    modelVersion: model,
    candidates: [{ index: 0, content: { role: "model", parts }, finishReason: "STOP" }],
    usageMetadata: {
      promptTokenCount: inputTokens,
      candidatesTokenCount: outputTokens,
      totalTokenCount: inputTokens + outputTokens,
    },
  };
}
