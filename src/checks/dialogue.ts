import type { ScenarioTurn, Step } from "../config/scenario.ts";
import { withoutReasoning } from "../lib/reasoning.ts";
import { readClosingLines } from "./closing-lines.ts";

/** Unicode's question marks. Greek's is typed as a semicolon. */
const QUESTION_MARK = /[?¿\u037e՞؟፧᥅‽⁇⁈⁉❓❔⳺⳻⸮꘏꛷︖﹖？\u{11143}\u{1e95f}]|\p{Script=Greek}{2};/u;
const LINK = /\bhttps?:\/\/[!-~]*\w/g;

/** Whether an agent's reply waits for the user. A status decides. Without one, a question mark outside a link does. */
export function asksUser(answer: string): boolean {
  const { status } = readClosingLines(answer);
  return status ? status === "need input" : QUESTION_MARK.test(withoutReasoning(answer).replace(LINK, ""));
}

/** What the user replies to the agent's answer, if anything, after `sent` replies in this turn. */
export function userReply({ user }: Pick<ScenarioTurn, "user">, answer: string, sent: number): string | undefined {
  return user && sent < user.maxReplies && asksUser(answer) ? user.knows : undefined;
}

/** The steps that follow a turn's prompt, then those that follow each of the user's replies. */
export function splitAtQuestions({ user }: Pick<ScenarioTurn, "user">, steps: readonly Step[]): Step[][] {
  const parts: Step[][] = [[]];
  for (const step of steps) {
    parts.at(-1)?.push(step);
    if (user && "say" in step && asksUser(step.say)) parts.push([]);
  }
  return parts;
}
