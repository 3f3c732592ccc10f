import type { Network } from "../config/scenario.ts";
import { baseEnv, makeHome } from "../system/base-env.ts";
import { withLoopbackDirect } from "../system/proxy.ts";
import type { Access } from "../system/sandbox/sandbox.ts";
import { type Folders, makeFolders, removeFolders } from "./folders.ts";
import { initRepository } from "./git.ts";
import { openServerSet } from "./server-set.ts";
import type { WorkspaceOptions } from "./workspace.ts";

type PlaceOptions = Pick<WorkspaceOptions, "sandbox" | "servers" | "path" | "reads" | "env" | "network" | "signal"> & {
  scenario?: { name: string; timezone: string; env: Record<string, string>; network?: Network };
};

/** The variables and sandbox permissions of every program that runs in these folders, and its MCP servers. */
export function placeIn({ cwd, root, home, tmp }: Folders, options: PlaceOptions, timezone: string) {
  const { scenario, sandbox, servers = {}, path = [], reads = [], signal } = options;
  const env = withLoopbackDirect({
    ...baseEnv(path),
    ...makeHome(home, tmp),
    TZ: timezone,
    PWD: cwd,
    ...options.env,
    ...scenario?.env,
  });
  const network = options.network ?? scenario?.network ?? "open";
  const access: Access = { cwd, writes: [cwd, root], reads: [...path, ...reads], network, ports: [] };
  const place = { sandbox, access, env, scenario };
  return { env, access, servers: openServerSet(servers, place, { variables: scenario?.env, signal }) };
}

/** A workspace as an attempt has it, but for the scenario's set-up. */
export function openBareWorkspace(options: PlaceOptions) {
  const folders = makeFolders(false, "mcp");
  initRepository(folders.cwd);
  const { servers } = placeIn(folders, options, options.scenario?.timezone ?? "UTC");
  return { servers, close: () => servers.close().finally(() => removeFolders(folders)) };
}
