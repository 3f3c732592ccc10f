import type { World } from "../../mcp-harness/world/contract.ts";
import type { McpServer } from "../../runners/driver.ts";
import type { ServerSettings } from "../config/mcp-servers.ts";
import { messageOf } from "../lib/errors.ts";
import { connectClient } from "../mcp/client.ts";
import { openServer, startFailure, withStderr } from "../mcp/open-server.ts";
import { openRelay } from "../mcp/relay.ts";
import type { Stop } from "../records/evidence.ts";
import type { Masker } from "../system/secrets/masker.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Resources } from "./job.ts";
import { logMockCalls } from "./log-mock-calls.ts";
import { recordRealCalls } from "./record-real-calls.ts";

interface Options {
  beginCall: World["beginRealCall"];
  stop(reason: Stop): void;
  signal: AbortSignal;
  masker: Masker;
}

/** Starts an attempt's real MCP servers, and gives the agent an address in the gym for each. */
export function relayServers(
  servers: Readonly<Record<string, ServerSettings>>,
  { sandbox, host }: Resources,
  { access, env, scenario }: Workspace,
  { beginCall, stop, signal, masker }: Options,
) {
  const notes: string[] = [];
  const beginRecorded = recordRealCalls(beginCall, access.cwd, (name) => servers[name]?.type === "stdio");
  let isClosing = false;

  const all = Object.entries(servers).map(([name, settings]) => {
    const log = settings.type === "mock" ? logMockCalls(name, beginCall, notes) : { beginCall: beginRecorded };
    const upstream = openServer(settings, { sandbox, access, env, scenario, ...log });
    const onStartFailure = (cause: string) => {
      if (!isClosing) stop({ cause: "server", message: masker.excerpts(startFailure(name, cause, upstream)) });
    };
    const relay = openRelay({ server: name, upstream, beginCall: log.beginCall, onStartFailure });
    void upstream.ended.then((cause) => {
      if (!isClosing && relay.hasStarted())
        notes.push(masker.excerpts(withStderr(`The MCP server "${name}" ${cause}`, upstream)));
    });

    async function requireStarted(): Promise<void> {
      if (relay.hasStarted() || signal.aborted) return;
      const problem = relay.lastProblem();
      if (problem) return onStartFailure(problem);
      // The agent never connected. Whether the server starts must not depend on which of the two was quicker.
      if (settings.type === "stdio")
        await connectClient(upstream, signal).catch((error) => onStartFailure(messageOf(error)));
    }
    return { name, upstream, relay, served: host.serveEndpoint(relay), requireStarted };
  });

  return {
    addresses: Object.fromEntries(
      all.map(({ name, served: { url } }): [string, McpServer] => [name, { type: "http", url, headers: {} }]),
    ),
    /** Stops the attempt if a server has not started by the end of a turn. */
    requireStarted: () => Promise.all(all.map((one) => one.requireStarted())),
    /** Whether a server is up and gave the agent no tools, as one with only resources or prompts does. */
    isToolless: (name: string) => all.some((one) => one.name === name && one.relay.isToolless()),
    notes,
    async close(): Promise<void> {
      isClosing = true;
      await Promise.all(all.flatMap(({ served, upstream }) => [served.close(), served.hangUp(), upstream.close()]));
    },
  };
}
