import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { spelledRun } from "../support/spelled-run.ts";

async function shown(verdicts, options) {
  const { folder, gym } = project();
  spelledRun(folder, verdicts, options);
  const [json, text] = await Promise.all([gym(["reports", "show", "--json"]), gym(["reports", "show"])]);
  return { ...JSON.parse(json.stdout), text: text.stdout };
}

test("pass^k is C(c,k)/C(n,k), averaged over scenarios", async () => {
  const { entries } = await shown({ "a one": "PPFP", "a two": "PPFP", "b two": "PPPP" });
  const byModel = Object.fromEntries(entries.map(({ model, passK }) => [model, passK]));
  expect(byModel).toEqual({ one: [0.75, 0.5, 0.25, 0], two: [0.875, 0.75, 0.625, 0.5] });
});

test("errors are counted, and left out of every rate, time and cost", async () => {
  const { entries, summary } = await shown({ a: "PPE", b: "PFE", c: "EEE", d: "-" });
  expect(summary).toEqual({ passed: 0, failed: 1, errors: 2, skipped: 1 });
  expect(entries[0]).toMatchObject({ passed: 3, failed: 1, errors: 5, scenarios: 2, flaky: ["b"], medianMs: 1500 });
  expect(entries[0].passRate.value).toBe(0.75);
  expect(entries[0].tokensPerPass).toBeCloseTo(4000 / 3);
  expect(entries[0].usdPerPass).toBeCloseTo(0.4 / 3);
});

test("more attempts at the same scenarios do not narrow the interval", async () => {
  const { entries } = await shown({ "a few": "P", "b few": "F", "a many": "P".repeat(30), "b many": "F".repeat(30) });
  expect(entries[0].passRate).toEqual(entries[1].passRate);
});

test("a cost that is partly unknown is unknown, never too low", async () => {
  const edit = ({ result }) => Object.assign(result, result.number === 2 && { cost: null });
  const { entries, text } = await shown({ a: "PP", b: "PP" }, { edit });
  expect(entries[0]).toMatchObject({ usdPerPass: null, tokensPerPass: 1000 });
  expect(text).toContain("$0.200 + unknown");
});

test("controls stand apart from the ranking, and an entry with only errors has no rate", async () => {
  const { entries, text } = await shown({ "a reference": "PP", "a down": "EE", "a weak": "FF", "a strong": "PF" });
  expect(entries.map(({ model, control, passRate }) => [model, control, passRate?.value])).toEqual([
    ["strong", false, 0.5],
    ["weak", false, 0],
    ["down", false, undefined],
    ["reference", true, 1],
  ]);
  expect(text).toMatch(/Scripted controls.*\nreference × r .*\n\nModel × runner.*\nstrong × r/);
  expect(text).toContain("No clear best model: strong leads. The gap may be chance.");
});

test("rates that rest on different scenarios, or on a run that stopped at each fail, come with a warning", async () => {
  const { caveats, entries } = await shown({ "a x": "F", "b x": "PPP", "b y": "PPP" }, { run: { stopOnFail: true } });
  expect(caveats).toEqual([expect.stringMatching(/dropped 2 attempts/), expect.stringMatching(/same scenarios/)]);
  expect(entries.find(({ model }) => model === "x").passK).toEqual([0.5, 0.5, 0.5]);
});

test("a pass^k that errors keep a failing cell out of comes with a warning", async () => {
  const { caveats, entries } = await shown({ "a x": "PFE", "b x": "PPP" });
  expect(entries[0].passK).toEqual([0.75, 0.5, 1]);
  expect(caveats).toEqual(["pass^3 reads high: errors keep 1 cell with a fail out of it."]);
});

test("a ladder gives each entry its highest rung that passed every time", async () => {
  const climbs = { steady: "PP PP PF", gap: "PP FP PP", none: "FF FF FF", unsure: "PP EE EE" };
  const verdicts = Object.entries(climbs).flatMap(([model, rungs]) =>
    rungs.split(" ").map((letters, index) => [`book@${index + 1} ${model}`, letters]),
  );
  const scenarios = Object.fromEntries([1, 2, 3].map((rung) => [`book@${rung}`, { ladder: { name: "book", rung } }]));
  const { ladders, text } = await shown(Object.fromEntries(verdicts), { scenarios });
  expect(ladders[0].entries.map(({ highestRung }) => highestRung)).toEqual([2, 3, null, 1]);
  expect(text).toMatch(/steady × r +2 of 3\ngap × r +3 of 3 \(not 2\)\nnone × r +0 of 3\nunsure × r +1\+ of 3/);
});

test("each fail is counted under one cause, the likeliest root", async () => {
  const kinds = ["false_claim", "call_as_text"].map((kind) => ({ kind, message: kind }));
  const edit = ({ result }) => Object.assign(result, result.number === 1 && { diagnoses: kinds });
  const { causes, text } = await shown({ a: "FFE", b: "PPP" }, { edit });
  expect(causes).toEqual([{ model: "m", failed: { call_as_text: 1, checks: 1 }, errors: { auth: 1 } }]);
  expect(text).toContain(": wrote the call as text\n✗ a · m × r: booked on the wrong day");
});
