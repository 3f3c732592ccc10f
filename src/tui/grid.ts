import { groupBy, sum } from "../lib/aggregate.ts";
import { oneLine } from "../lib/printable.ts";
import type { RunInfo } from "../records/run-event.ts";
import type { CellState, RunState } from "../results/run-state.ts";
import { type Entry, entriesOf } from "../results/statistics/entries.ts";
import { drawMarks, fitName, marksWidth, padEnd, paint, widest } from "./text.ts";

const CONTROL = " (control)";
const MAX_HEADING_WIDTH = 24;
/** The limit for a model's heading that spans several runners. */
const MAX_SHARED_HEADING_WIDTH = 36;
/** A space on each side of a cell's marks, where the brackets of the selection go. */
const MARGINS = 2;

/**
 * A row for each scenario and a column for each entry. The layout is computed once, so a redraw costs only what
 * is visible.
 */
export interface Grid {
  run: RunInfo;
  scenarios: string[];
  columns: Column[];
  widestScenario: number;
  headingLines: number;
}

interface Column {
  entry: Entry;
  cells: Map<string, CellState>;
  width: number;
}

export interface Position {
  row: number;
  column: number;
}

/** The visible part of the grid: its first row and column, and how many of each. */
export interface Window extends Position {
  rows: number;
  columns: number;
  labelWidth: number;
  width: number;
}

/** Only the cells that `keeps` accepts are in it, and only the rows and columns that hold one. */
export function gridOf(state: RunState, keeps = (_: CellState) => true): Grid {
  const all = entriesOf(state).map((entry) => ({ ...entry, cells: entry.cells.filter(keeps) }));
  const kept = all.filter(({ cells }) => cells.length > 0);
  const names = new Set(kept.flatMap(({ cells }) => cells.map(({ scenario }) => scenario)));
  const scenarios = [...new Set(state.cells.map(({ scenario }) => scenario))].filter((name) => names.has(name));
  const columns = [...groupBy(kept, ({ model }) => model).values()].flatMap((entries) => {
    const widths = entries.map(({ runner, environment }) =>
      Math.max(marksWidth(state.run.runCount), headingWidth(runner), headingWidth(environment ?? "")),
    );
    const modelWidth =
      headingWidth(entries[0].model, entries.length > 1 ? MAX_SHARED_HEADING_WIDTH : MAX_HEADING_WIDTH) +
      (entries[0].control ? CONTROL.length : 0);
    const spare = Math.max(0, modelWidth + MARGINS - sum(widths) - MARGINS * entries.length);
    return entries.map((entry, index) => ({
      entry,
      cells: new Map(entry.cells.map((cell) => [cell.scenario, cell])),
      width: (widths[index] ?? 0) + MARGINS + Math.ceil(spare / entries.length),
    }));
  });
  const headingLines = columns.some(({ entry }) => entry.environment !== null) ? 3 : 2;
  return {
    run: state.run,
    scenarios,
    columns,
    widestScenario: widest(scenarios.map((name) => oneLine(name))),
    headingLines,
  };
}

const headingWidth = (name: string, limit = MAX_HEADING_WIDTH) => Math.min(limit, widest([oneLine(name)]));

export function cellAt({ scenarios, columns }: Grid, { row, column }: Position): CellState | undefined {
  return columns[column]?.cells.get(scenarios[row] ?? "");
}

/** The horizontal scroll stops. A model's columns scroll together if they fit in `width`, and otherwise one by one. */
export function columnStops({ columns }: Grid, width: number): number[] {
  let end = 0;
  return [...groupBy(columns, ({ entry }) => entry.model).values()].flatMap((group) => {
    const ends = group.map(() => ++end);
    return sum(group.map((column) => column.width)) <= width ? ends.slice(-1) : ends;
  });
}

export function gridLines(grid: Grid, window: Window, selected?: Position): string[] {
  const columns = grid.columns
    .slice(window.column, window.column + window.columns)
    .map((column) => ({ ...column, width: Math.min(column.width, window.width - window.labelWidth) }));
  const heading = (name: string, width: number) => padEnd(` ${fitName(name, width - MARGINS)}`, width);
  const models = [...groupBy(columns, ({ entry }) => entry.model)].map(([model, group]) => {
    const width = sum(group.map((column) => column.width));
    const label = group[0].entry.control
      ? width >= CONTROL.length + MARGINS + Math.min(5, headingWidth(model))
        ? CONTROL
        : " ctl"
      : "";
    return padEnd(` ${paint("bold", fitName(model, width - MARGINS - label.length))}${paint("dim", label)}`, width);
  });
  const under = (["runner", "environment"] as const).map((key) =>
    columns.map(({ entry, width }) => paint("dim", heading(entry[key] ?? "", width))),
  );
  const rows = grid.scenarios.slice(window.row, window.row + window.rows).map((scenario, index) => {
    const picked = selected?.row === window.row + index;
    const fields = columns.map(({ cells, width }, offset) => {
      const cell = cells.get(scenario);
      const marks = cell ? drawMarks(cell, grid.run) : " ";
      return padEnd(
        picked && selected.column === window.column + offset ? paint("bold", `[${marks}]`) : ` ${marks}`,
        width,
      );
    });
    const label = fitName(scenario, window.labelWidth - 1);
    return padEnd(picked ? paint("bold", label) : label, window.labelWidth) + fields.join("");
  });
  const headings = [models, ...under].slice(0, grid.headingLines);
  return [...headings.map((fields) => " ".repeat(window.labelWidth) + fields.join("")), ...rows];
}
