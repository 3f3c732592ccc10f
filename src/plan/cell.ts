import type { ServerMock } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import type { Workplace } from "../../mcp-harness/workplace.ts";
import type { Environment, Model, Runner } from "../config/config.ts";
import type { ServerSettings } from "../config/mcp-servers.ts";
import type { Network, Scenario } from "../config/scenario.ts";

/** One square of the grid. It is plain JSON, and holds all that its attempts need. */
export interface Cell {
  scenario: Scenario;
  model: Model;
  runner: Runner;
  environment: Environment | null;
}

interface ServerOwners {
  runner?: Pick<Runner, "mcpServers">;
  scenario?: Pick<Scenario, "mcpServers" | "mockedServers" | "realServers">;
  environment?: Environment | null;
}

/** A cell's MCP servers, as they were written. A mock replaces the server of its name, unless that is the environment's own or the run wants the real ones. */
export function configuredServers(
  { runner, scenario, environment }: ServerOwners,
  { serverMocks }: Pick<Workplace, "serverMocks">,
): Record<string, ServerSettings> {
  const real: Record<string, ServerSettings> = { ...runner?.mcpServers, ...scenario?.mcpServers };
  const shared = serverMocks.filter(({ server }) =>
    Object.hasOwn(real, server) ? !scenario?.realServers : scenario?.mockedServers?.includes(server),
  );
  const own = environment?.mockTools?.flatMap((source) => ("mock" in source ? source.mock : [])) ?? [];
  const ownReal = environment?.mcpServers;
  const replaced: typeof real = { ...real, ...ownReal };
  const byName = (mocks: ServerMock[]) =>
    Object.fromEntries(
      mocks.map((mock): [string, ServerSettings] => [
        mock.server,
        { type: "mock", mock, tools: replaced[mock.server]?.tools },
      ]),
    );
  return { ...real, ...byName(shared), ...ownReal, ...byName(own), ...(scenario?.realServers && ownReal) };
}

/** The same where no agent runs, and so every runner's servers count. */
export function serversOfAnyRunner(
  runners: readonly Runner[],
  owners: ServerOwners,
  workplace: Pick<Workplace, "serverMocks">,
) {
  const mcpServers = Object.fromEntries(runners.flatMap((runner) => Object.entries(runner.mcpServers)));
  return configuredServers({ ...owners, runner: { mcpServers } }, workplace);
}

/** A cell's network is closed if either the scenario or the environment says so. */
export function networkOf({ scenario, environment }: Cell): Network {
  return scenario.network === "closed" || environment?.network === "closed" ? "closed" : "open";
}
