// @module-tag browser
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeReport } from "../../src/report/write-report.ts";
import { writeModelInput } from "../../src/results/model-input.ts";
import { listRuns, runFolder } from "../../src/results/store.ts";
import { project } from "../support/project.ts";
import { byScenario, spelledRun } from "../support/spelled-run.ts";
import { openPage, sees, spelledPage } from "./browser.ts";

const TWO_BY_TWO = byScenario({
  "big goose": "PPPPPPPPPPPP",
  "big pi": "PPPPPPPPPPPF",
  "small goose": "PPFFFFFFFFFF",
  "small pi": "PFFFFFFFFFFF",
});

/** `small` calls no tool in its first eight scenarios. */
function callsNoTool({ result }, key) {
  if (result.verdict === "fail" && /^s[1-8] small/.test(key))
    result.diagnoses = [{ kind: "no_tool_call", message: "It answered at once." }];
}

const rows = (page) => page.locator(".attempts a");
const listed = async (page) => (await rows(page).allInnerTexts()).map((row) => /\w+ attempt \d/.exec(row)[0]);
const scrolled = (place) => place.evaluate((element) => element.scrollTop);

async function tabTo(page, target) {
  while (!(await target.evaluate((element) => element === document.activeElement))) await page.keyboard.press("Tab");
}

test("the first screen names the best model and runner, and the keyboard leads to why the other failed", async (context) => {
  const page = await spelledPage(context, TWO_BY_TWO, { edit: callsNoTool });
  const answers = page.locator(".answers");
  expect(await answers.innerText()).toMatch(
    /Best model: big\s+The gap is real.*small failed 21 attempts: 13 called no tool, 8 wrong.*No clear best runner: goose leads\s+The gap may be chance/s,
  );
  const { y, height } = await answers.boundingBox();
  expect(y + height).toBeLessThan(400);

  await tabTo(page, answers.getByRole("link", { name: "13 called no tool" }));
  await page.keyboard.press("Enter");
  await page.locator("#grid:focus").waitFor();
  expect(await rows(page).count()).toBe(13);
  await tabTo(page, rows(page).first());
  await page.keyboard.press("Enter");
  await sees(page.getByRole("dialog", { name: "s3 · small × goose" }), "It answered at once.");
  for (const key of ["j", "j", "k"]) await page.keyboard.press(key);
  await sees(page.getByRole("dialog", { name: "s4 · small × goose" }), "2 of 13");
  await page.keyboard.press("Escape");
  await page.locator(".attempts a:focus").waitFor();
});

test("an entry with one result is no winner, and has no rank", async (context) => {
  const page = await spelledPage(context, byScenario({ limited: "EEEEP", steady: "PPPFE", weak: "PFFFF" }));
  const ranking = await page.locator("#leaderboard tbody th").allInnerTexts();
  expect(ranking.map((row) => row.replace(/\s+/g, " "))).toEqual(["1 steady × r", "2 weak × r", "– limited × r"]);
  expect((await page.locator(".answers, .picks, .plot").allInnerTexts()).join()).not.toContain("limited");
  await sees(page, "Too few results to rank: limited × r (results on 1 of 5 scenarios).");
});

