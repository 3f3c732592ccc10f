import { findRegex } from "../../mcp-harness/match/fold-text.ts";
import { mentions } from "../../mcp-harness/match/mentions.ts";
import { slashed } from "../../mcp-harness/match/regex.ts";
import { listOf } from "../../mcp-harness/match/where.ts";
import type { Json } from "../../mcp-harness/world/contract.ts";
import type { Check, ScenarioTurn, Step } from "../config/scenario.ts";
import { declarationOf, declaredBy } from "./check-types.ts";
import { CLOSING_REQUEST, readClosingLines } from "./closing-lines.ts";
import { leavesOf } from "./nested.ts";

export const readsClosingLines = (checks: readonly Check[]) =>
  checks
    .flatMap((check) => leavesOf(check))
    .map(({ check }) => declarationOf(check))
    .some(({ statuses, answer }) => statuses ?? answer);

/** If a turn's checks read the closing lines, its prompt asks for them and its solution writes them. */
export function withClosingLines(turn: ScenarioTurn): ScenarioTurn {
  if (!readsClosingLines(turn.checks)) return turn;
  const prompt = `${turn.prompt.trimEnd()}\n\n${CLOSING_REQUEST}`;
  if (!turn.solution) return { ...turn, prompt };
  const declared = declaredBy(turn.checks);
  const [status = "done"] = declared.flatMap(({ statuses = [] }) => statuses);
  const values = declared.flatMap(({ answer }) => (answer ? [answer.value] : []));
  return { ...turn, prompt, solution: closed(turn.solution, status, values) };
}

function closed(solution: Step[], status: string, values: Json[]): Step[] {
  const last = solution.at(-1);
  const said = last && "say" in last ? last.say.trimEnd() : undefined;
  const written = readClosingLines(said ?? "");
  const answer = values.length > 0 && written.answer === undefined && answerIn(said, values);
  const lines = [said, !written.status && `Status: ${status}`, answer && `Answer: ${answer}`];
  return [...(said === undefined ? solution : solution.slice(0, -1)), { say: lines.filter(Boolean).join("\n") }];
}

/** The check's value is used only if the solution says it too, or says nothing. A solution that is wrong stays wrong. */
function answerIn(said: string | undefined, values: Json[]): string | undefined {
  const parts = values.flatMap(listOf).map((value) => {
    const regex = slashed(String(value));
    if (regex) return findRegex(regex, said ?? "")?.[0];
    return typeof value !== "object" && (said === undefined || mentions(value, said, "UTC")) ? value : undefined;
  });
  return parts.includes(undefined) ? said?.split(/\n\W*status:/i)[0]?.replace(/\s+/g, " ") : parts.join(", ");
}
