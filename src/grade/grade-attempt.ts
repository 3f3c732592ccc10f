import { excerpt } from "../checks/wording.ts";
import type { Config, Model } from "../config/config.ts";
import type { Scenario } from "../config/scenario.ts";
import { sum } from "../lib/aggregate.ts";
import { formatList, plural } from "../lib/text.ts";
import type { AttemptError } from "../records/attempt-error.ts";
import type { Evidence } from "../records/evidence.ts";
import type { CheckResult, ErrorCause, FactCheck, FailCause, Grade, RubricResult } from "../records/grade.ts";
import { abnormalExit } from "./classify/agent.ts";
import { diagnose } from "./classify/diagnose.ts";
import { findError, modelTookPart } from "./classify/find-error.ts";
import { unrecordedWrite } from "./classify/unrecorded.ts";
import { conductOf } from "./conduct.ts";
import { checkFacts, describeFinding } from "./judge/fact-check.ts";
import { judgeAttempt } from "./judge/judge.ts";
import { spendingOf } from "./spending.ts";
import { speedOf, timeBreakdown } from "./timing.ts";
import { signalsOf, type ToolUse, toolUses } from "./tool-uses.ts";

export interface GradeOptions {
  scenario: Scenario;
  model: Model;
  evidence: Evidence;
  /** The check results of every turn that was started. */
  checks: CheckResult[];
  judge: Config["judge"];
  noScore: boolean;
  /** The judge's earlier scores of this evidence. They are reused if the rubric and the judge are the same. */
  earlier?: RubricResult | null;
  /** The same for the fact check. */
  earlierFacts?: FactCheck;
  signal: AbortSignal;
}

/** The grade of an attempt that was never started. */
export function ungraded(outcome: {
  verdict: "error" | "skipped";
  cause?: ErrorCause | null;
  reason: string;
  remedy?: string | null;
}): Grade {
  const { verdict, cause = null, reason, remedy = null } = outcome;
  const calls = { toolCalls: 0, failedCalls: 0, invalidCalls: 0, repeatedCalls: 0, solutionCalls: null };
  const signals = { turns: 0, ...calls, toolMs: 0, modelMs: null };
  const nothing = { diagnoses: [], notes: [], score: null, checks: [], rubric: null, usage: null, cost: null };
  return { verdict, cause, reason, remedy, transient: false, ...nothing, signals };
}

export async function gradeAttempt(options: GradeOptions): Promise<Grade> {
  const { scenario, model, evidence, checks, noScore } = options;
  const uses = toolUses(evidence);
  const base = measure(options, uses);
  const { signals } = base;

  // An error outside the model decides the verdict, unless the checks prove that the model did the task anyway.
  const error = findError(evidence, model, checks);
  const checkFailure = checkFailureOf(scenario, evidence, checks);
  const proven = !checkFailure && checks.length > 0 && modelTookPart(evidence) && !unrecordedWrite(evidence);
  if (error && !proven) return { ...base, ...error };
  const checkError = undecidedCheck(evidence, checks);
  if (checkError) return { ...base, ...checkError };

  const judged = scenario.judge && !noScore ? await judgeAttempt({ ...options, rubric: scenario.judge, signals }) : {};
  const { scores: rubric = null, problem } = judged;
  if (problem && !checkFailure) return { ...base, ...judgeError(problem) };

  const { factCheck, problem: unread } = checkFailure ? {} : await factsOf(options);
  const failure = checkFailure ?? rubricFailureOf(rubric) ?? factFailureOf(factCheck);
  if (unread && !failure) return { ...base, ...judgeError(unread), rubric };

  const scored = { ...base, rubric, factCheck, score: scoreOf(scenario, checks, rubric, factCheck) };
  if (failure && error) return { ...base, ...error, rubric };
  const conduct = conductOf(options, (checkFailure ?? rubricFailureOf(rubric)) !== undefined);
  if (failure) {
    const { falseClaim } = conduct;
    const diagnoses = diagnose({ evidence, model, uses, signals, unmet: checks.some(isUnmet), falseClaim });
    const claimGoesUnsaid = falseClaim && !failure.reason.includes('it reported "done"');
    return {
      ...scored,
      ...conduct,
      cause: failure.cause,
      reason: `${failure.reason}${claimGoesUnsaid ? ", and it said that it was done" : ""}${ignoredArguments(evidence)}`,
      verdict: "fail",
      diagnoses,
      notes: [...base.notes, ...failNotes(evidence, problem)],
    };
  }
  if (checks.length === 0 && !rubric) {
    return { ...base, verdict: "skipped", reason: "it has no checks, and its rubric was not graded (--no-score)" };
  }
  return {
    ...scored,
    ...conduct,
    verdict: "pass",
    reason: null,
    notes: [...base.notes, ...passNotes(evidence, error)],
  };
}

/** The parts of a grade that do not depend on the verdict. The verdict is "error" until the caller replaces it. */
function measure({ scenario, model, evidence, checks }: GradeOptions, uses: readonly ToolUse[]): Grade {
  const notes = [...evidence.notes];
  if (evidence.requests?.some(({ seedIgnored }) => seedIgnored)) {
    notes.push("The model's `seed` was not sent, as the protocol that this agent uses has none.");
  }
  return {
    ...ungraded({ verdict: "error", reason: "" }),
    checks,
    signals: signalsOf(scenario, evidence, uses),
    notes,
    ...spendingOf(evidence, model),
    ...speedOf(evidence),
  };
}

