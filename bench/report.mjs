import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { importSource } from "./overhead/import-source.mjs";

// A made-up run of 10,000 attempts with 50 KB transcripts, against one of 1,000. It needs 1.2 GB of disk.

const { madeUpRun, storeAttempt } = await importSource("../test/support/stored-run.ts");

const LARGE = { scenarios: 139, control: false, transcriptBytes: 55_000 };
const SMALL = { ...LARGE, scenarios: 14 };
const UPDATES = 50;

export default async function report() {
  const gym = await importSource("report/gym-side.ts");
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);
  const browser = await chromium.launch({ executablePath });
  try {
    const [small, large] = [await measure(gym, browser, SMALL), await measure(gym, browser, LARGE)];
    const flat = (name, key) => {
      return {
        name,
        value: large[key],
        unit: "ms",
        floor: small[key],
        target: "2×",
        met: large[key] <= 2 * small[key],
      };
    };
    return [
      {
        name: "Open a report of 10,000 attempts with 50 KB transcripts",
        value: large.open,
        unit: "ms",
        target: "2 s",
        met: large.open < 2000,
      },
      flat("Write one live update at 10,000 attempts (floor: at 1,000)", "write"),
      flat("Show one live update at 10,000 attempts (floor: at 1,000)", "show"),
    ];
  } finally {
    await browser.close();
  }
}

/** The median of each figure. The updates are the run's last. */
async function measure(gym, browser, options) {
  const folder = mkdtempSync(join(tmpdir(), "gym-bench-"));
  try {
    const { run, attempts } = madeUpRun({ ...options, startedAt: Date.now() });
    for (const cell of run.cells) delete cell.skipped;
    gym.createRun(folder, run);
    const state = gym.startState(run);
    const feed = gym.openFeed(gym.dataScripts(folder, run.id), state);
    const events = [];
    for (const attempt of attempts) {
      storeAttempt(folder, run.id, attempt);
      events.push({ type: "attempt_finished", result: attempt.result });
    }
    const emit = (...events) => {
      for (const event of events) {
        gym.applyEvent(state, event);
        feed.add(event);
      }
      feed.flush();
    };
    const url = pathToFileURL(gym.writePage(folder, state, [])).href;
    emit(...events.slice(0, -UPDATES));
    const live = await follow(browser, url, events, emit);
    emit({ type: "run_ended", at: Date.now(), ending: { status: "completed" } });
    gym.writePage(folder, state, []);
    const opens = [await open(browser, url), await open(browser, url), await open(browser, url)];
    return { open: gym.median(opens), write: gym.median(live.writes), show: gym.median(live.shows) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Render time covers all that the page's main thread does from one update to the next: script, style, layout and paint. */
async function follow(browser, url, events, emit) {
  const page = await browser.newPage();
  const reaches = (count) =>
    page.waitForFunction((count) => document.querySelector("progress").value === count, count, {
      polling: 100,
      timeout: 120_000,
    });
  // The load event would wait for every script of the feed.
  await page.goto(url, { waitUntil: "domcontentloaded" });
  await reaches(events.length - UPDATES);
  // The updates are in the last row, whose cells a large grid draws only when it is near the screen.
  const lastRow = page.locator("#grid tbody tr").last();
  await page.locator("#leaderboard .rate").first().waitFor();
  await lastRow.scrollIntoViewIfNeeded();
  await lastRow.locator("a.cell").first().waitFor();
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  const [writes, shows] = [[], []];
  for (let count = events.length - UPDATES; count < events.length; count++) {
    const [before, start] = [await busy(), performance.now()];
    emit(events[count]);
    writes.push(performance.now() - start);
    await reaches(count + 1);
    await sleep(100);
    shows.push((await busy()) - before);
  }
  await page.close();
  return { writes, shows };
}

/** From asking for the file until the leaderboard and the grid have been drawn. */
async function open(browser, url) {
  const page = await browser.newPage();
  const start = performance.now();
  await page.goto(url, { waitUntil: "commit" });
  await page.waitForFunction(() => document.querySelector("#leaderboard") && document.querySelector("a.cell"));
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  const ms = performance.now() - start;
  await page.close();
  return ms;
}
