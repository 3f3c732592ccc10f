// surface/VERSION/*.txt lists what that release had, and nothing rewrites it. surface/*.txt lists today's names, which
// `npm run generate` adds to. A name that is gone from either fails here, and a new one does not.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as api from "../../dist/index.js";
import { drivers } from "../../runners/drivers.ts";
import { jsonSchemas } from "../../scripts/json-schemas.ts";
import { program } from "../../src/cli/program.ts";
import { project, repo } from "../support/project.ts";
import { scriptProject, TASK } from "../support/script-project.ts";
import { ofCommands, ofJson, ofSchema } from "./describe-surface.ts";
import { RELEASES, storedProject } from "./stored-project.ts";

/** `causes` has a key for each cause that a fail had. A false claim is now a mark on a fail, and never its cause. */
const CORRECTED = /^run\.causes\.failed: false_claim\b/;

/** A line of the file is a place, a tab, and the names in it. */
function pinnedIn(file) {
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return lines
    .map((line) => line.split("\t"))
    .flatMap(([place, names]) => names.split(" ").map((name) => [place, name]));
}

function expectKept(part, ...descriptions) {
  const fileIn = (folder) => join(repo, "test/release/surface", folder, `${part}.txt`);
  const now = new Map(descriptions.flatMap(Object.entries).map(([place, names]) => [place, [...names]]));
  // A required argument may become optional.
  const isKept = (place, name) =>
    CORRECTED.test(`${place}: ${name}`) ||
    [name, name.replace(/^<(\d+)>$/, "[$1]")].some((one) => now.get(place)?.includes(one));
  const goneFrom = (file) =>
    pinnedIn(file).flatMap(([place, name]) => (isKept(place, name) ? [] : `${place}: ${name}`));
  for (const version of RELEASES) expect(goneFrom(fileIn(version)), `names of ${version} that are gone`).toEqual([]);
  // To take back a name that no release has had, delete this file and generate it again.
  const file = fileIn(".");
  if (!process.env.PIN_SURFACE || existsSync(file)) expect(goneFrom(file)).toEqual([]);
  if (!process.env.PIN_SURFACE) return;
  const all = [...now].map(([place, names]) => `${place}\t${names.sort().join(" ")}\n`);
  writeFileSync(file, all.sort().join(""));
}

test("commands, arguments and flags", () => {
  expectKept("commands", ofCommands(program));
});

test("config keys, scenario keys, checks and runner types", () => {
  const schemas = Object.entries(jsonSchemas()).map(([file, text]) => ofSchema(file.split(".")[0], JSON.parse(text)));
  expectKept("keys", ...schemas, { "runner types": Object.keys(drivers) });
});

test("the workplace's tools and their arguments", async () => {
  const { tools } = JSON.parse((await project().gym(["tools", "--json"])).stdout);
  const names = { tools: tools.map(({ name }) => name) };
  expectKept("tools", names, ...tools.map(({ name, inputSchema }) => ofSchema(name, inputSchema)));
});

// The exported types are pinned by own-project/types.ts.
test("exports", () => {
  expectKept("exports", { "agent-gym": Object.keys(api) });
});

test("the fields of every --json, the CSV's columns, and the evidence", async () => {
  const { json, folder, read } = storedProject("1.0.0", ".gym/cache");
  const { output: results } = await json("run", "--compare-baseline", "--csv", "out.csv");
  const printed = [["run", "--dry-run"], ["validate"], ["reports", "list"], ["reports", "compare"]];
  const others = await Promise.all(printed.map(async (args) => ofJson(args.join(" "), (await json(...args)).output)));
  const evidence = api.readEvidence(folder, results.runId, { cell: 1, number: 1 });
  // Only this run has a diagnosis, harm, environments and a model's speed.
  const { output: regraded } = await storedProject("1.1.0").json("regrade");
  const csv = read("out.csv").split("\r\n")[0].split(",");
  expectKept("output", ofJson("run", [results, regraded]), ...others, ofJson("evidence", evidence), { csv });
});

test("the variables that an agent and a script get", async () => {
  const list = "env | grep -oE '^((GYM_(MCP|MODEL|TURN)|EVAL_|AXIS_)[A-Z_]*|MODEL|PERSONA|PLAN_MODE)'";
  const setup = [{ action: "run_script", command: `${list} > script.txt` }];
  const scenario = { ...TASK, setup, artifacts: ["*.txt"], variants: [{ name: "one" }] };
  const { run, folder } = scriptProject(`${list} > agent.txt`, { scenario });
  const { artifacts } = api.readEvidence(folder, (await run()).runId, { cell: 0, number: 1 });
  const names = (file) => artifacts[file].text.trim().split("\n");
  expectKept("variables", { agent: names("agent.txt"), script: names("script.txt") });
});
