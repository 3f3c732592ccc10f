import { oneLine } from "../lib/printable.ts";
import { truncate } from "../lib/text.ts";
import type { TranscriptEntry } from "../records/evidence.ts";
import { describeActivity } from "../results/format.ts";
import type { RunningAttempt } from "../results/run-state.ts";
import { fit, padStart, paint, type Style, widest, wrap } from "./text.ts";

/** An agent can print megabytes at once. The page and the log have the full text. */
const MAX_CHARACTERS = { short: 4000, expanded: 100_000 };

interface Shown {
  label: string;
  text: string;
  maxLines: number;
  style?: Style;
}

/** A transcript entry, with its time and a label. */
export function entryLines(entry: TranscriptEntry, width: number, expanded = false): string[] {
  const limit = MAX_CHARACTERS[expanded ? "expanded" : "short"];
  const shown = show(entry, limit);
  if (!shown) return [];
  const { label, text, maxLines, style } = shown;
  const time = paint("dim", padStart(stopwatch(entry.at), 5));
  const lead = width < 50 ? `${paint("dim", label.padEnd(6))} ` : `${time}  ${paint("dim", label.padEnd(6))}  `;
  const lines = wrap(truncate(text, limit).trim(), width, lead, style);
  return expanded || lines.length <= maxLines + 1
    ? lines
    : [...lines.slice(0, maxLines), padStart(paint("dim", "…"), widest([lead]) + 1)];
}

function show(entry: TranscriptEntry, limit = MAX_CHARACTERS.short): Shown | undefined {
  switch (entry.type) {
    case "prompt":
      return { label: entry.reply ? "user" : "prompt", text: entry.text, maxLines: 30, style: "bold" };
    case "text":
      return { label: "says", text: entry.text, maxLines: 30 };
    case "thinking":
      return { label: "thinks", text: entry.text, maxLines: 4, style: "dim" };
    case "tool_call":
      return { label: "calls", text: callText(entry, limit), maxLines: 6, style: "cyan" };
    case "tool_result": {
      const text = oneLine(spaced(entry.output.slice(0, limit)), limit) || "(nothing)";
      return { label: entry.isError ? "failed" : "gets", text, maxLines: 3, style: entry.isError ? "yellow" : "dim" };
    }
    case "error":
      return { label: "error", text: entry.message, maxLines: 10, style: "yellow" };
    case "usage":
      return undefined;
  }
}

/** What a running attempt is doing, on one line: its open request, or else its latest step. */
export function activityLine({ activity, transcript }: RunningAttempt, now: number, width: number): string {
  if (activity) {
    const { long, short } = describeActivity(activity, now);
    return fit(long.length <= width ? long : short, width);
  }
  const last = transcript.findLast(({ type }) => type !== "usage");
  if (last?.type === "tool_result") {
    const call = transcript.findLast((entry) => entry.type === "tool_call" && entry.id === last.id);
    const name = call?.type === "tool_call" ? call.name : "a tool";
    return paint("dim", fit(`after ${last.isError ? "failed " : ""}${name}`, width));
  }
  if (last?.type === "prompt")
    return paint("dim", fit(last.turn > 0 ? `working on turn ${last.turn + 1}` : "working", width));
  const shown = last && show(last);
  return shown ? paint(shown.style, fit(shown.text, width)) : paint("dim", fit("setting up", width));
}

function callText({ name, args }: { name: string; args: unknown }, limit: number): string {
  return `${name} ${spaced(JSON.stringify(args)?.slice(0, limit + 1) ?? "")}`;
}

/** Gives JSON a space after each comma and colon outside its strings, where a line can then break. */
function spaced(text: string): string {
  return /^[[{]/.test(text)
    ? text.replace(/("(?:[^"\\]|\\.)*"?)|[,:](?!\s)/g, (mark, string) => string ?? `${mark} `)
    : text;
}

function stopwatch(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}
