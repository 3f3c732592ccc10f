import { plural } from "../../../lib/text.ts";
import { formatPercent } from "../../../results/format.ts";
import type { Standing } from "../../../results/statistics/leaderboard.ts";
import { trendLine, trendOf } from "../../run-trend.ts";
import { earlier, state } from "../data/report.ts";
import { EntryName } from "../parts/entry-name.tsx";
import { formatMoment } from "../parts/moment.ts";
import { Section } from "../parts/section.tsx";
import { useFirst } from "../parts/show-more.tsx";

const indexes = new Map(state.cells.map((cell, index) => [cell, index]));

export function Trend({ standings }: { standings: Standing[] }) {
  const runs = earlier.length > 0 ? [...earlier, trendOf(state, state.run)] : [];
  const lines = standings
    .map((standing) => ({
      standing,
      ...trendLine(
        runs,
        standing.cells.map((cell) => indexes.get(cell) ?? 0),
      ),
    }))
    .filter(({ points }) => points.length > 1);
  const [shown, more] = useFirst(lines, 8);
  if (lines.length === 0) return null;
  const hint = "Pass rate over stored runs, from 0 to 100%, on the unedited scenarios that the runs share.";
  return (
    <Section id="trend" title="Trend" hint={hint}>
      <ul class="trends">
        {shown.map(({ standing, points, scenarios }) => (
          <li key={standing.name} class="card">
            <EntryName entry={standing} />
            <Line points={points} />
            <p class="hint">
              <b>{formatPercent(points.at(-1)?.rate ?? null)}</b> now, {formatPercent(points.at(-2)?.rate ?? null)}{" "}
              before · {plural(points.length, "run")} of {plural(scenarios, "shared scenario")}
            </p>
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}

function Line({ points }: { points: { at: number; label?: string; rate: number }[] }) {
  const placed = points.map((point, index) => ({
    ...point,
    x: 5 + (270 * index) / (points.length - 1),
    y: 59 - 54 * point.rate,
  }));
  return (
    <svg
      viewBox="0 0 280 64"
      role="img"
      aria-label={`Oldest first: ${points.map(({ rate }) => formatPercent(rate)).join(", ")}`}
    >
      <path class="rule" d="M0 5H280M0 59H280" />
      <polyline points={placed.map(({ x, y }) => `${x},${y}`).join(" ")} />
      {placed.map(({ x, y, at, label, rate }) => (
        <circle key={x} cx={x} cy={y} r={3.5} class="run-point">
          <title>{`${label ?? formatMoment(at)}: ${formatPercent(rate)}`}</title>
        </circle>
      ))}
    </svg>
  );
}
