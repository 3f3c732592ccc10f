import { typeOf } from "../checks/check-types.ts";
import type { Check, Scenario } from "../config/scenario.ts";
import type { AttemptError } from "../records/attempt-error.ts";
import type { Evidence } from "../records/evidence.ts";
import type { CheckResult, FactCheck, FailCause, Grade, RubricResult } from "../records/grade.ts";
import { modelTookPart } from "./classify/find-error.ts";
import { unrecordedWrite } from "./classify/unrecorded.ts";
import { describeFinding } from "./judge/fact-check.ts";
import { timeBreakdown } from "./timing.ts";

/** All that a verdict rests on. */
export interface Grounds {
  scenario: Scenario;
  evidence: Evidence;
  /** The check results of every turn that was started. */
  checks: readonly CheckResult[];
  /** What kept the model from a valid attempt. */
  error?: AttemptError;
  rubric?: RubricResult;
  factCheck?: FactCheck;
  /** Why the judge gave no answer. */
  judgeProblem?: string;
}

type Decision = Pick<Grade, "verdict" | "cause" | "reason"> & Partial<Pick<Grade, "remedy" | "transient">>;
type Failure = { cause: FailCause; reason: string } | undefined;

/** The rule that makes an attempt a pass, a fail or an error. */
export function decideVerdict(grounds: Grounds): Decision {
  const { evidence, checks, error, rubric } = grounds;
  const failure = pastLimit(evidence) ?? failedCheck(grounds) ?? failedByJudge(grounds);
  // An error outside the model decides, unless the checks prove that the model did the task anyway.
  const isProven = !failure && checks.length > 0 && modelTookPart(evidence) && !unrecordedWrite(evidence);
  if (error && !isProven) return { verdict: "error", ...error };
  // A check or a judge that broke matters only if nothing else has failed the attempt.
  const broken = isFailedAnyway(grounds) ? undefined : brokenCheck(grounds);
  if (broken) return { verdict: "error", ...broken, transient: false };
  if (failure) return { verdict: "fail", ...failure };
  if (checks.length > 0 || rubric) return { verdict: "pass", cause: null, reason: null };
  return { verdict: "skipped", cause: null, reason: "it has no checks, and its rubric was not graded (--no-score)" };
}

export const isUnmet = ({ passed, undecided }: CheckResult) => !passed && !undecided;
export const countsAs = (check: CheckResult) => typeOf(check)?.countsAs ?? "work";

/** Whether a check shows that work is missing, and not that the agent did too much. */
export const isUndone = (check: CheckResult) => isUnmet(check) && countsAs(check) === "work" && !check.harm;

const isFailedAnyway = (grounds: Grounds) =>
  grounds.checks.some(isUnmet) || !!(pastLimit(grounds.evidence) ?? failedByJudge(grounds));

function brokenCheck({ checks, judgeProblem }: Grounds): Omit<AttemptError, "transient"> | undefined {
  const check = checks.find(({ undecided }) => undecided);
  const reason = check && `the check "${check.name}" could not be decided: ${check.message}`;
  if (reason) return { cause: "setup", reason, remedy: "Fix the check, then run `gym regrade`." };
  const remedy = "Fix the config's `judge`, then run `gym regrade`. `--no-score` goes without a judge.";
  return judgeProblem ? { cause: "judge", reason: judgeProblem, remedy } : undefined;
}

function pastLimit(evidence: Evidence): Failure {
  const { stop } = evidence;
  if (stop?.cause === "limit") return { cause: "limit", reason: stop.message };
  if (stop?.cause !== "timeout") return undefined;
  return { cause: "timeout", reason: [stop.message, timeBreakdown(evidence)].filter(Boolean).join(": ") };
}

/** The failed check that best says what went wrong: missing work, then harm, and last the reported status. */
function leadingCheck(checks: readonly CheckResult[]): CheckResult | undefined {
  const failed = checks.filter(({ passed }) => !passed);
  const unmet = failed.filter(isUnmet);
  const other = unmet.find((check) => countsAs(check) !== "status");
  return unmet.find(isUndone) ?? unmet.find(({ harm }) => harm) ?? other ?? unmet[0] ?? failed[0];
}

/** That check as the scenario has it. */
export function writtenLeadingCheck({ scenario, checks }: Grounds): Check | undefined {
  const failed = leadingCheck(checks);
  return (
    failed && scenario.turns[failed.turn]?.checks[checks.filter(({ turn }) => turn === failed.turn).indexOf(failed)]
  );
}

function failedCheck(grounds: Grounds): Failure {
  const { scenario, evidence, checks } = grounds;
  const { turns } = scenario;
  const failed = leadingCheck(checks);
  if (!failed) {
    const reason = `it ended after turn ${evidence.turns.length} of ${turns.length}`;
    return evidence.turns.length < turns.length ? { cause: "checks", reason } : undefined;
  }
  const { name, turn, message } = failed;
  const written = writtenLeadingCheck(grounds);
  // A default name only repeats the message, but a user's function may say nothing of its subject.
  const place = [turns.length > 1 && `turn ${turn + 1}`, (written?.name ?? written?.module) && `check "${name}"`];
  return {
    cause: "checks",
    reason: place.some(Boolean) ? `${message} (${place.filter(Boolean).join(", ")})` : message,
  };
}

function failedByJudge({ rubric, factCheck }: Grounds): Failure {
  if (rubric && rubric.score < rubric.passScore) {
    const [worst] = rubric.items.toSorted((a, b) => (100 - b.score) * b.weight - (100 - a.score) * a.weight);
    return {
      cause: "rubric",
      reason: `the rubric scored ${rubric.score}, under ${rubric.passScore}: ${worst?.reason}`,
    };
  }
  const [finding] = factCheck?.findings ?? [];
  return finding && { cause: "rubric", reason: describeFinding(finding) };
}
