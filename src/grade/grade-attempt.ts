import { declaredBy } from "../checks/check-types.ts";
import { excerpt } from "../checks/wording.ts";
import type { Config, Model } from "../config/config.ts";
import type { Scenario } from "../config/scenario.ts";
import { sum } from "../lib/aggregate.ts";
import { formatList, plural } from "../lib/text.ts";
import type { Evidence } from "../records/evidence.ts";
import type { CheckResult, ErrorCause, FactCheck, Grade, RubricResult, Signals, Verdict } from "../records/grade.ts";
import { abnormalExit } from "./classify/agent.ts";
import { diagnose } from "./classify/diagnose.ts";
import { findError } from "./classify/find-error.ts";
import { unrecordedCallsOf } from "./classify/unrecorded.ts";
import { conductOf } from "./conduct.ts";
import { checkFacts } from "./judge/fact-check.ts";
import { judgeAttempt } from "./judge/judge.ts";
import { spendingOf } from "./spending.ts";
import { speedOf } from "./timing.ts";
import { signalsOf, toolUses } from "./tool-uses.ts";
import { decideVerdict, type Grounds, writtenLeadingCheck } from "./verdict.ts";

const NOT_ASKED =
  "The agent sent no request through the gateway, so its model gets no credit. If it reaches the model by itself, give the model `gateway: false`.";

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
  const { scenario, model, evidence, checks } = options;
  const uses = toolUses(evidence);
  const signals = signalsOf(scenario, evidence, uses);
  const seen = { scenario, evidence, checks, error: findError(evidence, model, checks) };
  const grounds = { ...seen, ...(await askJudge(decideVerdict(seen).verdict, signals, options)) };
  const decision = decideVerdict(grounds);

  const grade: Grade = {
    ...{ remedy: null, transient: false, diagnoses: [], score: null, checks, signals },
    ...decision,
    rubric: grounds.rubric ?? null,
    notes: [...evidence.notes, ...notesOn(decision.verdict, grounds)],
    ...spendingOf(evidence, model),
    ...speedOf(evidence),
    ...unrecordedCallsOf(evidence),
  };
  if (decision.verdict === "error" || decision.verdict === "skipped") return grade;

  const scored = { ...grade, ...conductOf(grounds), factCheck: grounds.factCheck, score: scoreOf(grounds) };
  if (evidence.opaque && evidence.requests?.length === 0 && model.provider !== "scripted") {
    Object.assign(scored, { modelNotAsked: true, notes: [...scored.notes, NOT_ASKED] });
  }
  if (decision.verdict === "pass") return scored;
  const diagnoses = diagnose({ evidence, model, uses, signals, falseClaim: scored.falseClaim });
  return { ...scored, diagnoses, reason: `${decision.reason}${remarksOn({ ...scored, diagnoses }, grounds)}` };
}

/** The judge scores the rubric of any valid attempt, and checks the facts of one that has not failed. */
async function askJudge(verdict: Verdict, signals: Signals, options: GradeOptions): Promise<Partial<Grounds>> {
  const { scenario, evidence, judge, noScore, signal, earlierFacts } = options;
  if (noScore || verdict === "error") return {};
  const scored = scenario.judge ? await judgeAttempt({ ...options, rubric: scenario.judge, signals }) : {};
  const attempt = { ...evidence, scenario, files: evidence.turns.at(-1)?.files ?? [] };
  const readsFacts = judge?.factCheck && verdict !== "fail" && !scored.problem;
  const read = readsFacts ? await checkFacts(attempt, judge.model, signal, earlierFacts) : {};
  return { rubric: scored.scores, factCheck: read.factCheck, judgeProblem: scored.problem ?? read.problem };
}

/** What follows the cause in a fail's reason. */
function remarksOn({ falseClaim, diagnoses }: Grade, grounds: Grounds): string {
  const leading = writtenLeadingCheck(grounds);
  const isAboutStatus = leading && declaredBy([leading]).some(({ statuses }) => statuses);
  const claim = falseClaim && !isAboutStatus ? ", and it said that it was done" : "";
  const why = diagnoses.find(({ kind }) => kind === "call_as_text" || kind === "guessed_id");
  return `${claim}${why ? `; it ${why.message}` : ""}${ignoredArguments(grounds.evidence)}`;
}

/** An argument that did nothing is often why an attempt failed, and no check would name it. */
function ignoredArguments({ calls }: Evidence): string {
  const each = calls.flatMap(({ tool, ignored = [] }) => ignored.map((name) => `${JSON.stringify(name)} of ${tool}`));
  const distinct = [...new Set(each)];
  return each.length === 0
    ? ""
    : `; ignored as unknown: the argument${distinct.length > 1 ? "s" : ""} ${formatList(distinct, 5)}`;
}

function notesOn(verdict: Verdict, { evidence, error, judgeProblem }: Grounds): string[] {
  const requests = evidence.requests ?? [];
  const failures = requests.flatMap(({ failure }) => failure ?? []);
  const failed = failures[0] && `${plural(failures.length, "model request")} failed: ${excerpt(failures[0].message)}`;
  const exit = abnormalExit(evidence);
  const trouble = error?.reason ?? exit ?? failed;
  return [
    requests.some(({ seedIgnored }) => seedIgnored) &&
      "The model's `seed` was not sent, as the protocol that this agent uses has none.",
    verdict === "pass" && trouble && `It passed, although ${trouble}`,
    verdict === "fail" && judgeProblem && `The score leaves out the rubric: ${judgeProblem}`,
    verdict === "fail" && exit && !evidence.stop && `Also, ${exit}`,
  ].flatMap((note) => note || []);
}

/** The weighted share of checks that held, in which a turn that was never reached earns nothing. A rubric makes up half. */
function scoreOf({ scenario: { turns }, checks, rubric, factCheck }: Grounds): number {
  const possible = weightOf(turns.flatMap((turn) => turn.checks));
  const parts = possible > 0 ? [(100 * weightOf(checks.filter(({ passed }) => passed))) / possible] : [];
  if (rubric) parts.push(rubric.score);
  if (factCheck?.findings.length) parts.push(0);
  const score = sum(parts) / Math.max(parts.length, 1);
  // Only a flawless attempt rounds to 100.
  return score > 99.999_999 ? 100 : Math.min(Math.round(score), 99);
}

const weightOf = (items: readonly { weight: number }[]) => sum(items.map(({ weight }) => weight));
