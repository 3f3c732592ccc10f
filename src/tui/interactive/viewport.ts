import { sum } from "../../lib/aggregate.ts";
import type { CellState } from "../../results/run-state.ts";
import { cellAt, columnStops, type Grid, type Position, type Window } from "../grid.ts";
import { isProblem } from "./filter.ts";
import { type Command, rowsMoved } from "./keys.ts";

export const clamp = (value: number, min: number, max: number) => Math.max(min, Math.min(max, value));

/** The selected cell and the visible part of the grid. */
export class Viewport {
  selected: Position = { row: 0, column: 0 };
  private window: Window = { row: 0, column: 0, rows: 1, columns: 1, labelWidth: 0, width: 0 };
  following = true;
  /** Each cell's position, in reading order. */
  private readonly positions = new Map<CellState, Position>();

  /** It keeps the `earlier` viewport's selection, if this grid has that cell. */
  constructor(
    readonly grid: Grid,
    earlier?: Viewport,
  ) {
    for (const row of grid.scenarios.keys()) {
      for (const column of grid.columns.keys()) {
        const cell = cellAt(grid, { row, column });
        if (cell) this.positions.set(cell, { row, column });
      }
    }
    const [first = this.selected] = this.positions.values();
    this.selected = (earlier?.cell && this.positions.get(earlier.cell)) ?? first;
    if (earlier) [this.window, this.following] = [earlier.window, earlier.following];
  }

  get cellCount(): number {
    return this.positions.size;
  }

  get cell(): CellState | undefined {
    return cellAt(this.grid, this.selected);
  }

  /** Until the user selects a cell, the selection follows a running one, preferably one that is visible. */
  follow(active: Set<CellState>): void {
    if (!this.following || this.cell?.running.length) return;
    const { row, column, rows, columns } = this.window;
    const positions = [...active].flatMap((cell) => this.positions.get(cell) ?? []);
    const seen = positions.find(
      (at) => at.row >= row && at.row < row + rows && at.column >= column && at.column < column + columns,
    );
    this.selected = seen ?? positions.at(-1) ?? this.selected;
  }

  handleKey(command: Command): void {
    this.following = command === "back";
    if (command === "next") this.selectProblem(1);
    const last = this.grid.scenarios.length - 1;
    const row = clamp(this.selected.row + rowsMoved(command, this.window.rows, last), 0, last);
    const { column } = this.selected;
    // A filter or a matrix leaves gaps in the grid, which the selection skips.
    const filled = [...this.grid.columns.keys()].filter((each) => cellAt(this.grid, { row, column: each }));
    const ahead = filled.filter((each) => (command === "left" ? each < column : command !== "right" || each > column));
    const [nearest = column] = ahead.sort((a, b) => Math.abs(a - column) - Math.abs(b - column));
    this.selected = { row, column: nearest };
  }

  /** Scrolls just enough to keep the selection visible, and fills the available space. */
  fit(width: number, height: number): Window {
    const { grid, selected } = this;
    const spare = width - sum(grid.columns.map((column) => column.width));
    const labelWidth = Math.min(grid.widestScenario + 1, Math.max(spare, Math.floor(width * 0.36)));
    const rows = clamp(height - grid.headingLines, 1, grid.scenarios.length);
    const row = clamp(clamp(this.window.row, selected.row - rows + 1, selected.row), 0, grid.scenarios.length - rows);
    const room = width - labelWidth;
    const ends = columnStops(grid, room);
    const starts = [0, ...ends.slice(0, -1)];
    const fits = (from: number, to: number) => sum(grid.columns.slice(from, to).map((each) => each.width)) <= room;
    const reach = (from: number) => ends.findLast((end) => end > from && fits(from, end)) ?? from + 1;
    const wanted = Math.min(this.window.column, selected.column);
    const min = starts.find((start) => reach(start) > selected.column) ?? 0;
    const max = starts.find((start) => reach(start) === grid.columns.length) ?? 0;
    const column = clamp(starts.findLast((start) => start <= wanted) ?? 0, min, max);
    this.window = { row, column, rows, columns: reach(column) - column, labelWidth, width };
    return this.window;
  }

  /** Selects the next cell with a fail or an error, starting `offset` columns after the selection. */
  selectProblem(offset: number): void {
    const { row, column } = this.selected;
    const problems = [...this.positions].flatMap(([cell, place]) => (cell.attempts.some(isProblem) ? [place] : []));
    const next = problems.find((at) => at.row > row || (at.row === row && at.column >= column + offset));
    this.selected = next ?? problems[0] ?? this.selected;
  }
}
