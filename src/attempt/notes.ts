import type { Model } from "../config/config.ts";
import type { CheckResult } from "../records/grade.ts";
import type { ModelRequest } from "../records/model-request.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** A check may have failed only because it needed a server that the gym had ended. */
export function endedProcessNotes({ endedProcesses }: Workspace, checks: readonly CheckResult[]): string[] {
  if (endedProcesses.size === 0 || checks.every(({ passed }) => passed)) return [];
  return [
    `The gym ended processes that were left running in the background (${[...endedProcesses].join(", ")}), as it does after each turn and each check. A check that needs a server must start it in its own \`command\`, or \`setup\` must.`,
  ];
}

/** An agent may expand an alias, or route the task to another model. The verdict is then that model's. */
export function otherModelNotes({ model }: Model, requests: readonly ModelRequest[] | null): string[] {
  const others = new Set(requests?.flatMap(({ otherModel }) => otherModel ?? []));
  return [...others].map((other) => `The agent sent requests to the model "${other}", and not to "${model}".`);
}

/** What Ollama sampled with, unless the model's entry sets all of it. */
export function samplingNotes(model: Model, requests: readonly ModelRequest[] | null): string[] {
  const { sampling } = requests?.findLast(({ toolsOffered }) => toolsOffered.length > 0) ?? requests?.at(-1) ?? {};
  if (!sampling || (model.temperature !== undefined && model.topP !== undefined)) return [];
  const shown = (name: string, value?: number) =>
    value === undefined ? `the Modelfile's ${name}` : `${name} ${value}`;
  const used = `Ollama sampled with ${shown("temperature", sampling.temperature)} and ${shown("top_p", sampling.topP)}.`;
  const isDefault =
    (sampling.temperature === 1 && model.temperature === undefined) ||
    (sampling.topP === 1 && model.topP === undefined);
  const why =
    " It uses 1, and not the Modelfile's value, where a request has none. To choose, set the model's `temperature` and `topP`.";
  return [isDefault ? used + why : used];
}
