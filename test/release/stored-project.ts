import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { project, repo } from "../support/project.ts";

export const fixture = join(repo, "test/fixtures/stored");

/** What the version that made the fixture printed for its run. Its cells are a skip, a pass, a fail and an error. */
const printed = JSON.parse(readFileSync(join(fixture, "results.json"), "utf8"));

/** One thing is corrected: a false claim does not take the place of a fail's cause. */
export const released = { ...printed, causes: [{ ...printed.causes[0], failed: { checks: 1 } }] };

/** A copy of the fixture, without these paths. */
export function storedProject(...without) {
  const made = project();
  cpSync(fixture, made.folder, { recursive: true });
  for (const path of without) rmSync(made.path(path), { recursive: true });

  async function json(...args) {
    const { stdout, stderr, exitCode } = await made.gym([...args, "--json"]);
    if (!stdout) throw new Error(`gym ${args.join(" ")} exited with ${exitCode}:\n${stderr}`);
    return { output: JSON.parse(stdout), exitCode };
  }
  return { ...made, json };
}
