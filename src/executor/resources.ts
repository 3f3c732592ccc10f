import { startHost } from "../../mcp-harness/server/host.ts";
import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { driverFor } from "../agents/driver-for.ts";
import { buildEnvironment } from "../agents/environment.ts";
import { locateAgent } from "../agents/locate.ts";
import { checkCredentials, usesGateway } from "../agents/model-access.ts";
import type { Resources } from "../attempt/job.ts";
import type { Config, Environment, Model, Runner } from "../config/config.ts";
import { startGateway } from "../gateway/gateway.ts";
import { hasPrice } from "../gateway/price.ts";
import { probeModel, type ServerFacts } from "../gateway/probe.ts";
import { keyNames, serverOf } from "../gateway/providers.ts";
import { memoizeByName, withoutRepeats } from "../lib/memoize.ts";
import { type Cell, networkOf } from "../plan/cell.ts";
import { digestOf } from "../plan/fingerprint.ts";
import { failed, ok, type Result } from "../records/attempt-error.ts";
import { pickEnv } from "../system/base-env.ts";
import { chooseSandbox } from "../system/sandbox/choose.ts";
import type { Project } from "../system/sandbox/rules.ts";
import { secretsInEnv, secretsInHeaders, secretsInUrl } from "../system/secrets/known-secrets.ts";
import { Masker } from "../system/secrets/masker.ts";
import type { ExecutorOptions } from "./executor.ts";
import { checkServeProgram } from "./serve/command.ts";
import { servedBytes, servedDigests } from "./serve/files.ts";
import { mayBeLlamaServer, serverFactsFinder } from "./server-facts.ts";
import { serverToolsFinder } from "./server-tools.ts";

export type ExecutorConfig = Project & Pick<Config, "sandbox" | "env" | "judge" | "endpoints" | "models">;

