import { existsSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { packageFolder } from "./package.ts";

/**
 * Gives a command, or the commands that a stored remedy has in backticks, the form that works for this user. Any other
 * message takes `gymCommand()` where it is written, as it may quote the user's own text.
 */
export function withCommandPrefix(text: string): string {
  return text.replace(/(?<=^|`)gym(?= )/g, gymCommand);
}

/** `gym` is on PATH neither in a clone nor in a project that has it as a dependency, except while npm runs it. */
export function gymCommand(): string {
  if (process.argv[1]?.endsWith("/node_modules/.bin/gym")) return "npx gym";
  const folders = process.env.PATH?.split(delimiter) ?? [];
  if (folders.some((folder) => existsSync(join(folder, "gym")))) return "gym";
  return inClone() ? "npx just gym" : "gym";
}

export function inClone(): boolean {
  return relative(packageFolder, "") === "" && existsSync(join(packageFolder, "justfile"));
}
