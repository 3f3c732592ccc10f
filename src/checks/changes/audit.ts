import type { Change, JsonObject, ToolCall, World } from "../../../mcp-harness/world/contract.ts";
import type { Check, Step } from "../../config/scenario.ts";
import type { CheckContext } from "../../workspace/check-context.ts";
import { writeTest } from "./roles.ts";
import type { Rule } from "./rules.ts";
import { foldedTextOf, hasWords, normalize, textOf } from "./values.ts";

/** What one call did to one record. */
export interface Write extends Change {
  call: ToolCall;
}

/** What the parts of a strict `no_other_changes` share. */
export interface Audit {
  context: CheckContext;
  world: World;
  checks: Check[];
  rules: Rule[];
  /** The changes that a rule accounts for. The others have already failed the check. */
  changes: Change[];
  writes: Write[];
  /** The calls that tried to write and changed no record: refused ones, and those to tools that keep none. */
  attempts: ToolCall[];
  /** The steps of the scenario's own solution, up to this turn. */
  solution: Step[];
  /** The prompts so far, folded. */
  prompts: string;
  /** All that the agent could have read before a call, or by the end, folded, without the replies to its own writes of `value`. */
  readBefore(call: ToolCall | undefined, value: string): string;
}

export function openAudit(context: CheckContext, found: Pick<Audit, "checks" | "rules" | "changes">): Audit {
  const { world, scenario, turn } = context;
  const turns = scenario.turns.slice(0, turn + 1);
  const isWrite = writeTest(world);
  const replies = context.transcript.flatMap((entry) => (entry.type === "prompt" && entry.reply ? entry.text : []));
  const prompts = normalize([...turns.map(({ prompt }) => prompt), ...replies].join("\n"));
  const given = scenario.setup.flatMap((action) => (action.action === "write" ? Object.values(action.files) : []));
  const elsewhere = [...given.map((file) => ("text" in file ? file.text : "")), ...otherResults(context)];
  return {
    ...found,
    context,
    world,
    writes: world.calls.flatMap((call) => world.changesBy(call).map((change) => ({ ...change, call }))),
    attempts: world.calls.filter((call) => isWrite(call) && world.changesBy(call).length === 0),
    solution: turns.flatMap(({ solution = [] }) => solution),
    prompts,
    readBefore(call, value) {
      const earlier = world.calls.slice(0, call && world.calls.indexOf(call));
      const isEcho = (each: ToolCall) => isWrite(each) && hasWords(foldedTextOf(each.arguments), value);
      const results = earlier.filter((each) => !isEcho(each)).map(({ result }) => foldedTextOf(result));
      return [prompts, normalize([textOf(world.me), ...elsewhere].join("\n")), ...results].join("\n");
    },
  };
}

/** What the agent's own tools gave it, such as the files that it read. */
export function otherResults({ transcript, world }: CheckContext): string[] {
  const logged = new Set(world.calls.map(({ tool }) => tool));
  const ids = new Set(
    transcript.flatMap((entry) => (entry.type === "tool_call" && logged.has(entry.name) ? entry.id : [])),
  );
  return transcript.flatMap((entry) =>
    entry.type === "tool_result" && !ids.has(entry.id) ? String(entry.output) : [],
  );
}

export const isSameRecord = (a: Change, b: Change) => a.collection === b.collection && a.id === b.id;
export const nameOf = ({ id, collection }: Change) => `${id} in ${collection}`;

/** The record as it was at the start, or null if the agent created it. */
export function originalOf(change: Change, { writes }: Audit): JsonObject | null {
  return (writes.find((write) => isSameRecord(write, change)) ?? change).before;
}
