import { serversOf, unsetVariableError } from "../attempt/cell-servers.ts";
import type { AttemptOutcome, Job, Watcher } from "../attempt/job.ts";
import { runAttempt } from "../attempt/run-attempt.ts";
import { unknownNames } from "../checks/unknown-names.ts";
import { BadInput, isDiskFull, messageOf } from "../lib/errors.ts";
import { memoizeByName, withoutRepeats } from "../lib/memoize.ts";
import { printable } from "../lib/printable.ts";
import { scenarioIn } from "../plan/agent-set-up.ts";
import type { Cell } from "../plan/cell.ts";
import { digestOf } from "../plan/fingerprint.ts";
import { idlePassMessage, passesIdle } from "../replay/idle.ts";
import { defaultConcurrency } from "../schedule/pool.ts";
import { loadDotenv } from "../system/secrets/dotenv.ts";
import { concurrencyGroupOf } from "./concurrency-group.ts";
import { type Executor, type ExecutorOptions, notStarted } from "./executor.ts";
import { blamingLostSpawner } from "./lost-spawner.ts";
import { type ExecutorConfig, openResources } from "./resources.ts";
import { openModelLoader } from "./serve/model-loader.ts";
import { skipReason } from "./skip-reason.ts";

/** Runs attempts on this machine. */
export async function openLocalExecutor(config: ExecutorConfig, options: ExecutorOptions): Promise<Executor> {
  // A worker has not loaded the config, and a program may have loaded another one since.
  loadDotenv(config.folder);
  const warn = withoutRepeats(options.onNotice);
  const resources = await openResources(config, options);
  const { mask, shared } = resources;
  const models = openModelLoader(config, mask, options.serverIdleMs);
  const capacity = defaultConcurrency();

  const idleOptions = async (cell: Cell) => ({ workplace: await resources.workplaceOf(cell), sandbox: shared.sandbox });
  const passesWithNoWork = oncePerWorld(async (cell) =>
    passesIdle(scenarioIn(cell.scenario, cell.environment), await idleOptions(cell)),
  );
  const skipWithoutJudge = oncePerWorld(async (cell) => {
    const { judge: rubric, ...scenario } = cell.scenario;
    if (options.score || !rubric || scenario.turns.every(({ checks }) => checks.length === 0)) return undefined;
    const isIdlePass = await passesIdle(scenario, await idleOptions(cell));
    return isIdlePass ? "with --no-score, an agent that does nothing would meet all its checks" : undefined;
  });

  async function run(job: Job, watcher: Watcher): Promise<AttemptOutcome> {
    const unset = unsetVariableError(job.cell, await resources.workplaceOf(job.cell));
    if (unset) return notStarted(job.cell, unset);
    const found = await resources.forCell(job.cell);
    if (!found.ok) return notStarted(job.cell, found.error);
    // The model is loaded first, so that loading does not count toward the attempt's time.
    const outcome = await models.whileLoaded(job, watcher, (loadedJob, signal) => {
      watcher.onStart();
      return runAttempt(loadedJob, found.value, { ...watcher, signal });
    });
    watcher.signal.throwIfAborted();
    return outcome;
  }

  return {
    capacity: () => capacity,

    async preflight(cell) {
      const skipped =
        (await skipReason(cell, await resources.driver(cell.runner), await idleOptions(cell), resources.serverTools)) ??
        (await skipWithoutJudge(cell));
      const { slots } = await resources.factsOf(cell.model);
      const concurrencyGroup = concurrencyGroupOf(cell.model, config.endpoints, slots);
      if (skipped !== undefined) return { skipped, identity: "", agentVersion: null, concurrencyGroup };
      if (cell.runner.workplaceImplied) warn(impliedWorkplaceNotice(cell.runner.name));
      const { identity, ...found } = await resources.identify(cell);
      const { used, unset } = serversOf(cell, await resources.workplaceOf(cell));
      const servers = Object.entries(await resources.serverTools(cell)).map(([name, { digest }]) => [name, digest]);
      return { ...found, identity: digestOf([identity, used, unset, servers]), concurrencyGroup };
    },

    async prepare(cell) {
      const { scenario } = cell;
      if (await passesWithNoWork(cell)) throw new BadInput(idlePassMessage(scenario));
      const { tools } = await resources.workplaceOf(cell);
      const { mistakes, warnings } = unknownNames(scenario, tools, await resources.serverTools(cell));
      if (mistakes.length > 0) throw new BadInput(printable(mistakes.join("\n")));
      for (const warning of warnings) warn(warning);
      const unset = unsetVariableError(cell, await resources.workplaceOf(cell));
      if (unset) return unset;
      const found = await resources.forCell(cell);
      return found.ok ? undefined : { ...found.error, reason: mask(found.error.reason) };
    },

    // An unexpected exception costs this attempt alone, and not the run.
    run: (job, watcher) =>
      blamingLostSpawner(job.cell, () => run(job, watcher)).catch((error) => {
        if (watcher.signal.aborted || isDiskFull(error)) throw error;
        const reason = mask(`the gym could not run the attempt: ${messageOf(error)}`);
        return notStarted(job.cell, { cause: "setup", reason, remedy: "Fix that, and run it again." });
      }),

    finishModel: models.stop,

    async close() {
      await Promise.all([shared.host.close(), shared.gateway.close(), models.stop()]);
    },
  };
}

/** Calls `find` once for each scenario and set of mock tools or files. */
function oncePerWorld<Result>(find: (cell: Cell) => Result): (cell: Cell) => Result {
  const once = memoizeByName(({ cell }: { name: string; cell: Cell }) => find(cell));
  return (cell) => {
    const { name, mockTools, files } = cell.environment ?? {};
    return once({ name: JSON.stringify([cell.scenario.name, mockTools || files ? name : null]), cell });
  };
}

const impliedWorkplaceNotice = (runner: string) =>
  `Runner "${runner}" gets the mock workplace too, though only other runners name it in \`stdio\`. Give it \`workplace: false\` to leave it out, or \`workplace: true\`.`;
