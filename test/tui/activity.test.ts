import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { applyEvent, startState } from "../../src/results/run-state.ts";
import { Session } from "../../src/tui/interactive/session.ts";
import { openPlainView } from "../../src/tui/plain-view.ts";
import { madeUpRun } from "../support/stored-run.ts";

const id = { cell: 0, number: 1 };
const started = (at) => ({ type: "attempt_started", ...id, at });
const doing = (activity) => ({ type: "attempt_activity", ...id, activity });
const newState = () => startState(madeUpRun({ models: 2, scenarios: 30, startedAt: 0 }).run);

test("the live view shows an open request's phase whole, also at 80 columns with long names", () => {
  const state = newState();
  const after = (event, width = 80) => {
    applyEvent(state, event);
    const lines = new Session(state, { folder: "none" }).lines({ width, height: 24 }, 95_000);
    return stripVTControlCharacters(lines.findLast((line) => line.includes("#1")));
  };
  expect(after(doing({ phase: "loading", since: 83_000 }))).toMatch(/#1 +loading model, 12s$/);
  expect(after(started(20_000))).toMatch(/#1 1m 15s +setting up$/);
  const reading = doing({ phase: "reading", since: 30_000, tokens: 12_300 });
  expect(after(reading)).toMatch(/reading ~12.3k, 1m 05s$/);
  expect(after(reading, 120)).toMatch(/reading about 12.3k tokens for 1m 05s$/);
  const writing = doing({ phase: "writing", since: 90_000, tokens: 120, tokensPerSecond: 4.21 });
  expect(after(writing)).toMatch(/writing 120, 4.2 tok\/s$/);
  expect(after(writing, 120)).toMatch(/writing \(120 tokens, 4.2 a second\)$/);
  expect(after(doing(null))).toMatch(/setting up$/);
});

test("a request that reports late does not bring its attempt back", () => {
  const state = newState();
  for (const event of [started(0), { type: "attempt_waiting", ...id }, doing({ phase: "writing", since: 0 })])
    applyEvent(state, event);
  expect(state.cells[0].running).toEqual([]);
});

test("a log gets a line a minute for a slow phase, and none for a quick one", () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => vi.useRealTimers());
  const state = newState();
  const written = [];
  const view = openPlainView(state, { write: (text) => written.push(text), listeners: () => [], on() {} });
  const emit = (event, thenMs) => [applyEvent(state, event), view.update(event), vi.advanceTimersByTime(thenMs)];
  emit(doing({ phase: "loading", since: 0 }), 10_000);
  emit(started(10_000), 0);
  emit(doing({ phase: "reading", since: 10_000, tokens: 4200 }), 100_000);
  emit(doing({ phase: "writing", since: 110_000, tokens: 9 }), 3000);
  emit(doing(null), 100_000);
  expect(written.slice(1).map((line) => line.split("#1: ")[1])).toEqual([
    "loading the model for 5s\n",
    "reading about 4.2k tokens for 5s\n",
    "reading about 4.2k tokens for 1m 05s\n",
  ]);
});
