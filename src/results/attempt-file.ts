import { readFileSync } from "node:fs";
import type { z } from "zod";
import { writeAtomically } from "../lib/write-atomically.ts";
import { attemptDetailSchema } from "../records/evidence.ts";
import { damaged, FORMAT_VERSION, parseJson, parseVersioned, validate } from "../records/parse.ts";
import { type AttemptResult, attemptHeaderSchema } from "../records/run-event.ts";

// An attempt's file has two lines: its result, then its much larger detail. A cache entry is the same file.

export type AttemptDetail = z.infer<typeof attemptDetailSchema>;

export function writeAttemptFile(file: string, result: AttemptResult, detail: AttemptDetail): void {
  writeAtomically(file, `${JSON.stringify({ version: FORMAT_VERSION, result })}\n${JSON.stringify(detail)}\n`);
}

export function readResult(file: string): AttemptResult {
  return readLines(file).result;
}

export function readAttemptFile(file: string): { result: AttemptResult; detail: AttemptDetail } {
  const source = `${file}:2`;
  const { result, detail } = readLines(file);
  return { result, detail: validate(attemptDetailSchema, parseJson(detail.toString(), source), source) };
}

function readLines(file: string): { result: AttemptResult; detail: Buffer } {
  const bytes = readFileSync(file);
  const end = bytes.indexOf("\n");
  // A power cut can truncate a file.
  if (end === bytes.length - 1 || bytes.at(-1) !== bytes[end]) throw damaged(file, "it is truncated");
  const { result } = parseVersioned(attemptHeaderSchema, bytes.toString("utf8", 0, end), `${file}:1`);
  return { result, detail: bytes.subarray(end + 1) };
}
