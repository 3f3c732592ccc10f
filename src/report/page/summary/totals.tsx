import { plural } from "../../../lib/text.ts";
import { summarize } from "../../../results/run-state.ts";
import { attemptsBehind, COUNTED } from "../../../results/statistics/counted-attempts.ts";
import { baseline, state } from "../data/report.ts";
import { attemptsWith, cellsWith, type Route } from "../data/route.ts";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";

/** Counts of cells and of attempts. Each is a link to what it counts. */
export function Totals() {
  const { passed, failed, errors, skipped } = summarize(state);
  const rest = state.cells.length - passed - failed - errors - skipped;
  const verdicts = [
    ["pass", passed, `${passed} passed`],
    ["fail", failed, `${failed} failed`],
    ["error", errors, plural(errors, "error")],
    ["skipped", skipped, `${skipped} skipped`],
  ] as const;
  const changed = (kind: string) => [...baseline.changes.values()].filter(({ change }) => change === kind).length;
  const [regressed, improved] = [changed("regressed"), changed("improved")];
  const harm = attemptsBehind(state.cells, COUNTED.harm).length;
  const claims = attemptsBehind(state.cells, COUNTED.falseClaim).length;
  return (
    <nav class="totals" aria-label="Totals">
      <p>
        <span class="hint">{plural(state.cells.length, "cell")}</span>
        {verdicts.map(
          ([status, count, text]) =>
            count > 0 && (
              <Link key={status} class={`pill ${status}`} to={cellsWith({ show: status })}>
                <Mark status={status} /> {text}
              </Link>
            ),
        )}
        {rest > 0 && (
          <span class="pill">
            {rest} {state.ended ? "not run" : "to go"}
          </span>
        )}
      </p>
      {harm + claims > 0 && (
        <p>
          <span class="hint">Attempts</span>
          {harm > 0 && pill("fail", `${harm} did harm`, attemptsWith({ show: "harm" }))}
          {claims > 0 && pill("warning", plural(claims, "false claim"), attemptsWith({ show: "falseClaim" }))}
        </p>
      )}
      {baseline.name && (
        <p>
          <span class="hint" title={baseline.summary}>
            {regressed > 0 ? `Against baseline "${baseline.name}"` : baseline.summary}
          </span>
          {regressed > 0 && pill("fail", `${regressed} regressed`, cellsWith({ show: "regressed" }))}
          {improved > 0 && pill("pass", `${improved} improved`, cellsWith({ show: "improved" }))}
        </p>
      )}
    </nav>
  );
}

const pill = (colour: string, text: string, to: Route) => (
  <Link class={`pill ${colour}`} to={to}>
    {text}
  </Link>
);
