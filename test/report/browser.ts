import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { writeReport } from "../../src/report/write-report.ts";
import { need } from "../support/needs.ts";
import { project } from "../support/project.ts";
import { spelledRun } from "../support/spelled-run.ts";
import { storedRun } from "../support/stored-run.ts";

let browser;
afterAll(async () => (await browser)?.close());

/** Opens a file in Chromium, offline. The test fails if the page throws, or asks for anything but a file. */
export async function openPage(context, file, { hash = "", ...options } = {}) {
  const executablePath = need(context, "chromium", "chromium-browser", "google-chrome");
  browser ??= chromium.launch({ executablePath });
  const page = await (await browser).newPage({ viewport: { width: 1366, height: 768 }, offline: true, ...options });
  const troubles = [];
  page.setDefaultTimeout(30_000);
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("request", (request) => request.url().startsWith("file:") || troubles.push(request.url()));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && troubles.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(`${pathToFileURL(file)}#${new URLSearchParams(hash)}`);
  return page;
}

/** A project with a made-up run for each set of options, and the report that `gym report` builds of the last. */
export async function reported(...runs) {
  const made = project();
  const run = runs.map((options) => storedRun(made.folder, options)).at(-1);
  const { exitCode, stderr } = await made.gym(["report"]);
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
  return { ...made, run, file: made.path("report.html") };
}

/** The open report of a run whose verdicts are spelled out. */
export async function spelledPage(context, verdicts, runOptions, pageOptions) {
  const { folder } = project();
  return openPage(context, await writeReport(folder, spelledRun(folder, verdicts, runOptions)), pageOptions);
}

/** Waits for the text to appear there. */
export const sees = (place, text) => place.getByText(text).filter({ visible: true }).first().waitFor();

/** Opens every closed panel in the dialog, and those inside them. */
export async function unfoldAll(page) {
  await sees(page, "Tokens, cost and time");
  const closed = page.locator("dialog details:not([open]) > summary");
  while (await closed.count()) {
    await closed.evaluateAll((summaries) => {
      for (const summary of summaries) summary.click();
    });
    await page.waitForFunction(() => !document.querySelector("dialog details[open] > summary:only-child"));
  }
}
