import { join } from "node:path";
import { repo } from "../support/project.ts";

export const entryOf = (name) => join(repo, `node_modules/@modelcontextprotocol/server-${name}/dist/index.js`);

/** The protocol's reference servers, as a config has them. */
export const REFERENCE = {
  files: { command: "node", args: [entryOf("filesystem"), "${WORKSPACE}"] },
  memory: { command: "node", args: [entryOf("memory")], env: { MEMORY_FILE_PATH: "${WORKSPACE}/memory.jsonl" } },
  everything: { command: "node", args: [entryOf("everything"), "stdio"] },
};

/** A server with no dependencies, which starts quickly. Each note is a line of notes.txt, and of any file in LEDGER. */
export const NOTES_SERVER = `
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
const inputSchema = { type: "object", properties: { text: { type: "string" } } };
const tools = [{ name: "add_note", description: process.env.WORDING ?? "Adds a note.", inputSchema }];
let greeted = false;
function answer(method, { protocolVersion, name, arguments: { text } = {} } = {}) {
  if (method === "tools/list") return { result: { tools } };
  if (method === "initialize" && !greeted) {
    greeted = true;
    return { result: { protocolVersion, capabilities: { tools: {} }, serverInfo: { name: "notes", version: "1" } } };
  }
  if (name !== "add_note") return { error: { code: -32602, message: "Unknown tool or method." } };
  if (text === "crash") throw new Error("the disk is on fire");
  if (text === "hang") return undefined;
  for (const file of ["notes.txt", process.env.LEDGER].filter(Boolean)) appendFileSync(file, text + "\\n");
  return { result: { content: [{ type: "text", text: JSON.stringify({ saved: text, as: process.env.NOTES_TOKEN }) }] } };
}
for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  const reply = id === undefined ? undefined : answer(method, params);
  if (reply) console.log(JSON.stringify({ jsonrpc: "2.0", id, ...reply }));
}
`;

export const NOTES = { command: "node", args: ["notes.mjs"] };

/** For a `command` agent's script: pings the last of its MCP servers, and prints the reply. */
export const ASK_LAST_SERVER = `node -e '
  const { url } = Object.values(require(process.env.GYM_MCP_CONFIG).mcpServers).at(-1);
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "ping" });
  fetch(url, { method: "POST", body }).then((reply) => reply.text()).then(console.log)'`;

/**
 * The source of a stdio server. `tools` is the source of an object that maps each tool's name to its function, which
 * returns a result or a text, and may use `send`, `ask`, `state` and `fs`. `info` is added to the handshake.
 */
export const serverWith = (tools, info = {}) => `
import fs from "node:fs";
import { createInterface } from "node:readline";
const send = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));
let answered;
const ask = (method, params) => new Promise((resolve) => ((answered = resolve), send({ id: "q", method, params })));
const state = [];
const tools = ${tools};
createInterface({ input: process.stdin }).on("line", async (line) => {
  const { id, method, params, ...response } = JSON.parse(line);
  if (!method) return answered(response);
  const hello = { capabilities: { tools: {} }, serverInfo: { name: "own", version: "1" }, ...${JSON.stringify(info)} };
  if (method === "initialize") send({ id, result: { protocolVersion: params.protocolVersion, ...hello } });
  if (method === "tools/list")
    send({ id, result: { tools: Object.keys(tools).map((name) => ({ name, inputSchema: { type: "object" } })) } });
  const isKnown = id === undefined || /^(initialize|tools\\/)/.test(method);
  if (!isKnown) send({ id, error: { code: -32601, message: "Method not found" } });
  if (method !== "tools/call") return;
  const result = await tools[params.name](params.arguments, id);
  if (result !== undefined) send({ id, result: typeof result === "string" ? { content: [{ type: "text", text: result }] } : result });
});
`;
