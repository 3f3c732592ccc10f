import { excerpt } from "../../checks/wording.ts";
import type { Model } from "../../config/config.ts";
import { failureOf, isTransient, NO_FINISH_REASON } from "../../gateway/failure.ts";
import { DETAILS } from "../../gateway/failure-advice.ts";
import { CHARS_PER_TOKEN } from "../../gateway/output-meter.ts";
import { isLocal, promptTokens } from "../../gateway/price.ts";
import { keyNames } from "../../gateway/providers.ts";
import { refusalRemedy } from "../../gateway/refusal-advice.ts";
import type { AttemptError } from "../../records/attempt-error.ts";
import type { Evidence } from "../../records/evidence.ts";
import type { ProviderFailure } from "../../records/model-request.ts";
import { timeBreakdown } from "../timing.ts";
import { inLastTurn, isCall, lastError, mainRequests, wasAnswered } from "./conversation.ts";
import { gaveUpWaiting, waitedOut, wentSilent } from "./lost-time.ts";

/** A first request that takes more of the context than this leaves the model no fair room to reply. */
const MAX_PROMPT_SHARE = 0.75;
const NARROW = "or offer fewer tools with the scenario's `tools`.";

/** The provider failure that ended the attempt. One that the agent recovered from does not count. */
export function endingFailure(evidence: Evidence): ProviderFailure | undefined {
  const { requests, stop } = evidence;
  if (stop?.cause === "limit") return undefined;
  if (stop?.cause === "provider") {
    const failures = (requests ?? []).flatMap(({ failure }) => failure ?? []);
    return failures.find(({ final }) => final) ?? failures.at(-1) ?? failureOf(400, stop.message);
  }
  const sent = inLastTurn(requests ?? [], evidence);
  if (sent.length === 0) return reportedFailure(evidence);
  const last = inLastTurn(mainRequests(evidence), evidence).at(-1);
  if (last?.failure) return last.failure;
  // An agent that wants a finish reason reports an error, stops at a call, or goes on after the answer.
  const hasComplained = lastError(evidence, "provider") ?? lastError(evidence, "agent");
  if (last?.noFinishReason && (hasComplained || last.toolsCalled.length > 0 === !stop)) return NO_FINISH_REASON;
  if (last?.toolsCalled.length === 0) return undefined;
  // In mid-task the agent may depend on a side request, such as one to shorten the history.
  const later = sent.filter(({ startedAt }) => !last || startedAt >= last.startedAt + last.durationMs);
  const side = later.findLast(({ status, failure }) => status !== null || failure !== null)?.failure ?? undefined;
  return last && stop ? undefined : side;
}

/** Whether the model's own output caused the failure. */
function modelCaused({ kind }: ProviderFailure, evidence: Evidence): boolean {
  if (kind !== "context") return kind === "model_output";
  if (evidence.requests?.length) return mainRequests(evidence).some(wasAnswered);
  return evidence.turns.length > 1 || evidence.transcript.some(isCall);
}

export function providerError(evidence: Evidence, model: Model): AttemptError | undefined {
  const first = mainRequests(evidence).find(wasAnswered);
  if (first?.truncated) {
    const read = first.tokens ? `${promptTokens(first.tokens).toLocaleString("en-US")} tokens` : "a part";
    const reason = `Ollama cut the first request short: it read ${read} of ${Math.round(first.requestBytes / 1000)} KB`;
    return { cause: "context", reason, remedy: contextRemedy(model), transient: false };
  }
  if (first?.cutAt === "context" && first.tokens) {
    const [read, wrote] = [promptTokens(first.tokens), first.tokens.outputTokens];
    const reason = `the first request filled the context with ${read.toLocaleString("en-US")} tokens, so the reply was cut off after ${wrote}`;
    if (read > (read + wrote) * MAX_PROMPT_SHARE) {
      return { cause: "context", reason, remedy: contextRemedy(model), transient: false };
    }
  }
  const failure = endingFailure(evidence);
  if (failure) return modelCaused(failure, evidence) ? undefined : errorOf(failure, model);
  if (evidence.stop?.cause !== "timeout") return undefined;
  if (wentSilent(evidence) && mainRequests(evidence).length === 0) return stillReading(evidence, model);
  if (wentSilent(evidence)) {
    return silence(`within the time limit: ${timeBreakdown(evidence)}`, "If it is only slow, raise `timeout`.");
  }
  const lasting = waitedOut(evidence);
  return lasting && errorOf(lasting, model);
}

