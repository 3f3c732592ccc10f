import { mkdirSync, symlinkSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { filesIn, readDoc } from "../config/doc-examples.ts";
import { modelServer } from "../support/model-server.ts";
import { skipIfQuick } from "../support/needs.ts";
import { cli, project } from "../support/project.ts";

const SERVER = `
import { createInterface } from "node:readline";
const inputSchema = { type: "object", properties: { id: { type: "string" } }, required: ["id"] };
const results = {
  initialize: { protocolVersion: "2025-06-18", capabilities: { tools: {} }, serverInfo: { name: "o", version: "1" } },
  "tools/list": { tools: [{ name: "lookup", description: "Looks it up.", inputSchema }] },
  "tools/call": { content: [{ type: "text", text: "shipped" }] },
};
for await (const line of createInterface({ input: process.stdin })) {
  const { id, method } = JSON.parse(line);
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: "2.0", id, result: results[method] }));
}`;

test("the commands of mcp-servers.md lead from a server to a mock that passes without it, and compare two wordings", async () => {
  skipIfQuick();
  let needsClearWording = false;
  const ollama = await modelServer(
    ({ toolResults, raw }) =>
      toolResults || (needsClearWording && !raw.includes("status of an order"))
        ? "Shipped."
        : { calls: [{ name: "lookup", args: { id: "A-100" } }] },
    { models: ["qwen3:4b"] },
  );
  const { folder, env, path } = project({ ...filesIn("mcp-servers.md"), "server.mjs": SERVER });
  mkdirSync(path("bin"));
  symlinkSync(cli, path("bin/gym"));
  const shared = { ...env, PATH: `${path("bin")}:${env.PATH}`, OLLAMA_HOST: ollama.url };

  const commands = [...readDoc("mcp-servers.md").matchAll(/^```sh\n(.*?)\n```$/gms)].flatMap(([, text]) =>
    text.split("\n"),
  );
  let [output, isMocked] = ["", false];
  for (const command of commands) {
    needsClearWording = command.includes("wordings.yaml");
    const token = (!isMocked || command.includes("--check")) && { ORDERS_TOKEN: "dummy-orders-token" };
    const options = { cwd: folder, env: { ...shared, ...token }, extendEnv: false, reject: false, all: true };
    const { exitCode, all } = await execa("sh", ["-c", command], options);
    expect(exitCode, `${command}\n${all}`).toBe(needsClearWording ? 1 : 0);
    if (command.includes("validate")) expect(all).toMatch(/^1 proven$/m);
    isMocked ||= command.includes("import");
    output = all;
  }
  expect(output).toMatch(/after leads.*\+100 points against before/);
}, 180_000);
