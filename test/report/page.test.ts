import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openPage, reported, sees, unfoldAll } from "./browser.ts";

const MIXED = { runners: 1, scenarios: 24 };
const SMALL = { models: 2, runners: 1, scenarios: 6 };

test("the top of the page gives the figures that the terminal gives, with controls apart", {
  tags: ["browser"],
}, async (context) => {
  const { file, gym } = await reported({ ...MIXED, seed: 1, scenarios: 4 }, { ...MIXED, seed: 2 });
  const page = await openPage(context, file);
  const { stdout } = await gym(["reports", "show"]);
  const printed = [...stdout.matchAll(/^(\S+ × goose) +(\d+%) +(\d+–\d+%)/gm)].map((row) => row.slice(1).join(" "));
  const rows = await page.locator("#leaderboard tbody tr").allInnerTexts();
  const shown = rows.map((row) => row.split(/\s+/).slice(1, 6).join(" "));
  expect(shown).toHaveLength(8);
  expect(shown).toEqual(printed.filter((row) => !row.startsWith("reference")));
  expect(shown[0]).toContain(await page.locator(".pick .entry").first().innerText());
  await sees(page.locator("#controls"), "reference × goose");

  await sees(page, "Left out: 1 with no known cost");
  expect(await page.locator(".plot circle").count()).toBe(7);
  await page.getByRole("link", { name: "time", exact: true }).click();
  await sees(page, "Median time, log scale");
  expect(await page.locator(".plot circle").count()).toBe(8);

  await page.getByLabel("Second entry").selectOption("ember:8b × goose");
  await sees(page, "passes more often than ember:8b × goose");
  await sees(page.locator("#ladders tr", { hasText: "reference" }), "4: all-tools");
  const trend = page.locator("#trend li").first();
  await sees(trend, "2 runs of 4 shared scenarios");
});

test("an entry that is cheap and far behind is not recommended, though few scenarios cannot tell it apart", {
  tags: ["browser"],
}, async (context) => {
  // The more expensive model passes all three scenarios, and the cheaper only the first.
  const edit = (value) => {
    if (!value.result) return value;
    const { cell } = value.result;
    return { ...value, result: { ...value.result, verdict: cell % 2 === 0 || cell === 1 ? "pass" : "fail" } };
  };
  const { file } = await reported({ ...SMALL, scenarios: 3, runCount: 1, control: false, edit });
  const page = await openPage(context, file);
  await sees(page.locator("#leaderboard"), "The data cannot tell atlas-large × goose and atlas-small × goose apart");
  expect(await page.locator(".pick .entry").allInnerTexts()).toEqual(["atlas-large × goose"]);
});

test("a run of controls ranks nothing, and says how to try a model", { tags: ["browser"] }, async (context) => {
  const page = await openPage(context, (await reported({ models: 0, scenarios: 3 })).file);
  await sees(page, "gym run --model ollama/qwen3-coder");
  expect(await page.locator("#leaderboard").count()).toBe(0);
  expect(await page.locator("a.cell").first().innerText()).toMatch(/\ds · 4 calls · 1 turn/);
});

test("filters and search narrow the grid, and live in the address", { tags: ["browser"] }, async (context) => {
  const page = await openPage(context, (await reported(MIXED)).file);
  const cells = () => page.locator("a.cell").evaluateAll((links) => links.map((link) => link.title));
  const failed = page.getByRole("link", { name: /^\d+ failed$/ });
  await failed.click();
  await expect.poll(cells).toHaveLength(Number(/\d+/.exec(await failed.innerText())));
  await page.getByLabel("Filter by model").selectOption("ember:8b");
  await page.getByLabel("Search").fill("JIRA evt_31");
  await sees(page, / of 216 cells/);
  const left = await cells();
  expect(left).not.toEqual([]);
  for (const title of left) expect(title).toMatch(/^jira.* ember:8b × goose\nfail/);
  await page.reload();
  expect(await cells()).toEqual(left);

  await page.getByRole("link", { name: /^ember:8b: \d+ looped/ }).click();
  await page.locator(".attempts a").first().click();
  await sees(page.getByRole("dialog"), "It made the same call 6 times");
  await page.goBack();
  await page.getByLabel("Search").fill("no such thing");
  await sees(page, "No attempt meets these filters");
});

