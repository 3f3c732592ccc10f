import { createHash } from "node:crypto";
import type { Prompt, Reading } from "./protocols/protocol-format.ts";

// A wrong stop is a wrong verdict, so these thresholds lie far beyond what a task asks for.
const MIN_REPEATS = 8;
const MIN_TEXT_CHARS = 4000;
/** A file that the model writes may well hold many equal lines. */
const MIN_ARGUMENT_CHARS = 20_000;
const MAX_PERIOD_CHARS = 2000;
const MAX_EQUAL_CALLS = 25;
/** A pause this long between two equal requests means that the model is polling for something. */
const POLLING_MS = 1000;

/** Says how a reply that is still being written repeats itself, if it does. */
export function repetitionIn(
  { text, thinking, callArguments, calls }: Reading,
  prompt: () => Prompt,
): string | undefined {
  const streams: [string, number][] = [
    [text, MIN_TEXT_CHARS],
    [thinking, MIN_TEXT_CHARS],
    [callArguments, calls.size > MAX_EQUAL_CALLS ? 0 : MIN_ARGUMENT_CHARS],
  ];
  for (const [written, minChars] of streams) {
    const run = repeatedEnding(written, minChars);
    if (!run) continue;
    const { texts, results } = prompt();
    const isCopied = [...texts, ...results.map((result) => result.text)].some((given) => given.includes(run.text));
    if (isCopied) continue;
    const unit = JSON.stringify(run.text.slice(0, Math.min(run.period, 80)));
    return `repeated itself without end, writing ${unit} ${run.text.length / run.period} times in a row`;
  }
}

/** The end of a text, if it is one piece again and again for at least `minChars`. */
function repeatedEnding(text: string, minChars: number): { text: string; period: number } | undefined {
  if (text.length < minChars) return undefined;
  for (let period = 1; period <= MAX_PERIOD_CHARS; period++) {
    const length = period * Math.max(minChars ? MIN_REPEATS : MAX_EQUAL_CALLS, Math.ceil(minChars / period));
    if (length > text.length) continue;
    if (text.endsWith(text.slice(-length, -period))) return { text: text.slice(-length), period };
  }
}

/** Notices a model that makes the same call, or goes round the same few, and gets no new result. */
export class RepeatedCalls {
  readonly #seen = new Set<string>();
  /** How often each step has come since the last new one. */
  readonly #counts = new Map<string, number>();
  #endedAt = 0;

  add({ results, texts }: Prompt, { calls, callArguments, text }: Reading, startedAt: number): string | undefined {
    // With `toolCalling: prompted`, calls and results travel as text.
    const isPrompted = results.length === 0 && texts.at(-1)?.startsWith("<tool_response>");
    const name = isPrompted ? text && "a tool" : [...calls.values()].join(", ");
    const [written, result] = isPrompted ? [text, texts.at(-1)] : [callArguments, results.at(-1)?.text];
    // A small model can repeat a call for ever, with one more space each time.
    const step = createHash("sha1")
      .update(JSON.stringify([name, written.replace(/\s/g, ""), result]))
      .digest("hex");
    const repeats = name && result !== undefined && this.#seen.has(step) && startedAt - this.#endedAt < POLLING_MS;
    if (!repeats) this.#counts.clear();
    const count = (this.#counts.get(step) ?? 0) + 1;
    this.#seen.add(step);
    this.#counts.set(step, count);
    this.#endedAt = Date.now();
    if (count < MAX_EQUAL_CALLS) return undefined;
    return `repeated itself without end, calling ${name} ${count} times${this.#counts.size > 1 ? "" : " in a row"} with the same result`;
  }
}
