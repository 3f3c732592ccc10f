import { oneLine } from "../../lib/printable.ts";
import { plural } from "../../lib/text.ts";
import { describeChange, describeCounts, describeGaps, diffSections } from "../baseline/describe.ts";
import type { BaselineDiff } from "../baseline/diff.ts";
import { distinctErrors } from "../distinct-errors.ts";
import { cellName, formatCounts } from "../format.ts";
import { describeMinPassRate } from "../min-pass-rate-text.ts";
import { cellVerdict, cutShort, type RunState, summarize, worstAttempt } from "../run-state.ts";
import { leaderboard } from "../statistics/leaderboard.ts";
import { profileView } from "../statistics/profile.ts";
import { tally } from "../statistics/tally.ts";
import {
  causesTable,
  conductTable,
  headToHeadSections,
  laddersTable,
  profileTable,
  speedTable,
  standingsTable,
} from "../tables.ts";

/** Keeps a large run well under the 1 MiB that GitHub allows a step's summary. */
const MAX_ROWS = 100;

export function toMarkdown(state: RunState, diff?: BaselineDiff): string {
  const board = leaderboard(state);
  const { ranked, controls, caveats } = board;
  const { id, label, commit, runCount } = state.run;
  const name = [label && `"${label}"`, id, commit && `at ${commit.slice(0, 7)}`].filter(Boolean).join(" ");
  const { entries, sections } = profileView(state, [...ranked, ...controls]);
  const blocks = [
    `## Agent Gym: ${formatCounts(summarize(state))}`,
    `Run ${text(name)}: ${plural(state.cells.length, "cell")}, ${plural(runCount, "attempt")} each.`,
    ...[cutShort(state) ?? [], caveats].flat().map((warning) => `> ${text(warning)}`),
    ...describeMinPassRate(state, board).map(text),
    ...(diff ? baselineBlocks(diff) : []),
    ...section("Leaderboard", standingsTable("Model × runner", ranked, runCount)),
    ...section("Controls", standingsTable("Scripted, not ranked", controls, runCount)),
    ...sections.flatMap(({ title, group, rows }) => section(text(title), profileTable(group ?? "tag", entries, rows))),
    ...section("Harm and false claims", conductTable([...ranked, ...controls])),
    ...headToHeadSections(state).flatMap(({ title, tables }) => tables.flatMap((rows) => section(title, rows))),
    ...section("Speed", speedTable(ranked)),
    ...section("Ladders", laddersTable(state)),
    ...section("Causes of failure", causesTable(state)),
    ...section("Failed cells", [["Cell", "Passed", "Why"], ...failureRows(state)]),
    ...section("Errors", [["Attempts", "Error", "What to do"], ...errorRows(state)]),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function baselineBlocks(diff: BaselineDiff): string[] {
  const sections = diffSections(diff).flatMap(({ heading, cells }) => {
    const rows = cells.map((cell) => [cellName(cell), describeChange(cell), cell.reason ?? ""]);
    return section(heading, [["Cell", "Change", "Why"], ...rows]);
  });
  return [`**${text(describeCounts(diff))}**`, ...describeGaps(diff).map((gap) => `> ${text(gap)}`), ...sections];
}

function failureRows({ cells }: RunState): string[][] {
  return cells
    .filter((cell) => cellVerdict(cell) === "fail")
    .map((cell) => {
      const { passed, failed } = tally(cell.attempts);
      return [cellName(cell), `${passed}/${passed + failed}`, worstAttempt(cell)?.reason ?? ""];
    });
}

function errorRows(state: RunState): string[][] {
  return distinctErrors(state).map(({ attempts, reason, remedy }) => [String(attempts), reason, remedy ?? ""]);
}

function section(title: string, [heading = [], ...rows]: string[][]): string[] {
  if (rows.length === 0) return [];
  const lines = [heading, heading.map(() => "---"), ...rows.slice(0, MAX_ROWS)].map(
    (row) => `| ${row.map(text).join(" | ")} |`,
  );
  return [`### ${title}`, lines.join("\n"), ...(rows.length > MAX_ROWS ? [`And ${rows.length - MAX_ROWS} more.`] : [])];
}

/** Escapes text so that it cannot render as markup, a link, an image or a formula. */
function text(raw: string): string {
  return oneLine(raw, 300)
    .replace(/[\\`*_[\]|~$]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;");
}
