import { excerpt } from "../../checks/wording.ts";
import type { AttemptError } from "../../records/attempt-error.ts";
import type { Evidence } from "../../records/evidence.ts";
import { inLastTurn, lastError, mainRequests, modelFinished } from "./conversation.ts";

/** An agent that stops a looping model has not crashed. A crash may name the setting, as `maxSteps`, and is no such stop. */
const GAVE_UP_ON_MODEL =
  /\b(?:reached|exceeded)\b.{0,40}\b(?:turn|step|iteration)s?\b|\b(?:turn|step|iteration)s?\b.{0,20}\b(?:reached|exceeded)\b|\berror_max_turns\b|\bloop\b.{0,20}detect|doom.loop/i;

/**
 * Exit codes of a killed process: null for a signal, or 128 + SIGABRT, SIGKILL (as when memory runs out), SIGSEGV or
 * SIGTERM from a shell or the sandbox.
 */
const KILLED = [null, 134, 137, 139, 143];

/** Matches a stack frame, or an error property that is printed below the stack. */
const STACK_DETAIL = /^\s+(at |\w+: )/;

const READ_LOG = "Read the attempt's log, and try the runner with `gym doctor`.";

/** Detects an agent that exited or hung before the model took part in the last turn. */
export function neverStarted(evidence: Evidence): AttemptError | undefined {
  const { requests, opaque, stop, calls, turns, transcript } = evidence;
  const turn = turns.at(-1);
  if (stop?.cause === "limit" || inLastTurn(requests ?? [], evidence).length > 0) return undefined;
  const acted = inLastTurn(transcript, evidence).some(({ type }) => /^(text|thinking|tool_call)$/.test(type));
  if (opaque && turn) {
    // A shell gives 126 and 127 for a program that it cannot start, whatever it has printed before.
    const spoke = (acted || turn.answer.trim() !== "") && turn.exitCode !== 126 && turn.exitCode !== 127;
    const earlier = turns.at(-2);
    const earlierCalls = transcript.findLast((entry) => entry.type === "prompt")?.after?.calls ?? earlier?.callCount;
    const worked =
      calls.length > (earlierCalls ?? 0) || JSON.stringify(turn.files) !== JSON.stringify(earlier?.files ?? []);
    if (stop || turn.exitCode === 0 || spoke || worked) return undefined;
    return crash(evidence, "without doing anything", false);
  }
  if (requests === null && acted) return undefined;
  return lastError(evidence, "mcp")
    ? toolsMissing(evidence)
    : crash(evidence, "before it asked the model", stop !== null);
}

export function toolsMissing(evidence: Evidence): AttemptError | undefined {
  const servers = evidence.opaque ? [] : [...new Set(evidence.turns.flatMap((turn) => turn.serversMissing))];
  const reported = lastError(evidence, "mcp");
  if (servers.length === 0 && !reported) return undefined;
  const whose = servers.length > 0 ? `the tools of ${servers.join(", ")}` : "its tools";
  return {
    cause: "tools_unavailable",
    reason: `the agent did not get ${whose}${reported ? `: ${excerpt(reported.message, 300)}` : ""}`,
    remedy: "Start the MCP server's command by hand to see why it fails or is slow. The attempt's log may say.",
    transient: true,
  };
}

/**
 * Detects an agent that crashed while the model was still working. An exit code or an error alone does not prove that.
 */
export function diedMidTask(evidence: Evidence): AttemptError | undefined {
  const { stop, opaque, requests, turns } = evidence;
  const error = lastError(evidence, "agent");
  if (stop || (turns.at(-1)?.exitCode === 0 && !error)) return undefined;
  const wasKilled = KILLED.some((code) => code === turns.at(-1)?.exitCode);
  if (opaque && !requests?.length ? !error && !wasKilled : modelFinished(evidence)) return undefined;
  if (wasKilled && ranKill(evidence)) return undefined;
  const last = mainRequests(evidence).at(-1);
  const calledUnknown = last?.toolsCalled.some((name) => !last.toolsOffered.includes(name));
  if (calledUnknown || GAVE_UP_ON_MODEL.test(error?.message ?? turns.at(-1)?.stderr ?? "")) return undefined;
  return crash(evidence, "in the middle of the task", true);
}

/** Whether the model's last command, such as `pkill node` to end a server, killed its own agent. */
function ranKill(evidence: Evidence): boolean {
  const last = inLastTurn(evidence.transcript, evidence).findLast(({ type }) => /^tool_/.test(type));
  return last?.type === "tool_call" && /(\b|\\n)(p?kill|killall) /.test(JSON.stringify(last.args) ?? "");
}

function crash(evidence: Evidence, when: string, transient: boolean): AttemptError {
  const { exitCode = null, stderr = "" } = evidence.turns.at(-1) ?? {};
  const how = evidence.stop ? "ran out of time" : exitCode === null ? "was killed" : `exited with ${exitCode}`;
  const words = excerpt(lastError(evidence)?.message ?? errorLineIn(stderr), 300);
  return {
    cause: "agent_crash",
    reason: `the agent ${how} ${when}${words && `: ${words}`}`,
    remedy: READ_LOG,
    transient,
  };
}

/** How the agent ended, if a turn did not end with exit code 0. */
export function abnormalExit({ turns }: Evidence): string | undefined {
  const abnormal = turns.find(({ exitCode }) => exitCode !== 0);
  if (!abnormal) return undefined;
  if (abnormal.exitCode === null) return "the agent was killed";
  const words = excerpt(errorLineIn(abnormal.stderr), 300);
  return `the agent exited with ${abnormal.exitCode}${words && `: ${words}`}`;
}

function errorLineIn(stderr: string): string {
  const lines = stderr.trim().split("\n");
  return lines.findLast((line) => /error/i.test(line) && !STACK_DETAIL.test(line)) ?? lines.at(-1) ?? "";
}
