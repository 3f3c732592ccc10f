import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { toolMatcher } from "../../mcp-harness/world/tools/select.ts";
import { notStarted } from "../executor/executor.ts";
import { groupBy } from "../lib/aggregate.ts";
import type { Cell } from "../plan/cell.ts";
import type { AttemptError } from "../records/attempt-error.ts";
import { entryName } from "../results/format.ts";
import { Scheduler } from "../schedule/scheduler.ts";
import { openPassRateGate, type PassRateGate } from "./pass-rate-gate.ts";
import type { PlannedCell } from "./plan-run.ts";
import { type Attempt, recordAttempt } from "./record-attempt.ts";
import type { RunLog } from "./run-log.ts";

/** These agents send their tools in the workplace's order. The others sort them by name. */
const KEEPS_TOOL_ORDER = ["pi", "loop"];

export interface Schedule {
  scheduler: Scheduler<Attempt>;
  /** Only with `--min-pass-rate`. */
  gate?: PassRateGate;
}

/** Records the attempts that are cached or cannot start, and returns a scheduler for those that must run. */
export async function scheduleAttempts(
  plan: readonly PlannedCell[],
  errors: ReadonlyMap<PlannedCell, AttemptError | undefined>,
  runLog: RunLog,
): Promise<Schedule> {
  // Another run may have cleared a cache entry since the plan was made. That attempt must run after all.
  const lost = new Map(plan.map((planned) => [planned, planned.cached.filter((result) => !runLog.reuse(result))]));
  const attempts: Attempt[] = [];
  for (const [promptOrder, planned] of (await inPromptOrder(plan)).entries()) {
    const { concurrencyGroup, expected } = planned;
    const error = errors.get(planned);
    for (const { number, fingerprint } of [...planned.due, ...(lost.get(planned) ?? [])]) {
      const attempt = {
        number,
        fingerprint,
        planned,
        concurrencyGroup,
        promptOrder,
        expectedMs: expected?.ms,
        retried: [],
      };
      if (error) recordAttempt(runLog, attempt, notStarted(planned.cell, error));
      else attempts.push(attempt);
    }
  }
  if (runLog.state.run.minPassRate === undefined) return { scheduler: new Scheduler(attempts) };
  const gate = openPassRateGate(plan, runLog);
  const scheduler = new Scheduler(attempts, gate.choose);
  // Cached results may already settle an entry.
  for (const [first] of groupBy(attempts, ({ planned }) => entryName(planned.info)).values())
    gate.review(scheduler, first);
  return { scheduler, gate };
}

/** Sorts cells so that neighbours share the longest prompt prefix: by model, runner, tool list, then scenario. */
async function inPromptOrder<T extends { cell: Cell }>(items: readonly T[]): Promise<T[]> {
  const models = [...new Set(items.map(({ cell }) => cell.model.name))];
  const runners = [...new Set(items.map(({ cell }) => cell.runner.name))];
  const builtIn = (await loadWorkplace([])).tools.map(({ name }) => name);
  return items
    .map((item) => ({
      item,
      model: models.indexOf(item.cell.model.name),
      runner: runners.indexOf(item.cell.runner.name),
      rest: promptKey(item.cell, builtIn),
    }))
    .sort((a, b) => a.model - b.model || a.runner - b.runner || Number(a.rest > b.rest) - Number(a.rest < b.rest))
    .map(({ item }) => item);
}

/** Instructions, skills and servers come first, as agents put them in the system prompt. The globs stand for the user's own tools. */
function promptKey({ scenario, runner, environment }: Cell, builtIn: readonly string[]): string {
  const skills = scenario.skills.map(({ name }) => name);
  const tools = runner.workplace ? builtIn.filter(toolMatcher(scenario.tools)) : [];
  if (!KEEPS_TOOL_ORDER.includes(runner.type)) tools.sort();
  const steers = environment?.instructions || environment?.files || environment?.skills?.length;
  return JSON.stringify([
    steers ? environment.name : "",
    skills,
    Object.keys(scenario.mcpServers),
    tools,
    scenario.tools,
    scenario.name,
  ]);
}
