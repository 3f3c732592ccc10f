import { expandDates } from "../../mcp-harness/world/dates.ts";
import { runChecks } from "../../src/checks/run-checks.ts";
import { openValidationContext } from "../../src/replay/context.ts";
import { playTurn } from "../../src/replay/play-turn.ts";
import { loadConfig } from "../../src/run/load-config.ts";
import { openWorkspace } from "../../src/workspace/workspace.ts";
import { project } from "../support/project.ts";

export const CONFIG = { sandbox: "off", runCount: 1, retries: 0, scenarios: "scenarios" };

/** A Wednesday. */
const clock = { now: "2026-02-04T09:00:00Z", timezone: "UTC" };

/** Loads a scenario as a user would write it, plays its solution or `steps`, and gives its last turn's results. */
export async function checked(written, files = {}, steps?) {
  const { path } = project({ "config.yaml": CONFIG, "scenarios/s.yaml": { prompt: "Do it.", ...written }, ...files });
  const config = await loadConfig(path("config.yaml"));
  const [scenario] = config.scenarios;
  const workspace = await openWorkspace({ ...(await openValidationContext(config)), scenario, clock });
  try {
    let results;
    for (const [turn, { solution = [] }] of scenario.turns.entries()) {
      const call = (step) => workspace.world.call(step.call, step.args);
      const { answer } = await playTurn(expandDates(steps ?? solution, clock), { workspace, call, results: {} });
      results = await runChecks(workspace.checkContext({ turn, transcript: [], answer }));
    }
    return results;
  } finally {
    await workspace.close();
  }
}

/** Each row is a check, whether it holds, and perhaps a part of its message. */
export async function expectChecks(expect, scenario, rows, files) {
  const results = await checked({ ...scenario, validate: rows.map(([check]) => check) }, files);
  for (const [index, [check, passed, message = ""]] of rows.entries()) {
    const wanted = { passed, message: expect.stringContaining(message) };
    expect.soft(results[index], JSON.stringify(check)).toMatchObject(wanted);
  }
  return results;
}

export const book = (args = {}) => ({
  call: "calendar_create_event",
  args: { summary: "Zebra review", start: "{{date:next monday 14:00}}", end: "{{date:next monday 15:00}}", ...args },
});
