import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import type { Config } from "../../config/config.ts";
import { keyNames } from "../../gateway/providers.ts";
import { BadInput } from "../../lib/errors.ts";
import type { Cell } from "../../plan/cell.ts";
import { parseJson, validate } from "../../records/parse.ts";
import { manifestSchema, type RunManifest } from "../../records/queue-messages.ts";
import { scratch } from "../../system/process/scratch.ts";
import { secretsInHeaders, secretsInServers, secretsInUrl } from "../../system/secrets/known-secrets.ts";
import { withEachCompanyOnce, withWholeCompanies } from "./companies.ts";

/** Serializes the run manifest. Throws `BadInput` rather than let a secret into the queue. */
export function writeManifest(
  config: Config,
  cells: readonly Cell[],
  { score, debug }: Pick<RunManifest, "score" | "debug">,
) {
  const used = <T>(part: (cell: Cell) => T | null) => [...new Set(cells.flatMap((cell) => part(cell) ?? []))];
  const [scenarios, models] = [used((cell) => cell.scenario), used((cell) => cell.model)];
  const [runners, environments] = [used((cell) => cell.runner), used((cell) => cell.environment)];
  const manifest: RunManifest = {
    config: {
      ...config,
      mcpServers: undefined,
      scenarios: withEachCompanyOnce(scenarios),
      models,
      runners,
      environments,
    },
    cells: cells.map(({ scenario, model, runner, environment }) => [
      scenarios.indexOf(scenario),
      models.indexOf(model),
      runners.indexOf(runner),
      environment ? environments.indexOf(environment) : -1,
    ]),
    score,
    debug,
  };
  const text = JSON.stringify(manifest);
  const [place] = secretsIn(manifest.config, text);
  if (place === undefined) return text;
  const how = /^the (headers|serve)/.test(place) ? "write ${NAME} in its place" : "name it in `env`";
  throw new BadInput(`${config.file}  ${place}, which must not enter the queue. Set it on each worker, and ${how}.`);
}

/** Describes each place where the manifest holds a secret. */
function secretsIn({ scenarios, runners, environments, models, judge }: Config, text: string): string[] {
  const allModels = [...models, ...(judge ? [judge.model] : [])];
  const holdsKey = (name: string) =>
    (process.env[name]?.trim().length ?? 0) >= 16 && text.includes(process.env[name]?.trim() ?? "");
  return [
    ...[...scenarios, ...runners, ...environments]
      .filter((one) => secretsInServers(one.mcpServers ?? {}).length > 0)
      .map(({ name }) => `an MCP server of "${name}" has a key`),
    ...allModels
      .filter(({ baseUrl }) => secretsInUrl(baseUrl).length > 0)
      .map(({ name }) => `the baseUrl of "${name}" has a password or a key`),
    ...allModels
      .filter(({ headers }) => hasLiteralSecret(headers))
      .map(({ name }) => `the headers of "${name}" have a key`),
    ...allModels
      .filter(({ serve }) => serve && hasLiteralSecret({ ...serve.env, ...keyFlags(serve.words) }))
      .map(({ name }) => `the serve command of "${name}" has a key`),
    ...allModels
      .flatMap(keyNames)
      .filter(holdsKey)
      .map((name) => `a file holds the value of ${name}`),
  ];
}

/** A variable is read on the worker, so its value stays out of the queue. */
function hasLiteralSecret(values: Record<string, string> = {}): boolean {
  const literal = Object.entries(values).filter(([, value]) => !/\$\{[A-Za-z_]\w*\}/.test(value));
  return secretsInHeaders({ headers: Object.fromEntries(literal) }).length > 0;
}

function keyFlags(words: readonly string[]): Record<string, string> {
  const flags = words.join(" ").matchAll(/--(api[-_]key|hf[-_]token)[= ](\S+)/g);
  return Object.fromEntries([...flags].map(([, name, value]) => [name, value]));
}

/** Parses the manifest on a worker. If the worker runs in a copy of the project, project paths are remapped to the copy. */
export function readManifest(text: string): Omit<RunManifest, "cells"> & { cells: Cell[] } {
  const source = "The run manifest on the queue";
  const manifest = validate(manifestSchema, parseJson(text, source), source);
  const { folder: theirs, file, scenarioFolders } = manifest.config;
  const hasCopy = !existsSync(file) && existsSync(join(process.cwd(), basename(file)));
  const folder = hasCopy ? process.cwd() : existsSync(theirs) ? theirs : scratch().folder;
  const moved = <T>(value: T): T =>
    JSON.parse(JSON.stringify(value), (_, item) =>
      hasCopy && typeof item === "string" && item.startsWith(`${theirs}/`) ? folder + item.slice(theirs.length) : item,
    );
  const scenarios = withWholeCompanies(manifest.config.scenarios).map((scenario) => ({
    ...scenario,
    mcpServers: moved(scenario.mcpServers),
  }));
  const config = {
    ...manifest.config,
    ...moved({ file, scenarioFolders, runners: manifest.config.runners, environments: manifest.config.environments }),
    folder,
    scenarios,
  };
  const cells = manifest.cells.map(([scenario, model, runner, environment]) => ({
    scenario: config.scenarios[scenario],
    model: config.models[model],
    runner: config.runners[runner],
    environment: config.environments[environment] ?? null,
  }));
  return { ...manifest, config, cells: cells as Cell[] };
}
