import { memoize } from "../../lib/memoize.ts";
import type { Context } from "../define.ts";
import { COLUMNS } from "./columns.ts";
import { readValues } from "./grid.ts";
import { parseRange } from "./range.ts";
import type { Row, Spreadsheet } from "./records.ts";

const csvField = (text: string) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** As Drive exports it: the first sheet only. */
export function exportCsv(spreadsheet: Spreadsheet, context: Context): string {
  const rows = readValues(spreadsheet, parseRange("A:Z", spreadsheet.sheets), "FORMATTED_VALUE", context);
  return rows.map((row) => row.map((cell) => csvField(String(cell))).join(",")).join("\n");
}

const rowText = memoize((row: Row) => COLUMNS.flatMap((column) => row[column] ?? []).join(" "));

/** All that is written in each spreadsheet, by its id, for Drive to search. */
export function cellTexts({ sheets }: Context): Map<string, string> {
  const texts = new Map<string, string>();
  for (const row of sheets.rows.all()) {
    texts.set(row.spreadsheet, `${texts.get(row.spreadsheet) ?? ""}\n${rowText(row)}`);
  }
  return texts;
}
