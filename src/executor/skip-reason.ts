import picomatch from "picomatch";
import type { JsonObject } from "../../mcp-harness/world/contract.ts";
import { coversServer } from "../../mcp-harness/world/server-names.ts";
import type { Driver } from "../../runners/driver.ts";
import { protocolMismatch, usesGateway } from "../agents/model-access.ts";
import { declarationOf, inputsOf, typeOf } from "../checks/check-types.ts";
import { asCheck } from "../checks/nested.ts";
import type { ServerTools } from "../checks/unknown-names.ts";
import type { Check, Scenario } from "../config/scenario.ts";
import { which } from "../lib/which.ts";
import { type Cell, networkOf } from "../plan/cell.ts";
import { passesIdle } from "../replay/idle.ts";
import { userPath } from "../system/base-env.ts";

type IdleOptions = Parameters<typeof passesIdle>[1];

/** Why a cell is not run: its scenario says so, or its parts cannot work together here. */
export async function skipReason(
  cell: Cell,
  driver: Driver,
  options: IdleOptions,
  serversOf: (cell: Cell) => Promise<ServerTools>,
): Promise<string | undefined> {
  const { scenario, model, runner, environment } = cell;
  if (scenario.skip !== undefined) return scenario.skip;
  const absent = scenario.requires.filter((name) => !environment?.tools.includes(name) && !which(name, userPath()));
  if (absent.length > 0) return `it needs ${absent.join(", ")} on PATH`;
  if (model.provider === "scripted" && model.model === "reference" && scenario.turns.some((turn) => !turn.solution)) {
    return "it has no solution for the reference model to play";
  }
  if (!runner.workplace && (await needsWorkplace(scenario, options, await serversOf(cell)))) {
    return `it needs the workplace, and ${runner.name} says \`workplace: false\``;
  }
  if (environment?.instructions !== undefined && !driver.takesInstructions) {
    return `${runner.name} has no way to add \`instructions\` to its system prompt. Give them as an AGENTS.md in \`files\``;
  }
  if (networkOf(cell) === "closed" && !usesGateway(model) && !driver.opaque) {
    return `its network is closed, and ${model.name} does not go through the gateway`;
  }
  return protocolMismatch(model, driver, runner.name);
}

/** Whether an agent with no workplace fails a check whatever it does. One branch of an `any_of` may be enough. */
function needsWorkplace(scenario: Scenario, options: IdleOptions, servers: ServerTools): Promise<boolean> {
  async function isOutOfReach(check: Check, wanted: boolean): Promise<boolean> {
    const { check: inner, checks: parts } = check.options;
    if (inner) return isOutOfReach(asCheck(inner as JsonObject), !wanted);
    if (parts)
      return areOutOfReach((parts as JsonObject[]).map(asCheck), wanted, !typeOf(check).needsOnlyOne === wanted);
    if (seesRealCalls(check, servers)) return false;
    const { call, records } = declarationOf(check);
    if (wanted && (call ?? (records && records.count !== 0))) return true;
    if (!inputsOf(check).every((input) => ["calls", "results", "records"].includes(input))) return false;
    // The agent can change neither the calls nor the records, so the check ends as it does with no work.
    const alone = { ...scenario, judge: undefined, setup: [], teardown: [], turns: [{ prompt: "", checks: [check] }] };
    return (await passesIdle(alone, options)) !== wanted;
  }

  async function areOutOfReach(checks: readonly Check[], wanted: boolean, needsAll: boolean): Promise<boolean> {
    for (const check of checks) if ((await isOutOfReach(check, wanted)) === needsAll) return needsAll;
    return !needsAll;
  }

  return areOutOfReach(
    scenario.turns.flatMap(({ checks }) => checks),
    true,
    true,
  );
}

function seesRealCalls(check: Check, servers: ServerTools): boolean {
  const { server, tool = "**" } = check.options;
  const isTool = picomatch(String(tool));
  const hasTool = ([name, { tools }]: [string, ServerTools[string]]) =>
    coversServer(server?.toString(), name) && (tools?.some((each) => isTool(String(each.name))) ?? true);
  return inputsOf(check).includes("calls") && Object.entries(servers).some(hasTool);
}
