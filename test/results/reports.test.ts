import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.ts";
import { spelledRun } from "../support/spelled-run.ts";

const suite = (size, entry, letters) =>
  Object.fromEntries(Array.from({ length: size }, (_, index) => [`s${index} ${entry}`, letters]));

test("the list is newest first, tells a killed run from a live one, and survives a damaged one", async () => {
  const { folder, gym, write } = project();
  expect((await gym(["reports"])).stdout).toContain("No run is stored");
  const done = spelledRun(folder, { a: "P", b: "F", c: "E" });
  const killed = spelledRun(folder, { a: "P" }, { ending: null });
  const live = spelledRun(folder, { a: "P" }, { ending: null, pid: process.pid });
  write({ ".gym/runs/torn/events.jsonl": '{"version":1,"ty' });
  const { stdout, stderr, exitCode } = await gym(["reports"]);
  expect(stdout).toMatch(new RegExp(`${live} +running.*\n${killed} +interrupted.*\n${done} +completed +1 +1 +1 `));
  expect([stderr, exitCode]).toEqual([expect.stringContaining("torn/events.jsonl:1"), 0]);
  const { runs } = JSON.parse((await gym(["reports", "--json"])).stdout);
  expect(runs.map(({ runId }) => runId)).toEqual([live, killed, done]);
});

test("filters that leave one cell show why it failed, what it did, and how to run it again", async () => {
  const { folder, gym } = project();
  const id = spelledRun(folder, {
    "book opus goose-full": "PF",
    "book opus pi": "PP",
    "book-two opus goose-full": "PP",
  });
  spelledRun(folder, { other: "P" });
  const { stdout } = await gym(["reports", "show", id.slice(-4), "--scenario", "book", "--runner=goose"]);
  expect(stdout).toMatch(/Attempt 2: fail.*✗ the review is booked\n +expected .*03-09.*\n +actual .*03-10/s);
  expect(stdout).toMatch(/created calendar.events evt_31\n +changed notes.md/);
  expect(stdout).toContain('slack_search_messages {"query": "Q3 budget"}');
  expect(stdout).toContain("gym run --scenario book --model opus --runner goose-full --run-count 2 --no-cache");
});

test.each([
  [["shwo"], 'Did you mean "show"?'],
  [["show", "nope"], 'unknown run "nope"'],
  [["show", "--model", "opsu"], 'no model matches "opsu". Did you mean "opus"?'],
  [["show", "--model", "qwen", "--runner", "goose"], "fits all of these filters"],
  [["compare"], "There is only run"],
  [["compare", "--entry", "qwen"], "Give --entry twice"],
  [["compare", "--entry", "opus", "--entry", "qwen"], "fits several entries: opus,pi  opus,goose"],
  [["prune"], "Say which runs to keep"],
  [["prune", "--keep-last", "-1"], "Expected a whole number"],
])("gym reports %j is bad input", async (args, message) => {
  const { folder, gym } = project();
  spelledRun(folder, { "a opus pi": "P", "a opus goose": "P", "a qwen pi": "F" });
  expect(await gym(["reports", ...args])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
});

describe("compare", () => {
  test("two entries are compared only on the scenarios where both had a valid attempt", async () => {
    const { folder, gym } = project();
    const unshared = { "x opus": "F", "x qwen": "E", "y qwen": "P" };
    spelledRun(folder, { ...suite(8, "opus", "P"), ...suite(8, "qwen", "F"), ...unshared });
    const { stdout } = await gym(["reports", "compare", "--entry", "qwen,r", "--entry", "opus"]);
    expect(stdout).toContain("opus × r passes more often than qwen × r: +100 points on 8 shared scenarios");
  });

  test("a clean sweep of three scenarios is too little to tell", async () => {
    const { folder, gym } = project();
    spelledRun(folder, { ...suite(3, "opus", "PPP"), ...suite(3, "qwen", "FFF") });
    const { stdout } = await gym(["reports", "compare", "--entry", "opus", "--entry", "qwen", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ better: null, conclusion: expect.stringContaining("cannot tell") });
  });

  test("two runs are compared without controls and without scenarios that were edited in between", async () => {
    const { folder, gym } = project();
    const a = spelledRun(folder, { ...suite(9, "m", "F"), ...suite(9, "reference", "P") });
    const scenarios = { s0: { digest: "second" } };
    const b = spelledRun(folder, { ...suite(9, "m", "P"), ...suite(9, "reference", "P") }, { scenarios });
    const comparison = JSON.parse((await gym(["reports", "compare", "--json"])).stdout);
    expect(comparison).toMatchObject({ a, b, better: "b", scenarios: 8, edited: ["s0"], difference: { value: 1 } });
  });
});

test("prune deletes, with their logs, the runs that no rule keeps, and never one that is still going", async () => {
  const { folder, gym, write, path } = project({ ".gym/baselines/default.json": "{}" });
  const aged = (days, more) =>
    spelledRun(folder, { a: "P" }, { run: { startedAt: Date.now() - days * 86_400_000 }, ...more });
  const ids = [aged(50, { ending: null, pid: process.pid }), aged(40), aged(5), aged(1)];
  for (const id of ids) write({ [`logs/${id}/0-1.log`]: "log" });
  const left = () => ids.map((id) => [".gym/runs", "logs"].filter((place) => existsSync(path(place, id))).length);
  expect((await gym(["reports", "prune", "--keep-last", "1", "--dry-run"])).stdout).toContain("Would delete 2 of 4");
  expect(left()).toEqual([2, 2, 2, 2]);
  await gym(["reports", "prune", "--keep-last", "1", "--keep-days", "30"]);
  expect(left()).toEqual([2, 0, 2, 2]);
  await gym(["reports", "prune", "--keep-last", "1"]);
  expect(left()).toEqual([2, 0, 0, 2]);
  expect(existsSync(path(".gym/baselines/default.json"))).toBe(true);
});

test("-c may name the config's folder, as it may for a run", async () => {
  const { folder } = project();
  const id = spelledRun(folder, { a: "P" });
  expect((await project().gym(["reports", "-c", folder])).stdout).toContain(id);
});
