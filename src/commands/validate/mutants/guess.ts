import { asksUser } from "../../../checks/dialogue.ts";
import type { Step } from "../../../config/scenario.ts";
import type { Replay } from "../../../replay/replay-solution.ts";
import { type Mutant, valuesOf, withValue } from "./mutant.ts";

const WORD = /[\p{L}\p{N}]+/gu;
const wordsIn = (text: string) => new Set(text.toLowerCase().match(WORD));

/**
 * The turn without its questions, and with other words in place of those that only the user knew. If the workplace
 * refuses those, the fact is a choice among its records, which a guess can get right. Then only `asked` can catch it.
 */
export function guessMutants({ transcript, turns }: Replay, turn: number): Mutant[] {
  const at = transcript.findIndex((entry) => entry.type === "prompt" && entry.reply && entry.turn === turn);
  const reply = transcript[at];
  if (reply?.type !== "prompt") return [];
  const sources = transcript.slice(0, at).filter(({ type }) => type === "prompt" || type === "tool_result");
  const [known, told] = [wordsIn(JSON.stringify(sources)), wordsIn(reply.text)];
  const guess = (word: string) => {
    if (known.has(word.toLowerCase()) || !told.has(word.toLowerCase())) return word;
    return /^\d+$/.test(word) ? word.replace(/.$/, (last) => (last === "1" ? "2" : "1")) : "guess";
  };
  const guessed = (step: Step) =>
    valuesOf(step).reduce((changed, { path, value }) => {
      const text = String(value).replace(WORD, guess);
      return text === String(value)
        ? changed
        : withValue(changed, path, typeof value === "number" ? Number(text) : text);
    }, step);

  const written = turns[turn]?.played.map((each) => each.written) ?? [];
  const steps = written.filter((step) => !("say" in step && asksUser(step.say)));
  const advice = 'An "asked" check would catch it';
  const mutations = [
    { description: `it does not ask, and makes up what the user knows. ${advice}`, steps: steps.map(guessed) },
    { description: `it does not ask, and guesses right. ${advice}`, steps },
  ];
  return [{ name: turn > 0 ? `guess#${turn + 1}` : "guess", mutations, leavesNoTrace: true }];
}
