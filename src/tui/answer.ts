import { oneLine } from "../lib/printable.ts";
import { describeMinPassRate } from "../results/min-pass-rate-text.ts";
import type { RunState } from "../results/run-state.ts";
import { type Best, bestByAxis } from "../results/statistics/best.ts";
import { compareEntries } from "../results/statistics/compare.ts";
import { attemptsBehind, attemptsByCause, COUNTED } from "../results/statistics/counted-attempts.ts";
import type { Leaderboard, Standing } from "../results/statistics/leaderboard.ts";
import { recommendations } from "../results/statistics/min-pass-rate.ts";
import { standingsTable } from "../results/tables.ts";
import { subjectCells } from "./failures.ts";
import { table } from "./table.ts";
import { fit, paint, widest, wrap } from "./text.ts";

/** Which entries meet `--min-pass-rate`, which model and runner are best, and whether each gap is real. */
export function answerLines(state: RunState, board: Leaderboard, width: number): string[] {
  const bests = bestByAxis(state);
  const [first, second] = board.ranked.filter(({ rank, passRate }) => rank !== null && passRate);
  // Two entries that differ in both model and runner can be compared only as wholes.
  const pair = bests.length === 0 && first && second ? [compareEntries(first, second).conclusion] : [];
  const sentences = (list: string[]) => list.flatMap((sentence) => wrap(oneLine(sentence), width));
  // The recommendations end that list, and come first here, so that a short summary keeps them.
  const onRate = describeMinPassRate(state, board);
  const recommended = onRate.splice(onRate.length - recommendations(state, board.ranked).length);
  return [
    ...sentences(recommended),
    ...bests.flatMap((best) => {
      const lead = oneLine(`${best.headline}.`);
      const [line = "", ...rest] = wrap(`${lead} ${oneLine(best.detail)}`, width);
      return [paintHeadline(best, line.slice(0, lead.length)) + line.slice(lead.length), ...rest];
    }),
    ...(bests[0] && onRate.length === 0 ? commonestFailure(state, bests[0], width) : []),
    ...sentences([...pair, ...onRate]),
  ];
}

/** The best model and runner, without their figures, and the commonest failure. */
export function shortAnswerLines(state: RunState, width: number): string[] {
  const bests = bestByAxis(state);
  const headlines = bests.map((best) => paintHeadline(best, fit(`${best.headline}.`, width)));
  const fitsOneLine = headlines.length > 1 && widest([headlines.join(" ")]) <= width;
  return [...(fitsOneLine ? [headlines.join(" ")] : headlines), ...commonestFailure(state, bests[0], width)];
}

/** How the closest rival of `best` most often failed or, with no rival, how the whole run did. */
function commonestFailure(state: RunState, best: Best | undefined, width: number): string[] {
  const cells = subjectCells(state).filter((cell) => !best || cell[best.axis] === best.comparison.b);
  const [commonest] = attemptsByCause(cells);
  if (!commonest) return [];
  const count = `${commonest.attempts.length} of ${attemptsBehind(cells, COUNTED.fail).length}`;
  const whose = best ? ` of ${best.comparison.b}` : "";
  return wrap(oneLine(`Commonest failure${whose}: ${commonest.label} (${count}).`), width);
}

const paintHeadline = ({ gap }: Best, text: string) => paint("bold", paint(gap === "real" ? "green" : undefined, text));

/** The table of real entries, or of controls. A control is deterministic, so it has no confidence interval. */
export function standingLines({ run }: RunState, standings: Standing[], width: number): string[] {
  if (!standings.some(({ passRate, stopped }) => passRate || stopped)) return [];
  const isControl = standings.every(({ control }) => control);
  const rows = standingsTable(isControl ? "Scripted controls" : "Model × runner", standings, run.runCount);
  return table(isControl ? rows.map((row) => row.toSpliced(2, 1)) : rows, width);
}
