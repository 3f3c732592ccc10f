import { expect, test } from "vitest";
import { IDLE, scriptProject, TASK } from "../support/script-project.ts";

function grid() {
  const config = {
    models: [IDLE, { ...IDLE, name: "idle-too" }],
    runners: ["goose-full", "pi", "pi-next"].map((name) => ({ name, type: "command", bin: "./agent.sh" })),
    matrix: [
      { scenario: "task", models: ["idle"], runners: ["pi"] },
      { tag: "wide", runners: ["goose-full", "pi-next"] },
    ],
  };
  const files = {
    "scenarios/omitted.yaml": { ...TASK, variants: [{ name: "a" }, { name: "b" }] },
    "scenarios/tagged.yaml": { ...TASK, tags: ["wide"] },
  };
  return scriptProject("touch done.txt", { config, files });
}

test.for([
  [
    "",
    [
      "tagged idle goose-full",
      "tagged idle pi-next",
      "tagged idle-too goose-full",
      "tagged idle-too pi-next",
      "task idle pi",
    ],
  ],
  ["--runner pi", ["task idle pi"]],
  ["--agent=goose --model=idle", ["tagged idle goose-full"]],
  ["--tag wide --model too --runner next,goose", ["tagged idle-too goose-full", "tagged idle-too pi-next"]],
  ["--scenario omitted --model idle --runner pi", ["omitted@a idle pi", "omitted@b idle pi"]],
  ["--scenario=omitted@b --scenario task --model idle --runner pi", ["omitted@b idle pi", "task idle pi"]],
  ["--scenario task --model scripted/reference", ["task scripted/reference pi"]],
])("gym run %s", async ([flags, expected]) => {
  const { stdout } = await grid().gym(["run", "--dry-run", "--json", ...flags.split(" ").filter(Boolean)]);
  expect(JSON.parse(stdout).cells.map(({ scenario, model, runner }) => `${scenario} ${model} ${runner}`)).toEqual(
    expected,
  );
});

test.for([
  ["--scenario tsak", 'no scenario matches "tsak". Did you mean "task"?'],
  ["--runner claude", "Valid: goose-full, pi, pi-next."],
  ["--model olama/qwen", 'Did you mean "ollama"?'],
  ["--scenario task --runner goose", "no cell in its matrix that fits the filters"],
  ["--run-count 0", "Expected a whole number"],
  ["--run-count 999999", "more than 200000 attempts"],
  ["--senario task", "Did you mean --scenario?"],
])("gym run %s is refused", async ([flags, message]) => {
  const { exitCode, stdout, stderr } = await grid().gym(["run", ...flags.split(" ")]);
  expect({ exitCode, stdout, stderr }).toEqual({ exitCode: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a scenario that is named whole runs while another's file is broken, and a part of a name reads them all", async () => {
  const files = { "scenarios/broken.yaml": "prompt: [", "scenarios/other.yaml": { ...TASK, name: "renamed" } };
  const gym = scriptProject("touch done.txt", { files });
  expect(await gym.run(["--scenario", "task,renamed"])).toMatchObject({ summary: { passed: 2 } });
  const refusal = { exitCode: 2, stderr: expect.stringContaining("broken.yaml") };
  expect(await gym.gym(["run", "--scenario", "tas"])).toMatchObject(refusal);
});
