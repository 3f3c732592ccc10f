import { once } from "../../../mcp-harness/lib/memoize.ts";
import type { ToolCall } from "../../../mcp-harness/world/contract.ts";
import type { CheckContext } from "../../workspace/check-context.ts";
import { writeTest } from "./roles.ts";
import { foldedTextOf, hasWords, hasWordsAt, normalize, WORDS } from "./values.ts";

/** A phone number or an amount, with the separators that they are written with. */
const NUMBER = /\d+(?:(?:[,.-]| ?\(|\)[ -]?| )\d+){0,7}/g;

/** A phone number keeps its last digits, whichever prefix it is written with. */
export const lastDigits = (text: string) => text.replace(/\D/g, "").slice(-7);

/** A place is a text's position and an offset in it, as one number, because an index has millions of them. */
const MAX_LENGTH = 2 ** 30;
const positionOf = (place: number) => Math.floor(place / MAX_LENGTH);

export type Sources = ReturnType<typeof openSources>;

/**
 * What the agent could have read: its prompts and instructions, the files that it was given, and the results of its
 * calls. Each question is about the time before a call or, with no call, about the whole attempt. An index keeps many
 * questions linear in time.
 */
export function openSources(context: CheckContext) {
  const { world, scenario, turn } = context;
  const turns = scenario.turns.slice(0, turn + 1);
  const replies = context.transcript.flatMap((entry) => (entry.type === "prompt" && entry.reply ? entry.text : []));
  const prompts = normalize([scenario.instructions, ...turns.map(({ prompt }) => prompt), ...replies].join("\n"));
  const files = [...scenario.setup, ...scenario.skills].flatMap((each) =>
    "files" in each ? Object.values(each.files) : [],
  );
  const others = [...files.map((file) => ("text" in file ? file.text : "")), ...otherResults(context)];
  const given = () => [prompts, foldedTextOf(world.me), normalize(others.join("\n"))].join("\n");
  // The text at position n + 1 is the result of call n.
  const texts = once(() => [given(), ...world.calls.map(({ result }) => foldedTextOf(result))]);
  const positions = new Map(world.calls.map((call, index) => [call, index + 1]));
  const writes = new Set(world.calls.filter(writeTest(world)));

  const words = once(() => indexOf(texts(), WORDS, (word) => [word]));
  const numbers = once(() =>
    indexOf(texts(), NUMBER, (run) =>
      [...run.matchAll(/\d+/g)].map((at) => lastDigits(run.slice(0, at.index) + at[0])),
    ),
  );

  /** A write's reply repeats the value that it was given, which is no source for that value. */
  function counts(position: number, value: string, before: ToolCall | undefined): boolean {
    if (before && position >= (positions.get(before) ?? 0)) return false;
    const call = world.calls[position - 1];
    return !call || !writes.has(call) || !hasWords(foldedTextOf(call.arguments), value);
  }

  /** Whether the value stood in a source as whole words. */
  function wasRead(value: string, before?: ToolCall): boolean {
    const wanted = normalize(value);
    const found = [...wanted.matchAll(WORDS)].map(({ 0: word, index }) => ({ index, places: words().get(word) ?? [] }));
    const [rarest] = found.sort((a, b) => a.places.length - b.places.length);
    return !!rarest?.places.some((place) => {
      const [position, at] = [positionOf(place), (place % MAX_LENGTH) - rarest.index];
      return hasWordsAt(texts()[position] ?? "", wanted, at) && counts(position, value, before);
    });
  }

  const wasReadNumber = (value: string, before?: ToolCall) =>
    (numbers().get(lastDigits(value)) ?? []).some((place) => counts(positionOf(place), value, before));

  return { prompts, wasRead, wasReadNumber };
}

/** For each key of each match, the texts that it is in, and where. */
function indexOf(texts: string[], pattern: RegExp, keysOf: (match: string) => string[]) {
  const index = new Map<string, number[]>();
  for (const [position, text] of texts.entries()) {
    for (const match of text.matchAll(pattern)) {
      const place = position * MAX_LENGTH + match.index;
      for (const key of keysOf(match[0])) {
        if (!index.get(key)?.push(place)) index.set(key, [place]);
      }
    }
  }
  return index;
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
