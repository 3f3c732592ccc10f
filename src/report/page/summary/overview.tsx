import { plural } from "../../../lib/text.ts";
import { setupFlags } from "../../../results/format.ts";
import { summarize } from "../../../results/run-state.ts";
import { wordingNotice } from "../../../results/wording-notice.ts";
import { state, useLeaderboard } from "../data/report.ts";
import { NO_FILTERS } from "../data/route.ts";
import { Command } from "../parts/command.tsx";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";
import { Section } from "../parts/section.tsx";
import { Errors } from "./errors.tsx";
import { Picks } from "./picks.tsx";
import { Plot } from "./plot.tsx";
import { Standings } from "./standings.tsx";

/** With a ranking this short, the plot also fits beside the picks. */
const FEW = 6;

/** The sections above the grid. */
export function Overview() {
  const { ranked, caveats } = useLeaderboard();
  const rated = ranked.filter(({ passRate }) => passRate);
  return (
    <>
      <Totals />
      {state.notices.map((notice) => (
        <p key={notice} class="notice">
          {notice}
        </p>
      ))}
      {wordingNotice(state).map((notice) => (
        <p key={notice} class="hint caveat">
          {notice}
        </p>
      ))}
      {rated.length === 0 && <Errors />}
      {ranked.length > 0 ? (
        <Section
          id="leaderboard"
          title="Leaderboard"
          hint="Errors are not the model's fault, and are left out of every rate."
        >
          <div class={rated.length < 2 ? undefined : ranked.length > FEW ? "with-plot" : "with-plot few"}>
            <Picks rated={rated} />
            <Standings standings={ranked} />
            {rated.length > 1 && <Plot rated={rated} />}
          </div>
          {caveats.map((caveat) => (
            <p key={caveat} class="hint caveat">
              {caveat}
            </p>
          ))}
        </Section>
      ) : (
        <div class="card first-run">
          <div>
            <h2>Scripted controls only</h2>
            <p class="hint">
              A control plays a fixed script through the real agent. It shows whether the agents, tools and checks work,
              and says nothing about any model. For a leaderboard, name a real one.
            </p>
          </div>
          <div>
            {["ollama/qwen3-coder", "anthropic/claude-opus-4-5"].map((model) => (
              <Command key={model} text={["gym run", ...setupFlags(state.run), "--model", model].join(" ")} />
            ))}
          </div>
        </div>
      )}
    </>
  );
}

/** Counts of cells, each a link that filters the grid. */
function Totals() {
  const { passed, failed, errors, skipped } = summarize(state);
  const rest = state.cells.length - passed - failed - errors - skipped;
  const counts = [
    ["pass", passed, `${passed} passed`],
    ["fail", failed, `${failed} failed`],
    ["error", errors, plural(errors, "error")],
    ["skipped", skipped, `${skipped} skipped`],
  ] as const;
  return (
    <nav class="totals" aria-label="Cells by verdict">
      <span class="hint">{plural(state.cells.length, "cell")}</span>
      {counts
        .filter(([, count]) => count > 0)
        .map(([status, , text]) => (
          <Link key={status} class={`pill ${status}`} to={{ ...NO_FILTERS, show: status, section: "grid" }}>
            <Mark status={status} /> {text}
          </Link>
        ))}
      {rest > 0 && (
        <span class="pill">
          {rest} {state.ended ? "not run" : "to go"}
        </span>
      )}
    </nav>
  );
}
