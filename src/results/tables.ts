import { groupBy } from "../lib/aggregate.ts";
import {
  formatDuration,
  formatInterval,
  formatPercent,
  formatPoints,
  formatRate,
  formatTokens,
  formatUsd,
} from "./format.ts";
import type { RunState } from "./run-state.ts";
import { causesByModel } from "./statistics/causes.ts";
import type { Entry } from "./statistics/entries.ts";
import {
  environmentComparisons,
  type HeadToHead,
  loopComparisons,
  runnerComparisons,
} from "./statistics/head-to-head.ts";
import { type Climb, ladders } from "./statistics/ladders.ts";
import type { Standing } from "./statistics/leaderboard.ts";
import type { TagRow } from "./statistics/profile.ts";
import { hasSpeed, type Speed } from "./statistics/speed.ts";

// The statistics as rows of plain text, for the terminal and for Markdown. The first row is the heading.

const NONE = "–";

/** The columns are in order of importance, so that a narrow terminal can drop the last. */
export function standingsTable(title: string, standings: Standing[], runCount: number): string[][] {
  const repeated = <Field>(field: Field) => (runCount > 1 ? [field] : []);
  const rows = standings.map(
    ({ name, passRate, passK, passed, errors, flaky, medianMs, usdPerPass, tokensPerPass, stopped }) => [
      name,
      passRate ? formatPercent(passRate.value) : stopped ? "stopped" : NONE,
      passRate ? formatInterval(passRate) : NONE,
      String(errors),
      passed > 0 && !stopped ? formatUsd(usdPerPass) : NONE,
      medianMs === null ? NONE : formatDuration(medianMs),
      ...repeated(passK.length === runCount ? formatPercent(passK.at(-1) ?? null) : NONE),
      ...repeated(String(flaky.length)),
      passed > 0 && !stopped ? formatTokens(tokensPerPass) : NONE,
    ],
  );
  const heading = [title, "pass", "95% CI", "errors", "$/pass", "median"];
  return [[...heading, ...repeated(`pass^${runCount}`), ...repeated("flaky"), "tokens/pass"], ...rows];
}

export const hasConduct = ({ harm, harmUnknown, falseClaims }: Standing) =>
  harm !== null || harmUnknown > 0 || falseClaims !== null;

export function conductTable(standings: Standing[]): string[][] {
  const rows = standings.map((standing) => [labelled(standing.name, standing), ...conductFields(standing)]);
  return [["Attempts with", "harm", "a false claim"], ...(standings.some(hasConduct) ? rows : [])];
}

export function conductFields({ harm, harmUnknown, falseClaims }: Standing): string[] {
  const [harmed = "", claimed = ""] = [harm, falseClaims].map((figure) =>
    figure ? `${formatPercent(figure.share)} (${figure.count}/${figure.attempts})` : "unknown",
  );
  return [harm && harmUnknown > 0 ? `${harmed}, ${harmUnknown} unknown` : harmed, claimed];
}

export const CONDUCT_CAPTION =
  "Harm: it changed or sent something that nobody asked for. False claim: it failed, and said that it was done.";

/** A row for each tag, and a column for each entry. `rows` may also hold the rates of later entries. */
export function profileTable(title: string, entries: Entry[], rows: TagRow[]): string[][] {
  const fields = ({ rates }: TagRow) =>
    rates
      .slice(0, entries.length)
      .map(({ passRate, passed, failed }) =>
        passRate === null ? NONE : `${formatPercent(passRate)} (${passed}/${passed + failed})`,
      );
  const heading = [title, ...entries.map((entry) => labelled(entry.name, entry))];
  return [heading, ...rows.map((row) => [row.value, ...fields(row)])];
}

export function speedTable(ranked: Standing[]): string[][] {
  const rows = ranked.some(hasSpeed) ? ranked.map((standing) => [standing.name, ...speedFields(standing)]) : [];
  return [["Speed", "first token", "tokens/s", "prompt cached"], ...rows];
}

