import type { AttemptResult } from "../../../records/run-event.ts";
import { formatDuration, formatTokens, formatUsd } from "../../../results/format.ts";
import { CAUSE_LABELS } from "../../../results/statistics/causes.ts";
import { Flags, flagsOf } from "../grid/flags.tsx";
import { Mark } from "../parts/mark.tsx";
import { formatMoment } from "../parts/moment.ts";
import { Remedy } from "../parts/remedy.tsx";
import { Fields } from "./part.tsx";

const WORDS = { pass: "Passed", fail: "Failed", error: "Error", skipped: "Skipped" };

/** The verdict, its reason, and the attempt's main figures. */
export function Outcome({ result }: { result: AttemptResult }) {
  const { verdict, cause, reason, remedy, diagnoses, signals, usage, cost } = result;
  const notes = [
    ...result.notes,
    ...(result.cached ? [`From the cache: it ran on ${formatMoment(result.startedAt)}.`] : []),
    ...(result.kept ? [`Its folders were kept in ${result.kept}`] : []),
  ];
  const isInChecks = cause === "checks" && result.checks.some(({ passed }) => !passed);
  return (
    <>
      <div class={`outcome ${verdict}`}>
        <p>
          <Mark status={verdict} />{" "}
          <b>
            {WORDS[verdict]}
            {cause && `: ${CAUSE_LABELS[cause]}`}
          </b>{" "}
          <Flags flags={flagsOf([result])} />
        </p>
        {reason && !isInChecks && <p>{reason}</p>}
        {diagnoses.map(({ kind, message }) => (
          <p key={kind}>
            <b>Diagnosis:</b> {message}
          </p>
        ))}
        <Remedy text={remedy} />
        {notes.map((note) => (
          <p key={note} class="hint">
            {note}
          </p>
        ))}
      </div>
      <Fields
        class="facts"
        rows={[
          ["Score", result.score === null ? null : Math.round(result.score * 10) / 10],
          ["Time", formatDuration(result.durationMs)],
          ["Tool calls", signals.toolCalls],
          ["Turns", signals.turns],
          ["Tokens", formatTokens(usage?.tokensUsed ?? null)],
          ["Cost", formatUsd(cost?.usd ?? null)],
        ]}
      />
    </>
  );
}
