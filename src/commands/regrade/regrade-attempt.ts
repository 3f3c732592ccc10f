import { expandDates } from "../../../mcp-harness/world/dates.ts";
import { userReply } from "../../checks/dialogue.ts";
import type { Config } from "../../config/config.ts";
import type { ScenarioTurn } from "../../config/scenario.ts";
import { upTo } from "../../grade/classify/conversation.ts";
import { gradeAttempt, ungraded } from "../../grade/grade-attempt.ts";
import { scenarioIn } from "../../plan/agent-set-up.ts";
import { scenarioDigest } from "../../plan/fingerprint.ts";
import type { Evidence } from "../../records/evidence.ts";
import type { Grade } from "../../records/grade.ts";
import type { AttemptResult, CellInfo, ModelInfo } from "../../records/run-event.ts";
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
  const messages = scenario.turns.map(({ prompt, user }) => ({ prompt, user }));
  const now = masker.json(expandDates(messages, evidence.clock));
  if (evidence.turns.some(({ prompt }, turn) => prompt !== now[turn]?.prompt))
    return kept("the prompt has been edited");
  if (!now.every((each, turn) => repliesAlike(each, turn, evidence))) return kept('"user" has been edited');

  const isUnedited = stored.digest === scenarioDigest(scenario);
  const regraded = await regradeChecks(
    scenarioIn(
      scenario,
      config.environments.find(({ name }) => name === cell.environment),
    ),
    { evidence, checks: result.checks, environment: cell.environment, isUnedited },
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

/** Whether today's user would have sent the replies that a turn got, and no more. */
function repliesAlike({ user }: Pick<ScenarioTurn, "user">, turn: number, evidence: Evidence): boolean {
  const sent = evidence.transcript.flatMap((each) =>
    each.type === "prompt" && each.reply && each.turn === turn ? each.text : [],
  );
  const { answer = "", exitCode } = evidence.turns[turn] ?? {};
  const isUnanswered = exitCode === 0 && !evidence.stop && userReply({ user }, answer, sent.length) !== undefined;
  return !isUnanswered && sent.length <= (user?.maxReplies ?? 0) && sent.every((text) => text === user?.knows);
}
