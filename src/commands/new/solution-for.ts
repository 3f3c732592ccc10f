import { isDeepStrictEqual } from "node:util";
import type { Json, World } from "../../../mcp-harness/world/contract.ts";
import { writeTest } from "../../checks/changes/roles.ts";
import type { Step } from "../../config/scenario.ts";
import { scalarsIn } from "../validate/mutants/mutant.ts";

const SLACK_TS = /^\d{10}\.\d{6}$/;

export type CallStep = Extract<Step, { call: string }>;

/** The calls that took effect, less repeated reads, and less the arguments that were ignored or are `unasked`. */
export function solutionFor(world: World, unasked: readonly Json[]): CallStep[] {
  const writes = writeTest(world);
  const made: { step: CallStep; result: Json }[] = [];

  /** A message's ts is its time, which differs from day to day, so it is taken from the result that gave it. */
  function fromResult(value: Json): Json {
    if (typeof value !== "string" || !SLACK_TS.test(value)) return value;
    for (const [index, { step, result }] of made.entries()) {
      const path = scalarsIn(result).find((each) => each.value === value)?.path;
      if (!path) continue;
      step.as ??= `step${index + 1}`;
      return `\${${step.as}.${path.join(".")}}`;
    }
    return value;
  }

  for (const call of world.calls.filter(({ status, landed }) => status === "accepted" || landed)) {
    const { tool, server, result, ignored = [] } = call;
    const isIdle = ([name, value]: [string, Json]) => ignored.includes(name) || unasked.includes(value);
    const given = Object.entries(call.understood ?? call.arguments).filter((entry) => !isIdle(entry));
    const args = Object.fromEntries(given.map(([name, value]) => [name, fromResult(value)]));
    const step = { call: tool, ...(server && { server }), args };
    if (writes(call) || !made.some((each) => isDeepStrictEqual(each.step, step))) made.push({ step, result });
  }
  return made.map(({ step }) => step);
}
