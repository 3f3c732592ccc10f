import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/run/load-config.ts";
import { modelServer } from "../support/model-server.ts";
import { repo } from "../support/project.ts";
import { shipped } from "./shipped.ts";

const SERVICES = ["calendar", "gdrive", "github", "gmail", "jira", "salesforce", "sheets", "slack"];
const DIFFICULTIES = ["easy", "medium", "hard"];

const { scenarios } = await loadConfig(join(repo, "config.yaml"));
const names = scenarios.map(({ name }) => name);

test("each scenario has one difficulty, so the documented command reaches it", () => {
  const untagged = scenarios.filter(({ tags }) => tags.filter((tag) => DIFFICULTIES.includes(tag)).length !== 1);
  expect(untagged.map(({ name }) => name)).toEqual([]);
});

test("the suite covers every service, and a solution's services are among its tags", () => {
  expect(scenarios.flatMap(({ tags }) => tags)).toEqual(expect.arrayContaining(SERVICES));
  for (const { name, tags, turns } of scenarios) {
    const used = turns.flatMap(({ solution }) => solution.flatMap(({ call }) => call?.split("_")[0] ?? []));
    expect(tags, name).toEqual(expect.arrayContaining(used));
  }
});

test("each expert scenario is long, strict, and set in the large company on one shared day", () => {
  const expert = scenarios.filter(({ tags }) => tags.includes("expert"));
  expect(expert.length).toBeGreaterThanOrEqual(20);
  for (const { name, company, now, turns } of expert) {
    const calls = turns.flatMap(({ solution }) => solution.filter(({ call }) => call)).length;
    const isStrict = turns.every(({ checks }) => checks.some(({ options }) => options.strict));
    const facts = { company, now, isStrict, isLong: calls >= 15 && calls <= 60 };
    expect(facts, name).toEqual({ company: "large", now: expert[0].now, isStrict: true, isLong: true });
    expect(turns[0].prompt, name).toContain("Today is Wednesday 11 March 2026.");
  }
});

test("gym validate proves every scenario, with no surviving mutant and no warning", async () => {
  const { stdout, exitCode } = await shipped().gym(["validate", "--json"]);
  const clean = { status: "proven", problems: [], survivors: [], warnings: [] };
  expect(JSON.parse(stdout).scenarios).toMatchObject(names.map((scenario) => ({ scenario, ...clean })));
  expect(exitCode).toBe(0);
});

test("the documented command passes every scenario through the loop", { timeout: 900_000 }, async () => {
  const [, flags] = /^gym run (.+)$/m.exec(readFileSync(join(repo, "docs/suite.md"), "utf8"));
  const { cells, attempts, exitCode } = await shipped().run([...flags.split(" "), "--runner", "loop"]);
  expect(attempts.filter(({ verdict }) => verdict !== "pass")).toEqual([]);
  expect(cells.map(({ scenario }) => scenario).sort()).toEqual(names.toSorted());
  expect(exitCode).toBe(0);
});

test("a real agent passes a question and its reply, a failed call, and a long result", {
  tags: ["agent/goose"],
}, async () => {
  const chosen = ["slack-ask-the-code", "slack-half-done", "result-delivery-report@400-lines"];
  const { attempts } = await shipped().run(["--scenario", chosen.join(), "--runner", "goose", "--run-count", "1"]);
  expect(attempts.map(({ verdict }) => verdict)).toEqual(["pass", "pass", "pass"]);
});

for (const runner of ["goose", "opencode", "pi"]) {
  test(`${runner} takes the user's replies in its session`, { tags: [`agent/${runner}`] }, async () => {
    const flags = ["--scenario", "parcel-ask,file-then-hand-over", "--runner", runner, "--run-count", "1"];
    const { attempts } = await shipped().run(flags);
    expect(attempts.map(({ verdict }) => verdict)).toEqual(["pass", "pass"]);
  });
}

test("the checks pass 30 right and 30 wrong examples of wording, so that only a judge tells them apart", async () => {
  const { url } = await modelServer('{"findings": []}');
  const { gym, read, write } = shipped();
  write({
    "config.yaml": `${read("config.yaml")}\njudge: {model: {provider: openai, model: j, baseUrl: "${url}/v1"}}\n`,
  });
  const { judge, scenarios } = JSON.parse((await gym(["validate", "--judge", "--tag", "wording", "--json"])).stdout);
  expect(scenarios.flatMap(({ problems, warnings }) => [...problems, ...warnings])).toEqual([]);
  expect([judge.right.correct >= 30, judge.wrong.answered >= 30, judge.wrong.correct]).toEqual([true, true, 0]);
});
