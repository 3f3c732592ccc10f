import type { AgentEvent } from "../../../runners/transcript.ts";
import { withoutReasoning } from "../../lib/reasoning.ts";
import type { TranscriptEntry, UserMessage } from "../../records/evidence.ts";
import type { Masker } from "../../system/secrets/masker.ts";

const MAX_ENTRY_CHARS = 200_000;
/** The size kept of the transcript's start, and again of its end. */
const END_CHARS = 2_000_000;
const ENTRY_OVERHEAD = 200;

type Event = AgentEvent | UserMessage;

/** Keeps an attempt's transcript. Past a size it drops the middle, so that the task and the answer remain. */
export class Recorder {
  readonly #startedAt = Date.now();
  readonly #masker: Masker;
  readonly #onEntry: (entry: TranscriptEntry) => void;
  readonly #head: TranscriptEntry[] = [];
  readonly #tail: { entry: TranscriptEntry; size: number }[] = [];
  #headSize = 0;
  #tailSize = 0;
  #dropped = 0;

  /** `onEntry` gets each entry masked. The kept entries are not masked, because checks must see what the agent said. */
  constructor(masker: Masker, onEntry: (entry: TranscriptEntry) => void) {
    this.#masker = masker;
    this.#onEntry = onEntry;
  }

  add(event: Event, turn: number): void {
    const entry = { ...this.#shortened(event), at: Date.now() - this.#startedAt, turn };
    const size = JSON.stringify(entry).length + ENTRY_OVERHEAD;
    this.#onEntry(this.#masker.json(entry));
    if (this.#headSize < END_CHARS) {
      this.#headSize += size;
      this.#head.push(entry);
      return;
    }
    this.#tail.push({ entry, size });
    this.#tailSize += size;
    while (this.#tailSize > END_CHARS && this.#tail.length > 1) {
      this.#tailSize -= this.#tail.shift()?.size ?? 0;
      this.#dropped++;
    }
  }

  entries(): TranscriptEntry[] {
    return [...this.#head, ...this.#tail.map(({ entry }) => entry)];
  }

  notes(): string[] {
    return this.#dropped > 0 ? [`The transcript is capped: ${this.#dropped} entries in its middle are left out.`] : [];
  }

  /** What the agent said after the turn's last tool call or, if nothing, the last thing that it said since the user spoke. Reasoning is left out. */
  answer(turn: number): string {
    const entries = this.entries().filter((entry) => entry.turn === turn);
    let messages: string[][] = [[]];
    for (const entry of entries) {
      if (entry.type === "prompt") messages = [[]];
      if (entry.type === "tool_call") messages.push([]);
      if (entry.type === "text" && entry.text.trim()) messages.at(-1)?.push(entry.text.trim());
    }
    // A block of reasoning can span several entries, so they are joined before it is removed.
    const said = messages.map((parts) => withoutReasoning(parts.join("\n")));
    const index = said.findLastIndex(Boolean);
    const parts = messages[index] ?? [];
    const isEarlierAndPlain = index < messages.length - 1 && said[index] === parts.join("\n");
    return (isEarlierAndPlain ? parts.at(-1) : said[index]) ?? "";
  }

  #shortened(event: Event): Event {
    if (event.type === "text" || event.type === "thinking") return { ...event, text: this.#cut(event.text) };
    if (event.type === "tool_result") return { ...event, output: this.#cut(event.output) };
    if (event.type !== "tool_call") return event;
    const args = JSON.stringify(event.args) ?? "";
    return args.length > MAX_ENTRY_CHARS ? { ...event, args: this.#cut(args) } : event;
  }

  #cut(text: string): string {
    if (text.length <= MAX_ENTRY_CHARS) return text;
    // Mask before cutting, or half a secret could remain. Copy the result, or V8's string slices keep the whole text in memory.
    const masked = this.#masker.text(text);
    const half = MAX_ENTRY_CHARS / 2;
    const ends = `${masked.slice(0, half)}\n[${text.length - MAX_ENTRY_CHARS} characters left out]\n${masked.slice(-half)}`;
    return Buffer.from(ends).toString();
  }
}
