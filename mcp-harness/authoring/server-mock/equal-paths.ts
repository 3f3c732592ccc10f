import { posix } from "node:path";
import { isObject, type Json } from "../../lib/json.ts";
import { wordsOf } from "../../lib/nearest.ts";
import { WORKSPACE } from "./replace-text.ts";

const PATH_WORD = /^((file)?path|file(name)?|dir|directory|folder|cwd|root|source|destination)s?$/;

/** Gives equal paths one spelling, relative to the workspace. A path starts with the workspace, or has a path's `name`. */
export function withPlainPaths(value: Json, name = ""): Json {
  if (Array.isArray(value)) return value.map((item) => withPlainPaths(item, name));
  if (isObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withPlainPaths(item, key)]));
  if (typeof value !== "string" || /^$|\n|:\/\//.test(value)) return value;
  const isInWorkspace = `${value}/`.startsWith(`${WORKSPACE}/`);
  if (!isInWorkspace && !PATH_WORD.test(wordsOf(name).at(-1) ?? "")) return value;
  return posix.normalize(isInWorkspace ? `.${value.slice(WORKSPACE.length)}` : value).replace(/(?<=.)\/$/, "");
}
