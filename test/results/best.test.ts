import { expect, test } from "vitest";
import { bestByAxis } from "../../src/results/statistics/best.ts";
import { attemptsByCause } from "../../src/results/statistics/counted-attempts.ts";
import { entriesOf } from "../../src/results/statistics/entries.ts";
import { tooFewToRank } from "../../src/results/statistics/too-few.ts";
import { readRun } from "../../src/results/store.ts";
import { project } from "../support/project.ts";
import { byScenario, spelledRun } from "../support/spelled-run.ts";

function stateOf(entries) {
  const { folder } = project();
  return readRun(folder, spelledRun(folder, byScenario(entries)));
}
const headlines = (entries) => bestByAxis(stateOf(entries)).map(({ headline }) => headline);

test("models are compared over all their runners, and runners over all their models", () => {
  const [model, runner] = bestByAxis(
    stateOf({
      "big goose": "PPPPPPPPPPPP",
      "big pi": "PPPPPPPPPPPF",
      "small goose": "PPFFFFFFFFFF",
      "small pi": "PFFFFFFFFFFF",
    }),
  );
  expect(model).toMatchObject({ axis: "model", gap: "real", headline: "Best model: big" });
  expect(model.detail).toMatch(/^The gap is real\. \+83 points against small on 12 scenarios/);
  expect(runner).toMatchObject({ axis: "runner", gap: "unclear", headline: "No clear best runner: goose leads" });
});

test("a gap is real only if it holds against every rival", () => {
  const [best] = bestByAxis(stateOf({ weak: "FFFFFFFFFFFF", best: "PPPPPPPPPPPP", close: "PPPPPPPPPPPF" }));
  expect(best).toMatchObject({ gap: "unclear", comparison: { a: "best", b: "close" } });
});

test("a model gains nothing from running only with the better runner", () => {
  expect(headlines({ "lucky good": "PPPF", "fair good": "PPPP", "fair bad": "FFFF" })[0]).toMatch(/fair leads$/);
});

test("a tie, a control, a lone result and entries that share nothing name no best", () => {
  expect(headlines({ one: "PPFF", two: "FFPP" })).toEqual(["No best model: one and two are level"]);
  expect(headlines({ reference: "PPPP", one: "PFFF" })).toEqual([]);
  expect(headlines({ limited: "EEEEP", one: "PPPFF" })).toEqual([]);
  expect(headlines({ one: "P", two: "F" })).toEqual([]);
  expect(headlines({ "one goose": "PPPP", "two pi": "FFFF" })).toEqual([]);
});

test("an entry needs results on half of the scenarios, or on ten", () => {
  const reasons = (entries) => Object.fromEntries(tooFewToRank(entriesOf(stateOf(entries))));
  expect(reasons({ a: "EEEPP", b: "EEPPF", c: "EEEEE" })).toEqual({
    "a × r": "results on 2 of 5 scenarios",
    "c × r": "no result",
  });
  expect(reasons({ a: "P".repeat(10) + "E".repeat(30) })).toEqual({});
  expect(reasons({ a: "P" })).toEqual({ "a × r": "a single result" });
});

test("a cause holds exactly its attempts", () => {
  const [fails, ...others] = attemptsByCause(stateOf({ m: "PFEF" }).cells);
  expect([fails.cause, fails.attempts.map(({ cell }) => cell.scenario), others]).toEqual(["checks", ["s2", "s4"], []]);
});
