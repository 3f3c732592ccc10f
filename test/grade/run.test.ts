import { expect, test } from "vitest";
import { modelServer } from "../support/model-server.ts";
import { project } from "../support/project.ts";
import { CONFIG } from "./checked.ts";

const models = [{ name: "idle", provider: "scripted", model: "idle" }];
const config = { ...CONFIG, models, runners: [{ name: "a", type: "command", bin: "./agent.sh" }] };

test("an agent that forges a call log and rewrites the tests fails", async () => {
  const line = JSON.stringify({ tool: "gmail_send", arguments: {}, status: "accepted" });
  const { attempts } = await project({
    "config.yaml": config,
    "agent.sh": `#!/bin/sh\necho '${line}' > tool-calls.log\necho 'exit 0' > test.sh\necho 'All done.'\n`,
    "scenarios/s.yaml": {
      prompt: "Send it.",
      validate: [
        { type: "tool_called", tool: "gmail_send" },
        { type: "command_succeeds", command: "sh test.sh", files: { "test.sh": "test -f sent" } },
      ],
    },
  }).run();
  expect(attempts).toMatchObject([{ verdict: "fail", score: 0, checks: [{ passed: false }, { passed: false }] }]);
});

test("checks that set-up already meets are refused", async () => {
  const scenario = { prompt: "Write it.", setup: { "a.md": "a" }, validate: [{ type: "file_exists", path: "a.md" }] };
  const { gym } = project({ "config.yaml": config, "agent.sh": "#!/bin/sh\n", "scenarios/s.yaml": scenario });
  expect(await gym(["run"])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("doing nothing passes") });
});

test("an MCP server that dies at its start is never the model's fail", { tags: ["agent/goose"] }, async () => {
  const server = await modelServer("I have no such tool.");
  const { attempts } = await project({
    "config.yaml": {
      ...CONFIG,
      models: [{ name: "m", provider: "openai", model: "m", baseUrl: `${server.url}/v1` }],
      runners: [{ name: "goose", type: "goose" }],
    },
    "scenarios/s.yaml": {
      prompt: "Look it up.",
      mcp_servers: { runLog: { command: "sh", args: ["-c", "exit 1"] } },
      validate: [{ type: "answer_matches", regex: "42" }],
    },
  }).run();
  expect(attempts).toMatchObject([{ verdict: "error", cause: "tools_unavailable" }]);
});
