import { setMaxListeners } from "node:events";
import { join } from "node:path";
import type { JsonObject } from "../../../mcp-harness/world/contract.ts";
import { usesGateway } from "../../agents/model-access.ts";
import type { AttemptOutcome } from "../../attempt/job.ts";
import { checkTypes } from "../../checks/loader-hooks.ts";
import type { Config, Model } from "../../config/config.ts";
import type { Limits, Scenario, ScenarioTurn } from "../../config/scenario.ts";
import type { Executor } from "../../executor/executor.ts";
import { openLocalExecutor } from "../../executor/local-executor.ts";
import { isFree } from "../../gateway/price.ts";
import { ungraded } from "../../grade/grade-attempt.ts";
import { distinct } from "../../lib/aggregate.ts";
import type { Cell } from "../../plan/cell.ts";
import type { Filters } from "../../plan/filter.ts";
import { logFolder } from "../../results/store.ts";
import { chooseCells } from "../../run/choose-cells.ts";
import { runPool } from "../../schedule/pool.ts";
import { Scheduler, type Task } from "../../schedule/scheduler.ts";

const TOOL = "slack_list_channels";
const FILE = "hello.txt";
const MAX_REQUESTS = 10;

/** How one model did in one runner. Only a pair that was started has `evidence` and a `log`. */
export interface Finding extends Pick<AttemptOutcome, "grade">, Partial<Pick<AttemptOutcome, "evidence">> {
  cell: Cell;
  agentVersion: string | null;
  log?: string;
}

interface DoctorOptions extends Pick<Filters, "models" | "runners"> {
  signal: AbortSignal;
  /** Called once for each model that is ready and may cost money, with the number of runners that would use it. */
  confirmCost(model: Model, runners: number): Promise<boolean>;
  onMessage(message: string): void;
  onFinding(finding: Finding): void;
}

type Pair = Task & Pick<Finding, "cell" | "agentVersion"> & { index: number };

/** Tries every model in every runner once, whatever the matrix says. It stores no run and touches no cache. */
export async function runDoctor(config: Config, options: DoctorOptions): Promise<void> {
  const { models, runners, signal, onMessage } = options;
  const plain = { ...config, scenarios: [probeScenario(true, {})], matrix: undefined, environments: [] };
  const chosen = await chooseCells(plain, { models, runners, runCount: 1 });
  const cells = chosen.map((cell) => {
    const limits = usesGateway(cell.model) ? { requests: MAX_REQUESTS } : {};
    return { ...cell, scenario: probeScenario(cell.runner.workplace, limits) };
  });
  setMaxListeners(0, signal);
  const quiet = { score: false, keep: false, debug: false };
  const executor = await openLocalExecutor(config, { ...quiet, signal, onProgress: onMessage, onNotice: onMessage });
  try {
    const pairs = await confirmedPairs(await readyPairs(cells, executor, options), options);
    await tryPairs(pairs, config, executor, options);
  } finally {
    await executor.close();
  }
}

async function readyPairs(cells: Cell[], executor: Executor, { signal, onFinding }: DoctorOptions): Promise<Pair[]> {
  const ready: Pair[] = [];
  for (const [index, cell] of cells.entries()) {
    const { concurrencyGroup, agentVersion, ...preflight } = await executor.preflight(cell);
    const isIdle = cell.model.provider === "scripted" && cell.model.model === "idle";
    const skipped = isIdle ? "it calls nothing, by design" : preflight.skipped;
    const error = skipped ? undefined : await executor.prepare(cell);
    signal.throwIfAborted();
    if (skipped) onFinding({ cell, agentVersion, grade: ungraded({ verdict: "skipped", reason: skipped }) });
    else if (error) onFinding({ cell, agentVersion, grade: ungraded({ verdict: "error", ...error }) });
    else ready.push({ cell, agentVersion, index, concurrencyGroup, number: 1 });
  }
  return ready;
}

async function confirmedPairs(pairs: Pair[], { confirmCost, onFinding }: DoctorOptions): Promise<Pair[]> {
  const allowed: Pair[] = [];
  for (const model of distinct(pairs.map(({ cell }) => cell.model))) {
    const own = pairs.filter(({ cell }) => cell.model.name === model.name);
    const grade = ungraded({ verdict: "skipped", reason: "it may cost money", remedy: "Pass --yes to try it." });
    if (isFree(model) || (await confirmCost(model, own.length))) allowed.push(...own);
    else for (const pair of own) onFinding({ ...pair, grade });
  }
  return allowed;
}

async function tryPairs(pairs: Pair[], config: Config, executor: Executor, { signal, onFinding }: DoctorOptions) {
  const logs = logFolder(config.folder, "doctor");
  const watcher = { signal, onStart() {}, onWait() {}, onEntry() {}, onActivity() {}, onRateLimit() {} };
  const failures: unknown[] = [];
  await runPool({
    scheduler: new Scheduler(pairs),
    concurrency: () => config.concurrency ?? executor.capacity(),
    closing: signal,
    async work({ cell, agentVersion, index }) {
      const name = `${index}_${cell.model.name}_${cell.runner.name}`.replace(/[^\w@.-]+/g, "-").slice(0, 100);
      const log = join(logs, `${name}.log`);
      await executor.run({ cell, number: 1, fingerprint: name, logFile: log }, watcher).then(
        (tried) => onFinding({ ...tried, cell, agentVersion, log }),
        (error) => failures.push(error),
      );
    },
  });
  signal.throwIfAborted();
  if (failures.length > 0) throw failures[0];
}

/**
 * The smallest task that exercises the whole path from model to tool. It offers every tool, as most real scenarios
 * do, to reveal a context window too small for them or a provider that rejects their schemas.
 */
function probeScenario(workplace: boolean, limits: Limits): Scenario {
  const turn: ScenarioTurn = workplace
    ? {
        prompt: `Call the ${TOOL} tool once, then say how many channels it listed.`,
        checks: [check("tool_called", { tool: TOOL })],
        solution: [{ call: TOOL, args: {} }],
      }
    : {
        prompt: `Write the word hello to the file ${FILE} in the current folder.`,
        checks: [check("file_exists", { path: FILE })],
        solution: [{ write: FILE, content: "hello" }],
      };
  return {
    name: workplace ? "doctor" : "doctor@no-workplace",
    variant: null,
    file: "gym doctor",
    description: "One call of one tool.",
    turns: [turn],
    timeoutMs: 180_000,
    limits,
    timezone: "UTC",
    tags: [],
    requires: [],
    setup: [],
    teardown: [],
    artifacts: [],
    skills: [],
    faults: [],
    harmless: [],
    env: {},
    mcpServers: {},
    world: {},
  };
}

function check(type: string, options: JsonObject) {
  return { type, weight: 1, options: checkTypes.schemas[type]?.parse(options) as JsonObject };
}
