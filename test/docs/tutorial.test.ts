// @module-tag agent/pi
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { filesIn, readDoc } from "../config/doc-examples.ts";
import { modelServer } from "../support/model-server.ts";
import { cli, project, repo } from "../support/project.ts";

const COMMANDS = /^```sh\n(.*?)^```$/gms;

const handOver = (assignee) => [
  { name: "jira_search_issues", args: { jql: 'text ~ "saved cards"' } },
  { name: "jira_update_issue", args: { issueKey: "WEB-2", fields: { assignee } } },
  { name: "slack_send_message", args: { channel: "#incidents", text: "Ravi is now looking into WEB-2." } },
];

test("the tutorial's commands work in order, tell two models apart, and catch a regression", async () => {
  const assignees = { "qwen3:8b": "Ravi Menon", "qwen3:4b": "Nora Lind" };
  const ollama = await modelServer(
    ({ model, toolResults }) => {
      const call = handOver(assignees[model])[toolResults];
      return call ? { calls: [call] } : "Ravi has it.\nStatus: done";
    },
    { models: Object.keys(assignees) },
  );
  const { folder, home, env, path, read, gym } = project();
  const options = { cwd: folder, env: { ...env, OLLAMA_HOST: ollama.url }, extendEnv: false, reject: false, all: true };
  const shell = (command) => execa("sh", ["-c", command], options);
  const exports = join(repo, "test/fixtures/exports");
  cpSync(join(exports, "jira.issues.csv"), join(home, "Downloads/Jira.csv"));

  // These need the network or another program. The first is covered by test/release/install.test.ts.
  const standIns = {
    "npm install git+file:///path/to/agent-gym": () => {
      mkdirSync(path("node_modules/.bin"), { recursive: true });
      symlinkSync(cli, path("node_modules/.bin/gym"));
    },
    "unzip ~/Downloads/slack-export.zip -d acme/slack": () =>
      cpSync(join(exports, "slack"), path("acme/slack"), { recursive: true }),
    "ollama pull qwen3:8b": () => {},
    "ollama pull qwen3:4b": () => {},
  };
  const tutorial = readDoc("tutorial.md");
  const commands = [...tutorial.matchAll(COMMANDS)].flatMap(([, text]) => text.trim().split("\n"));
  for (const command of commands) {
    if (command in standIns) standIns[command]();
    else {
      const { exitCode, all } = await shell(command);
      // The smaller model fails, which the comparison's exit code says.
      expect(exitCode, `${command}\n${all}`).toBe(/gym run (?!.*baseline)/.test(command) ? 1 : 0);
    }
  }
  expect(read("suite/scenarios/hand-over.yaml")).toContain(/^```yaml\n(.*?)^```$/ms.exec(tutorial)[1]);
  expect((await gym(["validate"])).stdout).toMatch(/^6 proven$/m);

  const gate = `${commands.at(-1)} --run-count 1`;
  const { cells } = JSON.parse((await shell(`${gate} --json`)).stdout);
  expect(cells).toMatchObject([
    { model: "ollama/qwen3:8b", verdict: "pass" },
    { model: "ollama/qwen3:4b", verdict: "fail" },
  ]);
  assignees["qwen3:8b"] = "Nora Lind";
  expect(await shell(gate)).toMatchObject({ exitCode: 1, all: expect.stringMatching(/regress/i) });
}, 300_000);

test("the README's tool and scenario pass with its command", async () => {
  const readme = readDoc("../README.md");
  const [, configLine] = /`(mockTools: .+?)`/.exec(readme);
  const [, flags] = /^npm start -- (--scenario .+)$/m.exec(readme);
  const { run, gym } = project({
    ...filesIn("../README.md"),
    "config.yaml": `${readDoc("../config.yaml")}${configLine}\n`,
  });
  await gym(["init"]); // Adds the starter scenarios, which the clone's matrix names.
  const { cells } = await run([...flags.split(" "), "--run-count", "1"]);
  expect(cells).toMatchObject([{ scenario: "forecast", verdict: "pass" }]);
});
