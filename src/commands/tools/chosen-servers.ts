import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import type { ServerSettings } from "../../config/mcp-servers.ts";
import { BadInput } from "../../lib/errors.ts";
import { printable } from "../../lib/printable.ts";
import { serversOfAnyRunner } from "../../plan/cell.ts";
import { openValidationContext, programsOf } from "../../replay/context.ts";
import type { Masker } from "../../system/secrets/masker.ts";
import { maskerFor, ServerFailed } from "../../workspace/connect-server.ts";
import { openBareWorkspace } from "../../workspace/place.ts";
import type { ServerSet } from "../../workspace/server-set.ts";
import { openWorkspace, SetupFailed } from "../../workspace/workspace.ts";
import type { ChosenWorld } from "./open-workplace.ts";

/** The servers, real or mocked, of the config and its runners, and of the chosen scenario and environment. `only` picks one. */
export function chosenServers(
  { config, scenario, environment, workplace, realServers }: ChosenWorld,
  only?: string,
): Record<string, ServerSettings> {
  const mockedServers = workplace.serverMocks.map(({ server }) => server);
  const shared = { ...(scenario ?? { mcpServers: config?.mcpServers ?? {}, mockedServers }), realServers };
  const all = serversOfAnyRunner(config?.runners ?? [], { scenario: shared, environment }, workplace);
  if (only === undefined) return all;
  const found = Object.entries(all).filter(([name]) => name === only);
  if (found.length > 0) return Object.fromEntries(found);
  const owner = config?.environments.find(({ mcpServers = {} }) => Object.hasOwn(mcpServers, only));
  if (owner) throw new BadInput(`the MCP server "${only}" is an environment's. Add --environment ${owner.name}.`);
  const names = Object.keys(all);
  const hint = names.length > 0 ? suggest(only, names) : "For a scenario's own, add --scenario.";
  throw new BadInput(`unknown MCP server "${only}". ${hint}`);
}

/** Runs `work` with these servers in a new workspace, which has the chosen scenario's set-up. */
export async function withServers<Result>(
  { config, scenario, environment, world }: ChosenWorld,
  servers: Record<string, ServerSettings>,
  work: (set: ServerSet, masker: Masker) => Promise<Result>,
): Promise<Result> {
  if (!config) throw new BadInput("MCP servers are set in a config, and there is none here.");
  const masker = maskerFor(servers, scenario?.env, config.env);
  try {
    const context = {
      ...(await openValidationContext(config, environment)),
      ...(await programsOf(environment)),
      servers,
    };
    const place = scenario
      ? await openWorkspace({ ...context, scenario, clock: world.clock })
      : openBareWorkspace(context);
    return await work(place.servers, masker).finally(place.close);
  } catch (error) {
    const isUsers = error instanceof ServerFailed || error instanceof SetupFailed;
    throw isUsers ? new BadInput(printable(masker.excerpts(error.message))) : error;
  }
}
