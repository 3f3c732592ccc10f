import { execa } from "execa";
import { expect, test } from "vitest";
import { toJson } from "../../src/results/exports/json.ts";
import { compareRuns } from "../../src/results/statistics/compare.ts";
import { readRun } from "../../src/results/store.ts";
import { project } from "../support/project.ts";
import { scriptProject, TASK } from "../support/script-project.ts";
import { byScenario, spelledRun } from "../support/spelled-run.ts";

const stored = (folder, entries, run) => readRun(folder, spelledRun(folder, byScenario(entries), { run }));

test("a difference is the later run minus the earlier, in whichever order they are named", () => {
  const { folder } = project();
  const [first, second, third] = ["F", "P", "F"].map((letter, index) =>
    stored(folder, { "m r": letter.repeat(9) }, { startedAt: index, label: `v${index + 1}` }),
  );
  expect(compareRuns(second, first)).toEqual(compareRuns(first, second));
  expect(compareRuns(first, second).conclusion).toMatch(/^"v2" passes more often than "v1": \+100 points/);
  expect(compareRuns(second, third)).toMatchObject({ better: "a", difference: { value: -1 } });
  expect(compareRuns(second, third).conclusion).toMatch(/^"v3" passes less often than "v2": -100 points/);
});

test("runs in one environment each are compared, and a new agent version is named", () => {
  const { folder } = project();
  const runners = [{ name: "r", type: "pi", version: "2.0.0" }];
  const comparison = compareRuns(stored(folder, { "m r": "FF" }), stored(folder, { "m r new": "PF" }, { runners }));
  expect(comparison).toMatchObject({ scenarios: 2, changes: [{ kind: "agent", name: "r", change: "changed" }] });
});

test("two runners of one type are compared in a run, and two of different types are not", () => {
  const { folder } = project();
  const runners = ["pi", "pi", "goose"].map((type, index) => ({ name: `r${index}`, type, version: "1" }));
  const { runnerComparisons } = toJson(stored(folder, { "m r0": "FP", "m r1": "PP", "m r2": "FF" }, { runners }));
  expect(runnerComparisons).toMatchObject([{ runner: "r1", base: "r0", difference: { value: 0.5 } }]);
});

test("an edit to AGENTS.md or a skill is compared and named, and an edit to a task's own file is left out", async () => {
  const task = (rules, data) => ({ ...TASK, setup: { "AGENTS.md": rules, "data.txt": data } });
  const gym = scriptProject("grep -q Always AGENTS.md && touch done.txt; true", {
    config: { sandbox: "off", skills: ["oncall"] },
    scenario: task("Never.", "1"),
    files: { "scenarios/other.yaml": task("Never.", "1"), "oncall/SKILL.md": "Page." },
  });
  const git = (...args) => execa("git", args, { cwd: gym.folder, env: gym.env, extendEnv: false });
  await git("init");
  await git("-c", "user.name=a", "-c", "user.email=a@example.com", "commit", "--allow-empty", "-m", "Start");
  const commit = (await git("rev-parse", "HEAD")).stdout;
  expect(await gym.run(["--label", "before"])).toMatchObject({ label: "before", commit });

  gym.write({
    "scenarios/task.yaml": task("Always.", "1"),
    "scenarios/other.yaml": task("Always.", "2"),
    "oncall/SKILL.md": "Page twice.",
  });
  await gym.run(["--label", "after", "--csv", "out.csv"]);
  expect(JSON.parse((await gym.gym(["reports", "compare", "before", "after", "--json"])).stdout)).toMatchObject({
    difference: { value: 1 },
    edited: ["other"],
    changes: [
      { kind: "file", name: "AGENTS.md", change: "changed" },
      { kind: "skill", name: "oncall", change: "changed" },
    ],
  });
  expect(gym.read("out.csv")).toMatch(/,tags,harm,label,agentVersion\r\n.*,after,/);
  expect((await gym.gym(["reports", "show", "befor"])).stderr).toContain('Did you mean "before"?');
});

test("a regrade, and a regrade of that, keep the place in time of their original", async () => {
  const { run, gym } = scriptProject("touch done.txt", { config: { sandbox: "off" } });
  for (const label of ["before", "after"]) await run(["--label", label]);
  for (const _ of [1, 2]) expect(await gym(["regrade", "before"])).toMatchObject({ exitCode: 0 });
  const { runs } = JSON.parse((await gym(["reports", "compare", "before", "after", "--json"])).stdout);
  expect(runs.map(({ label }) => label)).toEqual(["before", "after"]);
});
