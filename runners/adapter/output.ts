import type { Reader } from "../driver.ts";
import { contentText, errorFromMessage, toolCall, toolResult } from "../shared/events.ts";
import { TextBuffer } from "../shared/text-buffer.ts";
import { NO_TOKENS } from "../shared/tokens.ts";
import type { AgentEvent } from "../transcript.ts";
import type { AdapterEntry, AgentAdapterSpec, AgentResult, StreamContext } from "./spec.ts";

export function readAdapter<State>(spec: AgentAdapterSpec<State>, onSession: (id: string) => void): Reader {
  const stream = spec.streamConfig;
  const startTime = new Date();
  const fed = new TextBuffer();
  const context: StreamContext<State> = {
    state: spec.initialState(),
    transcript: [],
    feedAssistantText: (text) => void fed.add(text),
  };
  let shown = 0;
  let lastCall = "";
  let last: AgentEvent | undefined;

  function fromEntry({ type, content }: AdapterEntry, index: number): AgentEvent[] {
    const fields: Record<string, unknown> = typeof content === "object" ? { ...content } : {};
    if (type === "assistant") return [{ type: "text", text: contentText(fields.message ?? content) }];
    if (type === "tool_use") {
      lastCall = String(fields.id ?? `call-${index}`);
      return [toolCall(lastCall, String(fields.name ?? fields.tool_name ?? "tool"), fields.input ?? fields.arguments)];
    }
    if (type !== "tool_result") return [];
    const id = String(fields.id ?? fields.tool_use_id ?? lastCall);
    return [toolResult(id, fields.output ?? content, (fields.isError ?? fields.is_error) === true)];
  }

  function newEvents(): AgentEvent[] {
    const events = context.transcript.slice(shown).flatMap((entry, offset) => fromEntry(entry, shown + offset));
    shown = context.transcript.length;
    last = events.at(-1) ?? last;
    return events;
  }

  function answer(result: string | null): AgentEvent[] {
    if (!result) return last?.type === "text" ? [] : fed.flush();
    return last?.type === "text" && last.text === result ? [] : [{ type: "text", text: result }];
  }

  return {
    read(line) {
      if (stream.mode === "aggregate") stream.onChunk(`${line}\n`, context);
      else if (line.trim()) stream.onLine(line, context);
      return newEvents();
    },
    end({ code, stderr }) {
      stream.onEnd?.(context);
      const { state, transcript } = context;
      const ending = { exitCode: code, stderr, startTime, endTime: new Date() };
      const { result, metadata = {} } = spec.getResult({ state, transcript, ...ending });
      if (metadata.sessionId) onSession(metadata.sessionId);
      return [...newEvents(), ...answer(result), ...fromMetadata(metadata)];
    },
  };
}

function fromMetadata({ tokenUsage, totalCostUsd, error }: NonNullable<AgentResult["metadata"]>): AgentEvent[] {
  const events: AgentEvent[] = [];
  if (tokenUsage || totalCostUsd !== undefined) {
    const { input = 0, output = 0, cacheReadInput = 0 } = tokenUsage ?? {};
    const tokens = { ...NO_TOKENS, inputTokens: input, outputTokens: output, cacheReadTokens: cacheReadInput };
    events.push({ type: "usage", tokens, usd: totalCostUsd });
  }
  if (error) events.push(errorFromMessage(error));
  return events;
}
