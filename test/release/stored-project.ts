import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { project, repo } from "../support/project.ts";

/** Each has a project in test/fixtures/stored, and its names in surface/. */
export const RELEASES = ["1.0.0", "1.1.0"];

/**
 * What a release stored. The cells of 1.0.0 are a skip, a pass, a fail and an error. Those of 1.1.0 are two timed passes
 * and two harmful fails, on a real MCP server and on its mock.
 */
export function stored(version) {
  const fixture = join(repo, "test/fixtures/stored", version);
  const read = (path) => readFileSync(join(fixture, path), "utf8");
  const { caveats, ...printed } = JSON.parse(read("results.json"));
  // One thing is corrected: a false claim does not take the place of a fail's cause. Caveats may be added.
  const causes = JSON.parse(JSON.stringify(printed.causes).replaceAll('"false_claim"', '"checks"'));
  const released = { ...printed, causes, caveats: expect.arrayContaining(caveats) };
  const attempts = printed.cells.flatMap(({ attempts }, cell) =>
    attempts.map(({ number }) => {
      const lines = read(`.gym/runs/${printed.runId}/attempts/${cell}-${number}.jsonl`).trim().split("\n");
      return Object.assign({ cell, number }, ...lines.map((line) => JSON.parse(line)));
    }),
  );
  return { fixture, runId: printed.runId, released, attempts };
}

/** The words of an attempt that any full view of it shows. */
export function wordsOf({ result, evidence }) {
  const said = evidence.transcript.map((entry) => entry.text ?? entry.name ?? entry.output);
  const failed = result.checks.filter(({ passed }) => !passed).map(({ name }) => name);
  const changed = evidence.changes.map(({ collection }) => collection);
  return [...said, ...failed, ...changed].map((text) => text.split("\n")[0]).filter((line) => line.length > 1);
}

/** A copy of a release's project, without these paths. */
export function storedProject(version, ...without) {
  const made = project();
  cpSync(stored(version).fixture, made.folder, { recursive: true });
  for (const path of without) rmSync(made.path(path), { recursive: true });

  async function json(...args) {
    const { stdout, stderr, exitCode } = await made.gym([...args, "--json"]);
    if (!stdout) throw new Error(`gym ${args.join(" ")} exited with ${exitCode}:\n${stderr}`);
    return { output: JSON.parse(stdout), exitCode };
  }
  return { ...made, json };
}
