import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DateTime } from "luxon";
import type { Clock } from "../../mcp-harness/world/contract.ts";
import type { Session } from "../../runners/driver.ts";
import { inputsOf } from "../checks/check-types.ts";
import type { Environment } from "../config/config.ts";
import type { Scenario, Skill } from "../config/scenario.ts";
import { distinct } from "../lib/aggregate.ts";
import { isDiskFull, messageOf } from "../lib/errors.ts";
import { gymVersion } from "../lib/package.ts";
import { scenarioIn } from "../plan/agent-set-up.ts";
import { configuredServers, networkOf } from "../plan/cell.ts";
import { failed, ok, type Result } from "../records/attempt-error.ts";
import { writeFiles } from "../workspace/files.ts";
import { openWorkspace, SetupFailed, type Workspace } from "../workspace/workspace.ts";
import type { Connection } from "./connect.ts";
import type { Job, Resources } from "./job.ts";

/** Makes the attempt's folders and world, and runs the scenario's set-up. */
export async function setUpWorkspace(
  { cell, number }: Job,
  { agent, environment, workplace, sandbox, env, flags }: Resources,
  clock: Clock,
  signal: AbortSignal,
): Promise<Result<Workspace>> {
  const { scenario, model, runner } = cell;
  const opening = openWorkspace({
    scenario: scenarioIn(scenario, cell.environment),
    workplace,
    servers: configuredServers(cell, workplace),
    clock,
    sandbox,
    // A proxy that `bin` sets needs its exemptions too.
    env: runner.bin?.some((word) => /^\w+_proxy=/i.test(word)) ? { NO_PROXY: "", ...env } : env,
    signal,
    keep: flags.keep,
    path: [...(environment?.path ?? []), ...agent.path],
    reads: [...agent.reads, ...(environment ? [environment.folder] : [])],
    scriptEnv: { AXIS_AGENT: runner.name, AXIS_MODEL: model.model },
    network: networkOf(cell),
    seed: number,
    pathKey: model.name,
  });
  return opening.then(ok, (error) => {
    signal.throwIfAborted();
    if (error instanceof SetupFailed) return failed("setup", error.message, "Fix the scenario's set-up.");
    throw error;
  });
}

/** Has the driver write the agent's native config. A driver may be a user's code, so anything that it throws is caught. */
export async function openSession(
  { cell: { runner, environment, scenario: written } }: Job,
  { driver, agent }: Resources,
  { root, home, cwd, scenario, env, world }: Workspace,
  { route, mcpServers }: Connection,
): Promise<Result<Session>> {
  try {
    const skills = writeSkills(
      [...runner.skills, ...scenario.skills, ...(environment?.skills ?? [])],
      join(home, driver.skillsFolder ?? ".agents/skills"),
    );
    const { now, timezone } = world.clock;
    const session = await driver.open({
      command: agent.command,
      runner,
      model: route.access,
      mcpServers,
      instructions: environment?.instructions,
      skills,
      root,
      home,
      workspace: cwd,
      env: { ...env, ...route.env },
      labels: {
        scenario: scenario.name,
        variant: scenario.variant,
        environment: environment?.name ?? null,
        version: gymVersion,
      },
      timeoutMs: scenario.timeoutMs,
      usesFiles:
        usesFiles(written, environment) ||
        skills.length > 0 ||
        needsFileTools(environment) ||
        Object.keys(mcpServers).length === 0,
      get today() {
        return DateTime.fromISO(now, { zone: timezone, locale: "en-US" }).toFormat("cccc, yyyy-MM-dd");
      },
    });
    for (const [path, text] of Object.entries(session.files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text, { mode: 0o600 });
    }
    return ok(session);
  } catch (error) {
    if (isDiskFull(error)) throw error;
    return failed("setup", `runner "${runner.name}" could not be set up: ${messageOf(error)}`, "Fix the runner.");
  }
}

/** Of two skills with one name, the later one wins. */
function writeSkills(skills: readonly Skill[], folder: string) {
  return distinct(skills).map(({ name, files }) => {
    const path = join(folder, name);
    mkdirSync(path, { recursive: true });
    writeFiles(path, files);
    return { name, path };
  });
}

/** An environment's programs take a shell, and its files take file tools. Agents read AGENTS.md by themselves. */
function needsFileTools(environment: Environment | null): boolean {
  const { installScript, tools = [], files = {} } = environment ?? {};
  return installScript !== undefined || tools.length > 0 || !Object.keys(files).every((path) => path === "AGENTS.md");
}

/** Whether a scenario may need files or a shell. In doubt it does, since a model without them could not pass. */
function usesFiles(
  { setup, artifacts, requires, tools, mcpServers, mockedServers, turns }: Scenario,
  environment: Environment | null,
): boolean {
  const steps = turns.flatMap(({ solution = [] }) => solution);
  // A custom check can read anything. Where there is a solution, that shows better what the task needs.
  const checks = turns.flatMap(({ checks, solution }) => checks.filter(({ module }) => !module || !solution));
  const inputs = new Set(checks.flatMap(inputsOf));
  const needsFiles =
    setup.length + artifacts.length + requires.length > 0 ||
    steps.some((step) => "write" in step || "run" in step) ||
    (["path", "files", "fileChanges", "shell"] as const).some((input) => inputs.has(input));
  const namesTools =
    tools !== undefined ||
    mockedServers !== undefined ||
    environment?.mockTools?.some((source) => "mock" in source) ||
    Object.keys({ ...mcpServers, ...environment?.mcpServers }).length > 0 ||
    steps.some((step) => "call" in step);
  return needsFiles || !(namesTools || inputs.has("calls") || inputs.has("records"));
}