export function providerTooSlow(evidence: Evidence): AttemptError | undefined {
  if (!gaveUpWaiting(evidence)) return undefined;
  return silence("before the agent gave up waiting", "If it is only slow, try a smaller model, or fewer tools.");
}

/** Time ran out before the first reply began. A local server would take as long again, so that is not retried. */
function stillReading({ requests }: Evidence, model: Model): AttemptError {
  const [request] = (requests ?? []).toSorted((a, b) => b.requestBytes - a.requestBytes);
  const tokens = Math.ceil((request?.requestBytes ?? 0) / CHARS_PER_TOKEN).toLocaleString("en-US");
  const seconds = Math.round((request?.durationMs ?? 0) / 1000);
  return {
    cause: "provider",
    reason: `the model never had a turn: after ${seconds} s the server was still reading the first prompt, of about ${tokens} tokens`,
    remedy:
      "Raise `timeout`, or use a lighter runner (`loop` sends the least, then pi) or fewer `tools`. If the server should be faster, check that it is not overloaded.",
    transient: !isLocal(model),
  };
}

function silence(when: string, more: string): AttemptError {
  const remedy = `Check that the model's server is up and not overloaded. ${more}`;
  return { cause: "provider", reason: `the provider sent no whole reply ${when}`, remedy, transient: true };
}

/** If the gateway saw no request, the failure can only be read from what the agent reported. */
function reportedFailure(evidence: Evidence): ProviderFailure | undefined {
  const error = lastError(evidence, "provider");
  if (error) return failureOf(error.status ?? 500, error.message);
  const turn = evidence.turns.at(-1);
  if (!turn || (turn.exitCode === 0 && !evidence.stop)) return undefined;
  // Only a provider's own words for a bad key or an empty account count in free text. Once the agent has done some
  // work, they may be the output of that work, so the line must show an HTTP status too.
  const hasWorked = evidence.calls.length > 0 || turn.files.length > 0;
  const lines = turn.stderr.trim().split("\n").slice(-5);
  return lines
    .filter((line) => !hasWorked || /\b(40[0-3]|429)\b/.test(line))
    .map((line) => failureOf(0, line))
    .findLast(({ final }) => final);
}

function errorOf(failure: ProviderFailure, model: Model): AttemptError {
  const { kind, detail, message, final, tool } = failure;
  const words = excerpt(tool ? `${tool}: ${message}` : message, 400);
  const advice = detail && DETAILS[detail];
  if (advice) {
    const cause = kind === "context" || kind === "rate_limit" ? kind : "provider";
    return { cause, reason: `${advice.what}: ${words}`, remedy: advice.fix, transient: isTransient(failure) };
  }
  if (kind === "auth") {
    const [key = "the provider's key"] = keyNames(model);
    const remedy = model.gateway
      ? `Set ${key} to a key that may use this model, or give the model \`gateway: false\` to use the agent's own login.`
      : `Log in with the agent, or set ${key}.`;
    return { cause: "auth", reason: `the provider refused ${key}: ${words}`, remedy, transient: false };
  }
  if (kind === "rate_limit") {
    const [what, remedy] = final
      ? ["the quota or credit is used up", "Add credit or wait for the quota, then run the same command again."]
      : ["the provider limited the rate", "Lower the model's `concurrency`, then run the same command again."];
    return { cause: "rate_limit", reason: `${what}: ${words}`, remedy, transient: !final };
  }
  if (kind === "context") {
    const reason = `the first request does not fit the model's context: ${words}`;
    return { cause: "context", reason, remedy: contextRemedy(model), transient: false };
  }

  const transient = kind === "unavailable";
  const [what, remedy] = transient
    ? ["failed", "Check that the provider is up, then run the same command again."]
    : ["refused the request", refusalRemedy(failure, model)];
  return { cause: "provider", reason: `the provider ${what}: ${words}`, remedy, transient };
}

function contextRemedy({ provider }: Model): string {
  return provider === "ollama"
    ? `Raise the context size (OLLAMA_CONTEXT_LENGTH=65536 for \`ollama serve\`, or num_ctx in a Modelfile), ${NARROW}`
    : `Set the model's \`contextWindow\` to its real size, so that the agent allows for it. If that is too small, give the server a larger context, ${NARROW}`;
}