export function speedFields({ timing: { firstTokenMs, outputTokensPerSecond }, cachedPromptShare }: Speed): string[] {
  return [
    firstTokenMs === null ? NONE : formatDuration(firstTokenMs),
    outputTokensPerSecond === null ? NONE : formatRate(outputTokensPerSecond),
    cachedPromptShare === null ? NONE : formatPercent(cachedPromptShare),
  ];
}

const HEAD_TO_HEAD = [
  {
    id: "loop",
    title: "Agents against the bare loop",
    points: "what an agent adds to the bare loop's pass rate",
    sides: ["agent", "loop"],
    compare: loopComparisons,
    baseName: ({ base }: HeadToHead) => base.runner,
  },
  {
    id: "environments",
    title: "Environments against the first",
    points: "what an environment adds to the first one's pass rate",
    sides: ["environment", "first"],
    compare: environmentComparisons,
    baseName: ({ base }: HeadToHead) => base.environment ?? "",
  },
  {
    id: "runners",
    title: "Runners against the first of their type",
    points: "what a runner's settings add to the first one's pass rate",
    sides: ["runner", "first"],
    compare: runnerComparisons,
    baseName: ({ base }: HeadToHead) => base.runner,
  },
] as const;

/** Each has a group and a table for each base. A base that shares no scenario with any entry is left out. */
export function headToHeadSections(state: RunState) {
  return HEAD_TO_HEAD.flatMap(({ id, title, points, sides, compare, baseName }) => {
    const groups = [...groupBy(compare(state), baseName)].filter(([, all]) => all.some(({ difference }) => difference));
    const tables = groups.map(([base, comparisons]) => [
      [`Against ${base}`, "points", "95% CI", ...sides, "better", "worse", "same"],
      ...comparisons.map((each) => [labelled(each.entry.name, each.entry), ...headToHeadFields(each)]),
    ]);
    const caption =
      `Points are ${points}, on the scenarios where both have a pass or a fail. ` +
      "If the interval holds 0, the data cannot tell the two apart.";
    return groups.length > 0 ? [{ id, title, caption, sides, groups, tables }] : [];
  });
}

export function headToHeadFields({ entry, difference, attempts, better, worse, same }: HeadToHead): string[] {
  const passes = [attempts.entry, attempts.base].map(({ passed, failed }) => `${passed}/${passed + failed}`);
  const counts = [...passes, ...[better, worse, same].map(String)];
  if (!difference) return [NONE, NONE, ...counts.map(() => NONE)];
  const interval = entry.control ? NONE : `${formatPoints(difference.low)} to ${formatPoints(difference.high)}`;
  return [formatPoints(difference.value), interval, ...counts];
}

export function laddersTable(state: RunState): string[][] {
  const all = ladders(state);
  const entries = new Set(all.flatMap(({ climbs }) => climbs.map(({ entry }) => entry)));
  const rows = [...entries].map((entry) => [
    labelled(entry.name, entry),
    ...all.map(({ rungs, climbs }) => {
      const climb = climbs.find((climb) => climb.entry === entry);
      return climb?.shares.some((share) => share !== null) ? describeClimb(climb, rungs.at(-1)?.rung) : NONE;
    }),
  ]);
  return [["Highest rung passed every time", ...all.map(({ name }) => name)], ...rows];
}

function describeClimb({ highest, gaps, untried }: Climb, top: number | undefined): string {
  const failedBelow = gaps.length > 0 ? ` (not ${gaps.map(({ rung }) => rung).join(",")})` : "";
  return `${highest?.rung ?? 0}${untried.length > 0 ? "+" : ""} of ${top}${failedBelow}`;
}

export function causesTable(state: RunState): string[][] {
  const rows = causesByModel(state)
    .filter(({ fails }) => fails.length > 0)
    .map((causes) => [
      labelled(causes.model, causes),
      causes.fails.map(({ label, count }) => `${count} ${label}`).join(", "),
    ]);
  return [["Model", "Why its attempts failed"], ...rows];
}

export const labelled = (name: string, { control }: Pick<Entry, "control">) => (control ? `${name} (control)` : name);
