import { useRef } from "preact/hooks";
import { plural } from "../../../lib/text.ts";
import type { TranscriptEntry } from "../../../records/evidence.ts";
import type { FactCheck, RubricResult } from "../../../records/grade.ts";
import { describeActivity, formatSeconds } from "../../../results/format.ts";
import type { CellState, RunningAttempt } from "../../../results/run-state.ts";
import { useDetail } from "../data/details.ts";
import { scripts, state } from "../data/report.ts";
import { Mark } from "../parts/mark.tsx";
import { dayOf } from "../parts/moment.ts";
import { Checks } from "./checks.tsx";
import { EvidenceParts } from "./evidence-parts.tsx";
import { Outcome } from "./outcome.tsx";
import { Part } from "./part.tsx";
import { Spending } from "./spending.tsx";
import { Transcript } from "./transcript.tsx";

export function Attempt({ cell, number }: { cell: CellState; number: number }) {
  const result = cell.attempts.find((attempt) => attempt.number === number);
  const running = cell.running.find((attempt) => attempt.number === number);
  const detail = useDetail(result);
  // Keep the live transcript until the full one has loaded, so that expanded items stay expanded.
  const entries = useRef<TranscriptEntry[]>([]);
  if (typeof detail === "object") entries.current = detail.evidence.transcript;
  else if (!result) entries.current = running?.transcript ?? [];
  return (
    <>
      {result ? <Outcome result={result} /> : <Unfinished cell={cell} running={running} />}
      {result && <Checks checks={result.checks} turns={result.signals.turns} />}
      {result?.rubric && <Judge rubric={result.rubric} />}
      {result?.factCheck && <Facts factCheck={result.factCheck} />}
      {detail === "missing" && (
        <p class="notice warning">
          This attempt's transcript, changes and log are not in this file. They load on demand from{" "}
          <code>{scripts}</code>, and were not found there.
        </p>
      )}
      {entries.current.length > 0 && (
        <Part
          title="Transcript"
          hint={typeof detail === "object" ? dayOf(detail.evidence.clock) : "the latest steps"}
          open
        >
          <Transcript entries={entries.current} />
        </Part>
      )}
      {result && typeof detail === "object" && <EvidenceParts result={result} detail={detail} />}
      {result && detail !== "loading" && <Spending result={result} model={cell.model} />}
    </>
  );
}

function Unfinished({ cell, running }: { cell: CellState; running: RunningAttempt | undefined }) {
  const [status, text] = running
    ? ([
        "running",
        running.startedAt === null ? "Starting" : `Running for ${formatSeconds(Date.now() - running.startedAt)}`,
      ] as const)
    : cell.skipped === undefined
      ? (["waiting", state.ended ? "Not run" : "Waiting to start"] as const)
      : (["skipped", `Skipped: ${cell.skipped}`] as const);
  return (
    <p class={`outcome ${status}`}>
      <Mark status={status} /> <b>{text}</b>
      {running?.activity && ` · ${describeActivity(running.activity, Date.now()).long}`}
    </p>
  );
}

function Facts({ factCheck: { model, findings } }: { factCheck: FactCheck }) {
  return (
    <Part title="Fact check" hint={`${plural(findings.length, "finding")}, by ${model}`} open={findings.length > 0}>
      <ul class="rubric">
        {findings.map(({ quote, why }, index) => (
          <li key={index}>
            <Mark status="fail" />
            <div>
              <p>“{quote}”</p>
              <p class="hint">{why}</p>
            </div>
          </li>
        ))}
      </ul>
    </Part>
  );
}

function Judge({ rubric: { model, score, passScore, items } }: { rubric: RubricResult }) {
  return (
    <Part title="Judge" hint={`${model} gave ${Math.round(score * 10) / 10}; a pass needs ${passScore}`} open>
      <ul class="rubric">
        {items
          .toSorted((a, b) => a.score - b.score)
          .map(({ check, weight, score, reason }, index) => (
            <li key={index}>
              <span class={`pill item-score ${score >= passScore ? "pass" : "fail"}`}>{Math.round(score)}</span>
              <div>
                <p>
                  {check} {weight !== 1 && <span class="hint">weight {weight}</span>}
                </p>
                <p class="hint">{reason}</p>
              </div>
            </li>
          ))}
      </ul>
    </Part>
  );
}
