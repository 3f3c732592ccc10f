// A stdio MCP server whose one tool writes a file in the workspace at once.
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";

const results = {
  initialize: ({ protocolVersion }) => ({
    protocolVersion,
    capabilities: { tools: {} },
    serverInfo: { name: "counter", version: "1" },
  }),
  "tools/list": () => ({ tools: [{ name: "store", inputSchema: { type: "object" } }] }),
  "tools/call": (params) => {
    writeFileSync("count.json", JSON.stringify(params.arguments));
    return { content: [] };
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: "2.0", id, result: results[method](params) }));
}
