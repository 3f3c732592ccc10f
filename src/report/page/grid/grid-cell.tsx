import { plural } from "../../../lib/text.ts";
import { cellMarks, type Status } from "../../../results/cell-marks.ts";
import { cellName, describeActivity, formatDuration } from "../../../results/format.ts";
import { type CellState, worstAttempt } from "../../../results/run-state.ts";
import { CAUSE_LABELS, mainCause } from "../../../results/statistics/causes.ts";
import { useChanges } from "../data/changes.ts";
import { changeOf, state } from "../data/report.ts";
import { NO_CELL } from "../data/route.ts";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";
import { Flags, flagsOf } from "./flags.tsx";

/** What a cell shows. `text` is all of it, for its tooltip and for the search. */
export function describeCell(cell: CellState) {
  const shown = cellMarks(cell, state.run.runCount);
  const { status, passes, cached } = shown;
  const worst = worstAttempt(cell);
  const figures =
    worst &&
    [
      formatDuration(worst.durationMs),
      plural(worst.signals.toolCalls, "call"),
      plural(worst.signals.turns, "turn"),
    ].join(" · ");
  const outcome = [wordFor(status, cell), passes && `${passes} passed`, cached && "cached"].filter(Boolean).join(", ");
  const activity = cell.running.find((attempt) => attempt.activity)?.activity;
  const request = activity ? describeActivity(activity, Date.now()) : undefined;
  const cause = worst && mainCause(worst);
  // "Wrong result" says less than the reason does.
  const label = cause && cause !== "checks" ? CAUSE_LABELS[cause] : undefined;
  const change = changeOf(cell);
  const flags = [...(change ? [change.change] : []), ...flagsOf(cell.attempts)];
  const lines = [cellName(cell), outcome, request?.long, figures, label, cell.skipped ?? worst?.reason];
  const text = [...lines, flags.join(", "), change?.text].filter(Boolean).join("\n");
  return { ...shown, flags, text, why: cause && (label ?? worst.reason), note: request?.short ?? figures ?? outcome };
}

/** A mark for each attempt. The background colour and the figures are those of the worst attempt. */
export function GridCell({ cell, roomy }: { cell: CellState; roomy: boolean }) {
  useChanges(cell);
  const { status, marks, passes, collapsed, cached, flags, text, why, note } = describeCell(cell);
  return (
    <Link
      to={{ ...NO_CELL, cell: cellName(cell) }}
      class={`cell ${status}${cached ? " cached" : ""}${flags.includes("regressed") ? " regressed" : ""}`}
      title={text}
      aria-label={text}
      tabIndex={-1}
    >
      <span class="marks">
        {marks.map((mark, index) => (
          <Mark key={index} status={mark} />
        ))}
        {collapsed && passes}
        {flags.length > 0 && <Flags flags={flags} />}
      </span>
      {roomy && why && <span class="cause">{why}</span>}
      {roomy && <span class="figures">{note}</span>}
    </Link>
  );
}

export const wordFor = (status: Status, cell?: CellState) =>
  status === "waiting" && (state.ended || cell?.stopped) ? "not run" : status;
