import type { Change, ToolCall, World } from "../../../mcp-harness/world/contract.ts";
import type { Step } from "../../config/scenario.ts";
import { groupBy } from "../../lib/aggregate.ts";
import type { Evaluation } from "../define-check.ts";
import { type Directory, openDirectory } from "./directory.ts";
import { inventionFinder } from "./invented.ts";
import { writeTest } from "./roles.ts";
import type { Rule } from "./rules.ts";
import { openSources, type Sources } from "./sources.ts";

/** What one call did to one record. */
export interface Write extends Change {
  call: ToolCall;
}

/** What the parts of a strict `no_other_changes` share. */
export interface Audit extends Directory, Sources {
  context: Evaluation;
  world: World;
  rules: Rule[];
  invented: ReturnType<typeof inventionFinder>;
  /** The changes that a rule accounts for. The others have already failed the check. */
  changes: Change[];
  writes: Write[];
  /** The writes to one record, in order. */
  historyOf(change: Change): Write[];
  /** The calls that tried to write and changed no record: refused ones, and those to tools that keep none. */
  attempts: ToolCall[];
  /** The scenario's own steps up to this turn. They say which files and calls are wanted, and are no source of values. */
  solution: Step[];
}

export function openAudit(context: Evaluation, rules: Rule[], changes: Change[]): Audit {
  const { world, scenario, turn } = context;
  // A tool may replace a record by removing and inserting it, which is one write.
  const writes = world.calls.flatMap((call) =>
    [...groupBy(world.changesBy(call), nameOf).values()].map((steps) => ({
      ...steps[0],
      after: steps.at(-1)?.after ?? null,
      call,
    })),
  );
  const histories = groupBy(writes, nameOf);
  const sources = openSources(context);
  return {
    ...openDirectory(world),
    ...sources,
    invented: inventionFinder(world, writes, sources),
    context,
    world,
    rules,
    changes,
    writes,
    historyOf: (change) => histories.get(nameOf(change)) ?? [],
    attempts: world.calls.filter(writeTest(world)).filter((call) => world.changesBy(call).length === 0),
    solution: scenario.turns.slice(0, turn + 1).flatMap(({ solution = [] }) => solution),
  };
}

export const nameOf = ({ id, collection }: Change) => `${id} in ${collection}`;
