import type { Environment } from "../../config/config.ts";
import type { Scenario } from "../../config/scenario.ts";
import { BadInput } from "../../lib/errors.ts";
import { memoizeByName } from "../../lib/memoize.ts";
import { gymVersion } from "../../lib/package.ts";
import { oneLine } from "../../lib/printable.ts";
import { plural } from "../../lib/text.ts";
import { scenarioDigests } from "../../plan/agent-set-up.ts";
import type { Ending, ModelInfo, RunInfo } from "../../records/run-event.ts";
import { openValidationContext } from "../../replay/context.ts";
import { idlePassMessage, passesIdle } from "../../replay/idle.ts";
import { writeReport } from "../../report/write-report.ts";
import { cellName, formatCounts } from "../../results/format.ts";
import { type RunState, summarize } from "../../results/run-state.ts";
import { findRun, newRunId, readAttempt, readRun } from "../../results/store.ts";
import { loadConfig } from "../../run/load-config.ts";
import { RunLog } from "../../run/run-log.ts";
import { closingLines } from "../../tui/closing-summary.ts";
import { MARKS, paint, paragraphs, print, widthOf, wrap } from "../../tui/text.ts";
import { watchInterrupts } from "../interrupt.ts";
import { finishRun, type OutputOptions, prepareOutput } from "../output.ts";
import { printWarnings } from "../warnings.ts";
import { type RegradeOptions, regradeAttempt } from "./regrade-attempt.ts";

const MAX_LISTED = 20;
type RegradeFlags = OutputOptions & { config: string; score: boolean };

/** `gym regrade`: grades a stored run's evidence with the current scenarios, into a new run. The original is only read. */
export async function regradeCommand(run: string | undefined, flags: RegradeFlags): Promise<number> {
  const config = await loadConfig(flags.config);
  printWarnings(config);
  const { folder } = config;
  await prepareOutput(folder, flags);
  const { signal } = watchInterrupts();
  const original = readRun(folder, findRun(folder, run));
  const shared = { ...(await openValidationContext(config)), signal };
  const own = memoizeByName(async (one: Environment) => ({ ...(await openValidationContext(config, one)), signal }));
  async function validationFor(name: string | null) {
    const environment = config.environments.find((one) => one.name === name && one.mockTools);
    return environment ? own(environment) : shared;
  }
  const state = await regradeRun(original, { config, validationFor, noScore: !flags.score, signal });

  await writeReport(folder, state.run.id);
  const stream = flags.json ? process.stderr : process.stdout;
  const width = widthOf(stream);
  print(stream, [...regradedLines(original, state, width), ...closingLines(state, folder, width)]);
  return finishRun(folder, state, flags);
}

async function regradeRun(original: RunState, options: RegradeOptions): Promise<RunState> {
  const { config, signal } = options;
  const runId = original.run.id;
  if (!original.ended) throw new BadInput(`run ${runId} is still going on. Regrade it when it has ended.`);
  const scenarios = config.scenarios.filter(({ name }) =>
    original.cells.some((cell) => cell.scenario === name && cell.attempts.length > 0),
  );
  for (const scenario of scenarios) await refuseIfIdlePasses(scenario, original, options);

  const runLog = new RunLog(config.folder, describeRun(original, scenarios));
  const missedCounts = new Map<string, number>();
  let changed = 0;
  let ending: Ending =
    original.ended.status === "completed"
      ? { status: "completed" }
      : { status: "stopped", reason: `run ${runId} was cut short: ${original.ended.reason}` };
  try {
    for (const cell of original.cells) {
      const model = original.run.models.find(({ name }) => name === cell.model) as ModelInfo;
      for (const earlier of cell.attempts) {
        const detail = readAttempt(config.folder, runId, earlier);
        const digest = original.run.scenarios.find(({ name }) => name === cell.scenario)?.digest;
        const stored = { cell, model, digest, result: earlier, evidence: detail.evidence };
        const { grade, missed } = await regradeAttempt(stored, options);
        signal.throwIfAborted();
        const notes = [...new Set([...grade.notes, ...missed.map((each) => `Regrading ${each}.`)])];
        runLog.record(runLog.withOwnLogs({ ...earlier, ...grade, factCheck: grade.factCheck, notes }, detail), detail);
        if (grade.verdict !== earlier.verdict) changed++;
        for (const message of missed.map((each) => `${cell.scenario}: ${each}`))
          missedCounts.set(message, (missedCounts.get(message) ?? 0) + 1);
      }
    }
  } catch (error) {
    if (!signal.aborted) throw error;
    ending = { status: "interrupted", reason: "Ctrl-C" };
  }
  for (const [message, count] of missedCounts) runLog.notice(`${message} (${plural(count, "attempt")}).`);
  runLog.notice(`Regraded run ${runId}: ${plural(changed, "verdict")} changed.`);
  runLog.end(ending);
  return runLog.state;
}

async function refuseIfIdlePasses(
  scenario: Scenario,
  { cells }: RunState,
  { validationFor, noScore }: RegradeOptions,
): Promise<void> {
  const validation = await validationFor(cells.find((cell) => cell.scenario === scenario.name)?.environment ?? null);
  const hasChecks = scenario.turns.some(({ checks }) => checks.length > 0);
  if (hasChecks && (await passesIdle(noScore ? { ...scenario, judge: undefined } : scenario, validation)))
    throw new BadInput(idlePassMessage(scenario));
}

function describeRun({ run: original, cells }: RunState, edited: readonly Scenario[]): RunInfo {
  const startedAt = Date.now();
  const scenarios = original.scenarios.map((info) => {
    const scenario = edited.find(({ name }) => name === info.name);
    // The agent ran with the set-up of that time.
    return scenario ? { ...info, ...scenarioDigests(scenario), setUp: info.setUp } : info;
  });
  const fresh = { id: newRunId(startedAt), startedAt, gymVersion, regradeOf: original.id, scenarios };
  const originalStartedAt = original.originalStartedAt ?? original.startedAt;
  return { ...original, ...fresh, originalStartedAt, cells: cells.map(({ attempts, running, ...cell }) => cell) };
}

/** The attempts whose verdict a regrade changed, and the new totals. */
function regradedLines(original: RunState, state: RunState, width: number): string[] {
  const changes = state.cells.flatMap((cell, index) =>
    cell.attempts.flatMap(({ number, verdict, reason }) => {
      const was = original.cells[index]?.attempts.find((earlier) => earlier.number === number)?.verdict;
      if (was === verdict) return [];
      const title = wrap(oneLine(`${cellName(cell)} #${number}: ${was} → ${verdict}`), width, `${MARKS[verdict]} `);
      return [[...title, ...(reason ? wrap(oneLine(reason, 300), width, "    ", "dim") : [])]];
    }),
  );
  const more = changes.length > MAX_LISTED ? [paint("dim", `  … and ${changes.length - MAX_LISTED} more`)] : [];
  return paragraphs(
    [...changes.slice(0, MAX_LISTED).flat(), ...more],
    [
      ...state.notices.flatMap((notice) => wrap(notice, width)),
      ...wrap(`${plural(state.cells.length, "cell")}: ${formatCounts(summarize(state))}`, width, "", "bold"),
    ],
  );
}
