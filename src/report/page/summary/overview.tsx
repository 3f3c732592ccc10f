import { setupFlags } from "../../../results/format.ts";
import { describeMinPassRate } from "../../../results/min-pass-rate-text.ts";
import { unrecordedNotice } from "../../../results/unrecorded-notice.ts";
import { wordingNotice } from "../../../results/wording-notice.ts";
import { state, useLeaderboard } from "../data/report.ts";
import { Command } from "../parts/command.tsx";
import { withCode } from "../parts/remedy.tsx";
import { Section } from "../parts/section.tsx";
import { Answers } from "./answers.tsx";
import { Errors } from "./errors.tsx";
import { Picks } from "./picks.tsx";
import { Plot } from "./plot.tsx";
import { Standings } from "./standings.tsx";
import { Totals } from "./totals.tsx";

/** With a ranking this short, the plot also fits beside the picks. */
const FEW = 6;

/** The sections above the grid. */
export function Overview() {
  const board = useLeaderboard();
  const { ranked, caveats } = board;
  const rated = ranked.filter(({ rank }) => rank !== null);
  return (
    <>
      <Totals />
      <Answers />
      <MinPassRate sentences={describeMinPassRate(state, board)} />
      {[...state.notices, ...unrecordedNotice(state)].map((notice) => (
        <p key={notice} class="notice">
          {notice}
        </p>
      ))}
      {wordingNotice(state).map((notice) => (
        <p key={notice} class="hint caveat">
          {withCode(notice)}
        </p>
      ))}
      {!ranked.some(({ passRate }) => passRate) && <Errors />}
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

function MinPassRate({ sentences }: { sentences: string[] }) {
  return sentences.length > 0 ? <p class="notice">{sentences.join("\n")}</p> : null;
}
