import { dirname } from "node:path";
import { drivers } from "../../runners/drivers.ts";
import { checkTypes } from "../checks/loader-hooks.ts";
import type { Config } from "../config/config.ts";
import { findConfig } from "../config/find-config.ts";
import { type ReadOptions, readConfig } from "../config/read-config.ts";
import { plainRunner } from "../config/read-runners.ts";
import { familyOf } from "../plan/filter.ts";
import { loadDotenv } from "../system/secrets/dotenv.ts";

/**
 * Reads a config file, its `.env` and its scenarios. Throws `BadInput` with every mistake in them.
 * With `scenarios: false` neither scenarios nor the matrix are read, for commands that must work while they are broken.
 */
export async function loadConfig(
  file: string,
  parts: Partial<Pick<ReadOptions, "scenarios" | "company" | "only" | "mentioning">> = {},
): Promise<Config> {
  loadDotenv(dirname(findConfig(file)));
  return readConfig(file, { drivers: Object.keys(drivers), checkTypes, scenarios: true, ...parts });
}

/** For `--scenario`. If each filter is a whole name, the other scenarios are not read, which saves most of the start-up. */
export async function loadConfigFor(file: string, filters: readonly string[] | undefined): Promise<Config> {
  if (!filters) return loadConfig(file);
  const config = await loadConfig(file, { mentioning: filters.map(familyOf) });
  const names = config.scenarios.flatMap(({ name }) => [name, familyOf(name)]);
  return filters.every((filter) => names.includes(filter)) ? config : loadConfig(file);
}

/** For `--real-servers`. */
export function withRealServers(config: Config, realServers = false): Config {
  return realServers ? { ...config, scenarios: config.scenarios.map((each) => ({ ...each, realServers })) } : config;
}

/** Adds the built-in agent where `--runner` names it and the config does not. It joins every row of the matrix. */
export function withBuiltInRunners(config: Config, names: readonly string[] = []): Config {
  const isListed = (name: string) => config.runners.some((runner) => runner.name === name);
  const added = [...new Set(names)].filter((name) => drivers[name]?.builtIn && !isListed(name));
  if (added.length === 0) return config;
  return {
    ...config,
    runners: [...config.runners, ...added.map(plainRunner)],
    matrix: config.matrix?.map((row) => (row.runners ? { ...row, runners: [...row.runners, ...added] } : row)),
  };
}
