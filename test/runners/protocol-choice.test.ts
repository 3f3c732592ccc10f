// @module-tag agent/pi
// @module-tag agent/goose
// @module-tag agent/opencode
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server.ts";
import { agentProject, served, TEST_KEY } from "./agents.ts";

const TOOL = "slack_list_channels";
const JOB = { tools: [TOOL], prompt: "List them.", validate: [{ type: "tool_called", tool: TOOL }] };

test.for(["loop", "pi", "goose", "opencode"])("%s speaks the protocol that a model's entry chooses", async (type) => {
  const script = ({ toolResults }) => (toolResults === 0 ? { calls: [{ name: TOOL }] } : "Done.");
  const server = await modelServer(script, { models: ["ollama-responses:latest"] });
  const models = ["openai-responses", "ollama-responses", "openai-anthropic"].map((name) => {
    const [provider, protocol] = name.split("-");
    return served(provider, server, { name, model: name, protocol });
  });
  const { attempts } = await agentProject({ models, runners: [{ type }] }, { "scenarios/job.yaml": JOB }).run();
  expect(attempts.map(({ reason }) => reason)).toEqual([null, null, null]);
  expect(new Set(server.requests.map(({ model, path }) => `${model} ${path}`))).toEqual(
    new Set(["openai-responses /v1/responses", "ollama-responses /v1/responses", "openai-anthropic /v1/messages"]),
  );
});

test("a runner that cannot speak the protocol is skipped, and a provider that cannot is an error", async () => {
  const server = await modelServer();
  const models = [served("ollama", server, { protocol: "gemini" })];
  const gym = agentProject({ models, runners: [{ type: "loop" }, { type: "codex" }] }, { "scenarios/job.yaml": JOB });
  const { stdout } = await gym.gym(["run", "--json"], { env: { TEST_KEY } });
  expect(stdout).toContain("Set the model's `protocol` to chat or anthropic or responses");
  expect(stdout).toContain("codex speaks the responses protocol, and ollama only gemini");
});
