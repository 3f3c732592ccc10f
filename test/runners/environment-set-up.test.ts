import { describe, expect, test } from "vitest";
import { scriptProject } from "../support/script-project.ts";
import { AGENTS, agentProject, runnerOf, scripted } from "./agents.ts";

const skill = (name) => `---\nname: ${name}\ndescription: A skill for the tests.\n---\nNothing to do.\n`;
const turn = {
  prompt: "Say done.",
  solution: [{ say: "Done." }],
  validate: [{ type: "answer_matches", regex: "Done" }],
};

describe.for(AGENTS)("$name", { tags: ["agent/all"] }, (agent) => {
  test("gives the model an environment's instructions, AGENTS.md and skills, in every turn", async () => {
    const instructions = '- Sign as "Wren" & say $HOME.\n\nNever mention café prices.';
    const environments = [{ name: "new", instructions, files: { "AGENTS.md": "Prefer tabs." }, skills: ["paging"] }];
    const { attempts, notices } = await agentProject(
      { models: [scripted("reference")], runners: [runnerOf(agent)], environments },
      {
        "scenarios/job.yaml": { tools: ["slack_get_user_info"], turns: [turn, turn] },
        "paging/SKILL.md": skill("paging"),
      },
    ).run(["--debug"]);
    const [{ verdict, evidence }] = attempts;
    expect(verdict).toBe("pass");
    expect(notices.join()).not.toContain("instructions");
    expect(evidence.modelInput.systemPrompt).toContain(instructions);
    expect(evidence.modelInput.tools).toContainEqual(
      expect.objectContaining({ name: expect.stringContaining("slack_get_user_info"), parameters: expect.anything() }),
    );
    const { request } = evidence.requests.findLast(({ turn }) => turn === 1).bodies;
    for (const text of ["Never mention café prices.", "Prefer tabs.", "paging"]) expect(request).toContain(text);
  });
});

test("a command gets the instructions as a file, and the scenario's set-up comes after the environment's files", async () => {
  const script = 'cat "$GYM_INSTRUCTIONS_FILE" docs/a.txt b.txt ~/.agents/skills/paging/SKILL.md; touch done.txt';
  const environments = [{ name: "new", instructions: "prompt.md", files: "given", skills: ["paging"] }];
  const gym = scriptProject(script, {
    config: { environments, sandbox: "off" },
    scenario: {
      setup: { "b.txt": "3" },
      validate: ["done.txt", "docs/a.txt"].map((path) => ({ type: "file_exists", path })),
    },
    files: { "prompt.md": "\ufeff1\r\n", "given/docs/a.txt": "2", "given/b.txt": "lost", "paging/SKILL.md": "4" },
  });
  await gym.run();
  expect(gym.stored()[0].evidence.turns).toMatchObject([{ answer: "1234", files: [{ path: "done.txt" }] }]);
  expect((await gym.gym(["regrade"])).exitCode).toBe(0);
  for (const path of ["prompt.md", "given/docs/a.txt", "paging/SKILL.md"]) {
    gym.write({ [path]: "edited" });
    expect((await gym.run()).attempts, path).toMatchObject([{ cached: false }]);
  }
});

test("a runner that cannot take instructions is skipped, with the reason", async () => {
  const runners = [{ name: "mine", type: "acp", bin: "./agent.sh" }];
  const gym = scriptProject("", { config: { runners, environments: [{ name: "new", instructions: "Be brief." }] } });
  const { cells, exitCode } = await gym.run();
  expect({ cells, exitCode }).toMatchObject({
    cells: [{ skipped: expect.stringContaining("no way to add `instructions`") }],
    exitCode: 3,
  });
});

test.each([
  [{ instructions: "prompts/v3.md" }, "prompts/v3.md"],
  [{ instructions: "my prompts/v3.md" }, "my prompts/v3.md"],
  [{ files: "nowhere" }, '"nowhere" matches no file'],
  [{ files: ["AGENTS.md"] }, '"files" must be'],
  [{ files: { "../AGENTS.md": "x" } }, "leaves the workspace"],
  [{ files: { "done.txt": "" } }, "doing nothing passes"],
  [{ skills: ["nowhere"] }, 'no skill "nowhere"'],
])("an environment with %j is refused", async (fields, message) => {
  const gym = scriptProject("", {
    config: { environments: [{ name: "new", ...fields }] },
    files: { "my prompts/v2.md": "x" },
  });
  expect(await gym.gym(["run"])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
});
