import { formatDuration, formatInterval, formatPercent, formatUsd } from "../../../results/format.ts";
import type { Standing } from "../../../results/statistics/leaderboard.ts";
import { useRoute } from "../data/route.ts";
import { Link } from "../parts/link.tsx";
import { placeLabels } from "./plot-labels.ts";

const ROUND_USD = [1e-4, 1e-3, 0.01, 0.1, 1, 10, 100].flatMap((power) => [power, 2 * power, 5 * power]);
const BOX = { left: 38, right: 338, top: 20, bottom: 270 };
/** A logarithmic axis has no zero, so free entries get a separate position. */
const FREE = { at: BOX.left + 18, width: 50 };

const ROUND_MS = [0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 45, 60, 120, 300, 600, 1200, 3600].map(
  (seconds) => seconds * 1000,
);
const AXES = {
  cost: { title: "Cost per pass", figure: "usdPerPass", round: ROUND_USD, format: formatUsd },
  time: { title: "Median time", figure: "medianMs", round: ROUND_MS, format: formatDuration },
} as const;

/** Among more points than this, only the best are named. */
const MAX_NAMED = 6;

/** `$0.020` as `$0.02`, `2.0s` as `2s`, `2m 00s` as `2m`. */
const trimmed = (tick: string) => tick.replace(/(?<=\.\d\d+?)0+$|\.0(?=s)| 00[sm]$/, "");

const heightOf = (rate: number) => BOX.bottom - rate * (BOX.bottom - BOX.top);

/** A plot of pass rate against cost or time. A line marks the Pareto frontier. */
export function Plot({ rated }: { rated: Standing[] }) {
  const { plot } = useRoute();
  const chosen = plot === "cost" || plot === "time" ? plot : rated.some((s) => s.usdPerPass) ? "cost" : "time";
  const { title, figure, round, format } = AXES[chosen];
  const oneModel = rated.every(({ model }) => model === rated[0]?.model);
  const shortName = ({ model, runner }: Standing) => (oneModel ? runner : model.replace(/^.*\//, ""));
  const known = rated.flatMap((standing, index) => {
    const [amount, rate] = [standing[figure], standing.passRate];
    return amount === null || !rate
      ? []
      : [{ name: standing.name, short: shortName(standing), rank: index + 1, amount, rate }];
  });
  const free = known.some(({ amount }) => amount === 0);
  const amounts = known.map(({ amount }) => amount).filter(Boolean);
  const scale = logScale(amounts, BOX.left + (free ? FREE.width : 0), BOX.right, round);
  const place = (amount: number) => (amount === 0 ? FREE.at : scale.place(amount));
  const points = known.map((point) => ({ ...point, x: place(point.amount), y: heightOf(point.rate.value) }));
  const front = points
    .filter(({ x, y }) => !points.some((other) => other.x <= x && other.y <= y && (other.x < x || other.y < y)))
    .sort((a, b) => a.x - b.x);
  const drawn = [...front, ...points.filter((point) => !front.includes(point))];
  const namesOf = (point: (typeof points)[number]) => {
    if (points.length <= MAX_NAMED)
      return [...(oneModel ? [] : [`${point.rank} ${point.name}`]), `${point.rank} ${point.short}`];
    return front.includes(point) ? [`${point.rank} ${point.short}`] : [];
  };
  const texts = drawn.map((point) => ({ ...point, texts: [...namesOf(point), String(point.rank)] }));
  const labels = placeLabels(texts, BOX.left, BOX.right + 20);
  return (
    <figure class="card plot">
      <figcaption>
        <b>Pass rate against</b>
        <span class="tabs">
          {(["cost", "time"] as const).map((axis) => (
            <Link key={axis} to={{ plot: axis }} aria-current={axis === chosen}>
              {axis}
            </Link>
          ))}
        </span>
      </figcaption>
      <svg
        viewBox="0 0 350 310"
        role="img"
        aria-label={`Pass rate against ${chosen}. The ranking has the same figures.`}
      >
        {[0, 0.25, 0.5, 0.75, 1].map((rate) => (
          <g key={rate}>
            <line class="rule" x1={BOX.left} x2={BOX.right} y1={heightOf(rate)} y2={heightOf(rate)} />
            <text x={BOX.left - 6} y={heightOf(rate) + 4} text-anchor="end">
              {formatPercent(rate)}
            </text>
          </g>
        ))}
        {[...(free ? [0] : []), ...scale.ticks].map((tick) => (
          <text key={tick} x={place(tick)} y={BOX.bottom + 20} text-anchor="middle">
            {trimmed(format(tick))}
          </text>
        ))}
        <text x={(BOX.left + BOX.right) / 2} y={BOX.bottom + 36} text-anchor="middle">
          {title}, log scale
        </text>
        <polyline class="front" points={front.map(({ x, y }) => `${x},${y}`).join(" ")} />
        {drawn
          .map((point, index) => (
            <g key={point.name} class={front.includes(point) ? "point best" : "point"}>
              <title>{`${point.name}\n${formatPercent(point.rate.value)} (${formatInterval(point.rate)}) · ${format(point.amount)}`}</title>
              <line x1={point.x} x2={point.x} y1={heightOf(point.rate.low)} y2={heightOf(point.rate.high)} />
              <circle cx={point.x} cy={point.y} r={4} />
              {labels[index] && (
                <text x={labels[index].x} y={labels[index].y + 4} text-anchor="middle">
                  {labels[index].text}
                </text>
              )}
            </g>
          ))
          .reverse()}
      </svg>
      <p class="hint">
        {labels.some(Boolean) && "Numbers are ranks. "}Filled: none is both better and{" "}
        {chosen === "cost" ? "cheaper" : "faster"}.
        {known.length < rated.length && ` Left out: ${rated.length - known.length} with no known cost per pass.`}
      </p>
    </figure>
  );
}

/** A logarithmic axis from `from` to `to` that holds these values, all above 0, with a few round ticks. */
function logScale(values: number[], from: number, to: number, round: number[]) {
  const [low, high] = [Math.min(...values) / 1.3, Math.max(...values) * 1.3];
  const place = (value: number) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low);
  const inside = round.filter((tick) => tick >= low && tick <= high);
  const stride = Math.ceil(inside.length / 4);
  // Values too close together to hold two round ticks get one near each end.
  const ticks =
    inside.length > 1
      ? inside.filter((_, index) => index % stride === 0)
      : values.length > 0
        ? [low * 1.05, high / 1.05]
        : [];
  return { place, ticks };
}
