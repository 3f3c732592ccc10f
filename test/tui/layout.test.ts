import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { Progress } from "../../src/results/progress.ts";
import { applyEvent, startState } from "../../src/results/run-state.ts";
import { Session } from "../../src/tui/interactive/session.ts";
import { madeUpRun } from "../support/stored-run.ts";

const between = (min, max) => fc.integer({ min, max });
const KEYS = [..."jkhllgGnf/?eqb a", "escape", "return", "return", "tab", "backspace"];

/** A run that is about half done, with wide characters in its names and a few attempts going. */
function halfRun(shape, suffix) {
  const { run, attempts } = madeUpRun(shape);
  for (const cell of run.cells) Object.assign(cell, { scenario: cell.scenario + suffix, model: cell.model + suffix });
  for (const model of run.models) model.name += suffix;
  const state = startState(run);
  const all = [...attempts];
  for (const { result } of all.splice(0, all.length >> 1)) applyEvent(state, { type: "attempt_finished", result });
  for (const { result, detail } of all.slice(0, 5)) {
    applyEvent(state, { ...result, type: "attempt_started", at: run.startedAt });
    for (const entry of detail.evidence.transcript.slice(0, 3 + result.cell))
      applyEvent(state, { ...result, type: "attempt_progress", entry });
  }
  return state;
}

test("any matrix fits any terminal, whatever keys are pressed, and the grid keeps the selected cell in sight", () => {
  const shapes = fc.record({ models: between(0, 8), runners: between(1, 3), scenarios: between(1, 30) });
  const sizes = fc.record({ width: between(30, 200), height: between(5, 50) });
  const steps = fc.array(fc.tuple(fc.constantFrom(...KEYS), sizes), { minLength: 4, maxLength: 12 });
  const suffixes = fc.constantFrom("", "-予算の確認😀", "-long".repeat(12));
  const property = fc.property(shapes, fc.constantFrom(1, 3, 10), suffixes, steps, (shape, runCount, suffix, moves) => {
    const state = halfRun({ ...shape, runCount }, suffix);
    if (moves.length % 2) applyEvent(state, { type: "run_ended", at: 0, ending: { status: "completed" } });
    const session = new Session(state, { folder: "no-such-folder", ownsRun: true });
    for (const [key, size] of moves) {
      session.press(key);
      const lines = session.lines(size, state.run.startedAt + 99_000);
      expect(lines.filter((line) => stringWidth(line.trimEnd()) > size.width)).toEqual([]);
      expect(lines).toHaveLength(size.height);
      const text = stripVTControlCharacters(lines.join("\n"));
      if (text.includes("enter details")) expect(text).toMatch(/\[[✓✗!●·–][^\]\n]*\]|No cell matches/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("time left follows the pace so far, and cached attempts cost and take nothing", () => {
  const { run, attempts } = madeUpRun({ models: 0, runners: 1, scenarios: 12, runCount: 1, startedAt: 0 });
  const state = startState(run);
  const progress = new Progress(state);
  const emit = (event) => [applyEvent(state, event), progress.update(event)];
  expect(progress.remainingMs(1000)).toBeNull();
  for (const { result } of [...attempts].slice(0, 6)) {
    const cached = result.cell < 2;
    if (!cached) emit({ ...result, type: "attempt_started", at: result.cell < 4 ? 0 : 10_000 });
    const spent = { usage: { tokensUsed: 1000 }, cost: { usd: 0.5 }, rubric: null };
    emit({ type: "attempt_finished", result: { ...result, ...spent, cached, durationMs: 10_000 } });
  }
  expect(progress.remainingMs(20_000)).toBe(30_000);
  expect(progress.spent()).toEqual(["4.0k tokens", "$2.00"]);
});
