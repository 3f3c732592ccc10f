import { linkSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { linkOrCopy, replaceAtomically } from "../lib/write-atomically.ts";
import type { AttemptResult } from "../records/run-event.ts";
import { readResult } from "./attempt-file.ts";
import { inputFolder } from "./model-input.ts";

// A cache entry is a hard link to a stored attempt's file, so it costs no space, and outlives its run.

export const cacheFolder = (folder: string) => join(folder, ".gym", "cache");
export const cacheFile = (folder: string, fingerprint: string) => join(cacheFolder(folder), `${fingerprint}.jsonl`);

/** An entry that is damaged, or from a later version, is a miss. */
export function findCached(folder: string, fingerprint: string): AttemptResult | undefined {
  const file = cacheFile(folder, fingerprint);
  try {
    return statSync(file, { throwIfNoEntry: false }) && readResult(file);
  } catch {
    return undefined;
  }
}

export function addToCache(folder: string, fingerprint: string, attemptFile: string): void {
  try {
    linkSync(attemptFile, cacheFile(folder, fingerprint));
  } catch {
    mkdirSync(cacheFolder(folder), { recursive: true });
    replaceAtomically(cacheFile(folder, fingerprint), (partial) => linkOrCopy(attemptFile, partial));
  }
}

export function cacheEntries(folder: string): { fingerprint: string; bytes: number }[] {
  if (!statSync(cacheFolder(folder), { throwIfNoEntry: false })) return [];
  return readdirSync(cacheFolder(folder)).flatMap((name) => {
    const entry = name.endsWith(".jsonl") && statSync(join(cacheFolder(folder), name), { throwIfNoEntry: false });
    return entry ? { fingerprint: name.slice(0, -".jsonl".length), bytes: entry.size } : [];
  });
}

/** Stored runs keep their attempts. Returns the number of entries removed. */
export function clearCache(folder: string): number {
  const entries = cacheEntries(folder);
  // Entry by entry, as another run may be adding to the folder.
  for (const { fingerprint } of entries) rmSync(cacheFile(folder, fingerprint), { force: true });
  rmSync(inputFolder(cacheFolder(folder)), { recursive: true, force: true, maxRetries: 3 });
  return entries.length;
}
