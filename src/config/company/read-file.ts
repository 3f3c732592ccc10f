import { decode, Unreadable } from "../../../mcp-harness/lib/decode.ts";
import { isObject, parseJson } from "../../../mcp-harness/lib/json.ts";
import { INPUT_LIMITS, readBytes } from "../source/input-limits.ts";
import type { Mistakes } from "../source/mistakes.ts";
import { readDocument } from "../source/read-document.ts";
import type { SourceNode } from "../source/source-node.ts";
import { type Draft, oncePerCause, refuse } from "./draft.ts";

export function readCompanyText(file: string, mistakes: Mistakes): string | undefined {
  try {
    return decode(readBytes(file, INPUT_LIMITS.companyFileBytes));
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return void mistakes.add({ file, line: error.line, column: error.column, cause: `the file ${error.message}.` });
  }
}

/** Reads a JSON or YAML list of records. The YAML parser is slow, so it sees a JSON file only to place a mistake. */
export function readList(file: string, mistakes: Mistakes): Draft[] {
  const text = readCompanyText(file, mistakes);
  if (!text?.trim()) return [];
  let root: SourceNode | undefined;
  const document = () => (root ??= readDocument(file, mistakes, { maxBytes: INPUT_LIMITS.fileBytes }));
  const list = parseJson(text) ?? document()?.value ?? [];
  const report = oncePerCause((index, what, isWarning) => {
    const cause = `record ${index + 1}: ${what}`;
    const node = root ?? (text.length <= INPUT_LIMITS.documentBytes ? document() : undefined);
    if (node) node.at(index)[isWarning ? "warn" : "report"](cause);
    else mistakes[isWarning ? "warn" : "add"]({ file, line: 1, column: 1, cause });
  });
  if (!Array.isArray(list)) {
    mistakes.add({ file, line: 1, column: 1, cause: "expected a list of records." });
    return [];
  }
  return list.flatMap((record, index) => {
    if (!isObject(record)) return refuse({ fields: {}, index, report }, "expected a map of fields and values.") ?? [];
    const fields = { ...record };
    // YAML reads the text 3.10 as the number 3.1.
    for (const [name, value] of root ? Object.entries(fields) : []) {
      const typed = typeof value === "number" && root?.at(index, name).typed;
      if (typed && typed !== String(value)) fields[name] = typed;
    }
    return { fields, index, report };
  });
}
