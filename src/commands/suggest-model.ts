import { relative } from "node:path";
import { drivers } from "../../runners/drivers.ts";
import { hasKey } from "../agents/model-access.ts";
import type { Config, Model } from "../config/config.ts";
import { serverOf } from "../gateway/providers.ts";
import { distinct } from "../lib/aggregate.ts";
import { inClone, withCommandPrefix } from "../lib/command-prefix.ts";
import { oneLine } from "../lib/printable.ts";
import { flag, setupFlags } from "../results/format.ts";
import type { RunState } from "../results/run-state.ts";
import { offeredOllamaModels } from "../run/ollama-models.ts";
import { paint, wrap } from "../tui/text.ts";

const MAX_SUGGESTED = 2;
const WITHOUT_A_MODEL = [
  { name: "ollama/qwen3-coder", note: "after: ollama pull qwen3-coder" },
  { name: "anthropic/claude-opus-4-5", note: "needs ANTHROPIC_API_KEY" },
];

/** After a run of only scripted models, commands that try a real one: from the config, from Ollama, or by a key that is set. */
export async function suggestModel(config: Config, { run, ended }: RunState, width: number): Promise<string[]> {
  if (ended?.status !== "completed" || !run.models.every(({ control }) => control)) return [];
  const isPaid = (model: Model) => serverOf(model)?.kind === "hosted";
  const defaults = Object.values(drivers).flatMap(({ defaultModel: model }) =>
    model ? [{ ...model, name: `${model.provider}/${model.model}`, gateway: true }] : [],
  );
  const describe = (model: Model) => ({ name: model.name, note: isPaid(model) ? "costs money" : "" });
  const configured = config.models.filter(
    (model) => model.provider !== "scripted" && (!isPaid(model) || hasKey(model)),
  );
  const [found, keyed] = [await offeredOllamaModels(), defaults.filter((model) => isPaid(model) && hasKey(model))];
  const owned = [
    ...configured.map(describe),
    ...found.slice(0, 1).map((name) => ({ name, note: "" })),
    ...distinct(keyed).map(describe),
  ];
  const flags = setupFlags({ ...run, configFile: relative("", config.file) });
  const command = [inClone() ? "npm start --" : withCommandPrefix("gym run"), ...flags].join(" ");
  return [
    ...wrap("Only scripted models ran, which test the set-up. To try a real model:", width),
    ...(owned.length > 0 ? owned : WITHOUT_A_MODEL).slice(0, MAX_SUGGESTED).map(({ name, note }) => {
      const line = paint("cyan", oneLine(`${command} ${flag("model", name)}`, 2000));
      return `  ${line}  ${paint("dim", note && `# ${note}`)}`;
    }),
  ];
}
