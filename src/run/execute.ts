import { setMaxListeners } from "node:events";
import type { AttemptOutcome } from "../attempt/job.ts";
import type { Executor } from "../executor/executor.ts";
import { notStarted } from "../executor/executor.ts";
import { wasAnswered } from "../grade/classify/conversation.ts";
import { isDiskFull, messageOf } from "../lib/errors.ts";
import { withoutRepeats } from "../lib/memoize.ts";
import type { Cell } from "../plan/cell.ts";
import type { Evidence } from "../records/evidence.ts";
import type { Ending } from "../records/run-event.ts";
import { formatUsd } from "../results/format.ts";
import { runPool } from "../schedule/pool.ts";
import { type Attempt, recordAttempt } from "./record-attempt.ts";
import type { RunLog } from "./run-log.ts";
import type { Schedule } from "./schedule-attempts.ts";
import type { RunSettings } from "./settings.ts";

const FIRST_BACK_OFF_MS = 1000;
const MAX_BACK_OFF_MS = 60_000;

const MAX_PAUSE_MS = 15 * 60_000;

/** Runs and records the scheduler's attempts until none is left, or the run is cut short. */
export async function execute(
  { scheduler, gate }: Schedule,
  executor: Executor,
  runLog: RunLog,
  settings: RunSettings,
): Promise<Ending> {
  const { retries, stopOnFail, maxCost = Infinity } = settings;
  const [overBudget, crashed] = [new AbortController(), new AbortController()];
  const signal = AbortSignal.any([settings.signal, crashed.signal]);
  setMaxListeners(0, signal);
  const noticeOnce = withoutRepeats((message) => runLog.notice(message));
  let spent = 0;

  /** Returns the time of the retry, if the attempt needs one. */
  async function runOne(attempt: Attempt): Promise<number | undefined> {
    const { planned, number, fingerprint, retried } = attempt;
    const id = { cell: planned.index, number };
    const onWait = () => runLog.show({ type: "attempt_waiting", ...id });
    const backOff = Math.min(FIRST_BACK_OFF_MS * 2 ** retried.length, MAX_BACK_OFF_MS);
    const logFile = `${runLog.logPath(planned.index, planned.info, number)}.log`;
    const outcome = await executor.run(
      { cell: planned.cell, number, fingerprint, logFile },
      {
        signal,
        onStart: () => runLog.show({ type: "attempt_started", ...id, at: Date.now() }),
        onWait,
        onEntry: (entry) => runLog.show({ type: "attempt_progress", ...id, entry }),
        onActivity: (activity) => runLog.show({ type: "attempt_activity", ...id, activity }),
        onRateLimit: (waitMs = backOff) =>
          scheduler.slowDown(attempt, Date.now(), Date.now() + Math.min(waitMs, MAX_PAUSE_MS)),
      },
    );
    const { grade, evidence } = outcome;
    const failure = evidence.requests?.findLast((request) => request.failure)?.failure;
    if (failure?.detail === "shared_context") scheduler.slowDown(attempt, Date.now(), Date.now() + backOff);
    if (maxCost < Infinity && !grade.cost && evidence.requests?.some(wasAnswered)) {
      const { name } = planned.cell.model;
      noticeOnce(
        `--max-cost cannot count attempts of model "${name}" whose cost is unknown: its provider reported no usage.`,
      );
    }
    if (lacksInstructions(planned.cell, evidence)) {
      const { runner, environment } = planned.info;
      noticeOnce(`The system prompt of runner "${runner}" lacks the \`instructions\` of environment "${environment}".`);
    }
    spent += (grade.cost?.usd ?? 0) + (grade.rubric?.cost?.usd ?? 0) + (grade.factCheck?.cost?.usd ?? 0);
    if (spent >= maxCost) overBudget.abort();
    const mayRetry = grade.transient && retried.length < retries && !overBudget.signal.aborted;
    if (mayRetry && !gate?.isOutOfReach(attempt)) {
      retried.push(outcome);
      onWait();
      // The scheduler already waits out a rate limit, from the time when it came.
      const askedMs = failure?.kind === "unavailable" ? (failure.retryAfterMs ?? 0) : 0;
      return Date.now() + Math.max(backOff, Math.min(askedMs, MAX_BACK_OFF_MS));
    }
    recordAttempt(runLog, attempt, outcome);
    if (stopOnFail && grade.verdict === "fail") scheduler.drop(attempt, (other) => other.planned === planned);
    cancelIfKeyRefused(attempt, outcome);
    gate?.review(scheduler, attempt);
    if (scheduler.isLast(attempt)) await executor.finishModel?.(planned.cell.model.name);
  }

  /** After a bad key or an empty account, the model's other attempts would end the same way. */
  function cancelIfKeyRefused(attempt: Attempt, { grade, evidence }: AttemptOutcome): void {
    const { cause, reason, remedy, transient } = grade;
    if (cause !== "auth" && (cause !== "rate_limit" || transient)) return;
    // If the gateway did not see the refusal, it was of the agent's own login, and other runners are unaffected.
    const isShared = evidence.requests?.some(({ failure }) => failure?.kind === cause);
    // A cause that was only read from the agent's stderr is a guess, which must not cost other attempts.
    const wasReported = evidence.transcript.some((entry) => entry.type === "error" && entry.source === "provider");
    if (!isShared && !wasReported) return;
    const usesSameKey = (other: Attempt) => isShared || other.planned.cell.runner === attempt.planned.cell.runner;
    for (const other of scheduler.drop(attempt, usesSameKey)) {
      recordAttempt(
        runLog,
        other,
        notStarted(other.planned.cell, { cause, reason: reason ?? "", remedy: remedy ?? "" }),
      );
    }
  }

  /** An attempt rejects when the run is cancelled. Any other exception, such as a full disk, ends the run. */
  function onRejected(error: unknown): undefined {
    if (!signal.aborted) crashed.abort(error);
  }

  await runPool({
    scheduler,
    concurrency: executor.capacity,
    fits: ({ planned }) => executor.hasRoom?.(planned.cell) ?? true,
    closing: AbortSignal.any([signal, overBudget.signal]),
    work: (attempt) => runOne(attempt).catch(onRejected),
  });

  if (crashed.signal.aborted) return stoppedBy(crashed.signal.reason);
  if (settings.signal.aborted) return { status: "interrupted", reason: "it was interrupted" };
  if (scheduler.waiting === 0) return { status: "completed" };
  return { status: "stopped", reason: `it had spent ${formatUsd(spent)}, and --max-cost is ${formatUsd(maxCost)}` };
}

/** A user's own agent may ignore the instructions, and a runner's flags may replace them. Agents may reformat the rest. */
function lacksInstructions({ environment }: Cell, { modelInput }: Evidence): boolean {
  const firstLine = environment?.instructions?.split("\n")[0]?.trim();
  return firstLine !== undefined && modelInput !== undefined && !modelInput.systemPrompt.includes(firstLine);
}

export function stoppedBy(error: unknown): Ending {
  const message = messageOf(error);
  return { status: "stopped", reason: isDiskFull(error) ? `the disk is full: ${message}` : message };
}
