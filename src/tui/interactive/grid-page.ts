import { sum } from "../../lib/aggregate.ts";
import { plural } from "../../lib/text.ts";
import { cellMarks } from "../../results/cell-marks.ts";
import { cellName } from "../../results/format.ts";
import type { Progress } from "../../results/progress.ts";
import type { RunState } from "../../results/run-state.ts";
import { shortAnswerLines } from "../answer.ts";
import { reasonOf } from "../failures.ts";
import { type Grid, gridLines, gridOf, type Window } from "../grid.ts";
import { fit, fitName, MARKS, padEnd, paint, rule, type Size, wrap } from "../text.ts";
import { CellReader, STOPPED } from "./cell-reader.ts";
import type { Filter } from "./filter.ts";
import type { Command } from "./keys.ts";
import { alertLines, runningLines } from "./running.ts";
import { Viewport } from "./viewport.ts";

/** In a wide window with columns to spare, the selected cell's detail shows on the grid's right. */
const PREVIEW = { minWindow: 100, minWidth: 56 };
const DIVIDER = paint("dim", " │ ");

/** The grid, the selected cell, and under them the running attempts or, once the run has ended, its answer. */
export class GridPage {
  readonly #whole: Grid;
  #viewport: Viewport;
  #isOutdated = false;
  #preview: CellReader | undefined;
  #answer: { width: number; lines: string[] } | undefined;

  constructor(
    private readonly folder: string,
    private readonly state: RunState,
    private readonly progress: Progress,
    private readonly filter: Filter,
  ) {
    this.#whole = gridOf(state);
    this.#viewport = new Viewport(this.#whole);
    if (state.ended) this.#viewport.selectProblem(0);
  }

  /** To be called when the results or the filter change. The grid is filtered again when it is next needed. */
  outdate(): void {
    this.#isOutdated = true;
  }

  handleKey(command: Command): void {
    this.#current().handleKey(command);
  }

  openCell(): CellReader | undefined {
    const { cell } = this.#current();
    return cell && new CellReader(this.folder, this.state.run, cell, this.filter.attemptOf(cell));
  }

  describeFilter(): string {
    const { labels } = this.filter;
    const count = `${this.#current().cellCount} of ${plural(this.state.cells.length, "cell")}`;
    return labels.length > 0 ? `${labels.join(" · ")}: ${count}` : "";
  }

  lines({ width, height }: Size, now: number): string[] {
    const viewport = this.#current();
    const { grid } = viewport;
    viewport.follow(this.progress.active);
    const gridWidth = grid.widestScenario + 1 + sum(grid.columns.map((column) => column.width));
    const previewWidth = width - gridWidth - 3;
    const hasPreview = previewWidth >= PREVIEW.minWidth && width >= PREVIEW.minWindow && height >= 12;
    const reasonHeight = hasPreview ? 1 : height >= 14 ? 4 : height >= 7 ? 3 : 0;
    const spare = hasPreview ? 0 : height - reasonHeight - grid.headingLines - grid.scenarios.length;
    const bottom = this.#bottom({ width, height: Math.max(spare, Math.floor(height / 4)) }, now, height >= 12);
    const room = height - reasonHeight - bottom.length;
    const window = viewport.fit(hasPreview ? gridWidth : width, room);
    const cells = viewport.cell ? gridLines(grid, window, viewport.selected) : [paint("dim", "No cell matches.")];
    const preview = hasPreview ? this.#previewLines({ width: previewWidth, height: room }) : [];
    const upper = Array.from({ length: room }, (_, row) =>
      preview.length > 0 ? padEnd(cells[row] ?? "", gridWidth) + DIVIDER + (preview[row] ?? "") : (cells[row] ?? ""),
    );
    const reason = [rule(width, "", position(grid, window, width)), ...this.#reasonLines(width, reasonHeight - 2)];
    const middle = Array.from({ length: reasonHeight }, (_, row) => reason[row] ?? "");
    // The preview needs no pane of its own, so one rule is enough.
    return [...upper, ...middle, ...(hasPreview && bottom.length > 0 ? [...bottom.slice(1), ""] : bottom)];
  }

  #current(): Viewport {
    if (!this.#isOutdated) return this.#viewport;
    const isFiltered = this.filter.labels.length > 0;
    const grid = isFiltered ? gridOf(this.state, (cell) => this.filter.keeps(cell)) : this.#whole;
    if (grid !== this.#viewport.grid) this.#viewport = new Viewport(grid, this.#viewport);
    [this.#isOutdated, this.#preview] = [false, undefined];
    return this.#viewport;
  }

  #previewLines(size: Size): string[] {
    if (this.#preview?.cell !== this.#viewport.cell) this.#preview = this.openCell();
    return this.#preview?.lines(size) ?? [];
  }

  #reasonLines(width: number, count: number): string[] {
    const { cell } = this.#viewport;
    if (!cell) return [];
    const { status, passes } = cellMarks(cell, this.state.run.runCount);
    const attempt = this.filter.attemptOf(cell);
    const unfinished = cell.stopped ? STOPPED : this.state.ended ? "not run" : status;
    const reason = cell.skipped ?? (attempt?.reason ? reasonOf(attempt) : passes ? `${passes} passed` : unfinished);
    const lines = wrap(fit(reason, 500), width - 2);
    const shown = [...lines.slice(0, count - 1), fit(lines.slice(count - 1).join(" "), width - 2)];
    const name = `${MARKS[status]} ${paint("bold", fitName(cellName(cell), width - 2))}`;
    return [name, ...shown.map((line) => `  ${line}`)];
  }

  #bottom({ width, height }: Size, now: number, hasAlerts: boolean): string[] {
    const { state, progress } = this;
    if (height < 2) return [];
    if (state.ended) {
      if (this.#answer?.width !== width) this.#answer = { width, lines: shortAnswerLines(state, width) };
      return this.#answer.lines.length > 0 ? [rule(width), ...this.#answer.lines].slice(0, height) : [];
    }
    const alerts = hasAlerts ? alertLines(state, progress, width).slice(0, height >= 5 ? 2 : 1) : [];
    // A line is kept for each concurrent attempt, so that the grid does not jump as attempts start and end.
    const slots = Math.min(state.run.concurrency, height - 1 - alerts.length);
    const running = runningLines(this.#whole, progress, now, width, slots);
    return [rule(width, "Running"), ...running, ...Array<string>(slots - running.length).fill(""), ...alerts];
  }
}

/** The scroll position, if the grid does not fit. */
function position({ scenarios, columns }: Grid, window: Window, width: number): string {
  const span = (noun: string, first: number, count: number, total: number, [before, after]: string) => {
    const arrows = `${first > 0 ? before : ""}${first + count < total ? after : ""}`;
    return arrows ? [`${arrows} ${width >= 60 ? `${noun} ` : ""}${first + 1}–${first + count} of ${total}`] : [];
  };
  return [
    ...span("rows", window.row, window.rows, scenarios.length, "↑↓"),
    ...span("columns", window.column, window.columns, columns.length, "←→"),
  ].join("  ");
}
