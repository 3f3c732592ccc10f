import type { AttemptResult } from "../../records/run-event.ts";
import type { BaselineDiff } from "../baseline/diff.ts";
import { cellVerdict, type RunState, summarize } from "../run-state.ts";
import { causesByModel } from "../statistics/causes.ts";
import type { Entry } from "../statistics/entries.ts";
import { environmentComparisons, loopComparisons, runnerComparisons } from "../statistics/head-to-head.ts";
import { ladders } from "../statistics/ladders.ts";
import { leaderboard } from "../statistics/leaderboard.ts";
import { recommendations } from "../statistics/min-pass-rate.ts";
import { profile, SKILL, type TagRow } from "../statistics/profile.ts";
import { attemptSpeed } from "../statistics/speed.ts";

/** What `--json` prints. Fields may be added; none may change or go. */
export function toJson(state: RunState, baseline?: BaselineDiff) {
  const { ranked, controls, caveats } = leaderboard(state);
  const { run, ended } = state;
  const standings = [...ranked, ...controls];
  const tagRows = profile(state, standings);
  return {
    version: 1,
    runId: run.id,
    label: run.label ?? null,
    commit: run.commit ?? null,
    minPassRate: run.minPassRate ?? null,
    status: ended?.status ?? "running",
    reason: ended && ended.status !== "completed" ? ended.reason : null,
    summary: summarize(state),
    cells: state.cells.map((cell) => ({
      scenario: cell.scenario,
      model: cell.model,
      runner: cell.runner,
      environment: cell.environment,
      verdict: cellVerdict(cell),
      skipped: cell.skipped ?? null,
      attempts: cell.attempts.map(attemptJson),
    })),
    entries: standings.map(({ cells, name, ...standing }, index) => ({
      ...standing,
      profile: profileJson(tagRows, index),
    })),
    recommendations: recommendations(state, ranked).map(({ kind, entry }) => ({ kind, ...entryJson(entry) })),
    caveats,
    ladders: ladders(state).map(({ name, rungs, climbs }) => ({
      name,
      rungs,
      entries: climbs.map(({ entry: { model, runner, environment }, highest, shares }) => ({
        model,
        runner,
        environment,
        highestRung: highest?.rung ?? null,
        passRates: shares,
      })),
    })),
    causes: causesByModel(state).map(({ model, fails, errors }) => ({
      model,
      failed: Object.fromEntries(fails.map(({ cause, count }) => [cause, count])),
      errors: Object.fromEntries(errors.map(({ cause, count }) => [cause, count])),
    })),
    notices: state.notices,
    ...(baseline && { baseline }),
    models: run.models.map(({ settings = {}, ...model }) => ({ ...model, settings })),
    bareLoop: loopComparisons(state).map(({ entry, base, attempts, ...figures }) => ({
      ...entryJson(entry),
      loop: base.runner,
      ...figures,
      attempts: { agent: attempts.entry, loop: attempts.base },
    })),
    environmentComparisons: environmentComparisons(state).map(({ entry, base, ...figures }) => ({
      ...entryJson(entry),
      base: base.environment,
      ...figures,
    })),
    runnerComparisons: runnerComparisons(state).map(({ entry, base, ...figures }) => ({
      ...entryJson(entry),
      base: base.runner,
      ...figures,
    })),
  };
}

const entryJson = ({ model, runner, environment, control }: Entry) => ({ model, runner, environment, control });

/** One entry's rates, for the tags on which it made an attempt. */
function profileJson(rows: TagRow[], entry: number) {
  const tried = rows.flatMap(({ rates, ...row }) => {
    const rate = rates[entry];
    return rate && rate.passed + rate.failed + rate.errors > 0 ? [{ ...row, rate }] : [];
  });
  return {
    skills: tried.filter(({ group }) => group === SKILL).map(({ value, rate }) => ({ skill: value, ...rate })),
    tags: tried.filter(({ group }) => group !== SKILL).map(({ tag, rate }) => ({ tag, ...rate })),
  };
}

function attemptJson(result: AttemptResult) {
  const {
    cell,
    fingerprint,
    transient,
    modelInput,
    timing,
    cachedPromptShare,
    harm = null,
    falseClaim = null,
    factCheck = null,
    ...attempt
  } = result;
  return { ...attempt, ...attemptSpeed(result), harm, falseClaim, factChecked: factCheck !== null, factCheck };
}
