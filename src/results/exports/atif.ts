import type { Tokens } from "../../../runners/transcript.ts";
import { replyText } from "../../checks/wording.ts";
import { isNameOf } from "../../grade/tool-uses.ts";
import type { Evidence, TranscriptEntry } from "../../records/evidence.ts";
import type { AttemptResult, CellInfo, RunInfo } from "../../records/run-event.ts";

interface Step {
  step_id: number;
  timestamp: string;
  source: "user" | "agent" | "system";
  message: string;
  reasoning_content?: string;
  tool_calls?: { tool_call_id: string; function_name: string; arguments: object }[];
  observation?: { results: { source_call_id?: string; content: string; extra?: { is_error: true } }[] };
}

/** One attempt in the Agent Trajectory Interchange Format. */
export function toAtif(run: RunInfo, cell: CellInfo, result: AttemptResult, evidence: Evidence) {
  const runner = run.runners.find(({ name }) => name === cell.runner);
  const model = run.models.find(({ name }) => name === cell.model);
  const steps = stepsOf(evidence);
  const { number, verdict, cause, reason, score, usage, cost } = result;
  return {
    schema_version: "ATIF-v1.7",
    session_id: `${run.id}-${result.cell}-${number}`,
    agent: {
      name: runner?.type ?? cell.runner,
      version: runner?.version ?? "unknown",
      model_name: model?.model,
      tool_definitions: evidence.modelInput?.tools.map((tool) => ({ type: "function", function: tool })),
    },
    steps,
    final_metrics: { ...(usage && tokenTotals(usage)), total_cost_usd: cost?.usd, total_steps: steps.length },
    extra: {
      scenario: cell.scenario,
      model: cell.model,
      runner: cell.runner,
      environment: cell.environment,
      control: model?.control ?? false,
      attempt: number,
      verdict,
      cause,
      reason,
      score,
    },
  };
}

/** ATIF's prompt tokens include the cached ones. */
function tokenTotals({ inputTokens, cacheReadTokens, cacheWriteTokens, outputTokens, reasoningTokens }: Tokens) {
  return {
    total_prompt_tokens: inputTokens + cacheReadTokens + cacheWriteTokens,
    total_cached_tokens: cacheReadTokens,
    total_completion_tokens: outputTokens,
    extra: { cache_creation_input_tokens: cacheWriteTokens, reasoning_tokens: reasoningTokens },
  };
}

/** An agent's step is what the model said and called, up to the results that it then waited for. */
function stepsOf(evidence: Evidence): Step[] {
  const { startedAt, modelInput } = evidence;
  const steps: Step[] = [];
  const callers = new Map<string, Step>();
  const add = (source: Step["source"], { at }: { at: number }, message = "") => {
    const step: Step = {
      step_id: steps.length + 1,
      timestamp: new Date(startedAt + at).toISOString(),
      source,
      message,
    };
    steps.push(step);
    return step;
  };
  const replying = (entry: TranscriptEntry) => {
    const last = steps.at(-1);
    return last?.source === "agent" && !last.observation ? last : add("agent", entry);
  };

  if (modelInput?.systemPrompt) add("system", { at: 0 }, modelInput.systemPrompt);
  for (const entry of evidence.opaque ? withLoggedCalls(evidence) : evidence.transcript) {
    if (entry.type === "prompt") add("user", entry, entry.text);
    else if (entry.type === "error") add("system", entry, entry.message);
    else if (entry.type === "text" || entry.type === "thinking") {
      const [step, field] = [replying(entry), entry.type === "text" ? "message" : "reasoning_content"] as const;
      step[field] = step[field] ? `${step[field]}\n${entry.text}` : entry.text;
    } else if (entry.type === "tool_call") {
      const step = replying(entry);
      step.tool_calls ??= [];
      step.tool_calls.push({ tool_call_id: entry.id, function_name: entry.name, arguments: asObject(entry.args) });
      callers.set(entry.id, step);
    } else if (entry.type === "tool_result") {
      const caller = callers.get(entry.id);
      const step = caller ?? replying(entry);
      const extra = entry.isError ? ({ is_error: true } as const) : undefined;
      step.observation ??= { results: [] };
      step.observation.results.push({ source_call_id: caller && entry.id, content: entry.output, extra });
    }
  }
  return steps;
}

/** Adds the calls that the gym logged and the agent did not report. Each goes after the last prompt of its turn. */
function withLoggedCalls({ transcript, calls, turns }: Evidence): TranscriptEntry[] {
  const reported = transcript.flatMap((entry) => (entry.type === "tool_call" ? entry.name : []));
  const lastPrompts = new Map(transcript.flatMap((entry) => (entry.type === "prompt" ? [[entry.turn, entry]] : [])));
  return transcript.flatMap((entry) => {
    const { at, turn } = entry;
    if (lastPrompts.get(turn) !== entry) return entry;
    const made = [...calls.entries()].slice(turns[turn - 1]?.callCount ?? 0, turns[turn]?.callCount);
    const logged = made.flatMap(([index, call]): TranscriptEntry[] => {
      if (reported.some((name) => name.endsWith(call.tool) || isNameOf(call, name))) return [];
      const id = `logged-${index + 1}`;
      return [
        { type: "tool_call", id, name: call.tool, args: call.arguments, at, turn },
        { type: "tool_result", id, output: replyText(call), isError: call.status !== "accepted", at, turn },
      ];
    });
    return [entry, ...logged];
  });
}

/** ATIF takes only an object, and a model may have sent anything. */
function asObject(args: unknown): object {
  if (args === undefined || args === null) return {};
  return typeof args === "object" && !Array.isArray(args) ? args : { value: args };
}
