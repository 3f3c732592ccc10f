import type { Evidence, TranscriptEntry } from "../../records/evidence.ts";
import type { ModelRequest } from "../../records/model-request.ts";

/**
 * The requests that carry the task, oldest first. It leaves out side requests, such as for a title, which offer no
 * tools, and requests that were cut off before any reply.
 */
export function mainRequests({ requests }: Evidence): ModelRequest[] {
  const all = (requests ?? []).toSorted((a, b) => a.startedAt - b.startedAt);
  const withTools = all.filter(({ toolsOffered }) => toolsOffered.length > 0);
  return (withTools.length > 0 ? withTools : all).filter((each) => each.failure !== null || wasAnswered(each));
}

export const wasAnswered = ({ status, failure, cutOffWhile }: ModelRequest) =>
  cutOffWhile === "writing" || (status !== null && failure === null);

/** The requests or transcript entries of the agent's last process: those of the last turn, since the user's last reply. */
export function inLastTurn<Item extends { turn: number }>(items: readonly Item[], evidence: Evidence): Item[] {
  const { turns, transcript, requests } = evidence;
  const at = transcript.findLastIndex((entry) => entry.type === "prompt" && entry.reply);
  const reply = transcript[at];
  const earlier = new Set<unknown>(
    reply?.type === "prompt" ? [...transcript.slice(0, at), ...(requests ?? []).slice(0, reply.after?.requests)] : [],
  );
  return items.filter((item) => item.turn === turns.length - 1 && !earlier.has(item));
}

/** The last error that the agent reported in the last turn. */
export function lastError(evidence: Evidence, source?: "provider" | "mcp" | "agent") {
  return inLastTurn(evidence.transcript, evidence)
    .filter((entry) => entry.type === "error")
    .findLast((entry) => source === undefined || entry.source === source);
}

export const isCall = (entry: TranscriptEntry) => entry.type === "tool_call";

/**
 * Whether the agent parses tool calls out of the model's text. Then only its transcript shows them, not its requests.
 */
export function callsInText({ opaque, requests }: Evidence): boolean {
  return !opaque && !!requests?.length && requests.every(({ toolsOffered }) => toolsOffered.length === 0);
}

/** Whether the model ended the last turn itself, with a reply that called no tool. */
export function modelFinished(evidence: Evidence): boolean {
  const acts = inLastTurn(evidence.transcript, evidence).filter(({ type }) => /^(text|tool_)/.test(type));
  if (evidence.requests?.length) {
    if (callsInText(evidence) && acts.at(-1)?.type.startsWith("tool_")) return false;
    const last = inLastTurn(mainRequests(evidence), evidence).at(-1);
    return last !== undefined && last.status !== null && last.failure === null && last.toolsCalled.length === 0;
  }
  return acts.at(-1)?.type === "text";
}

/** The evidence as it was after the given number of turns. */
export function upTo(turns: number, evidence: Evidence): Evidence {
  if (turns === evidence.turns.length) return evidence;
  const isEarly = ({ turn }: { turn: number }) => turn < turns;
  return {
    ...evidence,
    turns: evidence.turns.slice(0, turns),
    transcript: evidence.transcript.filter(isEarly),
    calls: evidence.calls.slice(0, evidence.turns[turns - 1]?.callCount),
    requests: evidence.requests?.filter(isEarly) ?? null,
    stop: null,
  };
}