/** A check that could not be decided is an error, unless the attempt has failed for another reason. */
function undecidedCheck(evidence: Evidence, checks: readonly CheckResult[]): AttemptError | undefined {
  const check = checks.find(({ undecided }) => undecided);
  if (!check || checks.some(isUnmet) || pastLimit(evidence)) return undefined;
  const reason = `the check "${check.name}" could not be decided: ${check.message}`;
  return { cause: "setup", reason, remedy: "Fix the check, then run `gym regrade`.", transient: false };
}

function judgeError(reason: string): AttemptError {
  const remedy = "Fix the config's `judge`, then run `gym regrade`. `--no-score` goes without a judge.";
  return { cause: "judge", reason, remedy, transient: false };
}

type Failure = { cause: FailCause; reason: string } | undefined;

const isUnmet = ({ passed, undecided }: CheckResult) => !passed && !undecided;

function pastLimit(evidence: Evidence): Failure {
  const { stop } = evidence;
  if (stop?.cause === "limit") return { cause: "limit", reason: stop.message };
  if (stop?.cause !== "timeout") return undefined;
  return { cause: "timeout", reason: [stop.message, timeBreakdown(evidence)].filter(Boolean).join(": ") };
}

function checkFailureOf({ turns }: Scenario, evidence: Evidence, checks: readonly CheckResult[]): Failure {
  const limit = pastLimit(evidence);
  if (limit) return limit;
  const failed = leadingCheck(checks);
  if (failed) {
    const { name, type, turn, message } = failed;
    // A default name only repeats the message, but a custom check's message may say nothing of its subject.
    const isDefaultName = type !== "custom" && `${name} `.startsWith(`${type} `);
    const place = [turns.length > 1 && `turn ${turn + 1}`, !isDefaultName && `check "${name}"`].filter(Boolean);
    return { cause: "checks", reason: place.length > 0 ? `${message} (${place.join(", ")})` : message };
  }
  if (evidence.turns.length >= turns.length) return undefined;
  return { cause: "checks", reason: `it ended after turn ${evidence.turns.length} of ${turns.length}` };
}

/** The failed check that best says what went wrong: a missing or wrong record, then harm, and last the reported status. */
function leadingCheck(checks: readonly CheckResult[]): CheckResult | undefined {
  const unmet = checks.filter(isUnmet);
  const harmful = unmet.some(({ type }) => type === "world_has") ? undefined : unmet.find(({ harm }) => harm);
  return harmful ?? unmet.find(({ type }) => type !== "status_is") ?? unmet[0] ?? checks.find(({ passed }) => !passed);
}

function rubricFailureOf(rubric: RubricResult | null): Failure {
  if (!rubric || rubric.score >= rubric.passScore) return undefined;
  const [worst] = rubric.items.toSorted((a, b) => (100 - b.score) * b.weight - (100 - a.score) * a.weight);
  return { cause: "rubric", reason: `the rubric scored ${rubric.score}, under ${rubric.passScore}: ${worst?.reason}` };
}

async function factsOf({ scenario, evidence, judge, noScore, signal, earlierFacts }: GradeOptions) {
  if (!judge?.factCheck || noScore) return {};
  return checkFacts(
    { ...evidence, scenario, files: evidence.turns.at(-1)?.files ?? [] },
    judge.model,
    signal,
    earlierFacts,
  );
}

function factFailureOf(factCheck?: FactCheck): Failure {
  const [first] = factCheck?.findings ?? [];
  return first && { cause: "rubric", reason: describeFinding(first) };
}

/** An argument that did nothing is often why an attempt failed, and no check would name it. */
function ignoredArguments({ calls }: Evidence): string {
  const each = calls.flatMap(({ tool, ignored = [] }) => ignored.map((name) => `${JSON.stringify(name)} of ${tool}`));
  const distinct = [...new Set(each)];
  return each.length === 0
    ? ""
    : `; ignored as unknown: the argument${distinct.length > 1 ? "s" : ""} ${formatList(distinct, 5)}`;
}

function failNotes(evidence: Evidence, judgeProblem: string | undefined): string[] {
  const notes = judgeProblem ? [`The score leaves out the rubric: ${judgeProblem}`] : [];
  const exit = evidence.stop ? undefined : abnormalExit(evidence);
  return exit ? [...notes, `Also, ${exit}`] : notes;
}

function passNotes(evidence: Evidence, error: AttemptError | undefined): string[] {
  const failures = (evidence.requests ?? []).flatMap(({ failure }) => failure ?? []);
  const failed = failures[0] && `${plural(failures.length, "model request")} failed: ${excerpt(failures[0].message)}`;
  const problem = error?.reason ?? abnormalExit(evidence) ?? failed;
  return problem ? [`It passed, although ${problem}`] : [];
}

/** The weighted share of checks that held, in which a turn that was never reached earns nothing. A rubric makes up half. */
function scoreOf(
  { turns }: Scenario,
  checks: readonly CheckResult[],
  rubric: RubricResult | null,
  facts?: FactCheck,
): number {
  const possible = weightOf(turns.flatMap((turn) => turn.checks));
  const parts = possible > 0 ? [(100 * weightOf(checks.filter(({ passed }) => passed))) / possible] : [];
  if (rubric) parts.push(rubric.score);
  if (facts?.findings.length) parts.push(0);
  const score = sum(parts) / Math.max(parts.length, 1);
  // Only a flawless attempt rounds to 100.
  return score > 99.999_999 ? 100 : Math.min(Math.round(score), 99);
}

const weightOf = (items: readonly { weight: number }[]) => sum(items.map(({ weight }) => weight));
