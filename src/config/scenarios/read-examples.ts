import type { Example } from "../scenario.ts";
import { fieldsOf } from "../source/fields-of.ts";
import type { SourceNode } from "../source/source-node.ts";
import { readSteps, refuseCutText, type TurnContext } from "./read-turns.ts";
import { exampleSchema } from "./scenario-schema.ts";

/** A scenario's `right` or `wrong`. */
export function readExamples(list: SourceNode, turnCount: number, context: TurnContext): Example[] {
  return list.items().flatMap((node): Example | [] => {
    if (!node.isMap) return node.report('an example must be a map with "why" and "solution".') ?? [];
    const field = fieldsOf(exampleSchema, node);
    const [why, needs] = [field("why") ?? "", field("needs")];
    if (needs && list.key === "right") node.at("needs").atKey().report('only a "wrong" example has "needs".');
    const [solution, turns] = [node.at("solution"), node.at("turns")];
    if (solution.given === turns.given) return node.report('an example needs either "solution" or "turns".') ?? [];
    const lists = solution.given ? [solution] : turns.items();
    if (lists.length !== turnCount) {
      const cause = `the scenario has ${turnCount} turns, and this example has ${lists.length}.`;
      return node.report(`${cause} Give "turns" one list of steps for each.`) ?? [];
    }
    refuseCutText(lists);
    return { why, ...(needs && { needs }), turns: lists.map((steps) => readSteps(steps, context)) };
  });
}
