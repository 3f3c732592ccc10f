import { type McpServer, WORKPLACE } from "../../runners/driver.ts";
import { routeTo, usesGateway } from "../agents/model-access.ts";
import type { Stop } from "../records/evidence.ts";
import { secretsInEnv, secretsInServers } from "../system/secrets/known-secrets.ts";
import { Masker } from "../system/secrets/masker.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { capCalls } from "./call-cap.ts";
import { OutputLog } from "./capture/output-log.ts";
import { Recorder } from "./capture/recorder.ts";
import { serversOf } from "./cell-servers.ts";
import type { Job, Resources, Watcher } from "./job.ts";
import { relayServers } from "./real-servers.ts";

export type Connection = ReturnType<typeof connect>;

/** Opens all that lies between the gym and the agent, and records what passes: tool calls, model requests and output. */
export function connect({ cell, number, logFile }: Job, resources: Resources, workspace: Workspace, watcher: Watcher) {
  const { driver, host, gateway } = resources;
  const { world, scenario } = workspace;
  const model = {
    ...cell.model,
    contextWindow: cell.model.contextWindow ?? resources.contextWindow,
    seed: cell.model.seed === undefined ? undefined : cell.model.seed + number - 1,
  };
  const log = new OutputLog(logFile);

  // Only the first reason to stop is kept, since later ones follow from it.
  const stopping = new AbortController();
  const stop = (reason: Stop) => stopping.abort(reason);
  const signal = AbortSignal.any([watcher.signal, stopping.signal]);

  const capped = capCalls({ ...world, ...world.offered }, stop);
  const usesWorkplace = cell.runner.workplace && (driver.opaque || world.tools.length > 0);
  const served = usesWorkplace ? host.serve(capped) : undefined;
  const tools = served ? world.offered.tools.map(({ name }) => name) : [];

  const channel = usesGateway(model)
    ? gateway.open({
        model,
        limits: scenario.limits,
        debug: resources.flags.debug,
        onActivity: watcher.onActivity,
        onStop: stop,
        onRequest({ failure }) {
          if (failure?.kind === "rate_limit" && !failure.final) watcher.onRateLimit(failure.retryAfterMs);
        },
      })
    : undefined;
  const route = routeTo(model, driver, channel, workspace.root);

  const { servers, used } = serversOf({ ...cell, scenario }, resources.workplace, workspace.cwd);
  const variables = Object.keys(used);
  const serverSecrets = [...secretsInServers(servers), ...(variables.length > 0 ? secretsInEnv(variables) : [])];
  const masker = new Masker([...resources.secrets, ...route.secrets, ...serverSecrets]);
  const recorder = new Recorder(masker, watcher.onEntry);
  const realServers = relayServers(host, workspace, {
    beginCall: capped.beginRealCall,
    stop,
    signal,
    masker,
  });
  const mcpServers: Record<string, McpServer> = {
    ...(served && { [WORKPLACE]: { type: "http", url: served.url, headers: {} } }),
    ...realServers.addresses,
  };

  return {
    mcpServers,
    realServers,
    tools,
    route,
    channel,
    /** The loopback ports that the agent must reach even when its network is closed. */
    ports: [...(Object.keys(mcpServers).length > 0 ? [host.port] : []), ...(channel ? [gateway.port] : [])],
    hasListedTools: () => served?.listed() ?? false,
    masker,
    recorder,
    log,
    stop,
    /** Aborted when the attempt is stopped or the run is cancelled. */
    signal,
    async close() {
      served?.close();
      await Promise.all([channel?.close(), realServers.close()]);
      log.close();
    },
    /** Call it after `close`. */
    recorded: () => ({
      transcript: recorder.entries(),
      tools,
      calls: [...world.calls],
      changes: world.changes(),
      ...(Object.keys(servers).length > 0 && { workspace: workspace.cwd }),
      requests: channel?.requests ?? null,
      modelInput: channel?.modelInput,
      stop: stopping.signal.aborted ? (stopping.signal.reason as Stop) : null,
      log: log.excerpt(),
      notes: [...recorder.notes(), ...log.notes(), ...realServers.notes],
    }),
  };
}
