import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { linkOrCopy, replaceAtomically, writeAtomically } from "../lib/write-atomically.ts";
import { type ModelInput, modelInputSchema } from "../records/evidence.ts";
import type { AttemptResult } from "../records/run-event.ts";

// Many attempts share a system prompt or a list of tools, so each distinct one is a JSON file, named by its digest.
// `store` is a run's folder, or the cache's.

type Digests = NonNullable<AttemptResult["modelInput"]>;

export const inputFolder = (store: string) => join(store, "inputs");
const inputFile = (store: string, digest: string) => join(inputFolder(store), `${digest}.json`);

export function writeModelInput(store: string, { systemPrompt, tools }: ModelInput): Digests {
  function write(value: unknown): string {
    const json = JSON.stringify(value);
    const digest = createHash("sha256").update(json).digest("hex").slice(0, 32);
    if (existsSync(inputFile(store, digest))) return digest;
    mkdirSync(inputFolder(store), { recursive: true });
    writeAtomically(inputFile(store, digest), json);
    return digest;
  }
  return { systemPrompt: write(systemPrompt), tools: write(tools) };
}

/** Links an attempt's files into another store. One that is gone is left out, since no verdict rests on it. */
export function linkModelInput(from: string, to: string, { modelInput }: AttemptResult): void {
  for (const digest of Object.values(modelInput ?? {})) {
    if (existsSync(inputFile(to, digest)) || !existsSync(inputFile(from, digest))) continue;
    mkdirSync(inputFolder(to), { recursive: true });
    replaceAtomically(inputFile(to, digest), (partial) => linkOrCopy(inputFile(from, digest), partial));
  }
}

/** Undefined if the gym did not see the attempt's requests, or a file is gone or damaged. */
export function loadModelInput(store: string, { modelInput }: AttemptResult): ModelInput | undefined {
  if (!modelInput) return undefined;
  const read = (digest: string) => JSON.parse(readFileSync(inputFile(store, digest), "utf8"));
  try {
    return modelInputSchema.parse({ systemPrompt: read(modelInput.systemPrompt), tools: read(modelInput.tools) });
  } catch {
    return undefined;
  }
}
