import { expect, test } from "vitest";
import { toJson } from "../../src/results/exports/json.ts";
import { describeMinPassRate } from "../../src/results/min-pass-rate-text.ts";
import { leaderboard } from "../../src/results/statistics/leaderboard.ts";
import { allMeetMinPassRate } from "../../src/results/statistics/min-pass-rate.ts";
import { readRun } from "../../src/results/store.ts";
import { project } from "../support/project.ts";
import { IDLE, scriptProject, TASK } from "../support/script-project.ts";
import { byScenario, spelledRun } from "../support/spelled-run.ts";

/** Ten scenarios, `task` and s1 to s9. Each runner fails those whose names match its pattern. */
function tenScenarios(patterns, config = {}) {
  const runners = Object.entries(patterns).map(([name, fails]) => ({
    name,
    type: "command",
    bin: "./agent.sh",
    args: [fails],
  }));
  const files = Object.fromEntries(Array.from({ length: 9 }, (_, index) => [`scenarios/s${index + 1}.yaml`, TASK]));
  const script = `case "$EVAL_SCENARIO" in $1) ;; *) touch done.txt ;; esac`;
  return scriptProject(script, { config: { runners, sandbox: "off", concurrency: 1, ...config }, files });
}

const byRunner = ({ entries }) => Object.fromEntries(entries.map((entry) => [entry.runner, entry]));

test("an entry stops at the fail that puts the rate out of reach, and one at exactly the rate meets it", async () => {
  const gym = tenScenarios({ bad: "*", good: "s[12]" });
  const run = await gym.run(["--min-pass-rate", "80", "--junit", "junit.xml", "--markdown", "out.md"]);
  expect(run).toMatchObject({ exitCode: 1, status: "completed", minPassRate: 80 });
  expect(byRunner(run)).toMatchObject({
    bad: { failed: 3, passed: 0, stopped: true, passRate: null, meetsMinPassRate: false },
    good: { failed: 2, passed: 8, stopped: false, passRate: { value: 0.8 }, meetsMinPassRate: true },
  });
  expect(run.runnerComparisons).toEqual([]);
  expect(gym.read("junit.xml")).toContain("--min-pass-rate stopped the entry");
  expect(gym.read("out.md")).toContain("cannot reach 80%: it was stopped after 3 of 10 attempts");
  expect(JSON.parse((await gym.gym(["reports", "show", "--json"])).stdout).entries).toEqual(run.entries);

  const compared = await gym.gym(["reports", "compare", "--entry", ",bad", "--entry", ",good", "--json"]);
  expect(JSON.parse(compared.stdout)).toMatchObject({
    pairs: [],
    caveats: expect.arrayContaining([expect.stringMatching(/bad is left out/)]),
  });

  // The cache settles the answer, so nothing runs again.
  const again = await gym.run(["--min-pass-rate", "80"]);
  expect(again.attempts.map(({ cached }) => cached)).toEqual(Array(13).fill(true));
  expect(await gym.run(["--min-pass-rate", "80%", "--runner", "good"])).toMatchObject({ exitCode: 0 });
  const regraded = await gym.gym(["regrade", run.runId, "--json"]);
  expect(byRunner(JSON.parse(regraded.stdout)).bad).toMatchObject({ stopped: true, passRate: null });
});

test.each([{}, { concurrency: 1 }])("what failed in a stored run goes first, for a model with %o", async (limit) => {
  const gym = tenScenarios({ only: "s[478]" }, { models: [{ ...IDLE, ...limit }] });
  await gym.run();
  const run = await gym.run(["--min-pass-rate", "80", "--no-cache"]);
  expect(run.entries).toMatchObject([{ passed: 0, failed: 3, stopped: true }]);
});

test("what failed for another entry of this run goes first", async () => {
  const gym = tenScenarios({ first: "s[89]", second: "s[89]" }, { models: [{ ...IDLE, concurrency: 1 }] });
  const { first, second } = byRunner(await gym.run(["--min-pass-rate", "90"]));
  expect(first.passed).toBeGreaterThan(4);
  expect(second).toMatchObject({ passed: 0, failed: 2, stopped: true });
});

test("errors that leave the answer open exit 3, and errors that cannot change it do not", async () => {
  const broken = { ...TASK, setup: [{ action: "run_script", command: "exit 1" }] };
  const gym = scriptProject("touch done.txt", {
    config: { sandbox: "off" },
    files: { "scenarios/broken.yaml": broken },
  });
  expect(await gym.run(["--min-pass-rate", "60"])).toMatchObject({
    exitCode: 3,
    entries: [{ meetsMinPassRate: null }],
  });
  expect(await gym.run(["--min-pass-rate", "50"])).toMatchObject({
    exitCode: 0,
    entries: [{ meetsMinPassRate: true }],
  });
});

test.each([["0"], ["0.9"], ["101"], ["most"], ["90", "--stop-on-fail"]])(
  "--min-pass-rate %s is refused",
  async (...args) => {
    const { exitCode, stderr } = await scriptProject("").gym(["run", "--min-pass-rate", ...args]);
    expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining("--min-pass-rate") });
  },
);

test("the cheapest, fastest and smallest are named among the entries that meet the rate", () => {
  const { folder } = project();
  const figures = {
    tiny: [0.01, 100, 1e8],
    cheap: [0.1, 9000, 8e9],
    fast: [0.5, 500, undefined],
    small: [0.2, 4000, 2e9],
  };
  const verdicts = byScenario({ tiny: "PFFF", cheap: "PPPF", fast: "PPPP", small: "PPPP", reference: "PPPP" });
  const models = [...Object.keys(figures), "reference"].map((name) => ({
    ...{ name, provider: "openai", model: name, control: name === "reference" },
    sizeBytes: figures[name]?.[2],
  }));
  const edit = ({ result }, key) => {
    const [usd, durationMs] = figures[key.split(" ")[1]] ?? [0, 1];
    Object.assign(result, { durationMs, cost: { usd, source: "agent-reported" } });
  };
  const state = readRun(folder, spelledRun(folder, verdicts, { run: { minPassRate: 75, models }, edit }));
  const named = toJson(state).recommendations.map(({ kind, model }) => `${kind} ${model}`);
  expect(named).toEqual(["cheapest cheap", "fastest fast", "smallest small"]);
  expect(describeMinPassRate(state, leaderboard(state)).at(-1)).toBe(
    "The smallest that meets 75% is small × r, at 2.0 GB. That figure is unknown for 1 more.",
  );
});

test("a view of some scenarios keeps the whole run's answer", async () => {
  const { folder, gym, read } = project({ "config.yaml": "{}" });
  spelledRun(folder, byScenario({ m: "PF" }), { run: { minPassRate: 90 } });
  const { stdout } = await gym(["reports", "show", "--scenario", "s1", "--json", "--markdown", "out.md"]);
  expect(JSON.parse(stdout).entries).toMatchObject([{ passed: 1, failed: 0, meetsMinPassRate: false }]);
  expect(read("out.md")).toContain("is below 90%: it failed 1 of 2 attempts");
});

test("an entry whose cells are all skipped leaves the answer open, and is named", () => {
  const { folder } = project();
  const state = readRun(folder, spelledRun(folder, byScenario({ a: "PP", b: "--" }), { run: { minPassRate: 90 } }));
  expect(allMeetMinPassRate(state)).toBeNull();
  expect(describeMinPassRate(state, leaderboard(state))).toContain(
    "b × r was not tested against 90%: all its cells were skipped.",
  );
});
