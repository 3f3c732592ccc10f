import type { ServerMock } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";
import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import { logged, openLog } from "../../../mcp-harness/server/call-log.ts";
import type { ToolSource } from "../../../mcp-harness/server/tool-server.ts";
import { loadWorkplace, type Workplace } from "../../../mcp-harness/workplace.ts";
import { localClock } from "../../../mcp-harness/world/clock.ts";
import type { World } from "../../../mcp-harness/world/contract.ts";
import { expandDates } from "../../../mcp-harness/world/dates.ts";
import { toolMatcher } from "../../../mcp-harness/world/tools/select.ts";
import type { Config, Environment } from "../../config/config.ts";
import { findConfig } from "../../config/find-config.ts";
import type { Scenario } from "../../config/scenario.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { printable } from "../../lib/printable.ts";
import { clockFor } from "../../workspace/workspace.ts";
import { printWarnings } from "../warnings.ts";

export interface WorldChoice {
  config: string;
  scenario?: string;
  environment?: string;
  tools?: string[];
  log?: string;
  realServers?: boolean;
  /** Whether `source` has the tools of imported mocks too. */
  serverMocks?: boolean;
  /** The tools whose warnings to print. The default is those on offer. */
  warnAbout?: string[];
}

export interface ChosenWorld {
  world: World;
  source: ToolSource;
  workplace: Workplace;
  config?: Config;
  scenario?: Scenario;
  environment?: Environment;
  /** The same world at its start. */
  reopen(): Pick<ChosenWorld, "world" | "source">;
  realServers?: boolean;
}

/**
 * Opens a world outside a run, with the config's mock tools, the scenario's data and the log's calls, where given.
 * It takes over from `previous`, or starts from the seed if the tools now refuse that world's calls.
 */
export async function openChosenWorld(choice: WorldChoice, previous?: World): Promise<ChosenWorld> {
  const { scenario: name, log } = choice;
  const file = name === undefined ? configIfAny(choice.config) : choice.config;
  // The config loader is imported only if needed, so that `gym mcp` starts quickly.
  const config =
    file &&
    (await (
      await import("../../run/load-config.ts")
    ).loadConfig(file, { scenarios: name !== undefined, company: name === undefined }));
  const scenario = config && name !== undefined ? scenarioNamed(name, config.scenarios) : undefined;
  const environment = environmentNamed(choice.environment, config ? config.environments : []);
  const workplace = await loadWorkplace(config ? config.mockTools : [], environment?.mockTools);
  if (config) printWarnings(config);
  const mocks = workplace.serverMocks.filter(
    ({ server }) =>
      choice.serverMocks && (!scenario || server in scenario.mcpServers || scenario.mockedServers?.includes(server)),
  );
  for (const entry of choice.tools ?? []) requireTools(entry, workplace, mocks);
  const tools = choice.tools ?? scenario?.tools;
  for (const warning of workplace.warningsAbout(choice.warnAbout ?? tools)) console.error(printable(warning));

  const { calls, ...earlier } = previous ?? (log === undefined ? { calls: [] } : readLog(log));
  const fresh = scenario ? clockFor(scenario) : localClock();
  const clock = earlier.clock ?? { ...fresh, now: scenario?.now ?? calls[0]?.timestamp ?? fresh.now };
  const { withServerMocks } = mocks.length > 0 ? await import("./with-server-mocks.ts") : {};
  const open = () =>
    workplace.open({
      clock,
      tools,
      company: (scenario ?? (config || undefined))?.company,
      world: expandDates(scenario?.world, clock),
      faults: scenario?.faults,
    });
  function served(world: World) {
    const offered = withServerMocks?.(world, mocks, choice.tools, scenario) ?? world.offered;
    return { world, source: log === undefined ? offered : logged({ ...world, ...offered }, log) };
  }

  let world = open();
  try {
    world.replay(calls);
  } catch (error) {
    const remedy = "A log continues only with the scenario and the tools that made it.";
    if (!previous) throw new BadInput(printable(`${log}  ${messageOf(error)} ${remedy}`));
    console.error(printable(`Starting from the seed data, as ${messageOf(error)}`));
    world = open();
  }
  const { realServers } = choice;
  const reopen = () => served(open());
  return { ...served(world), reopen, workplace, config: config || undefined, scenario, environment, realServers };
}

function readLog(log: string): ReturnType<typeof openLog> {
  try {
    return openLog(log);
  } catch (error) {
    // Only an error of the file system has a code, and the others give their line.
    throw new BadInput(printable(`${"code" in (error as Error) ? `${log}  ` : ""}${messageOf(error)}`));
  }
}

function scenarioNamed(name: string, scenarios: readonly Scenario[]): Scenario {
  const exact = scenarios.filter((each) => each.name === name);
  const found = exact.length > 0 ? exact : scenarios.filter((each) => each.name.includes(name));
  const names = (list: readonly Scenario[]) => list.map((each) => each.name);
  if (found.length > 1) throw new BadInput(`--scenario "${name}" fits several: ${names(found).join(", ")}. Name one.`);
  if (!found[0]) throw new BadInput(`unknown scenario "${name}". ${suggest(name, names(scenarios))}`);
  return found[0];
}

function environmentNamed(name: string | undefined, environments: readonly Environment[]): Environment | undefined {
  const found = environments.find((each) => each.name === name);
  if (found || name === undefined) return found;
  const names = environments.map((each) => each.name);
  throw new BadInput(
    `unknown environment "${name}". ${names.length > 0 ? suggest(name, names) : "The config has none."}`,
  );
}

function requireTools(entry: string, workplace: Workplace, mocks: readonly ServerMock[]): void {
  const mocked = mocks.flatMap(({ server, tools }) => [server, ...tools.map(({ name }) => String(name))]);
  if (workplace.select([entry]).size > 0 || (entry !== "" && mocked.some(toolMatcher([entry])))) return;
  const names = workplace.tools.map(({ name }) => name);
  const sets = new Set(names.map((name) => workplace.setOf(name).replace("_*", "")));
  throw new BadInput(`no tool matches "${entry}". ${suggest(entry, [...sets, ...names, ...mocked])}`);
}

/** The workplace works without a config, so the file must exist only if the user named it. */
export function configIfAny(given: string): string | undefined {
  try {
    return findConfig(given);
  } catch (error) {
    if (given === "config.yaml") return undefined;
    throw error;
  }
}
