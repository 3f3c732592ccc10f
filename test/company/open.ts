import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { expandDates } from "../../mcp-harness/world/dates.ts";
import { CONFIG, load, TASK } from "../config/load.ts";
import { repo } from "../support/project.ts";

const exportsFolder = join(repo, "test/fixtures/exports");

/** A Jira export and a Slack export, by their paths in a project. */
export const EXPORTS = Object.fromEntries(
  globSync("**", { cwd: exportsFolder }).map((path) => [
    `acme/${path}`,
    readFileSync(join(exportsFolder, path), "utf8"),
  ]),
);

export const PEOPLE = "name,email\nNora Lind,nora@acme.example\nRavi Menon,ravi@acme.example\n";

/** A project whose config names the company in acme/, and whose one scenario has these keys. */
export const acme = (files, keys = {}) => ({
  "config.yaml": { ...CONFIG, company: "acme" },
  "s/a.yaml": { ...TASK, ...keys },
  ...files,
});

/** The world of a project's first scenario, with the config and its warnings. */
export async function open(files, now = "2026-03-10T10:00:00Z") {
  const config = await load(files);
  const [{ company, world: records, timezone }] = config.scenarios;
  const clock = { now, timezone };
  const world = (await loadWorkplace(config.mockTools)).open({ clock, company, world: expandDates(records, clock) });
  const call = async (tool, args = {}) => (await world.call(tool, args)).result;
  const warnings = config.warnings.map((line) => line.replace(`${config.folder}/`, ""));
  return { config, world, call, warnings, records: world.records };
}
