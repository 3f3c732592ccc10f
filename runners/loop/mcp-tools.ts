import { isDeepStrictEqual } from "node:util";
import { isObject, type JsonObject, objectOf, parseJson } from "../../mcp-harness/lib/json.ts";
import { WORKPLACE } from "../driver.ts";
import { contentText } from "../shared/events.ts";
import { connectClient, type McpClient } from "../shared/mcp-client.ts";
import { MCP_WAIT_MS } from "../shared/settings.ts";
import { fetchWithoutTimeout } from "./fetch-without-timeout.ts";
import type { Job } from "./loop.child.ts";
import type { Tool } from "./tool.ts";

/** Connects to all servers, each of which the gym serves over HTTP. One that does not start is left out. */
export async function connectServers(job: Job, own: readonly Tool[], onFailure: (message: string) => void) {
  const options = {
    fetch: fetchWithoutTimeout,
    clientInfo: { name: "agent-gym-loop", version: "1" },
    startMs: Math.max(MCP_WAIT_MS, job.timeoutMs),
    replyMs: job.timeoutMs,
  };
  const connecting = Object.entries(job.mcpServers).map(async ([name, address]) => {
    try {
      if (address.type !== "http") throw new Error("has no URL");
      const client = await connectClient({ ...options, url: address.url });
      const hasTools = Boolean(objectOf(client.info.capabilities).tools);
      return { name, client, hasTools, listed: hasTools ? await client.tools() : [] };
    } catch (error) {
      onFailure(`The MCP server "${name}" did not start: ${(error as Error).message}`);
      return [];
    }
  });
  const servers = (await Promise.all(connecting)).flat();

  /** A workplace tool keeps its own name, unless one of `own` has it. */
  function nameOf(server: string, tool: string): string {
    return server === WORKPLACE && !own.some(({ name }) => name === tool) ? tool : `${server}__${tool}`;
  }

  return {
    instructions: servers.flatMap(({ name, client: { info } }) =>
      info.instructions ? `Instructions from the MCP server "${name}":\n${info.instructions}` : [],
    ),
    /** The tools that the servers have now, in a fixed order. A server that has gone down keeps its last ones. */
    async tools(): Promise<Tool[]> {
      for (const server of servers.filter(({ hasTools }) => hasTools))
        server.listed = await server.client.tools().catch(() => server.listed);
      return servers.flatMap(({ name, client, listed }) =>
        listed.map((listing) => toolOf(listing, nameOf(name, String(listing.name)), client)),
      );
    },
    close: () => Promise.allSettled(servers.map(({ client }) => client.close())),
  };
}

function toolOf(listing: JsonObject, name: string, client: McpClient): Tool {
  return {
    name,
    description: String(listing.description ?? ""),
    parameters: objectOf(listing.inputSchema),
    async run(args) {
      const { result, error } = await client.request("tools/call", {
        name: listing.name,
        arguments: args,
      } as JsonObject);
      if (error) return { output: `MCP error ${error.code}: ${error.message}`, isError: true };
      return { output: outputOf(result), isError: result.isError === true };
    },
  };
}

/** A result's text, and its structured content unless the text already holds that. */
function outputOf({ content = [], structuredContent: data }: JsonObject): string {
  const texts = [content].flat().map(contentText);
  const forms = [texts.map((text) => parseJson(text) ?? text), ...texts, ...texts.map(parseJson)];
  // Some servers wrap what their text says in an object with one key, such as `result`.
  const values = isObject(data) && Object.keys(data).length === 1 ? [data, ...Object.values(data)] : [data];
  const isRepeat = values.some((value) => forms.some((form) => isDeepStrictEqual(form, value)));
  return [...texts, ...(data === undefined || data === null || isRepeat ? [] : [JSON.stringify(data)])].join("\n");
}
