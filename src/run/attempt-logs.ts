import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { linkOrCopy } from "../lib/write-atomically.ts";
import type { Evidence } from "../records/evidence.ts";
import type { AttemptResult } from "../records/run-event.ts";

// `path` is always that of an attempt's logs, without an extension.

const EXTENSIONS = [".log", ".tool-calls.jsonl", ".requests.jsonl"];

/** Writes the logs of the workplace calls and, after `--debug`, of the model requests. */
export function writeCallLogs(path: string, evidence: Evidence): void {
  const asLines = (items: readonly unknown[]) => items.map((item) => `${JSON.stringify(item)}\n`).join("");
  // The first line holds the clock, so that `gym mcp` can rebuild the world from this file.
  const [first, ...calls] = evidence.calls;
  if (first) writeFileSync(`${path}.tool-calls.jsonl`, asLines([{ ...first, clock: evidence.clock }, ...calls]));
  const bodies = evidence.requests?.filter((request) => request.bodies) ?? [];
  if (bodies.length > 0) writeFileSync(`${path}.requests.jsonl`, asLines(bodies));
}

/**
 * Gives a cached or regraded attempt logs in its new run, so that they outlive the run that made them.
 * They are hard links, or are written from the evidence if that run has been pruned. Returns the result's new `log`.
 */
export function adoptLogs(folder: string, { log }: AttemptResult, path: string, evidenceOf: () => Evidence) {
  if (log === null) return null;
  const earlier = join(folder, log.replace(/\.log$/, ""));
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (existsSync(`${earlier}.log`)) {
      for (const extension of EXTENSIONS)
        if (existsSync(earlier + extension)) linkOrCopy(earlier + extension, path + extension);
    } else {
      const evidence = evidenceOf();
      writeFileSync(`${path}.log`, evidence.log);
      writeCallLogs(path, evidence);
    }
    return relative(folder, `${path}.log`);
  } catch {
    // The result is worth more than its log, which the stored evidence holds too.
    return log;
  }
}
