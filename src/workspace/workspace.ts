import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Workplace } from "../../mcp-harness/workplace.ts";
import type { Clock, World } from "../../mcp-harness/world/contract.ts";
import { expandDates } from "../../mcp-harness/world/dates.ts";
import type { ServerSettings } from "../config/mcp-servers.ts";
import type { Network, Scenario } from "../config/scenario.ts";
import { withoutReasoning } from "../lib/reasoning.ts";
import { removeFolderAsync } from "../lib/remove-folder.ts";
import { baseEnv, makeHome } from "../system/base-env.ts";
import { type CommandResult, runQuietly, shellArgv } from "../system/process/shell.ts";
import type { Access, Sandbox } from "../system/sandbox/sandbox.ts";
import { openLifecycle } from "./actions.ts";
import type { CheckContext, CommandOptions } from "./check-context.ts";
import { overlay } from "./files.ts";
import { type Folders, makeFolders, removeFolders } from "./folders.ts";
import { initRepository } from "./git.ts";
import { placeIn } from "./place.ts";
import type { ServerSet } from "./server-set.ts";
import { sharedTmpProblem } from "./shared-tmp.ts";
import { changesBetween, takeSnapshot } from "./snapshot.ts";

const PROBE_MS = 20_000;

type Variables = Readonly<Record<string, string>>;

/** A scenario that is set up: its folders and its world, ready for an agent or for its solution. */
export interface Workspace extends Folders {
  /** With its dates expanded. */
  scenario: Scenario;
  world: World;
  /** The variables and sandbox permissions of every program that runs in it. */
  env: Record<string, string>;
  access: Access;
  servers: ServerSet;
  /** The processes that the agent or a check left running, and that the gym ended. */
  endedProcesses: Set<string>;
  run(command: string, options: CommandOptions): Promise<CommandResult>;
  /** `env` has further variables for the checks' commands. */
  checkContext(turn: Pick<CheckContext, "turn" | "transcript" | "answer">, env?: Variables): CheckContext;
  /** Runs the scenario's tear-down once, and returns the notes that its scripts left. */
  tearDown(): Promise<string[]>;
  /** Tears down, and removes the folders. */
  close(): Promise<void>;
}

export interface WorkspaceOptions {
  scenario: Scenario;
  workplace: Workplace;
  clock: Clock;
  sandbox: Sandbox;
  /** The MCP servers that may be started. Set-up and tear-down leave out their calls to any other. */
  servers?: Readonly<Record<string, ServerSettings>>;
  /** Folders to put first on PATH, and others that must be readable. */
  path?: readonly string[];
  reads?: readonly string[];
  env?: Variables;
  /** For set-up and tear-down scripts alone. */
  scriptEnv?: Variables;
  network?: Network;
  /** The random seed of the scenario's faults. */
  seed?: number;
  keep?: boolean;
  /** Successive workspaces with the same key get the same paths, which keeps a server's prompt cache warm. */
  pathKey?: string;
  signal?: AbortSignal;
}

export class SetupFailed extends Error {}

/** The scenario with its dates filled in, and the world that it starts in. */
export function openScenario({ scenario: written, workplace, clock, seed }: WorkspaceOptions) {
  // A company may be large, and its worlds share its records, so the workplace expands those dates itself.
  const scenario = { ...expandDates({ ...written, company: undefined }, clock), company: written.company };
  const { tools, company, world, faults } = scenario;
  return { scenario, world: workplace.open({ clock, tools, company, world, faults, seed }) };
}

export async function openWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  const { clock, sandbox, keep = false, signal } = options;
  const { scenario, world } = openScenario(options);
  const folders = makeFolders(keep, options.pathKey);
  const { base, cwd: workspace } = folders;
  const { env, access, servers } = placeIn(folders, { ...options, scenario }, clock.timezone);
  const lifecycle = openLifecycle({ scenario, folders, servers, env: { ...env, ...options.scriptEnv } });

  let tornDown: Promise<string[]> | undefined;
  const tearDown = () => (tornDown ??= lifecycle.tearDown());

  async function close() {
    try {
      await tearDown();
    } finally {
      if (!keep) await removeFolders(folders);
    }
  }

  const endedProcesses = new Set<string>();
  const setUpAt = Date.now();
  const isVisible = async (path: string) =>
    !sandbox.contains || (await run(`test -e '${path}'`, { timeoutMs: PROBE_MS })).exitCode === 0;
  const failure = (await lifecycle.setUp(signal)) ?? (await sharedTmpProblem(scenario, setUpAt, isVisible));
  if (failure !== undefined) {
    await close();
    throw new SetupFailed(failure);
  }
  // This comes after set-up, which may make a repository of its own or clone one.
  initRepository(workspace);
  const start = takeSnapshot(workspace);

  async function run(
    command: string,
    { timeoutMs, isolated, files }: CommandOptions,
    more?: Variables,
  ): Promise<CommandResult> {
    const cwd = isolated ? mkdtempSync(join(base, "copy-")) : workspace;
    if (isolated)
      await runQuietly({ argv: ["cp", "-RPp", `${workspace}/.`, cwd], cwd: base, env: baseEnv([]), timeoutMs });
    // The command gets a fresh HOME, so that a profile or .npmrc that the agent wrote cannot change what it does.
    const home = mkdtempSync(join(base, "home-"));
    const undo = files && overlay(cwd, files, base);
    try {
      const argv = await sandbox.wrap(shellArgv(command), { ...access, cwd, writes: [cwd, home] });
      const result = await runQuietly({
        argv,
        cwd,
        env: { ...env, ...more, ...makeHome(home), PWD: cwd },
        timeoutMs,
        signal,
      });
      for (const name of result.leftRunning ?? []) endedProcesses.add(name);
      return result;
    } finally {
      undo?.();
      for (const folder of isolated ? [home, cwd] : [home]) await removeFolderAsync(folder);
    }
  }

  function checkContext(turn: Pick<CheckContext, "turn" | "transcript" | "answer">, more?: Variables): CheckContext {
    return {
      ...turn,
      answer: withoutReasoning(turn.answer),
      scenario,
      clock,
      world,
      workspace,
      files: changesBetween(start, takeSnapshot(workspace, start)),
      run: (command, options) => run(command, options, more),
      servers,
    };
  }

  return { ...folders, scenario, world, env, access, servers, endedProcesses, run, checkContext, tearDown, close };
}

/** Agents tell the model the real date, so the world runs on it too, unless the scenario pins its own. */
export function clockFor(scenario: Pick<Scenario, "now" | "timezone">, now = new Date()): Clock {
  return { now: scenario.now ?? now.toISOString(), timezone: scenario.timezone };
}
