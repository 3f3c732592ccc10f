import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../lib/write-atomically.ts";
import type { AttemptResult } from "../records/run-event.ts";
import { inputFolder } from "../results/model-input.ts";
import { attemptFile, runFolder } from "../results/store.ts";
import { attemptKey, inputKey, RECEIVER } from "./page-data.ts";

// A page opened from file:// cannot fetch, but it can load scripts. So data that it loads later is written as scripts.

export type DataScripts = ReturnType<typeof dataScripts>;

/** The scripts are in the run's folder, so that runs do not collide and pruning a run removes them. */
export const scriptFolder = (folder: string, runId: string) => join(runFolder(folder, runId), "report");

export function dataScripts(folder: string, runId: string) {
  const scripts = scriptFolder(folder, runId);
  const fileOf = (name: string) => join(scripts, `${name}.js`);
  let made = false;

  function write(name: string, json: string): void {
    if (!made) mkdirSync(scripts, { recursive: true });
    made = true;
    writeScript(scripts, name, json);
  }

  function writeDetail(detail: Detail): void {
    if (existsSync(fileOf(detail.key))) return;
    const bytes = detailBytes(detail);
    if (bytes) write(detail.key, bytes.toString());
  }

  const writeAttempt = (attempt: AttemptResult) => detailsOf(folder, runId, attempt).forEach(writeDetail);

  return { write, writeDetail, writeAttempt, remove: (name: string) => rmSync(fileOf(name), { force: true }) };
}

export function writeScript(folder: string, name: string, json: string): void {
  // Pass the JSON as a string: in an object literal, a `__proto__` key would set the prototype.
  writeAtomically(join(folder, `${name}.js`), `${RECEIVER}("${name}",${JSON.stringify(json)})`);
}

/** A stored line of JSON that the page loads when it is opened. */
interface Detail {
  key: string;
  file: string;
  /** Whether it is the file's second line. */
  skipsLine: boolean;
}

/** An attempt's evidence, system prompt and tools. Many attempts share the last two. */
export function detailsOf(folder: string, runId: string, attempt: AttemptResult): Detail[] {
  const inputs = Object.values(attempt.modelInput ?? {}).map((digest) => {
    return {
      key: inputKey(digest),
      file: join(inputFolder(runFolder(folder, runId)), `${digest}.json`),
      skipsLine: false,
    };
  });
  return [{ key: attemptKey(attempt), file: attemptFile(folder, runId, attempt), skipsLine: true }, ...inputs];
}

/** The line, unparsed and with its line break. Undefined if its file is gone. */
export function detailBytes({ file, skipsLine }: Detail): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    return skipsLine ? bytes.subarray(bytes.indexOf("\n") + 1) : Buffer.concat([bytes, Buffer.from("\n")]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  }
}
