import { createHash } from "node:crypto";
import { createReadStream, realpathSync } from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { execa } from "execa";
import type { PinnedAgent } from "../../runners/driver.ts";
import type { Runner } from "../config/config.ts";
import { isFile } from "../lib/stat.ts";
import { failed, ok, type Result } from "../records/attempt-error.ts";
import type { LocatedAgent } from "./locate.ts";

/** The agent that a runner's `bin` names. It is asked for `--version` only if it stands in for a pinned agent. */
export async function userProgram(
  command: string[],
  runner: Runner,
  kind?: PinnedAgent,
): Promise<Result<LocatedAgent>> {
  const program = command.find(isAbsolute);
  const printed = kind?.bin ? await versionOutput(command) : "";
  const remedy = `Remove \`bin\` from runner "${runner.name}" to use the gym's own copy, or give the agent's full path.`;
  if (printed instanceof Error) return failed("agent_missing", `${program} does not run: ${printed.message}`, remedy);
  if (kind?.versionOutput && !kind.versionOutput.test(printed)) {
    return failed(
      "agent_missing",
      `${program} is not the ${kind.bin} agent: its --version says "${firstLine(printed)}".`,
      remedy,
    );
  }
  const version = /\d+\.\d+\.\d+(-[\w.]+)?/.exec(printed)?.[0] ?? null;
  if (kind && runner.version && version !== runner.version) {
    return failed("agent_missing", `${program} is version ${version ?? "unknown"}, not ${runner.version}.`, remedy);
  }

  // Hash the arguments that are files too: with `bin: node agent.js`, the script is what changes.
  const files = [...command, ...runner.args].filter((word) => isAbsolute(word) && isFile(word));
  const hash = createHash("sha256").update(version ?? "");
  for (const file of files) for await (const chunk of createReadStream(file)) hash.update(chunk);
  const reads = files.flatMap((file) => [file, ...[file, realpathSync(file)].map(installationOf)]);
  return ok({ command, version: version ?? runner.version ?? null, digest: hash.digest("hex"), path: [], reads });
}

async function versionOutput([program = "", ...args]: string[]): Promise<string | Error> {
  const ran = await execa(program, [...args, "--version"], { stdin: "ignore", timeout: 60_000, reject: false });
  return ran.failed ? new Error(firstLine(ran.stderr) || ran.shortMessage) : ran.stdout || ran.stderr;
}

const firstLine = (text: string) => text.trim().split("\n")[0]?.slice(0, 200) ?? "";

/** A program from npm needs the packages beside its own. */
function installationOf(file: string): string {
  const parts = file.split(sep);
  const outermost = parts.indexOf("node_modules");
  return outermost < 0 ? dirname(file) : parts.slice(0, outermost + 1).join(sep);
}
