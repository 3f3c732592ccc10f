import { expect, test } from "vitest";
import { modelProject } from "../support/model-project.ts";

test("an agent that never asks its model keeps its verdict, and the model gets no credit", async () => {
  const runners = [
    { name: "asks", type: "command", bin: "./agent.cjs" },
    { name: "canned", type: "command", bin: "./canned.sh" },
  ];
  const { gym } = await modelProject("Done.", {
    config: { runners, runCount: 2 },
    files: { "canned.sh": "#!/bin/sh\necho Done > answer.txt\n" },
  });
  const { stdout } = await gym(["run", "--json", "--no-open"], { env: { LAB_KEY: "dummy" } });
  const { cells, entries, recommendations, caveats } = JSON.parse(stdout);
  const [asks, canned] = ["asks", "canned"].map((name) => cells.find(({ runner }) => runner === name).attempts[0]);
  expect([asks.verdict, asks.modelNotAsked]).toEqual(["pass", undefined]);
  expect(canned).toMatchObject({ verdict: "pass", modelNotAsked: true, notes: [expect.stringContaining("no credit")] });
  expect(entries.map(({ runner, rank }) => [runner, rank])).toEqual([
    ["asks", 1],
    ["canned", null],
  ]);
  expect(recommendations.map(({ runner }) => runner)).not.toContain("canned");
  expect(caveats.join()).toContain("its agent never asked the model in 2 attempts");
});
