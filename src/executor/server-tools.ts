import { allTools } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import { type JsonObject, objectOf } from "../../mcp-harness/lib/json.ts";
import type { Workplace } from "../../mcp-harness/workplace.ts";
import { unknownNames } from "../checks/unknown-names.ts";
import type { ServerSettings } from "../config/mcp-servers.ts";
import { expandServers } from "../config/server-variables.ts";
import { type Cell, configuredServers, networkOf } from "../plan/cell.ts";
import { digestOf } from "../plan/fingerprint.ts";
import { serverFileDigests } from "../plan/named-files.ts";
import { openBareWorkspace } from "../workspace/place.ts";
import { clockFor, openWorkspace, type WorkspaceOptions } from "../workspace/workspace.ts";

const AT_ONCE = 4;

export interface ListedServer {
  /** Of what the server says about itself and its tools, and of the files that its command names. */
  digest: string;
  /** Undefined if it does not start outside an attempt. The attempts will say why. */
  tools?: JsonObject[];
  /** It says that its list of tools can change. */
  mayAddTools?: boolean;
}

type Options = Pick<WorkspaceOptions, "sandbox" | "env" | "signal"> & { folder: string };

/** Asks each distinct real server for its tools, once in a run. */
export function serverToolsFinder(
  options: Options,
  workplaceOf: (cell: Cell) => Promise<Workplace>,
): (cell: Cell) => Promise<Record<string, ListedServer>> {
  const known = new Map<string, Promise<ListedServer>>();
  const lanes: Promise<unknown>[] = [];

  async function describe(name: string, written: ServerSettings, cell: Cell, withSetUp: boolean) {
    const { scenario } = cell;
    const place = { ...options, scenario, servers: { [name]: written }, network: networkOf(cell) };
    const workspace = withSetUp
      ? await openWorkspace({ ...place, workplace: await workplaceOf(cell), clock: clockFor(scenario) })
      : openBareWorkspace(place);
    const { server, tools } = await workspace.servers.open(name).finally(workspace.close);
    const { serverInfo, instructions, capabilities } = server.info;
    const mayAddTools = objectOf(objectOf(capabilities).tools).listChanged === true;
    return {
      tools,
      mayAddTools,
      text: JSON.stringify([serverInfo, instructions, tools]).replaceAll(server.workspace, ""),
    };
  }

  async function ask(name: string, written: ServerSettings, cell: Cell, withSetUp: boolean): Promise<ListedServer> {
    const expanded = expandServers({ [name]: written }, cell.scenario.env).servers[name] ?? written;
    const said = await describe(name, written, cell, withSetUp).catch(() => undefined);
    const digest = digestOf([said?.text, await serverFileDigests(expanded, options.folder)]);
    return { tools: said?.tools, mayAddTools: said?.mayAddTools, digest };
  }

  function factsOf(name: string, written: ServerSettings, cell: Cell, withSetUp: boolean) {
    // A mock's content is in the fingerprint with the other mock tools.
    if (written.type === "mock") return { digest: "mock", tools: allTools(written.mock) };
    const { env, timezone, setup } = cell.scenario;
    const key = digestOf([written, env, timezone, networkOf(cell), withSetUp && setup]);
    const lane = known.size % AT_ONCE;
    let found = known.get(key);
    if (!found) {
      found = Promise.resolve(lanes[lane]).then(() => ask(name, written, cell, withSetUp));
      known.set(key, found);
      lanes[lane] = found;
    }
    return found;
  }

  return async (cell) => {
    const workplace = await workplaceOf(cell);
    const servers = Object.entries(configuredServers(cell, workplace));
    const list = async (withSetUp: boolean): Promise<Record<string, ListedServer>> =>
      Object.fromEntries(
        await Promise.all(servers.map(async ([name, one]) => [name, await factsOf(name, one, cell, withSetUp)])),
      );
    // Set-up can be slow, so it runs only if a server lacks a tool without it, or a stdio server does not start.
    const bare = await list(false);
    const isLacking =
      servers.some(([name, { type }]) => type === "stdio" && !bare[name]?.tools) ||
      Object.values(unknownNames(cell.scenario, workplace.tools, bare)).flat().length > 0;
    return isLacking && cell.scenario.setup.length > 0 ? list(true) : bare;
  };
}
