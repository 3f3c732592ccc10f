import { appendFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { madeUpAttempt } from "./made-up-attempt.ts";
import { storeAttempt } from "./stored-run.ts";

const OUTCOMES = {
  P: { verdict: "pass", cause: null, reason: null, score: 100 },
  F: { verdict: "fail", cause: "checks", reason: "booked on the wrong day", score: 50 },
  E: { verdict: "error", cause: "auth", reason: "401 from the provider", remedy: "Set LAB_KEY.", score: null },
};
let stored = 0;

/**
 * Stores a run whose verdicts are spelled out, and gives its id: `{"scenario model runner": "PPFE"}`. The model
 * defaults to `m` and the runner to `r`; `reference` is a control; `-` is a skipped cell. An attempt takes as many
 * seconds as its number, 1000 tokens and 10 cents. `run` overrides fields of the run, `scenarios` those of a scenario
 * by its name, and `edit({result, detail}, key)` may change an attempt.
 */
export function spelledRun(folder, verdicts, options = {}) {
  const { ending = { status: "completed" }, pid, edit } = options;
  const cells = Object.entries(verdicts).map(([key, letters]) => {
    const [scenario, model = "m", runner = "r", environment = null] = key.split(" ");
    return { scenario, model, runner, environment, ...(letters === "-" && { skipped: "needs cargo" }) };
  });
  const names = (axis) => [...new Set(cells.map((cell) => cell[axis]))];
  const run = {
    id: `20260302-093000-000-${String(++stored).padStart(4, "0")}`,
    ...{ startedAt: Date.now(), gymVersion: "1.0.0", configFile: "config.yaml", concurrency: 4, stopOnFail: false },
    runCount: Math.max(...Object.values(verdicts).map((letters) => letters.length)),
    models: names("model").map((name) => ({ name, provider: "openai", model: name, control: name === "reference" })),
    runners: names("runner").map((name) => ({ name, type: "pi", version: "1.2.0" })),
    scenarios: names("scenario").map((name) => {
      return { name, description: "", tags: [], digest: "first", ...options.scenarios?.[name] };
    }),
    cells,
    ...options.run,
  };
  const runFolder = join(folder, ".gym/runs", run.id);
  const append = (event) => appendFileSync(join(runFolder, "events.jsonl"), `${JSON.stringify(event)}\n`);
  mkdirSync(join(runFolder, "attempts"), { recursive: true });
  append({ version: 1, type: "run_started", pid, run });
  for (const [cell, [key, letters]] of Object.entries(verdicts).entries()) {
    for (const [index, letter] of [...letters.replace("-", "")].entries()) {
      const attempt = spelledAttempt(run, cell, index + 1, letter);
      edit?.(attempt, key);
      storeAttempt(folder, run.id, attempt);
      append({ type: "attempt_finished", result: attempt.result });
    }
  }
  if (ending) append({ type: "run_ended", at: run.startedAt + 60_000, ending });
  return run.id;
}

/** Verdicts for `spelledRun` from `{"model runner": "PPF"}`, where each letter is a scenario: `s1`, `s2` and so on. */
export function byScenario(entries) {
  const cells = Object.entries(entries).flatMap(([entry, letters]) =>
    [...letters].map((letter, index) => [`s${index + 1} ${entry}`, letter]),
  );
  return Object.fromEntries(cells);
}

function spelledAttempt(run, cell, number, letter) {
  const odds = { random: () => 0.5, chance: letter === "P" ? 1 : 0, price: 1, transcriptBytes: 0 };
  const attempt = madeUpAttempt({ run, cell, number, ...odds });
  const tokens = { inputTokens: 100, cacheReadTokens: 700, cacheWriteTokens: 50, outputTokens: 150 };
  Object.assign(attempt.result, OUTCOMES[letter], {
    ...{ durationMs: number * 1000, cached: false, rubric: null },
    usage: { ...tokens, reasoningTokens: 20, tokensUsed: 1000 },
    cost: { usd: 0.1, source: "agent-reported" },
    ...(letter === "E" && { checks: [] }),
  });
  return attempt;
}
