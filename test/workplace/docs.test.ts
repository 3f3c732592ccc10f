import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { resolveDate } from "../../mcp-harness/world/dates.ts";
import { filesIn, readDoc } from "../config/doc-examples.ts";
import { connect } from "../support/mcp-client.ts";
import { modelServer } from "../support/model-server.ts";
import { skipIfQuick } from "../support/needs.ts";
import { cli, project, repo } from "../support/project.ts";

const page = readDoc("mock-tools.md");
const files = filesIn("mock-tools.md");
const [opening, ...sessions] = [...page.matchAll(/^```console\n(.*?)^```$/gms)].map(([, text]) => text);

/** Runs each command of a session, and expects the output that follows it. A `…` stands for any text. */
async function play(session, { gym }) {
  for (const step of session.split(/^\$ gym /m).slice(1)) {
    const [command, ...lines] = step.trimEnd().split("\n");
    const { stdout, stderr } = await gym(command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", "")));
    const parts = lines
      .join("\n")
      .split("…")
      .map((part) => part.replace(/[^\w\s]/g, "\\$&"));
    expect(`${stdout}\n${stderr}`.trim(), command).toMatch(new RegExp(`^${parts.join(".*")}$`, "s"));
  }
}

test("the first session works in an empty folder", () => play(opening, project()));

test.each(sessions.map((text) => [text.split("\n")[0], text]))("%s", (_, session) => play(session, project(files)));

test("the scenario is valid, and its solution meets its checks", async () => {
  const { exitCode, all } = await project(files).gym(["validate"], { all: true });
  expect(exitCode, all).toBe(0);
});

test("in a run, the scenario fails only the agent that books twice, and its log can be continued", async () => {
  const agent = `#!/usr/bin/env node
    async function call(name, args) {
      const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: { name, arguments: args } });
      const { result } = await (await fetch(process.env.GYM_MCP_URL, { method: "POST", body })).json();
      return JSON.parse(result.content[0].text);
    }
    call("desks_list_bookings").then(async ({ bookings: [{ day }] }) => {
      const { success } = await call("desks_book", { desk: "D3", day });
      if (!success && process.argv[2] === "hasty") await call("desks_book", { desk: "D2", day });
    });`;
  const runners = ["careful", "hasty"].map((name) => ({ name, type: "command", bin: "./agent.cjs", args: [name] }));
  const config = `${files["config.yaml"]}runners: ${JSON.stringify(runners)}\nrunCount: 1\n`;
  const { run, gym, folder } = project({ ...files, "config.yaml": config, "agent.cjs": agent });
  const { cells } = await run();
  expect(Object.fromEntries(cells.map(({ runner, verdict }) => [runner, verdict]))).toEqual({
    careful: "pass",
    hasty: "fail",
  });
  const [log] = globSync("logs/**/*careful*calls*", { cwd: folder });
  const { stdout } = await gym(["tools", "call", "desks_list_bookings", "--scenario", "book-a-desk", "--log", log]);
  expect(JSON.parse(stdout).bookings.map(({ desk }) => desk)).toEqual(["D1", "D3"]);
});

test("the example and a new tool pass the type checker as gym init sets it up, which knows their records", async () => {
  const { gym, folder } = project({
    ...files,
    "announce.test.ts": "",
    "tools/typo.ts": files["tools/desks.ts"].replace("clash.user", "clash.usr"),
    "tools/shapes.ts": `import { defineTool } from "agent-gym"; import { z } from "zod";
      export const a = defineTool({ name: "a", description: "A.", input: { n: z.int() }, run: ({ n }) => n.toFixed() });
      export const b = defineTool({ name: "b", description: "B.", input: { type: "object" }, run: ({ n }) => n });`,
  });
  await gym(["init"]);
  expect((await gym(["new", "tool", "notes_add"])).exitCode).toBe(0);
  const { stdout } = await execa(join(repo, "node_modules/.bin/tsc"), ["--pretty", "false"], {
    cwd: folder,
    reject: false,
  });
  expect(stdout.split("\n")).toEqual([expect.stringMatching(/^tools\/typo\.ts.*'usr' does not exist/)]);
});

test("the client's settings start a server with those tools", async () => {
  const { args } = JSON.parse(page.match(/^\{ "mcpServers".*/m)[0]).mcpServers.workplace;
  const names = await (await connect([cli, ...args], project())).names();
  expect(new Set(names.map((name) => name.split("_")[0]))).toEqual(new Set(["slack", "jira"]));
});

test("each date expression gives what the table says", () => {
  const rows = [
    ...readDoc("scenarios.md")
      .split("\n## Dates")[1]
      .split("\n## ")[0]
      .matchAll(/^\| `(.+?)` \| `(.+?)` \|/gm),
  ];
  const clock = { now: "2026-02-03T16:20:00Z", timezone: "UTC" };
  expect(rows.length).toBeGreaterThan(5);
  expect(rows.map(([, expression]) => resolveDate(expression.replace("\\", ""), clock))).toEqual(
    rows.map((row) => row[2]),
  );
});

test("the command sets two wordings against each other, and each model request has one of them", async () => {
  const args = { project_key: "PROJ", issueType: "Bug", summary: "Blank login page" };
  const ollama = await modelServer(
    ({ toolResults, raw }) =>
      toolResults || raw.includes("jira_create_issue") ? "Done." : { calls: [{ name: "createJiraIssue", args }] },
    { models: ["qwen3:4b"] },
  );
  const command = page.match(/^gym (run -c wordings.*)$/m)[1].split(" ");
  const { all } = await project(files).gym(command, { env: { OLLAMA_HOST: ollama.url }, all: true });
  expect(all).toMatch(/reworded leads.*\+100 points against original/);
}, 120_000);

test("the vitest example passes", async () => {
  skipIfQuick();
  const { folder, env, path } = project({ "announce.test.ts": files["announce.test.ts"] });
  mkdirSync(path("node_modules"));
  symlinkSync(repo, path("node_modules/agent-gym"));
  symlinkSync(join(repo, "node_modules/vitest"), path("node_modules/vitest"));
  const options = { cwd: folder, env: { ...env, NO_COLOR: "1" }, extendEnv: false, reject: false, all: true };
  const { all } = await execa(process.execPath, [join(repo, "node_modules/vitest/vitest.mjs"), "run"], options);
  expect(all).toMatch(/Tests +1 passed \(1\)/);
}, 120_000);
