import { useMemo } from "preact/hooks";
import { plural } from "../../../lib/text.ts";
import { MAX_MARKS } from "../../../results/cell-marks.ts";
import { useChanges } from "../data/changes.ts";
import { baseline, progress, state } from "../data/report.ts";
import { FILTERS, useRoute } from "../data/route.ts";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";
import { Section } from "../parts/section.tsx";
import { AttemptList } from "./attempt-list.tsx";
import { filtered } from "./filter.ts";
import { Filters } from "./filters.tsx";
import { Flags } from "./flags.tsx";
import { wordFor } from "./grid-cell.tsx";
import { GridTable } from "./grid-table.tsx";

/** The results that meet the filters, as a grid of cells or a list of attempts. */
export function Grid() {
  const route = useRoute();
  const figures = useChanges("figures");
  const listed = route.view === "attempts";
  // Cells re-render themselves. The table is rebuilt only when the set of filtered cells may have changed.
  const basis = JSON.stringify([
    listed,
    FILTERS.map((key) => route[key]),
    (listed || route.show || route.cause || route.error || route.search) && figures,
  ]);
  const [count, results] = useMemo(() => {
    const { cells, attempts } = filtered(route);
    if (listed) return [attempts.length, <AttemptList key="list" attempts={attempts} />] as const;
    return [cells.length, <GridTable key="table" cells={cells} />] as const;
  }, [basis]);
  const [noun, total] = listed ? ["attempt", progress.finished] : ["cell", state.cells.length];
  const marks =
    state.run.runCount > MAX_MARKS ? "the worst verdict and how many attempts passed" : "a mark for each attempt";
  const amount = `${count < total ? `${count} of ` : ""}${plural(total, noun)}${listed ? "" : `, with ${marks}`}`;
  return (
    <Section id="grid" title={listed ? "Attempts" : "Grid"} hint={`${amount}. Open one to see what happened.`}>
      <Filters route={route}>
        <span class="tabs">
          <Link to={{ view: undefined }} aria-current={!listed}>
            Cells
          </Link>
          <Link to={{ view: "attempts" }} aria-current={listed}>
            Attempts
          </Link>
        </span>
      </Filters>
      {count > 0 ? results : <p class="card empty">No {noun} meets these filters.</p>}
      {!listed && <Legend />}
    </Section>
  );
}

function Legend() {
  return (
    <ul class="legend" aria-label="Legend">
      {(["pass", "fail", "error", "skipped", ...(state.ended ? [] : (["running"] as const)), "waiting"] as const).map(
        (status) => (
          <li key={status}>
            <Mark status={status} /> {status === "error" ? "error (not the model's fault)" : wordFor(status)}
          </li>
        ),
      )}
      <li>
        <span class="swatch cached" /> cached
      </li>
      <li>
        <Flags flags={["harm", "false claim", ...(baseline.name ? ["regressed", "improved"] : [])]} />
      </li>
    </ul>
  );
}
