import { expandDates } from "../../../mcp-harness/world/dates.ts";
import type { Config } from "../../config/config.ts";
import { upTo } from "../../grade/classify/conversation.ts";
import { gradeAttempt, ungraded } from "../../grade/grade-attempt.ts";
import { scenarioDigest } from "../../plan/fingerprint.ts";
import type { Evidence } from "../../records/evidence.ts";
import type { Grade } from "../../records/grade.ts";
import type { AttemptResult, CellInfo, ModelInfo } from "../../records/run-event.ts";
import { fitsMasked } from "../../replay/masked.ts";
import { regradeChecks } from "../../replay/replay-evidence.ts";
import type { ValidationContext } from "../../replay/replay-solution.ts";
import { secretsInEnv } from "../../system/secrets/known-secrets.ts";
import { Masker } from "../../system/secrets/masker.ts";
import { SetupFailed } from "../../workspace/workspace.ts";

export interface RegradeOptions {
  config: Config;
  /** By the name of a cell's environment, which may have mock tools of its own. */
  validationFor(environment: string | null): Promise<ValidationContext>;
  noScore: boolean;
  signal: AbortSignal;
}

interface Stored {
  cell: CellInfo;
  model: ModelInfo;
  /** The scenario's digest at the time. */
  digest: string | undefined;
  result: AttemptResult;
  evidence: Evidence;
}

const RUN_AGAIN = "Run the scenario again.";

/** Grades an attempt against the current scenario, and lists the checks that could not be rerun. */
export async function regradeAttempt(
  stored: Stored,
  options: RegradeOptions,
): Promise<{ grade: Grade; missed: string[] }> {
  const { cell, result, evidence } = stored;
  const { config, validationFor, noScore, signal } = options;
  const kept = (why: string) => ({
    grade: result,
    missed: [`could not rerun any check: ${why}. The earlier grade stands`],
  });
  if (evidence.turns.length === 0) return { grade: result, missed: [] };
  const scenario = config.scenarios.find(({ name }) => name === cell.scenario);
  if (!scenario) return kept("the config no longer has this scenario");
  const masker = new Masker(secretsInEnv(config.env));
  const prompts = masker.json(
    expandDates(
      scenario.turns.map(({ prompt }) => prompt),
      evidence.clock,
    ),
  );
  if (evidence.turns.some(({ prompt }, turn) => prompt !== prompts[turn])) return kept("the prompt has been edited");

  // Today's secrets may not be those that were masked. If the scenario is unedited, a mask may stand for any text.
  const isUnedited = stored.digest === scenarioDigest(scenario);
  const isSameText = (then: string, now: string) =>
    then === now || then === masker.excerpts(now) || (isUnedited && fitsMasked(then, now));

  const regraded = await regradeChecks(
    scenario,
    { evidence, checks: result.checks, environment: cell.environment, isSameText },
    await validationFor(cell.environment),
  ).catch((error) => {
    if (!(error instanceof SetupFailed)) throw error;
    return masker.excerpts(error.message);
  });
  if (typeof regraded === "string") return kept(regraded);
  const { checks, turns, missed } = masker.excerpts(regraded);
  const { usage, cost, signals } = result;
  const spent = { checks, usage, cost, signals };
  if (turns < scenario.turns.length && !evidence.stop && checks.every(({ passed }) => passed)) {
    const reason = `the checks of turn ${turns} hold now, but turn ${turns + 1} was never run`;
    const grade = { ...ungraded({ verdict: "error", cause: "setup", reason, remedy: RUN_AGAIN }), ...spent };
    return {
      grade,
      missed: [...missed, `could not rerun the checks from turn ${turns + 1} on: the agent never got there`],
    };
  }

  const model = config.models.find(({ name }) => name === cell.model) ?? {
    ...stored.model,
    gateway: evidence.requests !== null,
  };
  const { judge } = config;
  const grade = await gradeAttempt({
    scenario,
    model,
    checks,
    judge,
    noScore,
    signal,
    // With the current checks the attempt would have ended at this turn, so ignore errors in later turns.
    evidence: upTo(turns, evidence),
    earlier: result.rubric,
    earlierFacts: turns === evidence.turns.length ? result.factCheck : undefined,
  });
  const remedy = grade.cause === "setup" && missed.length > 0 ? RUN_AGAIN : grade.remedy;
  return { grade: { ...grade, usage, cost, remedy }, missed };
}
