// A `command` agent that calls the server through the gym, and answers with the mean time of a call.
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";

const CALLS = 200;
const { url } = JSON.parse(readFileSync(process.env.GYM_MCP_CONFIG, "utf8")).mcpServers.counter;

function ask(method, params) {
  return new Promise((resolve, reject) => {
    request(url, { method: "POST" }, (response) => resolve(text(response)))
      .on("error", reject)
      .end(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }));
  });
}

await ask("initialize", { protocolVersion: "2025-06-18" });
await ask("tools/list");
const start = performance.now();
for (let count = 0; count < CALLS; count++) await ask("tools/call", { name: "store", arguments: { count } });
console.log(`${(performance.now() - start) / CALLS} ms`);
