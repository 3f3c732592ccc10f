import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { gymCommand } from "../lib/command-prefix.ts";
import { BadInput } from "../lib/errors.ts";
import { packageFolder } from "../lib/package.ts";
import { isFolder } from "../lib/stat.ts";
import { shownPath } from "./source/mistakes.ts";

const NAMES = ["config.yaml", "config.yml", "config.json"];
const AXIS_CONFIG = /^axis\.config\.(ts|m?js|json)$/;
const FROM_AXIS = `is not read, though AXIS's scenarios are. Write a config.yaml beside it: see ${join(packageFolder, "docs/open-model-gym.md")}`;

/** Resolves `-c` to a file. Given a folder or a missing config.yaml, it accepts any config extension in that folder. */
export function findConfig(given: string): string {
  const path = resolve(given);
  const folder = configFolder(given);
  const isFolder = folder === path;
  if (AXIS_CONFIG.test(basename(path))) throw new BadInput(`${shownPath(path)}  ${FROM_AXIS}`);
  if (existsSync(path) && !isFolder) return path;
  if (!isFolder && basename(path) !== NAMES[0]) throw new BadInput(`${shownPath(path)} does not exist.`);
  const found = NAMES.map((name) => join(folder, name)).find((file) => existsSync(file));
  if (found) return found;
  const axis = existsSync(folder) && readdirSync(folder).find((name) => AXIS_CONFIG.test(name));
  if (axis) throw new BadInput(`${shownPath(join(folder, axis))}  ${FROM_AXIS}`);
  throw new BadInput(
    `There is no config.yaml in ${folder}. Write one with "${gymCommand()} init", or name one with -c.`,
  );
}

/** The folder of the config that `-c` names, where all output goes. `given` is a file or a folder, and need not exist. */
export function configFolder(given: string): string {
  const path = resolve(given);
  return isFolder(path) ? path : dirname(path);
}
