import { copyFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { listRuns, readEvidence, readRun } from "../../dist/index.js";
import { RELEASES, stored, storedProject, wordsOf } from "./stored-project.ts";

/** Flags that pick cells which can run again today, and what the release cached. */
const AGAIN = {
  "1.0.0": { all: ["--scenario", "pin"], one: ["--scenario", "pin@told"], cell: 1, cached: "1 passed, 1 failed" },
  "1.1.0": {
    all: ["--scenario", "reorder"],
    one: ["--scenario", "reorder", "--environment", "mocked"],
    cell: 3,
    cached: "2 passed, 2 failed",
  },
};

const verdicts = ({ cells }) => cells.map(({ verdict }) => verdict);

describe.each(RELEASES)("what %s stored", (version) => {
  const { fixture, runId, released, attempts } = stored(version);
  const again = AGAIN[version];

  test("gym reports lists the run, prints what its own version printed, and shows each attempt in full", async () => {
    const { gym, json } = storedProject(version);
    const { summary } = released;
    expect((await json("reports")).output.runs).toMatchObject([{ runId, status: "completed", summary }]);
    expect((await json("reports", "show")).output).toMatchObject(released);

    for (const attempt of attempts) {
      const { scenario, environment } = released.cells[attempt.cell];
      const flags = ["--scenario", scenario, ...(environment ? ["--environment", environment] : [])];
      const { stdout } = await gym(["reports", "show", ...flags]);
      for (const text of wordsOf(attempt)) expect(stdout).toContain(text);
    }
  });

  test("the API reads the run, and each attempt's evidence whole", () => {
    const { folder } = storedProject(version);
    expect(listRuns(folder)).toEqual([runId]);
    expect(readRun(folder)).toMatchObject(released);
    for (const { cell, number, evidence } of attempts)
      expect(readEvidence(folder, runId, { cell, number })).toMatchObject(evidence);
  });

  test("gym regrade gives the same verdicts", async () => {
    const { output } = await storedProject(version).json("regrade");
    expect(verdicts(output)).toEqual(verdicts(released));
  });

  test("the baseline holds for the stored run, and for today's run of the same unedited scenarios", async () => {
    const { json, read } = storedProject(version);
    const cells = JSON.parse(read(".gym/baselines/default.json")).cells.map(
      ({ scenario, environment, passed, failed, score }) => {
        return { scenario, environment, change: "unchanged", edited: false, before: { passed, failed, score } };
      },
    );
    const diff = await json("baseline", "diff");
    expect(diff.output.baseline.cells.filter(({ change }) => change !== "errored")).toMatchObject(cells);
    expect(diff.exitCode).toBe(released.summary.errors > 0 ? 3 : 0);

    // `edited` fails here if a change to `Scenario` has changed every scenario's digest.
    const today = await json("run", ...again.all, "--no-cache", "--compare-baseline");
    const isRun = ({ scenario }) => scenario.startsWith(again.all[1]);
    expect(today.output.baseline.cells.filter(isRun)).toMatchObject(cells.filter(isRun));
    expect(today.exitCode).toBe(0);
  });

  test("a cache entry is counted, serves a run whole, and is cleared without harm to its run", async () => {
    const { gym, json, folder, path } = storedProject(version, ".gym/cache");
    await json("run", ...again.one);
    // A key covers the gym's own code, so the old entry is put under today's key too.
    const [today] = readdirSync(path(".gym/cache"));
    const { result, evidence } = attempts.find(({ cell }) => cell === again.cell);
    rmSync(path(".gym/cache", today));
    for (const name of readdirSync(join(fixture, ".gym/cache")))
      copyFileSync(join(fixture, ".gym/cache", name), path(".gym/cache", name));
    expect((await gym(["cache"])).stdout).toContain(`cached attempts: ${again.cached}`);
    copyFileSync(path(".gym/cache", `${result.fingerprint}.jsonl`), path(".gym/cache", today));

    const { output } = await json("run", ...again.one);
    // A cached attempt gets a log in the new run's folder.
    const log = expect.stringContaining(output.runId);
    expect(output.cells[0].attempts).toMatchObject([{ ...released.cells[again.cell].attempts[0], cached: true, log }]);
    await gym(["cache", "clear"]);
    expect(readEvidence(folder, output.runId, { cell: 0, number: 1 })).toMatchObject(evidence);
  });
});

test("gym regrade rebuilds the worlds and files that 1.0.0 stored, on their own day", async () => {
  const { json, read, write } = storedProject("1.0.0");
  write({ "scenarios/pin.yaml": read("scenarios/pin.yaml").replace("/milk/", "/bread/").replace("Buy}", "bread}") });
  const { output } = await json("regrade");
  expect(verdicts(output)).toEqual(["skipped", "fail", "pass", "error"]);
  expect(output.cells[1].attempts[0].checks.map(({ passed }) => passed)).toEqual([false, false]);
});

test("gym regrade reads the calls that 1.1.0 stored of a server and of its mock", async () => {
  const { json, read, write } = storedProject("1.1.0");
  write({ "scenarios/count.yaml": read("scenarios/count.yaml").replace("item: chalk", "item: tape") });
  const { output } = await json("regrade");
  for (const { attempts } of output.cells.slice(0, 2))
    expect(attempts[0].checks).toMatchObject([
      { passed: false, actual: expect.stringContaining("chalk") },
      { passed: true },
    ]);
});