/** Starts what all attempts share, and finds each agent, model and environment once, when a cell first needs it. */
export async function openResources(config: ExecutorConfig, options: ExecutorOptions) {
  const { score, keep, debug, signal, onProgress } = options;
  const warn = withoutRepeats(options.onNotice);
  const judge = score ? config.judge : undefined;
  const sandbox = await chooseSandbox(config, warn);
  const plainWorkplace = await loadWorkplace(config.mockTools);
  const [host, gateway] = await Promise.all([startHost(), startGateway()]);
  const shared = { sandbox, host, gateway, judge, flags: { score, keep, debug } };
  const secrets = secretsOf(config.env, [...config.models, ...(judge ? [judge.model] : [])]);

  const ownWorkplace = memoizeByName((one: Environment) => loadWorkplace(config.mockTools, one.mockTools));
  const workplaceOf = async ({ environment }: Cell) =>
    environment?.mockTools ? ownWorkplace(environment) : plainWorkplace;
  const driver = memoizeByName(driverFor);
  const agent = memoizeByName(async (runner: Runner) => locateAgent(runner, await driver(runner), onProgress));
  const probe = serverFactsFinder(signal ?? new AbortController().signal, onProgress);
  const probeJudge = memoizeByName((model: Model) => probeModel(model, { isJudge: true }));
  const environment = memoizeByName((one: Environment) => buildEnvironment(one, onProgress, signal));

  /** A pinned agent is identified by its version, so that cached results need no install. */
  async function agentIdentity(runner: Runner): Promise<{ version: string | null; digest: string }> {
    const pinned = !runner.bin && (await driver(runner)).agent;
    if (pinned) return { version: runner.version ?? pinned.version, digest: "pinned" };
    const found = await agent(runner);
    return found.ok
      ? { version: found.value.version, digest: found.value.digest }
      : { version: null, digest: "missing" };
  }

  async function factsOf(model: Model): Promise<ServerFacts> {
    const probed = model.provider === "ollama" || mayBeLlamaServer(model) ? await probe(model) : undefined;
    return probed?.ok ? probed.value : {};
  }

  /** The same weights with the same context are the same model on any Ollama host. */
  const modelIdentity = memoizeByName(async (model: Model): Promise<unknown> => {
    if (model.serve) return servedDigests(model.serve, config.folder);
    const { digest, contextWindow } = await factsOf(model);
    return [digest ?? serverOf(model)?.url, contextWindow];
  });

  const sizeOf = memoizeByName(async (model: Model) =>
    model.serve ? servedBytes(model.serve, config.folder) : (await factsOf(model)).sizeBytes,
  );

  async function checkJudge(): Promise<Result<unknown>> {
    if (!judge) {
      const remedy = "Add `judge: {model: provider/id}` to the config. Or pass --no-score.";
      return failed("judge", "the scenario has a rubric, but the config names no `judge`", remedy);
    }
    const probed = await probeJudge({ ...judge.model, gateway: true });
    if (probed.ok) return probed;
    const { reason, remedy } = probed.error;
    return failed("judge", `the judge cannot be asked: ${reason}`, `${remedy} Or pass --no-score.`);
  }

  /** All that a cell's attempts need, or the first thing that is missing. The cheap checks come before any install. */
  async function forCell(cell: Cell): Promise<Result<Resources>> {
    const { scenario, model, runner } = cell;
    const workplace = await workplaceOf(cell);
    if (networkOf(cell) === "closed" && !sandbox.contains) {
      const remedy = "Make the sandbox available and set `sandbox: auto`, or set `network: open`.";
      return failed("setup", "`network: closed` needs the sandbox, and there is none", remedy);
    }
    const probed = await probe(model);
    if (!probed.ok) return probed;
    const serveProgram = model.serve && checkServeProgram(model.serve, config.folder);
    if (serveProgram && !serveProgram.ok) return serveProgram;
    const required = checkCredentials(model, runner, await driver(runner));
    if (!required.ok) return required;
    const located = await agent(runner);
    if (!located.ok) return located;
    const built = cell.environment && (await environment(cell.environment));
    if (built && !built.ok) return built;
    const unenforced = unenforcedLimits(cell);
    if (unenforced) warn(unenforced);
    if (probed.value.warning) warn(probed.value.warning);
    for (const warning of runner.workplace ? workplace.warningsAbout(scenario.tools) : []) warn(warning);
    const judged = (scenario.judge && score) || judge?.factCheck ? await checkJudge() : undefined;
    if (judged && !judged.ok) return judged;

    const keys = Object.values({ ...required.value, ...pickEnv(keyNames(model)) }).map((value) => value.trim());
    return ok({
      ...shared,
      workplace,
      driver: await driver(runner),
      agent: located.value,
      environment: built?.value,
      contextWindow: probed.value.contextWindow,
      env: { ...pickEnv(config.env), ...required.value },
      secrets: [...secrets, ...keys],
    });
  }

  return {
    shared,
    driver,
    forCell,
    workplaceOf,
    serverTools: serverToolsFinder({ sandbox, env: pickEnv(config.env), folder: config.folder, signal }, workplaceOf),
    factsOf,
    mask: (text: string) => new Masker(secrets).excerpts(text),
    async identify({ model, runner }: Cell) {
      const found = await agentIdentity(runner);
      const identity = digestOf([found, await modelIdentity(model)]);
      return { identity, agentVersion: found.version, modelBytes: await sizeOf(model) };
    },
  };
}

function secretsOf(variables: readonly string[], models: readonly Model[]): string[] {
  return [
    ...secretsInEnv([...variables, ...models.flatMap(keyNames)]),
    ...models.flatMap((model) => [...secretsInUrl(model.baseUrl), ...secretsInHeaders(model)]),
  ];
}

/** A warning, if a cell has limits that the gym cannot enforce for its model. */
function unenforcedLimits({ scenario: { limits }, model }: Cell): string | undefined {
  if (Object.values(limits).some(Boolean) && !usesGateway(model)) {
    return `\`limits\` cannot bind model "${model.name}", which does not go through the gateway.`;
  }
  if (limits.usd === undefined || hasPrice(model)) return undefined;
  return `\`limits.usd\` cannot bind model "${model.name}", whose price is not known. Give it a \`price\`.`;
}
