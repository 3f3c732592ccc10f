import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import type { jsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/types.js";
import { type McpServer, WORKPLACE } from "../driver.ts";
import { textOf } from "../shared/events.ts";
import { MCP_WAIT_MS } from "../shared/settings.ts";
import { fetchWithoutTimeout } from "./fetch-without-timeout.ts";
import type { Job } from "./loop.child.ts";
import type { Tool } from "./tool.ts";

type Connection = Pick<Client, "getServerCapabilities" | "listTools" | "callTool" | "close">;

const NAME = { name: "agent-gym-loop", version: "1" };
const WANTS_NO_HANDSHAKE = /2026-07-28|protocol.?version|-3202\d|-32601/i;

/** Results go to the model as they are. The build also leaves out the SDK's own validator. */
const ACCEPT_ALL: jsonSchemaValidator = {
  getValidator: () => (data) => ({ valid: true, data: data as never, errorMessage: undefined }),
};

/** The tools of all servers, in a fixed order. A workplace tool keeps its own name, unless one of `own` has it. */
export async function connectServers(job: Job, own: readonly Tool[], onFailure: (message: string) => void) {
  const clients: Connection[] = [];
  const lists = Object.entries(job.mcpServers).map(async ([server, address]) => {
    try {
      const client = await connect(address, Math.max(MCP_WAIT_MS, job.timeoutMs));
      clients.push(client);
      return (await listTools(client, job.timeoutMs)).map((tool) => {
        const isBare = server === WORKPLACE && !own.some(({ name }) => name === tool.name);
        return { ...tool, name: isBare ? tool.name : `${server}__${tool.name}` };
      });
    } catch (error) {
      onFailure(`The MCP server "${server}" did not start: ${(error as Error).message}`);
      return [];
    }
  });
  const tools: Tool[] = (await Promise.all(lists)).flat();
  return { tools, close: () => Promise.allSettled(clients.map((client) => client.close())) };
}

async function connect(server: McpServer, timeout: number): Promise<Connection> {
  const client = new Client(NAME, { jsonSchemaValidator: ACCEPT_ALL });
  try {
    await client.connect(transportFor(server), { timeout });
    return client;
  } catch (error) {
    await client.close();
    if (server.type === "stdio" || !WANTS_NO_HANDSHAKE.test((error as Error).message)) throw error;
    return connectStateless(server, timeout).catch(() => Promise.reject(error));
  }
}

/** For a server that speaks only revision 2026-07-28. Its client is loaded only then. */
async function connectStateless(
  { url, headers }: Extract<McpServer, { type: "http" }>,
  timeout: number,
): Promise<Connection> {
  const { Client, StreamableHTTPClientTransport } = await import("@modelcontextprotocol/client");
  const client = new Client(NAME, {
    jsonSchemaValidator: ACCEPT_ALL as never,
    versionNegotiation: { mode: { pin: "2026-07-28" } },
  });
  const options = { requestInit: { headers }, fetch: fetchWithoutTimeout };
  await client.connect(new StreamableHTTPClientTransport(new URL(url), options), { timeout });
  return {
    getServerCapabilities: () => client.getServerCapabilities(),
    listTools: (params, options) => client.listTools(params, options),
    callTool: (params, _, options) => client.callTool(params, options),
    close: () => client.close(),
  } as Connection;
}

function transportFor(server: McpServer) {
  if (server.type === "stdio") {
    const env = { ...(process.env as Record<string, string>), ...server.env };
    return new StdioClientTransport({ command: server.command, args: server.args, env });
  }
  const options = { requestInit: { headers: server.headers }, fetch: fetchWithoutTimeout };
  return new StreamableHTTPClientTransport(new URL(server.url), options);
}

async function listTools(client: Connection, timeout: number, cursor?: string): Promise<Tool[]> {
  if (!client.getServerCapabilities()?.tools) return [];
  const page = await client.listTools({ cursor }, { timeout });
  const tools = page.tools.map(
    ({ name, description = "", inputSchema: { $schema, ...parameters } }): Tool => ({
      name,
      description,
      parameters,
      async run(args) {
        const result = await client.callTool({ name, arguments: args }, undefined, { timeout });
        const structured = result.structuredContent ? JSON.stringify(result.structuredContent) : "";
        return { output: textOf(result.content) || structured, isError: result.isError === true };
      },
    }),
  );
  return page.nextCursor ? [...tools, ...(await listTools(client, timeout, page.nextCursor))] : tools;
}
