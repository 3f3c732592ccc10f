import { useState } from "preact/hooks";
import { plural } from "../../../lib/text.ts";
import { statusOf } from "../../../results/cell-marks.ts";
import { rerunCommand } from "../../../results/format.ts";
import { type CellState, worstAttempt } from "../../../results/run-state.ts";
import { isValidAttempt } from "../../../results/statistics/tally.ts";
import { useChanges } from "../data/changes.ts";
import { baseline, changeOf, state } from "../data/report.ts";
import { type Route, useRoute } from "../data/route.ts";
import { filtered } from "../grid/filter.ts";
import { Flags } from "../grid/flags.tsx";
import { wordFor } from "../grid/grid-cell.tsx";
import { Command } from "../parts/command.tsx";
import { EntryName } from "../parts/entry-name.tsx";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";
import { Attempt } from "./attempt.tsx";

interface Props {
  cell: CellState;
  /** The route key that selects this column's attempt, and its value. */
  field: "attempt" | "besideAttempt";
  chosen: string | undefined;
  /** The cell in the first column, if this is the second. */
  against?: CellState;
}

export function CellColumn({ cell, field, chosen, against }: Props) {
  useChanges(cell);
  const route = useRoute();
  // The default attempt is chosen once, so that the view does not switch when another attempt ends.
  const [first] = useState(() => {
    if (!against) return defaultAttempt(cell, route);
    return contrastTo(cell, against, Number(route.attempt) || defaultAttempt(against, route));
  });
  const number = chosen ? Number(chosen) : first;
  const numbers = Array.from({ length: state.run.runCount }, (_, index) => index + 1);
  const change = changeOf(cell);
  return (
    <article>
      <header class="column-head">
        <h3>
          <EntryName entry={cell} />
        </h3>
        {cell.skipped === undefined && numbers.length > 1 && (
          <div class="tabs">
            {numbers.map((tab) => (
              <Link
                key={tab}
                to={{ [field]: String(tab) }}
                aria-current={tab === number}
                aria-label={`Attempt ${tab}: ${wordFor(statusOf(cell, tab), cell)}`}
              >
                <Mark status={statusOf(cell, tab)} /> {numbers.length <= 3 && "Attempt"} {tab}
              </Link>
            ))}
          </div>
        )}
      </header>
      {change && (
        <p class="hint against-baseline">
          <Flags flags={[change.change]} /> against baseline "{baseline.name}": {change.text}
        </p>
      )}
      {numbers.includes(number) ? (
        <Attempt key={number} cell={cell} number={number} />
      ) : (
        <p class="outcome warning">
          This cell has no attempt {chosen}. The run made up to {plural(numbers.length, "attempt")} for each cell.
        </p>
      )}
      <h4 class="rerun">Run this cell again</h4>
      <Command text={rerunCommand(state.run, cell)} />
    </article>
  );
}

/** The worst of the cell's attempts that meet the filters. */
function defaultAttempt(cell: CellState, route: Route): number {
  const attempts = filtered(route, [cell]).attempts.map(({ attempt }) => attempt);
  return (worstAttempt({ ...cell, attempts }) ?? worstAttempt(cell) ?? cell.running[0])?.number ?? 1;
}

/** An attempt to read beside another: a pass beside a fail, and a fail beside a pass, if there is one. */
function contrastTo(cell: CellState, other: CellState, number: number): number {
  const shown = other.attempts.find((attempt) => attempt.number === number);
  const rest = cell.attempts.filter((attempt) => attempt !== shown);
  const valid = rest.filter(isValidAttempt);
  const contrast = valid.find(({ verdict }) => verdict !== shown?.verdict) ?? valid[0] ?? rest[0];
  return contrast?.number ?? (cell === other && number === 1 ? 2 : 1);
}
