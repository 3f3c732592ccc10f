import { groupBy } from "../../lib/aggregate.ts";
import type { CellInfo, RunInfo, SetUpPart } from "../../records/run-event.ts";

export interface SetUpChange {
  /** `instructions`, `file`, `skill`, `agent` or `model`. */
  kind: string;
  /** Empty for `instructions`. */
  name: string;
  change: "added" | "removed" | "changed";
}

/** What differs between the two runs' set-ups, over these pairs of an earlier and a later cell. */
export function setUpChanges(earlier: RunInfo, later: RunInfo, pairs: readonly [CellInfo, CellInfo][]): SetUpChange[] {
  // Releases up to 1.1 stored no instructions, files or skills, and no `environments`.
  const bothStoreFiles = earlier.environments !== undefined && later.environments !== undefined;
  const [partsBefore, partsAfter] = [partsOf(earlier, bothStoreFiles), partsOf(later, bothStoreFiles)];
  const changes = new Map<string, SetUpChange>();
  for (const [a, b] of pairs) {
    const [before, after] = [partsBefore(a), partsAfter(b)];
    for (const [key, { kind, name }] of [...before, ...after]) {
      if (before.get(key)?.digest === after.get(key)?.digest) continue;
      const change = !before.has(key) ? "added" : !after.has(key) ? "removed" : "changed";
      changes.set(`${change} ${key}`, { kind, name, change });
    }
  }
  return [...changes.values()];
}

function partsOf({ models, runners, environments = [], scenarios }: RunInfo, withFiles: boolean) {
  const scenariosByName = new Map(scenarios.map((scenario) => [scenario.name, scenario]));
  return (cell: CellInfo): Map<string, SetUpPart> => {
    const model = models.find(({ name }) => name === cell.model);
    const runner = runners.find(({ name }) => name === cell.runner);
    const environment = environments.find(({ name }) => name === cell.environment);
    const owners = withFiles ? [runner, scenariosByName.get(cell.scenario), environment] : [];
    const parts = [
      ...owners.flatMap((owner) => owner?.setUp ?? []),
      { kind: "agent", name: cell.runner, digest: `${runner?.type} ${runner?.version}` },
      { kind: "model", name: cell.model, digest: JSON.stringify([model?.provider, model?.model, model?.settings]) },
    ];
    // A runner, a scenario and an environment may each have a part of one name.
    const byKey = [...groupBy(parts, ({ kind, name }) => `${kind} ${name}`)];
    return new Map(byKey.map(([key, all]) => [key, { ...all[0], digest: all.map(({ digest }) => digest).join() }]));
  };
}

/** Such as `changed file AGENTS.md`. */
export const describeSetUpChange = ({ kind, name, change }: SetUpChange) => `${change} ${kind} ${name}`.trim();
