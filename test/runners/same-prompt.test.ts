// @module-tag agent/all
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server.ts";
import { AGENTS, agentProject, runnerOf, served } from "./agents.ts";

const NATIVE = AGENTS.filter(({ name }) => !/acp|sdk/.test(name));

/**
 * What a server renders into the prompt. goose adds the current time after the user's words, and has no switch for it.
 * Gemini CLI lists its two built-in skills in either order.
 */
function promptOf({ body }) {
  const { system, instructions, systemInstruction, tools, messages, input, contents } = body;
  const items = input?.map(({ role, content }) => ({ role, content }));
  return JSON.stringify({ system, instructions, systemInstruction, tools, messages, items, contents }, null, 1)
    .replace(/<current-time>.*?<\/current-time>/g, "")
    .replace(/<available_skills>.*?<\/available_skills>|antigravity-support|skill-creator/g, "")
    .split("\\n");
}

test.each(NATIVE)("$name sends one request an attempt, and the same prompt on a repeat", async (agent) => {
  const server = await modelServer("Done.");
  const gym = agentProject(
    { models: [served(agent.provider, server, { concurrency: 1 })], runners: [runnerOf(agent)], runCount: 2 },
    {
      "scenarios/ask.yaml": {
        prompt: "Say done.",
        tools: ["slack_get_*"],
        validate: [{ type: "file_exists", path: "x" }],
      },
    },
  );
  await gym.run();
  expect(server.requests).toHaveLength(2);
  const [first, second] = server.requests.map(promptOf);
  expect(first.join()).toContain("Say done.");
  expect(second).toEqual(first);
});
