import { entryName } from "../../results/format.ts";
import type { RunState } from "../../results/run-state.ts";
import { mainCause } from "../../results/statistics/causes.ts";
import { attemptsByCause, COUNTED } from "../../results/statistics/counted-attempts.ts";
import { leaderboard, type Standing } from "../../results/statistics/leaderboard.ts";
import { answerLines, standingLines } from "../answer.ts";
import { causeTable, subjectCells } from "../failures.ts";
import { errorLines, figureBlocks, noticeLines, skipLines } from "../summary.ts";
import { table } from "../table.ts";
import { paint, paragraphs, wrap } from "../text.ts";
import { isProblem, type Scope } from "./filter.ts";
import type { PageLine } from "./pager.ts";

/** The answer, the standings and the causes of failure, and then every other figure of the run. */
export function leaderboardPage(state: RunState, width: number): PageLine[] {
  const board = leaderboard(state);
  const standings = (entries: Standing[]) => withScopes(standingLines(state, entries, width), entries.map(entryScope));
  const cells = new Set(subjectCells(state));
  const causeScopes = attemptsByCause([...cells]).map(
    ({ cause, label }): Scope => ({
      label,
      has: (attempt, cell) => cells.has(cell) && COUNTED.fail(attempt) && mainCause(attempt) === cause,
    }),
  );
  return paragraphs<PageLine>(
    state.ended ? [] : [paint("yellow", "So far:")],
    answerLines(state, board, width),
    standings(board.ranked),
    board.caveats.flatMap((caveat) => wrap(caveat, width, "", "dim")),
    withScopes(table(causeTable(state), width, { continued: true }), causeScopes),
    errorLines(state, width),
    standings(board.controls),
    ...figureBlocks(state, board, width),
    skipLines(state, width),
    noticeLines(state, width),
  );
}

function entryScope({ name }: Standing): Scope {
  return { label: `failures of ${name}`, has: (attempt, cell) => isProblem(attempt) && entryName(cell) === name };
}

/** Gives each row of a table its scope. A continued table repeats its rows, after a blank line and a heading. */
function withScopes(lines: string[], scopes: Scope[]): PageLine[] {
  return lines.map((text, index) => {
    const scope = scopes[(index % (scopes.length + 2)) - 1];
    return scope ? { text, scope } : text;
  });
}
