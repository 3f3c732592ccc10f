import { NO_TOKENS, withoutCached } from "../../shared/tokens.ts";
import { EMPTY, INCOMPLETE_REPLY, type ProtocolClient } from "./client.ts";

interface Part {
  text?: string;
  thought?: boolean;
  thoughtSignature?: string;
  functionCall?: { id?: string; name?: string; args?: unknown };
}

interface Chunk {
  candidates?: { content?: { parts?: Part[] }; finishReason?: string }[];
  usageMetadata?: Record<string, number | undefined>;
}

/** Google's generateContent. */
export const gemini: ProtocolClient = {
  request({ system, messages, tools }, model, key) {
    const functionDeclarations = tools.map(({ name, description, parameters }) => ({
      name,
      description,
      parametersJsonSchema: parameters,
    }));
    return {
      path: `/v1beta/models/${model.replace(/^models\//, "")}:streamGenerateContent?alt=sse`,
      headers: { "x-goog-api-key": key },
      body: {
        systemInstruction: system ? { parts: [{ text: system }] } : undefined,
        ...(tools.length > 0 && { tools: [{ functionDeclarations }] }),
        contents: messages,
      },
    };
  },

  reply(chunks: readonly Chunk[], nextId) {
    const candidates = chunks.flatMap((chunk) => chunk.candidates?.slice(0, 1) ?? []);
    const ending = candidates.findLast(({ finishReason }) => finishReason)?.finishReason;
    if (!ending || ending === "MALFORMED_FUNCTION_CALL") throw new Error(ending ?? INCOMPLETE_REPLY);
    // The parts go back as they came, since their signatures are checked.
    const parts = candidates
      .flatMap(({ content }) => content?.parts ?? [])
      .filter((part) => part.text !== "" || part.thoughtSignature)
      .map(({ functionCall: call, ...part }) => ({
        ...part,
        functionCall: call && { ...call, id: call.id || nextId() },
      }));
    const said = (isThought: boolean) =>
      parts.map(({ text = "", thought = false }) => (thought === isThought ? text : "")).join("");
    const usage = chunks.findLast((chunk) => chunk.usageMetadata)?.usageMetadata;
    return {
      messages: parts.length > 0 ? [{ role: "model", parts }] : gemini.assistant(""),
      text: said(false),
      thinking: said(true),
      calls: parts.flatMap(({ functionCall: call }) =>
        call ? { id: call.id, name: call.name ?? "", args: call.args ?? {} } : [],
      ),
      tokens:
        usage &&
        withoutCached({
          ...NO_TOKENS,
          inputTokens: usage.promptTokenCount ?? 0,
          cacheReadTokens: usage.cachedContentTokenCount ?? 0,
          outputTokens: (usage.candidatesTokenCount ?? 0) + (usage.thoughtsTokenCount ?? 0),
          reasoningTokens: usage.thoughtsTokenCount ?? 0,
        }),
    };
  },

  user: (text) => ({ role: "user", parts: [{ text }] }),
  assistant: (text) => [{ role: "model", parts: [{ text: text || EMPTY }] }],
  results: (results) => [
    {
      role: "user",
      parts: results.map(({ call: { id, name }, output, isError }) => ({
        functionResponse: { id, name, response: isError ? { error: output } : { output } },
      })),
    },
  ],
};
