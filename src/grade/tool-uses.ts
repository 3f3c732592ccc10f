import type { ToolCall } from "../../mcp-harness/world/contract.ts";
import { replyText } from "../checks/wording.ts";
import type { Scenario } from "../config/scenario.ts";
import { sum } from "../lib/aggregate.ts";
import type { Evidence } from "../records/evidence.ts";
import type { Signals } from "../records/grade.ts";

/** One call to any tool, the agent's own too. */
export interface ToolUse {
  name: string;
  args: unknown;
  output: string;
  outcome: "ok" | "failed" | "invalid" | "unknown";
  ms: number;
}

const UNKNOWN = /(unknown|unavailable|no such) tool|tool\b.{0,80}\b(not found|does not exist|not available)/i;
const INVALID =
  /invalid (argument|param|input|tool)|validation (failed|error)|InputValidationError|missing (required|field)/i;

/** Lists all tool calls. MCP calls come from the call log, and the others from the transcript. */
export function toolUses({ transcript, calls, tools }: Evidence): ToolUse[] {
  const logged = calls.map((call): ToolUse & { call: ToolCall } => {
    const { server, tool, arguments: args, status, durationMs } = call;
    const output = replyText(call);
    const refusal = server ? outcomeOf({ isError: true, output }) : tools.includes(tool) ? "invalid" : "unknown";
    const outcome = status === "accepted" ? "ok" : status === "fault" ? "failed" : refusal;
    return { name: tool, args, output, outcome, ms: durationMs, call };
  });
  const waiting = [...logged];
  const uses: ToolUse[] = [];
  const open = new Map<string, { use: ToolUse; at: number }>();
  for (const entry of transcript) {
    if (entry.type === "tool_call") {
      const index = waiting.findIndex(({ call }) => isNameOf(call, entry.name));
      const [known] = index < 0 ? [] : waiting.splice(index, 1);
      const use: ToolUse = known ?? { name: entry.name, args: entry.args, output: "", outcome: "ok", ms: 0 };
      uses.push(use);
      if (known) open.delete(entry.id);
      else open.set(entry.id, { use, at: entry.at });
    } else if (entry.type === "tool_result") {
      const { use, at = 0 } = open.get(entry.id) ?? {};
      if (use) Object.assign(use, { output: entry.output, outcome: outcomeOf(entry), ms: entry.at - at });
    }
  }
  return [...uses, ...waiting];
}

/** Each agent joins a real server's name and its tool's in its own way. */
export function isNameOf({ server, tool }: ToolCall, name: string): boolean {
  const plain = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, "");
  return name === tool || (server !== undefined && plain(name).endsWith(plain(server + tool)));
}

export const signatureOf = ({ name, args }: ToolUse) => `${name} ${JSON.stringify(args)}`;

function outcomeOf({ isError, output }: { isError: boolean; output: string }): ToolUse["outcome"] {
  if (!isError) return "ok";
  const start = output.slice(0, 300);
  return UNKNOWN.test(start) ? "unknown" : INVALID.test(start) ? "invalid" : "failed";
}

export function signalsOf({ turns }: Scenario, evidence: Evidence, uses: readonly ToolUse[]): Signals {
  const steps = turns.flatMap(({ solution = [] }) => solution);
  return {
    turns: evidence.turns.length,
    toolCalls: uses.length,
    failedCalls: uses.filter(({ outcome }) => outcome !== "ok").length,
    invalidCalls: uses.filter(({ outcome }) => outcome === "invalid" || outcome === "unknown").length,
    repeatedCalls: uses.length - new Set(uses.map(signatureOf)).size,
    solutionCalls: turns.some(({ solution }) => solution) ? steps.filter((step) => !("say" in step)).length : null,
    toolMs: Math.round(sum(uses.map(({ ms }) => ms))),
    modelMs: evidence.requests ? sum(evidence.requests.map(({ durationMs }) => durationMs)) : null,
  };
}
