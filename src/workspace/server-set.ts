import { replaceText, WORKSPACE } from "../../mcp-harness/authoring/server-mock/replace-text.ts";
import type { JsonObject } from "../../mcp-harness/lib/json.ts";
import { suggest } from "../../mcp-harness/lib/nearest.ts";
import type { ToolCall, World } from "../../mcp-harness/world/contract.ts";
import type { ServerResponse } from "../../runners/shared/mcp-client.ts";
import type { ServerSettings } from "../config/mcp-servers.ts";
import type { OwnCall } from "../config/scenario.ts";
import { expandServers } from "../config/server-variables.ts";
import { messageOf } from "../lib/errors.ts";
import { memoizeByName } from "../lib/memoize.ts";
import { truncate } from "../lib/text.ts";
import { declineQuestions } from "../mcp/decline-questions.ts";
import { onlyTools } from "../mcp/only-tools.ts";
import type { Marks, MockContext } from "../mcp/open-mock.ts";
import { openServer } from "../mcp/open-server.ts";
import type { ServerPlace } from "../mcp/stdio-server.ts";
import type { Upstream } from "../mcp/upstream.ts";
import { connectServer, maskerFor, type OpenedServer, ServerFailed } from "./connect-server.ts";

const OWN_CALL_MS = 180_000;

export type ServerSet = ReturnType<typeof openServerSet>;

export interface Started extends Pick<MockContext, "onMarks"> {
  /** With all its tools, and with only those that the agent is offered. */
  whole: Upstream;
  offered: Upstream;
}

/**
 * A workspace's MCP servers. Each starts when it is first needed, and set-up, the agent, the checks and tear-down all
 * reach that one process. `variables` is the scenario's `env`. Throws `ServerFailed`.
 */
export function openServerSet(
  settings: Readonly<Record<string, ServerSettings>>,
  place: ServerPlace & MockContext,
  { variables = {}, signal }: { variables?: Readonly<Record<string, string>>; signal?: AbortSignal },
) {
  const workspace = place.access.cwd;
  const notes = new Set<string>();
  const upstreams: Upstream[] = [];
  const clients: Promise<OpenedServer>[] = [];

  const start = memoizeByName(({ name }: { name: string }): Started => {
    const written = settings[name];
    if (!written) throw new ServerFailed(`there is no MCP server "${name}" here`);
    const { servers, unset } = expandServers({ [name]: written }, variables, workspace);
    if (unset[0]) throw new ServerFailed(`${unset[0].name} is not set, and the MCP server "${name}" uses it`);
    const server = openServer(servers[name] ?? written, {
      ...place,
      onMarks: (...request) => started.onMarks?.(...request),
    });
    upstreams.push(server);
    const onAsked = (question: string) =>
      notes.add(`The MCP server "${name}" asked the user, and the gym declined: ${truncate(question, 300)}`);
    const whole = { ...server, exchange: declineQuestions(server, onAsked) };
    const offered = written.tools ? { ...whole, exchange: onlyTools(whole, written.tools) } : whole;
    const started: Started = { whole, offered };
    return started;
  });

  function connect(name: string, upstream: Upstream, signal?: AbortSignal): Promise<OpenedServer> {
    const connecting = connectServer(name, upstream, { workspace, masker: maskerFor(settings, variables), signal });
    clients.push(connecting);
    return connecting;
  }
  const asAgent = memoizeByName(async ({ name }: { name: string }) => connect(name, start({ name }).offered, signal));
  // Tear-down goes on after a run is cancelled, so this connection does not end with `signal`.
  const asAuthor = memoizeByName(async ({ name }: { name: string }) => connect(name, start({ name }).whole));
  const toolsOf = async (name: string) => (await asAgent({ name })).tools();

  async function send(client: OpenedServer, { server, tool, args }: OwnCall, timeoutMs?: number) {
    const started = start({ name: server });
    const { onMarks } = started;
    const marks: Marks = {};
    started.onMarks = (_method, _params, given) => Object.assign(marks, given);
    try {
      const response: ServerResponse = await client.request("tools/call", { name: tool, arguments: args }, timeoutMs);
      return { ...response, marks };
    } catch (error) {
      throw new ServerFailed(client.explain(`${messageOf(error)} in a call to ${tool}`));
    } finally {
      started.onMarks = onMarks;
    }
  }

  return {
    settings,
    notes,
    isReal: (name: string) => (settings[name]?.type ?? "mock") !== "mock",
    start: (name: string) => start({ name }),
    open: async (name: string) => ({ server: await asAgent({ name }), tools: await toolsOf(name) }),
    toolsOf,

    /** The names of the servers that offer this tool. */
    async having(tool: string): Promise<string[]> {
      const names = Object.keys(settings);
      const lists = await Promise.all(names.map(toolsOf));
      return names.filter((_, index) => lists[index]?.some(({ name }) => name === tool));
    },

    /** Makes a call as the relay would: it is logged in `world`, and struck by its faults. */
    async call(world: World, server: string, tool: string, args: JsonObject): Promise<ToolCall> {
      const listing = (await toolsOf(server)).find(({ name }) => name === tool);
      const { call, stopped, finish } = world.beginRealCall({ server, tool, args, listing });
      if (stopped) return call;
      const { marks, ...response } = await send(await asAgent({ name: server }), { server, tool, args });
      finish(response);
      return Object.assign(call, settings[server]?.type === "mock" && { mocked: true }, marks);
    },

    /** Makes a call that no log holds and no fault strikes. It may use a tool that the agent is not offered. */
    async callUnlogged({ server, tool, args }: OwnCall): Promise<ServerResponse> {
      const client = await asAuthor({ name: server });
      const names = (await client.list("tools/list", "tools")).map(({ name }) => String(name));
      if (!names.includes(tool)) throw new ServerFailed(`"${server}" has no tool "${tool}". ${suggest(tool, names)}`);
      return send(client, { server, tool, args: replaceText(args, WORKSPACE, workspace) }, OWN_CALL_MS);
    },

    async close(): Promise<void> {
      await Promise.allSettled(clients.splice(0).map(async (client) => (await client).close()));
      await Promise.all(upstreams.splice(0).map((upstream) => upstream.close()));
    },
  };
}