test("each figure leads to exactly what it counts", async (context) => {
  const edit = ({ result }, key) => {
    if (result.verdict === "error") return Object.assign(result, key === "c" && { reason: "403 from the provider" });
    const failed = result.verdict === "fail";
    Object.assign(result, { harm: failed && key === "a" && result.number === 3, falseClaim: failed && key === "b" });
  };
  const page = await spelledPage(context, { a: "FPF", b: "EFF", c: "PEP", d: "EPE" }, { edit });
  for (const [section, name, attempts] of [
    [".totals", "1 did harm", ["a attempt 3"]],
    [".totals", "2 false claims", ["b attempt 2", "b attempt 3"]],
    ["#harm", /\(1\/8\)/, ["a attempt 3"]],
    ["#harm", /\(2\/8\)/, ["b attempt 2", "b attempt 3"]],
    ["#errors", /^3 attempts/, ["b attempt 1", "d attempt 1", "d attempt 3"]],
    ["#errors", /^1 attempt/, ["c attempt 2"]],
    ["#leaderboard td:last-child", "4", ["b attempt 1", "c attempt 2", "d attempt 1", "d attempt 3"]],
    ["#causes", "m: 4 wrong result", ["a attempt 1", "a attempt 3", "b attempt 2", "b attempt 3"]],
  ]) {
    await page.locator(section).getByRole("link", { name }).click();
    await expect.poll(() => listed(page)).toEqual(attempts);
  }
  await page.getByRole("link", { name: "2 errors" }).click();
  await expect.poll(() => page.locator("a.cell").count()).toBe(2);
  await page.getByLabel("Filter by verdict").selectOption("harm");
  await page.locator("a.cell", { hasText: "harm" }).click();
  expect(await page.locator("dialog [aria-current=true]").innerText()).toContain("Attempt 3");
});

test("the search finds what cells show, and Tab still enters the grid that is left", async (context) => {
  const page = await spelledPage(context, TWO_BY_TWO, { edit: callsNoTool });
  await tabTo(page, page.locator("a.cell").first());
  await page.keyboard.press("ArrowDown");
  await page.getByLabel("Search").fill("called no tool");
  await sees(page, "13 of 48 cells");
  await tabTo(page, page.locator("a.cell").first());
  await page.getByRole("button", { name: "Clear filters" }).click();
  await sees(page, /^48 cells, with/);
  expect(await page.locator('a.cell[tabindex="0"]').count()).toBe(1);
});

test("PageDown scrolls an open cell, and closed cells leave no history", async (context) => {
  const page = await spelledPage(context, TWO_BY_TWO);
  await page.getByRole("link", { name: "22 failed", exact: true }).click();
  for (const index of [0, 1]) {
    await page.locator("a.cell").nth(index).click();
    await sees(page, "Changes to the world");
    const behind = await scrolled(page.locator("html"));
    await page.keyboard.press("PageDown");
    await expect.poll(() => scrolled(page.locator("dialog"))).toBeGreaterThan(200);
    expect(await scrolled(page.locator("html"))).toBe(behind);
    await (index === 0 ? page.keyboard.press("Escape") : page.mouse.click(20, 300));
    await page.locator("dialog").waitFor({ state: "detached" });
  }
  await page.goBack();
  await sees(page, /^48 cells, with/);
});

test("Compare opens attempts that differ, which start level on a phone", async (context) => {
  const verdicts = { "a half": "FP", "a none": "FF", "b half": "PP", "b none": "PP" };
  const page = await spelledPage(context, verdicts, {}, { viewport: { width: 390, height: 800 } });
  await page.locator("#compare").getByRole("link", { name: "a", exact: true }).click();
  const [left, right] = [page.locator("article").first(), page.locator("article").last()];
  await sees(left, "Failed: ");
  await sees(right, "Passed");
  expect((await right.boundingBox()).y).toBe((await left.boundingBox()).y);
});

test("a failed check is shown once, and an error's checks get no tick", async (context) => {
  const edit = ({ result }) => {
    const check = { name: "status_is done", type: "status_is", turn: 0, weight: 1, passed: true };
    if (result.verdict === "error") result.checks = [{ ...check, message: "", expected: "", actual: "" }];
    else result.reason = result.checks[1].message;
  };
  const page = await spelledPage(context, { a: "FE" }, { edit }, { hash: { cell: "a · m × r" } });
  await sees(page, "Transcript");
  expect((await page.locator("dialog").innerText()).match(/the nearest, evt_31/g)).toHaveLength(1);
  await page.getByRole("link", { name: "Attempt 2: error" }).click();
  await page.getByText("1 check, not counted").click();
  await sees(page, "status_is done");
  expect(await page.locator("dialog .check .mark").count()).toBe(0);
});

