import { describe, expect, test } from "vitest";
import { openPage, sees, unfoldAll } from "../report/browser.ts";
import { terminal } from "../tui/terminal.ts";
import { RELEASES, stored, storedProject, wordsOf } from "./stored-project.ts";

/** `cell` is where the cursor of `gym ui` starts: on the first fail. */
const SHOWN = {
  "1.0.0": {
    grid: /✓ 1 pass +✗ 1 fail +! 1 error/,
    cell: 2,
    summary: /Scripted controls.*Skipped later/s,
    figures: [],
  },
  "1.1.0": {
    grid: /✓ 2 pass +✗ 2 fail.*live +mocked/s,
    cell: 2,
    summary: /100% \(1\/1\) +100% \(1\/1\).*Against live.*242ms +45 +25%/s,
    figures: ["242ms", "False claim", "Harm"],
  },
};

describe.each(RELEASES)("the run that %s stored", (version) => {
  const { released, attempts } = stored(version);
  const shown = SHOWN[version];

  test("opens in gym ui, down to a transcript", async (context) => {
    const term = await terminal(context, storedProject(version));
    await term.resize(160, 90);
    await term.type("gym ui");
    await term.sees(shown.grid);
    await term.press("Enter");
    await term.sees(/Attempt 1: fail.*Transcript\n.*prompt/s);
    const screen = await term.screen();
    for (const text of wordsOf(attempts.find(({ cell }) => cell === shown.cell))) expect(screen).toContain(text);
    await term.press("Tab");
    await term.sees(shown.summary);
  });

  test("opens in the report, and so does every cell", { tags: ["browser"] }, async (context) => {
    const { gym, path } = storedProject(version);
    expect(await gym(["report"])).toMatchObject({ exitCode: 0 });
    const page = await openPage(context, path("report.html"));
    for (const text of shown.figures) await sees(page, text);
    await page.locator("a.cell").first().click();
    for (const [cell, { verdict }] of released.cells.entries()) {
      if (cell > 0) await page.getByRole("button", { name: "Next" }).click();
      if (verdict === "skipped") await sees(page, "Skipped: ");
      for (const attempt of attempts.filter((attempt) => attempt.cell === cell)) {
        await unfoldAll(page);
        for (const text of wordsOf(attempt)) await sees(page.getByRole("dialog"), text);
      }
    }
  });
});
