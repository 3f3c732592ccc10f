import { type Stats, statSync } from "node:fs";

/** Undefined if nothing can be reached there. `statSync` also throws on text that is no path, such as a long line. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFile = (path: string) => statOf(path)?.isFile() ?? false;
export const isFolder = (path: string) => statOf(path)?.isDirectory() ?? false;
