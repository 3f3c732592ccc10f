import { driverFor } from "../agents/driver-for.ts";
import { hasKey, hasLogin, usesGateway } from "../agents/model-access.ts";
import type { Config, Model, Runner } from "../config/config.ts";
import { hasPrice } from "../gateway/price.ts";
import { gymCommand } from "../lib/command-prefix.ts";
import { BadInput } from "../lib/errors.ts";
import type { Cell } from "../plan/cell.ts";
import type { Filters } from "../plan/filter.ts";
import { planCells } from "../plan/plan-cells.ts";
import { expandOllamaWildcards } from "./ollama-models.ts";

const AGENTS_OWN_MODEL: Model = { name: "default", provider: "agent", model: "", gateway: false };

/** The cells of the config's matrix that the filters select. Throws `BadInput`. */
export async function chooseCells(
  config: Config,
  settings: Filters & { runCount: number; maxCost?: number },
): Promise<Cell[]> {
  if (config.runners.length === 0)
    throw new BadInput(`${config.file}  has no "runners". Add one, such as {type: goose}.`);
  if (config.scenarios.length === 0) {
    const folders = config.scenarioFolders.join(", ");
    throw new BadInput(
      `${config.file}  has no scenario in ${folders}. Write one with "${gymCommand()} new scenario NAME".`,
    );
  }
  const models = await expandOllamaWildcards(settings.models);
  const cells = planCells(config, { ...settings, models, defaultModel: await defaultModels(config) });
  if (settings.maxCost !== undefined) requirePrices(cells);
  return cells;
}

/** With no `models` in the config, each runner uses its driver's default model, on the user's login if there is no key. */
async function defaultModels({ models, runners }: Config): Promise<(runner: Runner) => Model> {
  const defaults = new Map<Runner, Model>();
  for (const runner of models.length === 0 ? runners : []) {
    const driver = await driverFor(runner);
    if (!driver.defaultModel) continue;
    const model = { ...driver.defaultModel, name: driver.defaultModel.model, gateway: true };
    defaults.set(runner, { ...model, gateway: hasKey(model) || !hasLogin(driver) });
  }
  return (runner) => defaults.get(runner) ?? AGENTS_OWN_MODEL;
}

/** Without a price, `--max-cost` could never be reached. An agent that goes direct may report its own cost. */
function requirePrices(cells: readonly Cell[]): void {
  const models = new Set(cells.map((cell) => cell.model));
  const unpriced = [...models].find((model) => usesGateway(model) && !hasPrice(model));
  if (!unpriced) return;
  throw new BadInput(
    `--max-cost  the price of model "${unpriced.name}" is not known. Give it a \`price\` in the config.`,
  );
}
