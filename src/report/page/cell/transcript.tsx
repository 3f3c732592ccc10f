import type { TranscriptEntry } from "../../../records/evidence.ts";
import { Fold } from "../parts/fold.tsx";
import { LongText } from "../parts/long-text.tsx";
import { useFirst } from "../parts/show-more.tsx";
import { Call } from "./call.tsx";

type Result = Extract<TranscriptEntry, { type: "tool_result" }>;

interface Step {
  key: string;
  entry: TranscriptEntry;
  result?: Result;
}

/** A timeline, in which each tool call holds its own result. */
export function Transcript({ entries }: { entries: TranscriptEntry[] }) {
  const [steps, more] = useFirst(stepsOf(entries), 200);
  const severalTurns = entries.some(({ turn }) => turn > 0);
  return (
    <>
      <ol class="timeline">
        {steps.map((step) => (
          <li key={step.key} class={`step-${step.entry.type}`}>
            <time>{clock(step.entry.at)}</time>
            <div>{bodyOf(step, severalTurns)}</div>
          </li>
        ))}
      </ol>
      {more}
    </>
  );
}

/** Some models use one id for every call, so a result goes to the oldest call that still waits for one. */
function stepsOf(entries: TranscriptEntry[]): Step[] {
  const steps: Step[] = [];
  const waiting: Step[] = [];
  const seen = new Map<number, number>();
  for (const entry of entries) {
    if (entry.type === "usage") continue;
    if (entry.type === "prompt") waiting.length = 0;
    if (entry.type === "tool_result") {
      const index = waiting.findIndex((step) => "id" in step.entry && step.entry.id === entry.id);
      const [call] = index < 0 ? [] : waiting.splice(index, 1);
      if (call) {
        call.result = entry;
        continue;
      }
    }
    // Keyed by time, as a running attempt's oldest steps drop off.
    seen.set(entry.at, (seen.get(entry.at) ?? 0) + 1);
    const step = { key: `${entry.at}-${seen.get(entry.at)}`, entry };
    steps.push(step);
    if (entry.type === "tool_call") waiting.push(step);
  }
  return steps;
}

function bodyOf({ entry, result }: Step, severalTurns: boolean) {
  switch (entry.type) {
    case "prompt":
      if (entry.reply) return <Speech who="User's reply" text={entry.text} />;
      return <Speech who={severalTurns ? `Prompt, turn ${entry.turn + 1}` : "Prompt"} text={entry.text} />;
    case "text":
      return <Speech who="Agent" text={entry.text} />;
    case "error":
      return (
        <Speech
          who={`Error from the ${entry.source}${entry.status ? ` (${entry.status})` : ""}`}
          text={entry.message}
        />
      );
    case "tool_result":
      return <Speech who="Result of a call" text={entry.output} />;
    case "thinking":
      return (
        <Fold class="row" summary={<span class="gist">Thinking: {entry.text.slice(0, 200)}</span>}>
          <LongText text={entry.text} prose />
        </Fold>
      );
    case "tool_call": {
      const failure = result?.isError ? "failed" : undefined;
      return (
        <Call
          name={entry.name}
          args={entry.args}
          result={result?.output}
          failure={failure}
          durationMs={result && result.at - entry.at}
        />
      );
    }
  }
}

function Speech({ who, text }: { who: string; text: string }) {
  return (
    <div class="speech">
      <b>{who}</b>
      <LongText text={text} prose />
    </div>
  );
}

/** `1:05.2`. */
function clock(ms: number): string {
  const tenths = Math.floor(ms / 100);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}
