import type { Workplace } from "../../mcp-harness/workplace.ts";
import { WORKPLACE_SERVER } from "../../mcp-harness/world/server-names.ts";
import { inputsOf } from "../checks/check-types.ts";
import type { Check, Step } from "../config/scenario.ts";
import { withoutReasoning } from "../lib/reasoning.ts";
import { listFiles } from "../workspace/snapshot.ts";
import { openScenario, openWorkspace, type Workspace, type WorkspaceOptions } from "../workspace/workspace.ts";

export type ReplayWorkspace = Pick<Workspace, "scenario" | "world" | "cwd" | "run" | "checkContext" | "close"> & {
  /** The files that set-up made. */
  given: string[];
  /** A replay with no folders has none. */
  servers?: Workspace["servers"];
};

/** Whether a check looks only at the workplace and the answer. */
export function needsNoFiles(check: Check): boolean {
  return inputsOf(check).every((input) => ["answer", "calls", "results", "records"].includes(input));
}

/** Whether a step calls a real MCP server. The workplace's tool comes before another of its name. */
export function isRealCall(step: Step, { tools }: Workplace): boolean {
  if (!("call" in step)) return false;
  return step.server ? step.server !== WORKPLACE_SERVER : !tools.some(({ name }) => name === step.call);
}

/** Creating and removing folders is the slowest part of a replay, so a replay that needs no files skips it. */
export async function openReplayWorkspace(options: WorkspaceOptions, steps: readonly Step[]): Promise<ReplayWorkspace> {
  const { setup, teardown, turns } = options.scenario;
  const isFileless =
    setup.length + teardown.length === 0 &&
    turns.every(({ checks }) => checks.every(needsNoFiles)) &&
    steps.every((step) => "say" in step || ("call" in step && !isRealCall(step, options.workplace)));
  if (!isFileless) {
    const workspace = await openWorkspace(options);
    return { ...workspace, given: listFiles(workspace.cwd) };
  }
  const { scenario, world } = openScenario(options);
  const [cwd, run] = ["/dev/null", () => Promise.reject(new Error("This replay has no folders."))];
  return {
    cwd,
    run,
    scenario,
    world,
    given: [],
    checkContext: (turn) => ({
      ...turn,
      answer: withoutReasoning(turn.answer),
      scenario,
      workspace: cwd,
      run,
      clock: options.clock,
      world,
      files: [],
    }),
    close: async () => {},
  };
}
