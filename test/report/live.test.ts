import { copyFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { openLiveReport } from "../../src/report/live-report.ts";
import { applyEvent, startState } from "../../src/results/run-state.ts";
import { createRun } from "../../src/results/store.ts";
import { project } from "../support/project.ts";
import { scriptProject } from "../support/script-project.ts";
import { madeUpRun, storeAttempt } from "../support/stored-run.ts";
import { openPage, sees } from "./browser.ts";

/** A made-up run that the test advances step by step. */
function liveRun() {
  const { folder, path } = project();
  const { run, attempts } = madeUpRun({ models: 2, runners: 1, scenarios: 30, startedAt: Date.now() });
  createRun(folder, run);
  const state = startState(run);
  const view = openLiveReport(folder, state);
  const waiting = [...attempts];

  function emit(event) {
    applyEvent(state, event);
    view.update(event);
  }

  function finish(count) {
    for (const attempt of waiting.splice(0, count)) {
      storeAttempt(folder, run.id, attempt);
      emit({ type: "attempt_finished", result: attempt.result });
    }
  }

  function end() {
    emit({ type: "run_ended", at: Date.now(), ending: { status: "completed" } });
    return view.close();
  }

  onTestFinished(() => state.ended || end());
  return { file: path("report.html"), path, run, waiting, emit, finish, end };
}

test("an open page follows the run, and keeps its scroll position and open panels", {
  tags: ["browser"],
}, async (context) => {
  const { file, waiting, emit, finish, end } = liveRun();
  finish(120);
  const page = await openPage(context, file);
  await sees(page, "120 of 270 attempts");
  await page.locator("#causes").waitFor();
  await page.evaluate(() => Object.assign(window, { neverReloaded: true }));

  const [{ result, detail }] = waiting;
  const attempt = { cell: result.cell, number: result.number };
  emit({ type: "attempt_started", ...attempt, at: Date.now() });
  for (const entry of detail.evidence.transcript.slice(0, 4)) emit({ type: "attempt_progress", ...attempt, entry });
  const running = page.locator("a.cell.running");
  await running.click();
  const cell = await running.elementHandle();
  const panel = page.getByRole("dialog");
  await panel.getByText("slack_search_messages").click();
  await sees(panel, "I own the Q3 budget now");
  const { y } = await cell.boundingBox();
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(500);

  emit({ type: "notice", message: "The sandbox is off." });
  finish(150);
  await sees(panel, "Changes to the world");
  await end();
  await sees(page, "Finished");
  await sees(page, /· 270 attempts/);
  expect(await page.getByText("The sandbox is off.").count()).toBe(1);
  expect(await page.locator(".cell .mark.waiting, .cell .mark.running").count()).toBe(0);
  expect(await panel.getByText("I own the Q3 budget now").isVisible()).toBe(true);
  expect(Math.abs((await cell.boundingBox()).y - y)).toBeLessThan(2);
  expect(await page.evaluate(() => window.neverReloaded)).toBe(true);

  await page.keyboard.press("Escape");
  const followed = await page.locator("main").innerText();
  await page.reload();
  expect(await page.locator("main").innerText()).toBe(followed);
});

test("the page of a real run changes without a reload", { tags: ["browser"] }, async (context) => {
  const gym = scriptProject('while [ ! -e "$GO" ]; do sleep 0.1; done; echo "<b>all done</b>"; touch done.txt', {
    config: { env: ["GO"], sandbox: "off" },
  });
  const finished = gym.run([], { env: { GO: gym.path("go") } });
  onTestFinished(async () => {
    gym.write({ go: "" });
    await finished;
  });
  await expect.poll(() => existsSync(gym.path("report.html")), { timeout: 60_000 }).toBe(true);
  const page = await openPage(context, gym.path("report.html"));
  await page.evaluate(() => Object.assign(window, { neverReloaded: true }));
  await page.locator("a.cell.running").click();
  await sees(page.getByRole("dialog"), "Running for");

  gym.write({ go: "" });
  await sees(page.getByRole("dialog"), "Passed");
  await sees(page.getByRole("dialog"), "<b>all done</b>");
  await sees(page, "Finished");
  await sees(page, "1 passed");
  expect(await page.evaluate(() => window.neverReloaded)).toBe(true);
});

test("a copy made during a run holds the finished attempts", { tags: ["browser"] }, async (context) => {
  const { file, finish } = liveRun();
  finish(7);
  await expect.poll(() => readFileSync(file, "utf8").includes('data-attempts="'), { timeout: 60_000 }).toBe(true);
  const copy = project().path("copy.html");
  copyFileSync(file, copy);
  const page = await openPage(context, copy);
  await sees(page, "This copy holds the attempts that had finished by");
  await sees(page, "7 of 270 attempts");
  await page.locator("a.cell").first().click();
  await sees(page.getByRole("dialog"), "Find who owns the Q3 budget");
});

test("the script that a page polls keeps its length, as Chromium cuts off one that grows", async () => {
  const { path, run, finish, end } = liveRun();
  const size = () => statSync(path(`.gym/runs/${run.id}/report/head.js`)).size;
  const before = size();
  finish(7);
  await end();
  expect(size()).toBe(before);
});

test("the choice of a cell to read side by side follows the run", { tags: ["browser"] }, async (context) => {
  const { file, finish } = liveRun();
  finish(3);
  const page = await openPage(context, file);
  await page.locator("a.cell").first().click();
  finish(6);
  await page.locator("dialog option", { hasText: "reference × goose (control): 3/3" }).waitFor({ state: "attached" });
});

test("a page whose gym has gone silent says so", { tags: ["browser"] }, async (context) => {
  const page = await openPage(context, liveRun().file);
  await sees(page, "Running");
  await page.clock.setFixedTime(Date.now() + 3_600_000);
  await sees(page, "The run seems to have been cut short");
});

test("a page that cannot be written does not stop the run", async () => {
  const { path, end } = liveRun();
  const said = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => said.mockRestore());
  rmSync(path(), { recursive: true });
  writeFileSync(path(), "");
  await end();
  expect(said.mock.calls[0][0]).toMatch(/report.html was not written: .*\nFix that, then run "gym report/);
});

test("an open page shows the phase of a request, from loading the model on", { tags: ["browser"] }, async (context) => {
  const { file, emit } = liveRun();
  const attempt = { cell: 0, number: 1 };
  const doing = (activity) => emit({ type: "attempt_activity", ...attempt, activity });
  const page = await openPage(context, file);
  doing({ phase: "loading", since: Date.now() });
  await sees(page.locator(".masthead"), /loading the model for \d+s/);
  emit({ type: "attempt_waiting", ...attempt });
  await page.locator("a.cell.running").waitFor({ state: "detached" });
  emit({ type: "attempt_started", ...attempt, at: Date.now() });
  doing({ phase: "reading", since: Date.now() - 61_000, tokens: 4200 });
  await sees(page.locator("a.cell.running"), /reading ~4.2k, 1m/);
  await page.locator("a.cell.running").click();
  doing({ phase: "writing", since: Date.now(), tokens: 120, tokensPerSecond: 4.2 });
  await sees(page.getByRole("dialog"), "writing (120 tokens, 4.2 a second)");
  doing(null);
  await expect.poll(() => page.getByText("writing").count(), { timeout: 30_000 }).toBe(0);
});
