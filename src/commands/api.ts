import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { z } from "zod";
import { suggest } from "../../mcp-harness/lib/nearest.ts";
import type { Config } from "../config/config.ts";
import { BadInput } from "../lib/errors.ts";
import type { Evidence } from "../records/evidence.ts";
import { toJson } from "../results/exports/json.ts";
import * as store from "../results/store.ts";
import { loadConfig as load, withRealServers } from "../run/load-config.ts";
import type { RunOptions } from "../run/settings.ts";

// The public API. `Config` and `RunState` are internal, and are not exposed.

/** A validated config with its scenarios. */
export interface LoadedConfig {
  readonly file: string;
  /** Where its runs are stored. */
  readonly folder: string;
}

/** The object that `gym run --json` prints. */
export type Results = ReturnType<typeof toJson>;

const configs = new WeakMap<LoadedConfig, Config>();

/** Rejects with `BadInput`, which lists every mistake in the config and its scenarios. */
export async function loadConfig(file = "config.yaml"): Promise<LoadedConfig> {
  const config = await load(file);
  const loaded = Object.freeze({ file: config.file, folder: config.folder });
  configs.set(loaded, config);
  return loaded;
}

/** Runs a config from `loadConfig`, as `gym run` does, but prints nothing and opens no browser. */
export async function run(config: LoadedConfig, options: RunOptions = {}): Promise<Results> {
  const parsed = configs.get(config);
  if (!parsed) throw new BadInput("run()  expected a config as loadConfig() resolves to it, and not a copy.");
  checkRunOptions(options);
  const { runMatrix } = await import("../run/run.ts");
  return toJson(await runMatrix(withRealServers(parsed, options.realServers), options));
}

/** The ids of the runs in a config's folder, oldest first. */
export function listRuns(folder: string): string[] {
  return store.listRuns(resolve(folder));
}

/** Reads a stored run: by default, the latest. */
export function readRun(folder: string, runId?: string): Results {
  return toJson(store.readRun(resolve(folder), store.findRun(resolve(folder), runId)));
}

/** One attempt's evidence. `cell` is an index into the results' `cells`, and `number` is the attempt's number. */
export function readEvidence(folder: string, runId: string, attempt: { cell: number; number: number }): Evidence {
  const location = [resolve(folder), store.findRun(resolve(folder), runId), attempt] as const;
  if (!existsSync(store.attemptFile(...location)))
    throw new BadInput(`Run ${runId} has no attempt ${attempt.number} in cell ${attempt.cell}.`);
  return store.readAttempt(...location).evidence;
}

const names = z.array(z.string().min(1)).min(1);
const count = z.int().positive();

const schemas: Record<keyof RunOptions, z.ZodType> = {
  scenarios: names,
  tags: names,
  models: names,
  runners: names,
  environments: names,
  runCount: count,
  concurrency: count,
  queue: z.string(),
  cache: z.boolean(),
  clearCache: z.boolean(),
  realServers: z.boolean(),
  score: z.boolean(),
  stopOnFail: z.boolean(),
  minPassRate: z.number().min(1).max(100),
  label: z.string().trim().min(1),
  maxCost: z.number().positive(),
  keep: z.boolean(),
  debug: z.boolean(),
  signal: z.instanceof(AbortSignal),
  onEvent: z.function(),
  onProgress: z.function(),
};

/** Validates the options as the CLI validates its flags, so that a misspelt `maxCost` is not silently ignored. */
function checkRunOptions(options: RunOptions): void {
  const mistakes = Object.entries(options).flatMap(([name, value]) => {
    if (!Object.hasOwn(schemas, name)) return `unknown option "${name}". ${suggest(name, Object.keys(schemas))}`;
    const issue = schemas[name as keyof RunOptions].optional().safeParse(value).error?.issues[0];
    return issue ? `"${name}": ${issue.message}.` : [];
  });
  if (options.keep && options.queue !== undefined) mistakes.push('"keep" cannot be used with "queue".');
  if (options.stopOnFail && options.minPassRate) mistakes.push('"stopOnFail" cannot be used with "minPassRate".');
  if (mistakes.length > 0) throw new BadInput(mistakes.map((mistake) => `run()  ${mistake}`).join("\n"));
}
