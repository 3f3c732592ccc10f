import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { IDLE } from "../support/script-project.ts";

// The first attempt's check ends only once the second attempt has had a reply from the workplace, which the gym serves.
const CHECK = `import { existsSync, writeFileSync } from "node:fs";
export default ({ args, records }) => {
  writeFileSync(args.folder + "/checking", "");
  while (!existsSync(args.folder + "/served"));
  return records("jira.projects").length > 0;
};`;

const AGENT = `import { existsSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
const folder = process.argv[2];
if (existsSync("neighbour")) {
  while (!existsSync(folder + "/checking")) await setTimeout(20);
  await fetch(process.env.GYM_MCP_URL, {
    method: "POST",
    headers: { "content-type": "application/json", accept: "application/json, text/event-stream" },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "jira_list_projects" } }),
  }).then((reply) => reply.text());
  writeFileSync(folder + "/served", "");
}
console.log("Ready.");`;

test("a check that keeps its thread busy holds up no other attempt", async () => {
  const { folder } = project();
  const said = { type: "answer_matches", regex: "ready" };
  const runners = [{ type: "command", bin: `node agent.mjs ${folder}` }];
  const { attempts } = await project({
    "config.yaml": { models: [IDLE], runners, runCount: 1, concurrency: 2, sandbox: "off" },
    "agent.mjs": AGENT,
    "scenarios/busy.mjs": CHECK,
    "scenarios/a.yaml": { prompt: "Go.", validate: [said, { type: "custom", fn: "busy.mjs", args: { folder } }] },
    "scenarios/b.yaml": { prompt: "Go.", setup: { neighbour: "" }, validate: [said] },
  }).run([]);
  expect(attempts.map(({ verdict, reason }) => reason ?? verdict)).toEqual(["pass", "pass"]);
});
