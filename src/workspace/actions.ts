import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { contentText } from "../../runners/shared/events.ts";
import type { Action, OwnCall, Scenario } from "../config/scenario.ts";
import { messageOf } from "../lib/errors.ts";
import { truncate } from "../lib/text.ts";
import { makeHome } from "../system/base-env.ts";
import { killProcesses } from "../system/process/find.ts";
import { describeFailure, runQuietly, shellArgv } from "../system/process/shell.ts";
import { newMark } from "../system/process/supervise.ts";
import { maskerFor } from "./connect-server.ts";
import { writeFiles } from "./files.ts";
import type { Folders } from "./folders.ts";
import type { ServerSet } from "./server-set.ts";

const SCRIPT_MS = 180_000;
const NOTE_CHARS = 256 * 1024;

interface LifecycleOptions {
  scenario: Scenario;
  folders: Folders;
  servers: ServerSet;
  env: Readonly<Record<string, string>>;
}

/**
 * A scenario's set-up and tear-down. Their scripts are the author's own code, so they run outside the sandbox,
 * and a server that set-up starts goes on until tear-down has ended.
 */
export function openLifecycle({ scenario, folders: { base, cwd: workspace }, servers, env }: LifecycleOptions) {
  const output = join(base, "notes.md");
  let lasting: string | undefined;

  async function perform(action: Action, phase: string, signal?: AbortSignal): Promise<string | undefined> {
    if (action.action === "write") {
      try {
        return void writeFiles(workspace, action.files);
      } catch (error) {
        return `${phase} could not write its files: ${(error as Error).message}`;
      }
    }
    if (action.action === "call") return call(action, phase);
    lasting ??= newMark();
    // AXIS's scripts expect these.
    const axis = { AXIS_WORKSPACE: workspace, AXIS_PHASE: phase, AXIS_SCENARIO: scenario.name, AXIS_OUTPUT: output };
    const variant: Record<string, string> = scenario.variant === null ? {} : { AXIS_VARIANT: scenario.variant };
    // Tear-down gets a fresh HOME, or a profile or .gitconfig that the agent wrote would run outside the sandbox.
    const home = phase === "teardown" ? makeHome(mkdtempSync(join(base, "home-"))) : {};
    const launch = {
      cwd: workspace,
      // A script's `git commit` must never reach a repository above the workspace.
      env: { GIT_CEILING_DIRECTORIES: base, ...env, ...home, ...axis, ...variant },
      timeoutMs: SCRIPT_MS,
      signal,
      lasting,
    };
    const failure = describeFailure(await runQuietly({ ...launch, argv: shellArgv(action.command) }));
    return failure && `the ${phase} script "${action.command.trim().split("\n")[0]}" ${failure}`;
  }

  async function call({ server, tool, args }: OwnCall, phase: string): Promise<string | undefined> {
    // A mock's recordings were made after set-up, so they already show what it did.
    if (!servers.isReal(server)) return undefined;
    try {
      const { result, error } = await servers.callUnlogged({
        server,
        tool,
        args,
      });
      if (!error && result.isError !== true) return undefined;
      const said = maskerFor(servers.settings, scenario.env).excerpts(contentText(error?.message ?? result));
      return `"${server}" refused the ${phase} call to ${tool}: ${truncate(said, 300)}`;
    } catch (error) {
      return `the ${phase} call to ${tool} failed, as ${messageOf(error)}`;
    }
  }

  return {
    /** Returns why it failed, if it did. */
    async setUp(signal?: AbortSignal): Promise<string | undefined> {
      for (const action of scenario.setup) {
        const failure = await perform(action, "setup", signal);
        if (failure) return failure;
      }
    },
    async tearDown(): Promise<string[]> {
      const notes: string[] = [];
      for (const [index, action] of scenario.teardown.entries()) {
        // A server may write its files only as it exits, so it ends as soon as no call needs it.
        if (!scenario.teardown.slice(index).some((each) => each.action === "call")) await servers.close();
        const failure = await perform(action, "teardown");
        if (failure) notes.push(failure);
      }
      await servers.close();
      notes.push(...servers.notes);
      if (lasting === undefined) return notes;
      await killProcesses(lasting);
      if (existsSync(output)) notes.push(readFileSync(output, "utf8").slice(0, NOTE_CHARS).trim());
      return notes;
    },
  };
}
