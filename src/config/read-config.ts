import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { localClock } from "../../mcp-harness/world/clock.ts";
import { isWithin } from "../lib/inside.ts";
import { companyReader } from "./company/read-company.ts";
import type { Config, MatrixRow } from "./config.ts";
import { configSchema, matrixRowSchema, RUN_KEYS } from "./config-schema.ts";
import { findConfig } from "./find-config.ts";
import { resolveServers } from "./mcp-servers.ts";
import { readEnvironments, unionOf } from "./read-environments.ts";
import { readJudge, readModels } from "./read-models.ts";
import { readRunners } from "./read-runners.ts";
import { readAdapters, readMockTools } from "./read-user-code.ts";
import { Assets } from "./scenarios/assets.ts";
import { SHIPPED_SUITE, scenarioFolders } from "./scenarios/find-scenarios.ts";
import type { CheckTypes } from "./scenarios/read-check.ts";
import type { ScenarioDefaults } from "./scenarios/read-scenario.ts";
import { readScenarios } from "./scenarios/read-scenarios.ts";
import { readSkills } from "./scenarios/read-skills.ts";
import { fieldsOf, isMisspelt, readFields } from "./source/fields-of.ts";
import { Mistakes } from "./source/mistakes.ts";
import { isKnown } from "./source/names.ts";
import { readDocument } from "./source/read-document.ts";
import type { SourceNode } from "./source/source-node.ts";

export interface ReadOptions {
  /** The built-in runner types. */
  drivers: readonly string[];
  checkTypes: CheckTypes;
  scenarios: boolean;
  /** Reads the company that applies outside a scenario. */
  company?: boolean;
  /** Reads this one file in place of the config's scenarios and matrix. */
  only?: string;
  /** Reads only the scenario files that mention one of these names. */
  mentioning?: readonly string[];
}

/** Loads a config. An invalid value is reported and replaced by a default, so that one run finds all the mistakes. */
export async function readConfig(given: string, options: ReadOptions): Promise<Config> {
  const file = findConfig(given);
  const folder = dirname(file);
  const mistakes = new Mistakes();
  const root = readDocument(file, mistakes);
  if (!root) throw mistakes.error();
  const field = fieldsOf(configSchema, root);
  if (!root.isMap) throw mistakes.error();

  const settings = readFields(configSchema, root, RUN_KEYS);
  const models = readModels(root.at("models"));
  const adapters = await readAdapters(field("adapters") ?? {}, folder, root.at("adapters"));
  const { mockTools, workplace } = await readMockTools(field("mockTools"), folder, root.at("mockTools"), mistakes);
  const { environments, workplaces } = await readEnvironments(root.at("environments"), folder, mockTools, mistakes);
  const config: Config = {
    file,
    folder,
    scenarioFolders: scenarioFolders(
      field("scenarios"),
      folder,
      root.at("scenarios"),
      options.scenarios && !options.only,
    ),
    models,
    runners: readRunners(root.at("runners"), folder, { drivers: options.drivers, adapters }),
    environments,
    scenarios: [],
    mockTools,
    ...settings,
    endpoints: byOrigin(settings.endpoints),
    judge: readJudge(root.at("judge"), models),
  };
  const defaults = readDefaults(root, folder);
  config.mcpServers = defaults.mcpServers;
  const union = unionOf(workplace, workplaces);
  const companyOf = companyReader(root, folder, union, mistakes);
  // The shipped scenarios are about the built-in company, whichever the config names.
  const shippedCompanyOf = companyReader(root.without(["company", "me"]), folder, union, mistakes);
  if (options.company) config.company = companyOf(localClock().timezone) ?? undefined;
  if (options.scenarios) {
    const { scenarios, allRead } = await readScenarios(
      {
        ...options,
        config: options.only ? { ...config, scenarioFolders: [options.only] } : config,
        defaults,
        workplace: union,
        companyReaderFor: (path) => (isWithin(SHIPPED_SUITE, realpathSync(path)) ? shippedCompanyOf : companyOf),
      },
      mistakes,
    );
    config.scenarios = scenarios;
    if (!options.only)
      config.matrix = readMatrix(root.at("matrix"), config, allRead && config.scenarioFolders.length > 0);
  }
  if (mistakes.any) throw mistakes.error();
  return { ...config, warnings: mistakes.warnings };
}

function readDefaults(root: SourceNode, folder: string): ScenarioDefaults {
  const keys = ["timeout", "limits", "network", "artifacts", "skills", "mcp_servers"] as const;
  const { timeout, skills, mcp_servers, ...unchanged } = readFields(configSchema, root, keys);
  return {
    ...unchanged,
    timeoutMs: timeout,
    skills: readSkills(skills, new Assets([folder]), root.at("skills")),
    mcpServers: resolveServers(mcp_servers, [folder]),
  };
}

function byOrigin(endpoints: Config["endpoints"]): Config["endpoints"] {
  return Object.fromEntries(Object.entries(endpoints).map(([url, limit]) => [new URL(url).origin, limit]));
}

type Axes = Pick<Config, "models" | "runners" | "environments" | "scenarios">;

/**
 * If a scenario file could not be read (`allRead` is false), its name is missing, so no name is reported as unknown.
 */
function readMatrix(list: SourceNode, axes: Axes, allRead: boolean): MatrixRow[] | undefined {
  const scenarios = new Set(
    axes.scenarios.flatMap(({ name, variant }) => (variant ? [name.slice(0, -variant.length - 1), name] : name)),
  );
  const valid = { scenario: [...scenarios], tag: [...new Set(axes.scenarios.flatMap(({ tags }) => tags))] };
  const rows = list.items().map((node) => {
    const row = readFields(matrixRowSchema, node);
    const chosen = (["scenario", "tag"] as const).filter(
      (key) => node.at(key).given || isMisspelt(key, matrixRowSchema, node),
    );
    if (node.isMap && chosen.length !== 1) node.report('a row of the matrix needs either "scenario" or "tag".');
    for (const key of chosen) {
      if (row[key] !== undefined && allRead) isKnown(key, row[key], valid[key], node.at(key));
    }
    for (const key of ["models", "runners", "environments"] as const) {
      const names = axes[key].map(({ name }) => name);
      for (const [index, name] of row[key]?.entries() ?? [])
        isKnown(key.slice(0, -1), name, names, node.at(key, index));
    }
    return row;
  });
  return rows.length > 0 ? rows : undefined;
}
