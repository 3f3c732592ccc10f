import { basename } from "node:path";
import type { Config, Model } from "../config/config.ts";
import { replaceBodySecrets, settingsOf } from "../config/model-settings.ts";
import { distinct } from "../lib/aggregate.ts";
import { gymVersion } from "../lib/package.ts";
import { scenarioDigests, setUpParts } from "../plan/agent-set-up.ts";
import type { ModelInfo, RunInfo } from "../records/run-event.ts";
import { newRunId } from "../results/store.ts";
import { MASK } from "../system/secrets/masker.ts";
import { gitCommit } from "./git-commit.ts";
import type { PlannedCell } from "./plan-run.ts";
import type { RunSettings } from "./settings.ts";

/** The first line of a run's record. */
export function runInfo(
  config: Config,
  plan: readonly PlannedCell[],
  settings: RunSettings,
  concurrency: number,
): RunInfo {
  const { runCount, stopOnFail, minPassRate, label } = settings;
  const startedAt = Date.now();
  const filters = (["scenarios", "tags", "models", "runners", "environments"] as const).flatMap((key) =>
    settings[key] ? [[key, settings[key]]] : [],
  );
  const omitted = (["scenario", "model", "runner", "environment"] as const).map((axis) => {
    const planned = new Set(plan.map(({ info }) => info[axis]));
    return [`${axis}s`, config[`${axis}s`].map(({ name }) => name).filter((name) => !planned.has(name))];
  });
  const versionOf = (name: string) =>
    plan.find(({ info, agentVersion }) => info.runner === name && agentVersion !== null)?.agentVersion ?? null;
  const sizeOf = (name: string) => plan.find(({ info, modelBytes }) => info.model === name && modelBytes)?.modelBytes;
  return {
    id: newRunId(startedAt),
    startedAt,
    gymVersion,
    label,
    commit: gitCommit(config.folder),
    configFile: basename(config.file),
    ...(config.scenarios.some(({ realServers }) => realServers) && { realServers: true }),
    runCount,
    concurrency,
    stopOnFail,
    minPassRate,
    filters: Object.fromEntries(filters),
    omitted: Object.fromEntries(omitted),
    models: distinct(plan.map(({ cell }) => cell.model)).map((model) => ({
      ...modelInfo(model),
      sizeBytes: sizeOf(model.name),
    })),
    runners: distinct(plan.map(({ cell }) => cell.runner)).map(({ name, type, skills }) => ({
      name,
      type,
      version: versionOf(name),
      setUp: setUpParts({ skills }),
    })),
    environments: distinct(plan.flatMap(({ cell }) => cell.environment ?? [])).map((environment) => ({
      name: environment.name,
      setUp: setUpParts(environment),
    })),
    scenarios: distinct(plan.map(({ cell }) => cell.scenario)).map((scenario) => {
      const { name, description, tags, ladder } = scenario;
      return { name, description, tags, ladder, ...scenarioDigests(scenario) };
    }),
    cells: plan.map(({ info }) => info),
  };
}

function modelInfo(model: Model): ModelInfo {
  const { name, provider } = model;
  // A header's value may be a secret.
  const { headers, ...values } = settingsOf(model);
  values.body &&= replaceBodySecrets(values.body, () => MASK);
  const settings = { ...values, ...(headers && { headers: Object.keys(headers) }) };
  const info = { name, provider, model: model.model, control: provider === "scripted" };
  return Object.keys(settings).length > 0 ? { ...info, settings } : info;
}
