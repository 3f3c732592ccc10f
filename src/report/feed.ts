import { truncate } from "../lib/text.ts";
import type { TranscriptEntry } from "../records/evidence.ts";
import type { LiveEvent, RunEvent, StoredEvent } from "../records/run-event.ts";
import type { RunState } from "../results/run-state.ts";
import type { DataScripts } from "./data-scripts.ts";
import type { FeedHead } from "./page-data.ts";

const EVENTS_PER_SCRIPT = 50;
/** A page may still be about to load one of the last few heads. */
const HEADS_KEPT = 8;
const LIVE_ENTRIES = 30;
const LIVE_CHARACTERS = 1000;

/** The feed that an open page polls. The cost of a write or a read does not grow with the run. */
export function openFeed(scripts: DataScripts, state: RunState) {
  const waiting: StoredEvent[] = [];
  const busyCells = new Set<number>();
  const heads: number[] = [];
  let sealed = 0;

  function add(event: RunEvent): void {
    if (event.type === "attempt_started" || event.type === "attempt_activity") busyCells.add(event.cell);
    if (event.type === "attempt_finished" || event.type === "cell_stopped") waiting.push(event);
    if (event.type === "notice" || event.type === "run_ended") waiting.push(event);
  }

  /** If this throws, the next call resumes from the same event. */
  function flush(): void {
    while (waiting.length > EVENTS_PER_SCRIPT) {
      scripts.write(`events-${sealed}`, JSON.stringify(withDetails(waiting.slice(0, EVENTS_PER_SCRIPT))));
      waiting.splice(0, EVENTS_PER_SCRIPT);
      sealed++;
    }
    const at = Math.max(Date.now(), (heads.at(-1) ?? 0) + 1);
    const head: FeedHead = { at, sealed, events: withDetails(waiting), running: [...running()] };
    scripts.write(`head-${at}`, JSON.stringify(head));
    scripts.write("head", String(at));
    if (heads.push(at) > HEADS_KEPT) scripts.remove(`head-${heads.shift()}`);
  }

  function withDetails(events: StoredEvent[]): StoredEvent[] {
    for (const event of events) if (event.type === "attempt_finished") scripts.writeAttempt(event.result);
    return events;
  }

  function* running(): Generator<LiveEvent> {
    for (const cell of busyCells) {
      const attempts = state.cells[cell]?.running ?? [];
      if (attempts.length === 0) busyCells.delete(cell);
      for (const { number, startedAt, activity, transcript } of attempts) {
        if (startedAt !== null) yield { type: "attempt_started", cell, number, at: startedAt };
        if (activity) yield { type: "attempt_activity", cell, number, activity };
        for (const entry of transcript.slice(-LIVE_ENTRIES))
          yield { type: "attempt_progress", cell, number, entry: shorten(entry) };
      }
    }
  }

  return { add, flush };
}

function shorten(entry: TranscriptEntry): TranscriptEntry {
  if ("text" in entry) return { ...entry, text: truncate(entry.text, LIVE_CHARACTERS) };
  if (entry.type === "tool_result") return { ...entry, output: truncate(entry.output, LIVE_CHARACTERS) };
  if (entry.type !== "tool_call") return entry;
  const args = JSON.stringify(entry.args) ?? "";
  return args.length > LIVE_CHARACTERS ? { ...entry, args: truncate(args, LIVE_CHARACTERS) } : entry;
}
