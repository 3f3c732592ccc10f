import { CsvError, parse } from "csv-parse/sync";
import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import type { Mistakes } from "../source/mistakes.ts";
import { type Draft, oncePerCause } from "./draft.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_ROWS = 20;

export interface CsvTable {
  drafts: Draft[];
  delimiter: string;
  /** The headings for which `fieldOf` gave no field, and the row that holds them. */
  unknown: string[];
  header: Draft;
}

/**
 * Reads the rows under the header, by field. A field that several columns hold becomes a list.
 * The header is the row, and the delimiter the sign, with which `fieldOf` knows the most headings.
 */
export function readCsv(
  file: string,
  text: string,
  fieldOf: (heading: string) => string | undefined,
  mistakes: Mistakes,
): CsvTable | undefined {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    firstRows(text, delimiter).map((cells, at) => ({
      delimiter,
      at,
      known: new Set(cells.flatMap((cell) => fieldOf(cell) ?? [])).size,
    })),
  );
  const [{ delimiter, at } = { delimiter: ",", at: 0 }] = candidates.sort((a, b) => b.known - a.known || a.at - b.at);
  const rows = allRows(text, delimiter);
  if (rows instanceof CsvError) {
    const cause = `row ${Number(rows.records) + 1}: a quote opens a cell and is never closed. Inside a cell, write "" for a quote.`;
    return void mistakes.add({ file, line: Number(rows.records) + 1, column: 1, cause });
  }
  const headings = rows[at] ?? [];
  const fields = headings.map(fieldOf);
  let lines: number[] | undefined;
  const report = oncePerCause((index, cause, isWarning) => {
    lines ??= firstLines(rows);
    mistakes[isWarning ? "warn" : "add"]({
      file,
      line: lines[index] ?? 1,
      column: 1,
      cause: `row ${index + 1}: ${cause}`,
    });
  });
  const drafts = rows.flatMap((cells, index) => {
    if (index <= at || cells.every((cell) => !cell.trim()) || headings.every((name, i) => name === cells[i])) return [];
    if (cells.slice(headings.length).some((cell) => cell.trim()))
      report(index, `it has more cells than the header. Put quotes around a cell that holds "${delimiter}".`);
    return { fields: byField(cells, fields), index, report };
  });
  const unknown = headings.filter((heading, index) => heading.trim() && !fields[index]);
  return { drafts, delimiter, unknown, header: { fields: byField(headings, fields), index: at, report } };
}

const LENIENT = { relax_column_count: true, relax_quotes: true, record_delimiter: "\n" };

function firstRows(text: string, delimiter: string): string[][] {
  return parse(text.slice(0, 200_000), { ...LENIENT, delimiter, to: MAX_TITLE_ROWS, skip_records_with_error: true });
}

function allRows(text: string, delimiter: string): string[][] | CsvError {
  try {
    // `ltrim` lets a quoted cell follow a space.
    return parse(text, { ...LENIENT, delimiter, ltrim: delimiter !== "\t" });
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

function byField(cells: readonly string[], fields: readonly (string | undefined)[]): JsonObject {
  const record: JsonObject = {};
  for (const [index, field] of fields.entries()) {
    const cell = field && cells[index]?.trim();
    if (cell) record[field] = record[field] === undefined ? cell : [record[field], cell].flat();
  }
  return record;
}

/** The line of the file on which each row starts, as a cell may hold line breaks. */
function firstLines(rows: readonly string[][]): number[] {
  let next = 1;
  return rows.map((cells) => {
    const line = next;
    next += cells.join("").split("\n").length;
    return line;
  });
}
