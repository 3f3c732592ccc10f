import { useRef } from "preact/hooks";
import { plural } from "../../../lib/text.ts";
import type { TranscriptEntry } from "../../../records/evidence.ts";
import type { FactCheck, RubricResult } from "../../../records/grade.ts";
import type { AttemptDetail } from "../../../results/attempt-file.ts";
import { describeActivity, formatSeconds } from "../../../results/format.ts";
import type { CellState, RunningAttempt } from "../../../results/run-state.ts";
import { attemptKey } from "../../page-data.ts";
import { useDetail } from "../data/details.ts";
import { feed } from "../data/follow.ts";
import { scripts, state } from "../data/report.ts";
import { Mark } from "../parts/mark.tsx";
import { dayOf } from "../parts/moment.ts";
import { Checks } from "./checks.tsx";
import { EvidenceParts } from "./evidence-parts.tsx";
import { ModelInputParts } from "./model-input.tsx";
import { Outcome } from "./outcome.tsx";
import { Part } from "./part.tsx";
import { Spending } from "./spending.tsx";
import { Transcript } from "./transcript.tsx";

export function Attempt({ cell, number }: { cell: CellState; number: number }) {
  const result = cell.attempts.find((attempt) => attempt.number === number);
  const running = cell.running.find((attempt) => attempt.number === number);
  const { data: detail, missing } = useDetail<AttemptDetail>(result && attemptKey(result));
  // Keep the live transcript until the full one has loaded, so that expanded items stay expanded.
  const entries = useRef<TranscriptEntry[]>([]);
  if (detail) entries.current = detail.evidence.transcript;
  else if (!result) entries.current = running?.transcript ?? [];
  return (
    <>
      {result ? <Outcome result={result} /> : <Unfinished cell={cell} running={running} />}
      {result && <Checks result={result} />}
      {result?.rubric && <Judge rubric={result.rubric} />}
      {result?.factCheck && <Facts factCheck={result.factCheck} />}
      {missing && (
        <p class="notice warning">
          This attempt's transcript, changes and log are not in this file. They load on demand from{" "}
          <code>{scripts}</code>, and were not found there.
        </p>
      )}
      {entries.current.length > 0 && (
        <Part title="Transcript" hint={detail ? dayOf(detail.evidence.clock) : "the latest steps"} open>
          <Transcript entries={entries.current} />
        </Part>
      )}
      {result && detail && <EvidenceParts result={result} detail={detail} />}
      {result?.modelInput && detail && <ModelInputParts digests={result.modelInput} />}
      {result && (detail || missing) && <Spending result={result} model={cell.model} />}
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
      ? (["waiting", whyWaiting(cell)] as const)
      : (["skipped", `Skipped: ${cell.skipped}`] as const);
  return (
    <p class={`outcome ${status}`}>
      <Mark status={status} /> <b>{text}</b>
      {running?.activity && ` · ${describeActivity(running.activity, Date.now()).long}`}
    </p>
  );
}

function whyWaiting({ stopped }: CellState): string {
  if (stopped) return "Not run: the entry was stopped";
  if (state.ended) return "Not run";
  return feed.silent ? "This page does not hold the attempt, which had not finished" : "Waiting to start";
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
