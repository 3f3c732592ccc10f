import { isObject } from "../lib/json.ts";
import type { World } from "../world/contract.ts";
import type { Server } from "./mcp-server.ts";
import { CODES } from "./messages.ts";

/** The tools that a server exposes. A `World` satisfies it. */
export type ToolSource = Pick<World, "tools" | "call"> & Pick<Server, "onToolsChanged">;

/** The workplace as an MCP server. */
export function toolServer(source: ToolSource): Server {
  const { onToolsChanged } = source;
  return {
    info: {
      capabilities: { tools: onToolsChanged ? { listChanged: true } : {} },
      serverInfo: { name: "mcp-harness", version: "1.0.0" },
    },
    onToolsChanged,
    async handle(method, params, { signal }) {
      if (method === "tools/list") return { result: { tools: source.tools } };
      if (method !== "tools/call") return undefined;
      if (typeof params.name !== "string")
        return { error: { code: CODES.invalidParams, message: "Expected the tool's name in params.name" } };
      const { result, status, raw } = await source.call(params.name, params.arguments, signal);
      if (raw && isObject(result)) return { result };
      const content = [{ type: "text", text: JSON.stringify(result, null, 2) }];
      return { result: { content, isError: status !== "accepted" } };
    },
  };
}
