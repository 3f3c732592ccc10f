import { familyOf } from "../plan/filter.ts";
import type { AttemptResult, CellInfo } from "../records/run-event.ts";
import { entryName } from "../results/format.ts";
import type { CellState } from "../results/run-state.ts";
import { entriesOf } from "../results/statistics/entries.ts";
import { meetsMinPassRate } from "../results/statistics/min-pass-rate.ts";
import { isValidAttempt } from "../results/statistics/tally.ts";
import { FailPredictor } from "../schedule/fail-predictor.ts";
import { likelyFailsFirst } from "../schedule/likely-fails-first.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { type PlannedCell, recentCells } from "./plan-run.ts";
import type { Attempt } from "./record-attempt.ts";
import type { RunLog } from "./run-log.ts";

const RUNS_TO_LEARN_FROM = 12;

export type PassRateGate = ReturnType<typeof openPassRateGate>;

/** `--min-pass-rate`: runs an entry's likeliest fails first, and stops the entry once the rate is out of reach. */
export function openPassRateGate(plan: readonly PlannedCell[], runLog: RunLog) {
  const { state } = runLog;
  const predict = trainedPredictor(plan, runLog);
  const entries = new Map(entriesOf(state).map(({ name, cells }) => [name, cells]));
  const answerFor = (entry: string) => meetsMinPassRate(entries.get(entry) ?? [], state.run);
  const met = new Set<string>();
  const outlooks = new Map(
    plan.map((planned) => {
      const [entry, { chance }] = [entryName(planned.info), predict(planned.info)];
      // Once an entry meets the rate, no fail can stop it, so only the prompt cache matters.
      return [planned, { entry, chance: () => (met.has(entry) ? 0 : chance()) }];
    }),
  );
  const outlookOf = ({ planned }: Attempt) => outlooks.get(planned) ?? { entry: "", chance: () => 0 };

  /** Acts on the results so far of this attempt's entry. */
  function review(scheduler: Scheduler<Attempt>, attempt: Attempt): void {
    const { entry } = outlookOf(attempt);
    const answer = answerFor(entry);
    if (answer) met.add(entry);
    if (answer !== false || scheduler.drop(attempt, (other) => outlookOf(other).entry === entry).length === 0) return;
    for (const planned of plan) if (outlooks.get(planned)?.entry === entry) runLog.stopCell(planned.index);
  }

  runLog.listen((event) => {
    if (event.type === "attempt_finished") learn(predict, state.cells[event.result.cell] as CellState, event.result);
  });
  return {
    choose: likelyFailsFirst(outlookOf),
    review,
    isOutOfReach: (attempt: Attempt) => answerFor(outlookOf(attempt).entry) === false,
  };
}

type Predict = (cell: CellInfo) => ReturnType<FailPredictor["forCell"]>;

/** A predictor that has seen the stored runs, and this run's cached attempts. */
function trainedPredictor(plan: readonly PlannedCell[], { folder }: RunLog): Predict {
  const predictor = new FailPredictor();
  const scenarios = new Map(plan.map(({ cell }) => [cell.scenario.name, cell.scenario]));
  const predict: Predict = (cell) => {
    const { tags = [], turns = [] } = scenarios.get(cell.scenario) ?? {};
    const steps = turns.flatMap(({ solution = [] }) => solution).length;
    return predictor.forCell({ ...cell, entry: entryName(cell), groups: [...tags, familyOf(cell.scenario)], steps });
  };
  // A cached attempt is in every run that used it, and counts once.
  const seen = new Set<string>();
  for (const cell of [...recentCells(folder, RUNS_TO_LEARN_FROM)].reverse()) {
    for (const attempt of cell.attempts) {
      const key = `${attempt.fingerprint} ${attempt.startedAt}`;
      if (!seen.has(key)) learn(predict, cell, attempt);
      seen.add(key);
    }
  }
  return predict;
}

function learn(predict: Predict, cell: CellInfo, attempt: AttemptResult): void {
  if (isValidAttempt(attempt)) predict(cell).learn(attempt.verdict === "fail");
}
