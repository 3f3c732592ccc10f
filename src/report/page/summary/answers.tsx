import { sum } from "../../../lib/aggregate.ts";
import { plural } from "../../../lib/text.ts";
import { type Best, bestByAxis } from "../../../results/statistics/best.ts";
import { attemptsByCause } from "../../../results/statistics/counted-attempts.ts";
import { isControl, state } from "../data/report.ts";
import { attemptsWith, type Route } from "../data/route.ts";
import { Link } from "../parts/link.tsx";

const MAX_CAUSES = 3;

/** Which model, runner and environment are best, whether each gap is real, and why the closest rival failed. */
export function Answers() {
  const answers = bestByAxis(state);
  if (answers.length === 0) return null;
  return (
    <div class="answers">
      {answers.map((best) => (
        <div key={best.axis} class={`card best ${best.gap}`}>
          <h2>{best.headline}</h2>
          <p>{best.detail}</p>
          {best.gap !== "none" && <WhyRivalFailed {...best} />}
        </div>
      ))}
    </div>
  );
}

function WhyRivalFailed({ axis, comparison: { b: rival } }: Best) {
  const causes = attemptsByCause(state.cells.filter((cell) => cell[axis] === rival && !isControl(cell.model)));
  if (causes.length === 0) return null;
  const fails: Route = { [axis]: rival, show: "fail", controls: axis === "model" ? undefined : "no" };
  return (
    <p class="hint">
      <b>{rival}</b> failed{" "}
      <Link to={attemptsWith(fails)}>{plural(sum(causes.map(({ attempts }) => attempts.length)), "attempt")}</Link>:{" "}
      {causes.slice(0, MAX_CAUSES).map(({ cause, label, attempts }, index) => [
        index > 0 && ", ",
        <Link key={cause} to={attemptsWith({ ...fails, cause })}>
          {attempts.length} {label}
        </Link>,
      ])}
      {causes.length > MAX_CAUSES && ", …"}
    </p>
  );
}
