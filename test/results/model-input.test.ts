import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readAttempt, readRun } from "../../src/results/store.ts";
import { scriptProject } from "../support/script-project.ts";

/** Asks for a title, then sends its main request, and calls a tool without reporting it. */
const AGENT = `#!/usr/bin/env node
const { GYM_MODEL_URL, GYM_MODEL_KEY, GYM_MCP_URL, MY_TOKEN } = process.env;
const headers = { authorization: "Bearer " + GYM_MODEL_KEY, "content-type": "application/json", accept: "application/json, text/event-stream" };
const post = (url, body) => fetch(url, { method: "POST", headers, body: JSON.stringify(body) }).then((reply) => reply.text());
const ask = (content, tools) => post(GYM_MODEL_URL + "/v1/chat/completions", { model: "idle", tools, messages: [{ role: "system", content }, { role: "user", content: "Go" }] });
(async () => {
  await ask("Write a title.");
  await ask("Be brief. " + MY_TOKEN, [{ type: "function", function: { name: "look", description: "Looks.", parameters: { type: "object" } } }]);
  await post(GYM_MCP_URL, { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "slack_get_user_info", arguments: { userId: "U004" } } });
  console.log("Found.");
})();
`;

test("what the model was given is stored once, masked, exported, and kept by the cache after a prune", async () => {
  const gym = scriptProject("", {
    config: { sandbox: "off", runCount: 3, env: ["MY_TOKEN"] },
    files: { "agent.sh": AGENT },
  });
  const options = { env: { MY_TOKEN: "tok-0123456789abcdefghij" } };
  await gym.run([], options);
  await gym.run(["--run-count", "1", "--model", "scripted/idle"], options);
  await gym.gym(["reports", "prune", "--keep-last", "1"]);
  const { runId, attempts } = await gym.run(["--atif", "atif"], options);
  expect(attempts.map(({ cached }) => cached)).toEqual([true, true, true]);
  expect(readdirSync(gym.path(".gym/runs", runId, "inputs"))).toHaveLength(2);
  expect(JSON.stringify(gym.stored())).not.toContain("Be brief.");

  const { modelInput } = readAttempt(gym.folder, runId, readRun(gym.folder, runId).cells[0].attempts[2]).evidence;
  const tool = { name: "look", description: "Looks.", parameters: { type: "object" } };
  expect(modelInput).toEqual({ systemPrompt: expect.stringMatching(/^Be brief\. (?!tok-0123)/), tools: [tool] });

  const { agent, steps } = JSON.parse(gym.read(`atif/${readdirSync(gym.path("atif"))[0]}`));
  expect(agent.tool_definitions).toEqual([{ type: "function", function: tool }]);
  expect(steps).toMatchObject([
    { source: "system", message: modelInput.systemPrompt },
    { source: "user" },
    {
      tool_calls: [{ function_name: "slack_get_user_info", arguments: { userId: "U004" } }],
      observation: { results: [{ content: expect.stringContaining("David Brown") }] },
    },
    { source: "agent", message: expect.stringContaining("Found.") },
  ]);
});
