import { createServer } from "node:http";
import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import stringWidth from "string-width";
import { expect, onTestFinished, test } from "vitest";
import { applyEvent, startState } from "../../src/results/run-state.ts";
import { readRun } from "../../src/results/store.ts";
import { closingSummary } from "../../src/tui/closing-summary.ts";
import { summaryLines } from "../../src/tui/summary.ts";
import { project } from "../support/project.ts";
import { byScenario, spelledRun } from "../support/spelled-run.ts";
import { madeUpRun } from "../support/stored-run.ts";

const plain = (lines) => stripVTControlCharacters(lines.join("\n"));

function closed(verdicts, options) {
  const { folder } = project();
  const state = readRun(folder, spelledRun(folder, verdicts, options));
  const text = plain(closingSummary(state, { width: 80, height: 23, folder: "." }));
  return { text, whole: plain(summaryLines(state, { width: 80 })) };
}

test("any run's summary fits the window, and keeps its errors, failures and notices, and the way to the rest", () => {
  const between = (min, max) => fc.integer({ min, max });
  const shapes = fc.record({ models: between(0, 8), runners: between(1, 3), scenarios: between(1, 25) });
  const sizes = fc.record({ width: between(80, 200), height: between(23, 40) });
  const property = fc.property(shapes, sizes, (shape, size) => {
    const { run, attempts } = madeUpRun(shape);
    const state = startState(run);
    for (const { result } of attempts) applyEvent(state, { type: "attempt_finished", result });
    applyEvent(state, { type: "notice", message: "A long warning. ".repeat(20) });
    applyEvent(state, { type: "run_ended", at: run.startedAt, ending: { status: "completed" } });
    const lines = closingSummary(state, { ...size, folder: "." });
    expect(lines.length).toBeLessThanOrEqual(size.height);
    expect(lines.filter((line) => stringWidth(line) > size.width)).toEqual([]);
    const has = (verdict) => state.cells.some((cell) => cell.attempts.some((attempt) => attempt.verdict === verdict));
    expect(/^! rate limited/m.test(plain(lines))).toBe(has("error"));
    expect(/^Why attempts failed|^✗ .*·/m.test(plain(lines))).toBe(has("fail"));
    expect(plain(lines)).toMatch(/^A long warning.*^Explore: .*gym ui/ms);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("it leads with the answer and counts many failures by cause, and the whole summary lists them", () => {
  const entries = { "big goose": "P", "big pi": "P", "small goose": "F", "small pi": "F" };
  const verdicts = byScenario(Object.fromEntries(Object.entries(entries).map(([key, one]) => [key, one.repeat(12)])));
  const edit = ({ result }, key) =>
    key.endsWith("small pi") && key < "s3" && Object.assign(result, { cause: "timeout", harm: true });
  const { text, whole } = closed(verdicts, { edit });
  expect(text).toMatch(/^Best model: big\. The gap is real\./);
  expect(text).toMatch(/all +big +small +goose +pi\nwrong result +19 +0 +19 +12 +7\nran out of time +5 +0 +5 +0 +5\n/);
  expect(text).toContain("Among them: harm in 5 attempts");
  expect(whole.match(/^✗ s\d+ · small/gm)).toHaveLength(24);
});

test("two models and two runners fit 80×24 with every entry and the commonest failure, even beside an error", () => {
  const { text } = closed(
    byScenario({ "big goose": "PPPPPPPP", "big pi": "PPPPPPPE", "small goose": "FFFFFFFF", "small pi": "FFFFFFFF" }),
  );
  expect(text).toMatch(/^Best model: big\..*^Commonest failure of small: wrong result \(16 of 16\)/ms);
  expect(text.match(/^(big|small) × \w+ +\d+%/gm)).toHaveLength(4);
  expect(text).toMatch(/do not all rest.*! key missing or refused.*→ Set LAB_KEY/s);
});

test("a few failures are listed under their causes, with harm and a false claim marked", () => {
  const edit = ({ result }, key) =>
    Object.assign(result, { a: { harm: true, falseClaim: true }, c: { cause: "timeout", reason: "too slow" } }[key]);
  expect(closed({ a: "F", b: "F", c: "F", d: "P" }, { edit }).text).toContain(
    [
      "2 attempts: wrong result",
      "✗ a · m × r (harm, false claim): booked on the wrong day",
      "✗ b · m × r: booked on the wrong day",
      "1 attempt: ran out of time",
      "✗ c · m × r: too slow",
    ].join("\n"),
  );
});

test("an entry with a single result is not called the best", () => {
  expect(closed(byScenario({ lucky: "PEEEE", steady: "PPPFP" })).text).not.toMatch(
    /Best model|passes more often|leads/,
  );
});

test("with --min-pass-rate it leads with the entry to choose, and marks the one that was stopped", () => {
  const { folder } = project();
  const id = spelledRun(folder, byScenario({ good: "PPPP", bad: "FF" }), { run: { minPassRate: 90 } });
  const state = readRun(folder, id);
  for (const cell of [4, 5]) applyEvent(state, { type: "cell_stopped", cell });
  const text = plain(closingSummary(state, { width: 80, height: 23, folder }));
  expect(text).toMatch(/^The cheapest that meets 90% is good × r/);
  expect(text).toMatch(/bad × r cannot reach 90%.*^bad × r +stopped/ms);
});

test("after a scripted run it suggests a model that this user has", async () => {
  const { gym, write } = project({
    "scenarios/a.yaml": { prompt: "Hi", validate: [{ type: "file_exists", path: "x" }] },
  });
  const config = { runners: [{ type: "loop" }], scenarios: "scenarios", runCount: 1, sandbox: "off" };
  const idle = { name: "idle", provider: "scripted", model: "idle" };
  const hosted = { name: "opus", provider: "anthropic", model: "claude-opus-4-5" };
  write({ "config.yaml": { ...config, models: [idle, hosted] } });
  const suggested = async (env) =>
    (await gym(["run", "--model", "idle"], { env })).stdout.match(/(?<=run --model ).*/g);

  const ollama = createServer((request, response) => {
    const body = request.url === "/api/tags" ? { models: [{ name: "tiny:latest" }] } : { capabilities: ["completion"] };
    response.setHeader("content-type", "application/json").end(JSON.stringify(body));
  });
  await new Promise((resolve) => ollama.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => ollama.close());

  expect(await suggested({ OLLAMA_HOST: `127.0.0.1:${ollama.address().port}` })).toEqual(["ollama/tiny"]);
  expect((await suggested({ ANTHROPIC_API_KEY: "dummy" }))[0]).toBe("opus  # costs money");
  expect(await suggested({ OPENAI_API_KEY: "dummy" })).toEqual([expect.stringMatching(/^openai\/\S+ +# costs money$/)]);
  expect((await suggested({})).join("\n")).toMatch(/ollama pull.*\n.*needs ANTHROPIC_API_KEY/);
});
