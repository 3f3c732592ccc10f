import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { BadInput } from "../../lib/errors.ts";
import { packageFolder } from "../../lib/package.ts";
import { isFolder } from "../../lib/stat.ts";
import { fromFolder } from "../command-line.ts";
import { shownPath } from "../source/mistakes.ts";
import type { SourceNode } from "../source/source-node.ts";

export const SCENARIO_ENDING = /\.(ya?ml|json)$/i;

const NOT_SCENARIOS = ["node_modules", "fixtures"];
const DEFAULT_FOLDER = "suite/scenarios";
const AXIS_FOLDER = "scenarios";
export const SHIPPED_SUITE = join(packageFolder, DEFAULT_FOLDER);

/**
 * The folders that hold the config's scenarios. A project with none uses the suite that ships with the gym. If
 * `toBeRead` is false, the folders are always the project's own, and need not exist yet.
 */
export function scenarioFolders(
  paths: readonly string[] | undefined,
  folder: string,
  node: SourceNode,
  toBeRead: boolean,
): string[] {
  if (!node.given) {
    const own = [DEFAULT_FOLDER, AXIS_FOLDER].map((path) => join(folder, path)).find((path) => existsSync(path));
    return [own ?? (toBeRead && existsSync(SHIPPED_SUITE) ? SHIPPED_SUITE : join(folder, DEFAULT_FOLDER))];
  }
  return (paths ?? []).flatMap((given, index) => {
    const path = fromFolder(folder, given);
    return !toBeRead || existsSync(path) ? path : (node.at(index).report(`${shownPath(path)} does not exist.`) ?? []);
  });
}

/** The files at or under a path that may be scenarios, in order, each once. A scenario's assets, skills and companies are not. */
export function findScenarios(path: string, seen: Set<string>): string[] {
  const real = existsSync(path) ? realpathSync(path) : path;
  if (seen.has(real)) return [];
  seen.add(real);
  if (!isFolder(path)) return SCENARIO_ENDING.test(path) ? [path] : [];
  const names = namesIn(path)
    .filter((name) => !name.startsWith("."))
    .sort();
  const stems = new Set(
    names.filter((name) => SCENARIO_ENDING.test(name)).map((name) => name.replace(SCENARIO_ENDING, "")),
  );
  return names.flatMap((name) => {
    const inner = join(path, name);
    const holdsOther = stems.has(name) || NOT_SCENARIOS.includes(name) || existsSync(join(inner, "SKILL.md"));
    return isFolder(inner) && (holdsOther || isCompany(inner)) ? [] : findScenarios(inner, seen);
  });
}

function isCompany(folder: string): boolean {
  const signs = ["slack/channels.json", "company.people.csv", "company.people.json", "company.people.yaml"];
  return signs.some((sign) => existsSync(join(folder, sign)));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw new BadInput(`${shownPath(folder)} cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
}