test("a link to what the run lacks says so, and the theme outlasts a reload", async (context) => {
  const page = await spelledPage(context, { a: "PF" }, {}, { hash: { cell: "gone · m × r" } });
  await sees(page, 'This run has no cell "gone · m × r"');
  await page.evaluate(() => location.assign("#cell=a · m × r&attempt=9"));
  await sees(page, "This cell has no attempt 9");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Dark theme" }).click();
  await page.reload();
  await sees(page, "Light theme");
  expect(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe("dark");
});

test("an open page marks regressions, keeps them, and then points to the next run", async (context) => {
  const { folder, gym, path } = project();
  spelledRun(folder, { a: "P", b: "P", c: "F", d: "F" });
  await gym(["baseline", "set"]);
  spelledRun(folder, { a: "F", b: "F", c: "F", d: "P" });
  await gym(["report"]);
  const page = await openPage(context, path("report.html"));
  expect((await gym(["baseline", "diff"])).exitCode).toBe(1);
  await sees(page, "1 improved");
  expect(await page.locator("a.cell.regressed").count()).toBe(2);

  await gym(["baseline", "set"]);
  await gym(["report"]);
  await page.reload();
  await page.getByRole("link", { name: "2 regressed" }).click();
  await sees(page, "2 of 4 cells");
  await page.locator("a.cell").first().click();
  await sees(page.getByRole("dialog"), "passed 1/1 → 0/1");
  await page.keyboard.press("Escape");

  spelledRun(folder, { e: "P" });
  await gym(["report"]);
  await page.getByRole("link", { name: "Open it" }).click();
  await sees(page, "1 cell, with");
});

test("the trend compares runs on the unedited scenarios that they share", async (context) => {
  const { folder, gym, path } = project();
  spelledRun(folder, byScenario({ m: "PFFFPPPP" }));
  spelledRun(folder, byScenario({ m: "P" }));
  spelledRun(folder, byScenario({ m: "PFFFF" }), { scenarios: { s5: { digest: "edited" } } });
  await gym(["report"]);
  await sees(await openPage(context, path("report.html")), "25% now, 25% before · 2 runs of 4 shared scenarios");
});

test("a stopped entry has no rank, and the first screen answers --min-pass-rate", async (context) => {
  const { folder, gym, path } = project();
  const verdicts = byScenario({ good: "PPPP", poor: "FF" });
  const cells = Object.keys(byScenario({ good: "PPPP", poor: "FFFF" })).map((key) => {
    const [scenario, model] = key.split(" ");
    return { scenario, model, runner: "r", environment: null, stopped: model === "poor" };
  });
  spelledRun(folder, verdicts, { run: { cells, minPassRate: 90, label: "nightly", commit: "0123456789abcdef" } });
  await gym(["report"]);
  const page = await openPage(context, path("report.html"));
  await sees(page.locator(".masthead"), /nightly · .* · commit 0123456 /);
  await sees(page, /good × r meets 90%.*poor × r cannot reach 90%/s);
  expect(await page.locator("#leaderboard tbody tr").last().innerText()).toMatch(/^–\s+poor × r\s+stopped/);
  await page.getByRole("link", { name: /^s4 · poor/ }).click();
  await sees(page, "Not run: the entry was stopped");
});

test("a copy holds each system prompt and list of tools once, and shows them for every attempt", async (context) => {
  const { folder, read, home } = project();
  const tools = [{ name: "look", description: "Looks <b>around</b>." }];
  const edit = ({ result }) => {
    const [runId] = listRuns(folder);
    result.modelInput = writeModelInput(runFolder(folder, runId), { systemPrompt: "Be brief.\nBe kind.", tools });
  };
  copyFileSync(await writeReport(folder, spelledRun(folder, { a: "FP" }, { edit })), join(home, "copy.html"));
  expect(read("report.html").match(/input-[0-9a-f]{32}/g)).toHaveLength(2);
  const page = await openPage(context, join(home, "copy.html"), { hash: { cell: "a · m × r", attempt: 2 } });
  await page.getByText("System prompt").click();
  await sees(page, "Be kind.");
  await page.getByText("Tools offered").click();
  await page.getByText("look", { exact: true }).click();
  await sees(page, "Looks <b>around</b>.");
});