test("a report copied alone explains a failure in one click", { tags: ["browser"] }, async (context) => {
  const { file, home, folder } = await reported({ ...SMALL, runCount: 1, models: 7 });
  copyFileSync(file, join(home, "copy.html"));
  rmSync(folder, { recursive: true });
  const page = await openPage(context, join(home, "copy.html"));
  await page.getByRole("link", { name: /^jira-look-up · ember:8b/ }).click();
  const panel = page.getByRole("dialog");
  expect(await panel.locator(".check").first().innerText()).toMatch(
    /the review is booked.*Expected.*2026-03-09T14.*Happened.*2026-03-10T14/s,
  );
  await unfoldAll(page);
  const text = await panel.innerText();
  for (const part of [
    "Find who owns the Q3 budget",
    '"start": "Monday"',
    "start: expected an ISO 8601 time",
    "calendar.events",
    "-- Owner: unknown\n",
    "+- Owner: Priya Nair\n",
    "starting session",
    "$0, run locally",
    "gym run --scenario jira-look-up --model ember:8b --runner goose --run-count 1 --no-cache",
  ])
    expect(text).toContain(part);
});

test("two attempts can be read side by side, from a link", { tags: ["browser"] }, async (context) => {
  const { file } = await reported({ ...SMALL, models: 7 });
  const page = await openPage(context, file, { hash: { cell: "jira-look-up · ember:8b × goose" } });
  await page.getByLabel("Read side by side with").selectOption("jira-look-up · reference × goose");
  await page.locator("article").last().getByRole("link", { name: "Attempt 2: pass" }).click();
  await page.reload();
  const [left, right] = [page.locator("article").first(), page.locator("article").last()];
  await sees(left, "Failed: ");
  await sees(right, "Passed");
  expect(await right.locator("[aria-current=true]").innerText()).toContain("Attempt 2");
  expect((await right.boundingBox()).y).toBe((await left.boundingBox()).y);
});

test("the grid and its cells work by keyboard", { tags: ["browser"] }, async (context) => {
  const page = await openPage(context, (await reported(SMALL)).file);
  await page.getByLabel("Filter by tag").focus();
  for (const key of ["Tab", "ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("dialog", { name: "slack-look-up · atlas-small × goose" }).waitFor();
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  for (const key of ["ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("dialog", { name: "slack-look-up · atlas-large × goose" }).waitFor();
  await page.goBack();
  await page.locator('a.cell[title^="slack-look-up · atlas-large"]:focus').waitFor();
});

test("past its size the page says so, holds the failures, and loads the rest on demand", {
  tags: ["browser"],
}, async (context) => {
  const { file, home } = await reported({ ...SMALL, models: 1, scenarios: 10, transcriptBytes: 1_000_000 });
  const hash = { cell: "gmail-next-monday · reference × goose", attempt: 3 };
  const page = await openPage(context, file, { hash });
  await sees(page, /holds up to 50 MB of details.*load on demand/);
  await sees(page.getByRole("dialog"), "Find who owns the Q3 budget");

  copyFileSync(file, join(home, "copy.html"));
  const copy = await openPage(context, join(home, "copy.html"), { hash });
  await sees(copy, "are not in this file");
  await copy.keyboard.press("Escape");
  await copy.locator("a.cell.fail").last().click();
  await sees(copy.getByRole("dialog"), "Find who owns the Q3 budget");
});

test("a very large grid draws its rows as they come near", { tags: ["browser"] }, async (context) => {
  const page = await openPage(context, (await reported({ scenarios: 90, runCount: 1, stopAfter: 0 })).file);
  const rows = page.locator("#grid tbody tr");
  const height = () => page.evaluate(() => document.documentElement.scrollHeight);
  await page.locator(".grid[data-fits]").waitFor();
  const before = await height();
  expect(await rows.last().locator("a.cell").count()).toBe(0);
  await rows.last().scrollIntoViewIfNeeded();
  await expect.poll(() => rows.last().locator("a.cell").count(), { timeout: 30_000 }).toBe(27);
  expect(await height()).toBe(before);
});

test("a killed run is shown as cut short", { tags: ["browser"] }, async (context) => {
  const page = await openPage(context, (await reported({ ...SMALL, stopAfter: 10, ending: null })).file);
  await sees(page, "The run was cut short (the gym was killed), with 44 attempts still to run.");
  await sees(page, "14 not run");
});

test("gym report builds an earlier run's page, and refuses a run that is not there", async () => {
  const { gym, read, run } = await reported({ ...SMALL, seed: 1 }, { ...SMALL, seed: 2 });
  expect(read("report.html")).toContain(run.id);
  await gym(["report", "0001", "--no-open"]);
  expect(read("report.html")).not.toContain(run.id);
  expect(await gym(["report", "nothing"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("unknown run"),
  });
});
