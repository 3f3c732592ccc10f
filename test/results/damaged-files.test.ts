import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BadInput } from "../../src/lib/errors.ts";
import { readAttemptFile, readResult, writeAttemptFile } from "../../src/results/attempt-file.ts";
import { readBaseline } from "../../src/results/baseline/file.ts";
import { cacheEntries, cacheFile, findCached } from "../../src/results/cache.ts";
import { attemptFile, findRun, readRun, runFolder } from "../../src/results/store.ts";
import { Masker } from "../../src/system/secrets/masker.ts";
import { project, repo } from "../support/project.ts";

/** A copy of what the first release stored. */
function stored() {
  const { folder } = project();
  cpSync(`${repo}/test/fixtures/stored/1.0.0/.gym`, `${folder}/.gym`, { recursive: true });
  const id = findRun(folder);
  const [log, attempt] = [`${runFolder(folder, id)}/events.jsonl`, attemptFile(folder, id, { cell: 1, number: 1 })];
  return { folder, log, attempt, read: () => readRun(folder, id) };
}

function edit(file: string, from: string | RegExp, to: string) {
  const text = readFileSync(file, "utf8");
  expect(text).toMatch(from);
  writeFileSync(file, text.replace(from, to));
}

test.each([
  ['"runCount":1', '"runCount":"1"', /events.jsonl:1 {2}is damaged: run.runCount: expected number, received string/],
  ['"verdict":"pass"', '"verdict":"yes"', /events.jsonl:\d {2}is damaged: result.verdict: .* Fix or delete that line/],
  ["\n", "\nnull\n", /events.jsonl:2 {2}is damaged: expected object/],
  ['"version":1,', '"version":2,', /events.jsonl:1 {2}has format version 2/],
])("a run log with %j changed to %j is refused", (from, to, message) => {
  const { log, read } = stored();
  edit(log, from, to);
  expect(read).toThrow(BadInput);
  expect(read).toThrow(message);
});

test("a torn last line and an unknown event are ignored, and a torn earlier line is reported", () => {
  const { log, read } = stored();
  const whole = read();
  appendFileSync(log, '{"type":"from_a_later_version"}\n{"type":"noti');
  expect(read()).toEqual(whole);
  edit(log, "\n", '\n{"type":"attem\n');
  expect(read()).toEqual({ ...whole, notices: [expect.stringContaining(`${log}:2  is damaged`), ...whole.notices] });
});

test.each([
  ['"cached":false', '"cached":0', ":1  is damaged: result.cached: expected boolean"],
  ['"turns":[', '"rounds":[', ":2  is damaged: evidence.turns: expected array"],
  ['{"evidence"', "{evidence", ":2  is damaged: it is not JSON"],
  [/.{9}\n$/, "", "  is damaged: it is truncated"],
])("an attempt with %s changed to %j is refused", (from, to, message) => {
  const { attempt } = stored();
  edit(attempt, from, to);
  expect(() => readAttemptFile(attempt)).toThrow(attempt + message);
});

test("an attempt is written again byte for byte, with unknown fields, unknown labels and NaN's null", () => {
  const { attempt } = stored();
  edit(attempt, '"result":{', '"result":{"later":{"b":1,"a":2},');
  edit(attempt, '"evidence":{', '"evidence":{"later":true,');
  edit(attempt, '"cause":null', '"cause":"later"');
  edit(attempt, /"toolMs":[\d.]+/, '"toolMs":null');
  writeAttemptFile(`${attempt}.copy`, readResult(attempt), readAttemptFile(attempt).detail);
  expect(readFileSync(`${attempt}.copy`, "utf8")).toBe(readFileSync(attempt, "utf8"));
});

test("evidence opens when every word and string in it was a secret", () => {
  const { attempt } = stored();
  const detail = readAttemptFile(attempt).detail;
  const masked = new Masker(JSON.stringify(detail).split('"')).json(detail);
  expect(masked.evidence.clock.now).toBe("[masked]");
  writeAttemptFile(attempt, readResult(attempt), masked);
  expect(readAttemptFile(attempt).detail).toEqual(masked);
});

test("a damaged cache entry is a miss", () => {
  const { folder } = stored();
  const fingerprint = cacheEntries(folder)[0]?.fingerprint ?? "";
  expect(findCached(folder, fingerprint)).toBeDefined();
  edit(cacheFile(folder, fingerprint), '"verdict"', '"verdikt"');
  expect(findCached(folder, fingerprint)).toBeUndefined();
});

test("a damaged baseline names its file and field", () => {
  const { folder } = stored();
  edit(`${folder}/.gym/baselines/default.json`, /"passed":\d+/, '"passed":-1');
  expect(() => readBaseline(folder, "default")).toThrow(/default.json {2}is damaged: cells.0.passed: .* Fix it, or/);
});
