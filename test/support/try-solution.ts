import { expandDates } from "../../mcp-harness/world/dates.ts";
import { clocksFor } from "../../src/commands/validate/days.ts";
import { problemIn } from "../../src/commands/validate/prove.ts";
import { openValidationContext } from "../../src/replay/context.ts";
import { replaySolution } from "../../src/replay/replay-solution.ts";
import { loadConfig } from "../../src/run/load-config.ts";

/**
 * Gives `trySolution(scenarioName, ...stepsOfEachTurn)`, which plays other steps than the scenario's own, with no
 * agent. That gives "passed", or why not.
 */
export async function solutionTrier(configFile) {
  const config = await loadConfig(configFile);
  const validation = await openValidationContext(config);
  return async (name, ...turns) => {
    const scenario = config.scenarios.find((each) => each.name === name);
    if (turns.length !== scenario?.turns.length) throw new Error(`No scenario "${name}" has ${turns.length} turns.`);
    const [clock] = clocksFor(scenario);
    const steps = turns.map((turn) => turn.map((step) => ("call" in step ? { args: {}, ...step } : step)));
    return (
      problemIn(await replaySolution(scenario, validation, { clock, steps: expandDates(steps, clock) })) ?? "passed"
    );
  };
}
