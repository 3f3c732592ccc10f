import { printable } from "../../lib/printable.ts";
import type { AttemptResult } from "../../records/run-event.ts";
import { cellVerdict, type RunState } from "../run-state.ts";

type Field = string | number | boolean | null | undefined;

const ATTEMPT_COLUMNS: Record<string, (attempt: AttemptResult) => Field> = {
  attempt: ({ number }) => number,
  cause: ({ cause }) => cause,
  diagnoses: ({ diagnoses }) => diagnoses.map(({ kind }) => kind).join(" "),
  score: ({ score }) => score,
  cached: ({ cached }) => cached,
  durationMs: ({ durationMs }) => Math.round(durationMs),
  turns: ({ signals }) => signals.turns,
  toolCalls: ({ signals }) => signals.toolCalls,
  inputTokens: ({ usage }) => usage?.inputTokens,
  cacheReadTokens: ({ usage }) => usage?.cacheReadTokens,
  cacheWriteTokens: ({ usage }) => usage?.cacheWriteTokens,
  outputTokens: ({ usage }) => usage?.outputTokens,
  tokensUsed: ({ usage }) => usage?.tokensUsed,
  usd: ({ cost }) => cost?.usd,
  costSource: ({ cost }) => cost?.source,
};
const CELL_COLUMNS = ["runId", "scenario", "model", "runner", "environment", "control", "verdict", "reason"];
/** These come last, so that the older columns keep their places. */
const LATER_COLUMNS = ["tags", "harm", "label", "agentVersion"];

/** A row for each attempt, and one for a cell without any. An unknown value is an empty field. */
export function toCsv({ run, cells }: RunState): string {
  const tags = new Map(run.scenarios.map(({ name, tags }) => [name, tags.join(" ")]));
  const rows = cells.flatMap((cell) => {
    const version = run.runners.find(({ name }) => name === cell.runner)?.version;
    const control = run.models.some(({ name, control }) => control && name === cell.model);
    return (cell.attempts.length > 0 ? cell.attempts : [null]).map((attempt) => [
      ...[run.id, cell.scenario, cell.model, cell.runner, cell.environment, control],
      ...(attempt ? [attempt.verdict, attempt.reason] : [cellVerdict(cell), cell.skipped]),
      ...Object.values(ATTEMPT_COLUMNS).map((read) => attempt && read(attempt)),
      ...[tags.get(cell.scenario), attempt?.harm, run.label, version],
    ]);
  });
  const header = [...CELL_COLUMNS, ...Object.keys(ATTEMPT_COLUMNS), ...LATER_COLUMNS].join(",");
  return `${[header, ...rows.map((row) => row.map(encode).join(","))].join("\r\n")}\r\n`;
}

/**
 * An apostrophe keeps a spreadsheet from reading a formula. It also goes after a semicolon or a line break,
 * where a spreadsheet that splits on semicolons would start a field.
 */
function encode(field: Field): string {
  if (typeof field !== "string") return String(field ?? "");
  const text = printable(field).replace(/(^|[;\n])(?=[ "\u00a0]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
