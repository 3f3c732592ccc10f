import { posix } from "node:path";
import { declarationOf } from "../checks/check-types.ts";
import { boundsOf } from "../checks/match/count.ts";
import { runCheck } from "../checks/run-checks.ts";
import type { Check, Scenario } from "../config/scenario.ts";
import { clockFor, SetupFailed, type WorkspaceOptions } from "../workspace/workspace.ts";
import { openReplayWorkspace } from "./replay-workspace.ts";

/**
 * Whether set-up alone meets every check and there is no rubric, so that a pass would mean nothing.
 * A set-up that fails is left for the attempts to report.
 */
export async function passesIdle(
  scenario: Scenario,
  options: Omit<WorkspaceOptions, "scenario" | "clock">,
  clock = clockFor(scenario),
) {
  if (scenario.judge || scenario.turns.some((turn) => turn.checks.some((check) => requiresAction(check, scenario))))
    return false;
  const workspace = await openReplayWorkspace({ ...options, scenario, clock }, []).catch((error) => {
    if (!(error instanceof SetupFailed)) throw error;
  });
  if (!workspace) return false;
  try {
    for (const [turn, { checks }] of workspace.scenario.turns.entries()) {
      const context = workspace.checkContext({ turn, transcript: [], answer: "" });
      for (const check of checks) if (!(await runCheck(check, context)).passed) return false;
    }
    return true;
  } finally {
    await workspace.close();
  }
}

/** The message that refuses a scenario for which `passesIdle` holds. */
export function idlePassMessage({ file, name }: Scenario): string {
  return `${file}  doing nothing passes "${name}": its set-up already meets all its checks. Add a check that only the work can meet.`;
}

/** Whether only an agent's action can pass the check. This shortcut saves running the set-up of most scenarios. */
function requiresAction(check: Check, { setup }: Scenario): boolean {
  const { call, records, exists } = declarationOf(check);
  // With no set-up, the workspace holds only `.git`.
  if (exists !== undefined) return setup.length === 0 && !posix.normalize(exists).startsWith(".");
  const query = call ?? (records?.change && records);
  return !!query && boundsOf(query.count).min > 0;
}
