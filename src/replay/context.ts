import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { buildEnvironment } from "../agents/environment.ts";
import type { Config, Environment } from "../config/config.ts";
import { BadInput } from "../lib/errors.ts";
import { printable } from "../lib/printable.ts";
import { pickEnv } from "../system/base-env.ts";
import { chooseSandbox } from "../system/sandbox/choose.ts";
import type { ValidationContext } from "./replay-solution.ts";

/** Loads what is needed to set up the config's scenarios without an agent. */
export async function openValidationContext(config: Config, environment?: Environment): Promise<ValidationContext> {
  const [workplace, sandbox] = await Promise.all([
    loadWorkplace(config.mockTools, environment?.mockTools),
    chooseSandbox(config),
  ]);
  return { workplace, sandbox, env: pickEnv(config.env) };
}

/** Builds an environment that installs programs, since one of them may be a server. */
export async function programsOf(environment?: Environment): Promise<Pick<ValidationContext, "path" | "reads">> {
  if (!environment?.installScript) return {};
  const built = await buildEnvironment(environment, console.error);
  if (!built.ok) throw new BadInput(printable(built.error.reason));
  return { path: built.value.path, reads: [built.value.folder] };
}
