import { sum } from "../lib/aggregate.ts";
import { oneLine } from "../lib/printable.ts";
import { fitName, padEnd, padStart, paint, widest } from "./text.ts";

const GAP = 2;
const MIN_NAME_WIDTH = 12;

interface Layout {
  /** The left-aligned columns. The others hold numbers, and are right-aligned. */
  left?: number[] | "all";
  /** Columns that do not fit go into a further table below, rather than being dropped. */
  continued?: boolean;
}

/** Rows of plain text in aligned columns, the first row as a heading; nothing if that is the only one. */
export function table(rows: string[][], width: number, { left = [0], continued = false }: Layout = {}): string[] {
  const [heading = []] = rows;
  if (rows.length < 2) return [];
  const maxWidth = (column: number) => (column === 0 ? width : Math.max(1, width - MIN_NAME_WIDTH - GAP));
  const widths = heading.map((_, column) =>
    Math.min(maxWidth(column), widest(rows.map((row) => oneLine(row[column] ?? "")))),
  );
  const spare = width - sum(widths.slice(1).map((columnWidth) => GAP + columnWidth));
  const nameWidth = Math.min(
    widths[0] ?? 0,
    Math.max(MIN_NAME_WIDTH, Math.min(Math.floor(width * 0.45), width - GAP - (widths[1] ?? 0)), spare),
  );
  let used = nameWidth;
  const overflow = widths.findIndex((columnWidth, column) => {
    used += column === 0 ? 0 : GAP + columnWidth;
    return column > 1 && used > width;
  });
  const shown = overflow < 0 ? widths.length : overflow;
  const lines = rows.map((row, index) => {
    const fields = row.slice(0, shown).map((field, column) => {
      const room = column === 0 ? nameWidth : (widths[column] ?? 0);
      return (left === "all" || left.includes(column) ? padEnd : padStart)(fitName(field, room), room);
    });
    const line = fields.join(" ".repeat(GAP)).trimEnd();
    return index === 0 ? paint("bold", line) : line;
  });
  if (!continued || overflow < 0) return lines;
  const rest = rows.map((row) => row.toSpliced(1, shown - 1));
  return [...lines, "", ...table(rest, width, { left, continued })];
}
