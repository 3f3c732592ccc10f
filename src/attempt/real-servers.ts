import type { Host } from "../../mcp-harness/server/host.ts";
import type { World } from "../../mcp-harness/world/contract.ts";
import type { McpServer } from "../../runners/driver.ts";
import { messageOf } from "../lib/errors.ts";
import { connectTo } from "../mcp/client.ts";
import { startFailure, withStderr } from "../mcp/open-server.ts";
import { openRelay } from "../mcp/relay.ts";
import type { Stop } from "../records/evidence.ts";
import type { Masker } from "../system/secrets/masker.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { logMockCalls } from "./log-mock-calls.ts";
import { recordRealCalls } from "./record-real-calls.ts";

interface Options {
  beginCall: World["beginRealCall"];
  stop(reason: Stop): void;
  signal: AbortSignal;
  masker: Masker;
}

/** Starts an attempt's MCP servers, unless set-up has, and gives the agent an address in the gym for each. */
export function relayServers(host: Host, { servers, cwd }: Workspace, { beginCall, stop, signal, masker }: Options) {
  const notes: string[] = [];
  const recording = recordRealCalls(beginCall, cwd, servers.settings);
  let isClosing = false;

  const all = Object.entries(servers.settings).map(([name, settings]) => {
    const started = servers.start(name);
    const { offered: upstream } = started;
    const mocking = settings.type === "mock" ? logMockCalls(name, beginCall, notes) : undefined;
    started.onMarks = mocking?.onMarks;
    const onStartFailure = (cause: string) => {
      if (!isClosing) stop({ cause: "server", message: masker.excerpts(startFailure(name, cause, upstream)) });
    };
    const relay = openRelay({ server: name, upstream, beginCall: (mocking ?? recording).beginCall, onStartFailure });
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
        await connectTo(upstream, signal).catch((error) => onStartFailure(messageOf(error)));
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
      await Promise.all(all.flatMap(({ served }) => [served.close(), served.hangUp()]));
      recording.close();
    },
  };
}
