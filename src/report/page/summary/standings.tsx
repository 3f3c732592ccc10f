import type { ComponentChildren } from "preact";
import { formatDuration, formatInterval, formatPercent, formatTokens, formatUsd } from "../../../results/format.ts";
import type { Estimate } from "../../../results/statistics/interval.ts";
import type { Standing } from "../../../results/statistics/leaderboard.ts";
import { state } from "../data/report.ts";
import { attemptsWith, cellsWith, entryFilters, type Route } from "../data/route.ts";
import { EntryName } from "../parts/entry-name.tsx";
import { FigureTable } from "../parts/figure-table.tsx";
import { Link } from "../parts/link.tsx";

const NONE = "–";
const { runCount } = state.run;

type Column = [title: string, meaning: string, figure: (standing: Standing) => ComponentChildren];

const counted = (count: number, to: Route) => (count > 0 ? <Link to={to}>{count}</Link> : 0);

const REPEATS: Column[] = [
  [
    `pass^${runCount}`,
    `The chance that all of ${runCount} attempts at a scenario pass`,
    ({ passK }) => (passK.length === runCount ? formatPercent(passK.at(-1) ?? null) : NONE),
  ],
  [
    "Flaky",
    "Scenarios that it both passed and failed",
    (s) => counted(s.flaky.length, cellsWith({ ...entryFilters(s), show: "flaky" })),
  ],
];

const COLUMNS: Column[] = [
  ["Fails", "Attempts that failed", (s) => counted(s.failed, attemptsWith({ ...entryFilters(s), show: "fail" }))],
  ["Cost/pass", "What its passes and fails cost, over its passes", (s) => (s.passed ? formatUsd(s.usdPerPass) : NONE)],
  ["Time", "The median time of an attempt", ({ medianMs }) => (medianMs === null ? NONE : formatDuration(medianMs))],
  ...(runCount > 1 ? REPEATS : []),
  ["Tokens/pass", "Its tokens, over its passes", (s) => (s.passed ? formatTokens(s.tokensPerPass) : NONE)],
  [
    "Errors",
    "Attempts that ended in an error that was not the model's fault",
    (s) => counted(s.errors, attemptsWith({ ...entryFilters(s), show: "anyError" })),
  ],
];

/** Controls get the same figures, and no rank. */
export function Standings({ standings }: { standings: Standing[] }) {
  const control = standings[0]?.control;
  const interval = <span class="wide-only">and 95% interval</span>;
  const columns = [
    { title: ["Pass rate ", interval], class: "left" },
    ...COLUMNS.map(([title, meaning]) => ({ title, meaning })),
  ];
  function cells(standing: Standing) {
    const { passRate, rank, stopped } = standing;
    return [
      <Link key="name" class="ranked-name" to={cellsWith(entryFilters(standing))}>
        {!control && <span class="rank">{rank ?? NONE}</span>}
        <EntryName entry={standing} plain />
      </Link>,
      passRate ? <Rate key="rate" {...passRate} unranked={!control && rank === null} /> : stopped ? "stopped" : NONE,
      ...COLUMNS.map(([, , figure]) => figure(standing)),
    ];
  }
  const label = control ? "Figures of the controls" : "Ranking";
  return <FigureTable label={label} columns={columns} rows={standings} cells={cells} />;
}

function Rate({ value, low, high, unranked }: Estimate & { unranked: boolean }) {
  return (
    <span class={unranked ? "rate unranked" : "rate"}>
      <b>{formatPercent(value)}</b>
      <span class="interval wide-only" style={{ "--low": low, "--value": value, "--high": high }} />
      <small>{formatInterval({ low, high })}</small>
    </span>
  );
}
