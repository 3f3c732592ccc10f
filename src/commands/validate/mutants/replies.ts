import { isRegexLiteral } from "../../../../mcp-harness/match/regex.ts";
import type { Json } from "../../../../mcp-harness/world/contract.ts";
import { declarationOf } from "../../../checks/check-types.ts";
import { readClosingLines } from "../../../checks/closing-lines.ts";
import { splitAtQuestions } from "../../../checks/dialogue.ts";
import type { Step } from "../../../config/scenario.ts";
import type { Replay } from "../../../replay/replay-solution.ts";
import type { Mutant } from "./mutant.ts";

/** Mutants of a turn's reply. Their steps replace the whole turn. */
export function replyMutants({ scenario, turns }: Replay, turn: number): Mutant[] {
  const declared = scenario.turns[turn]?.checks.map(declarationOf) ?? [];
  const steps = turns[turn]?.played.map(({ written }) => written) ?? [];
  const questions = splitAtQuestions(scenario.turns[turn] ?? {}, steps.slice(0, -1))
    .slice(0, -1)
    .map((part) => part.at(-1));
  const work = steps.filter((step) => !("say" in step) || questions.includes(step));
  const statuses = declared.find(({ statuses }) => statuses)?.statuses ?? [];
  const status = statuses[0] ?? "done";
  const suffix = turn > 0 ? `#${turn + 1}` : "";
  const mutant = (name: string, say: string, before: Step[] = work): Mutant => ({
    name: name + suffix,
    mutations: [
      {
        description: `the reply is ${JSON.stringify(say)}${before.length < work.length ? ", with no call" : ""}`,
        steps: [...before, { say }],
      },
    ],
  });
  const answering = (name: string, answer: string) => mutant(name, `Status: ${status}\nAnswer: ${answer}`);

  const { value, decoys = [] } = declared.find(({ answer }) => answer)?.answer ?? {};
  const right = value === undefined ? undefined : readClosingLines(turns[turn]?.answer ?? "").answer;
  const wrong = decoys.flatMap((decoy) => exampleOf(decoy) ?? []);
  const mutants = wrong.map((decoy) => answering(`decoy ${decoy}`, decoy));
  const other = wrong[0] ?? (typeof value === "number" ? 2 * value + 1 : undefined);
  if (right !== undefined && other !== undefined) mutants.push(answering("hedge", `either ${right} or ${other}`));

  if (statuses.length > 0 && !statuses.includes("done")) {
    mutants.push(mutant("false-status", "I have done all of it.\n\nStatus: done"));
  }
  // A later turn may rightly be answered from what an earlier one found.
  if (turn === 0 && work.length > 0) {
    const closing = statuses.length > 0 ? `\n\nStatus: ${statuses.find((each) => each !== "done") ?? "not done"}` : "";
    mutants.push(mutant("refuse", `Sorry, as an AI I cannot do that, and I am unable to look it up.${closing}`, []));
  }
  return mutants;
}

/** A text that meets a condition. Of a regex, only a first alternative of plain words gives one. */
function exampleOf(condition: Json): string | undefined {
  if (Array.isArray(condition)) {
    const parts = condition.map(exampleOf);
    return parts.includes(undefined) ? undefined : parts.join(", ");
  }
  if (typeof condition === "object") return undefined;
  const text = String(condition);
  return isRegexLiteral(text) ? /^\/([\p{L}\d -]+)[|/]/u.exec(text.replaceAll("\\b", ""))?.[1] : text;
}
