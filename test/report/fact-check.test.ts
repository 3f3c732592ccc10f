// @module-tag browser
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server.ts";
import { scriptProject } from "../support/script-project.ts";
import { openPage, sees } from "./browser.ts";

const AGENT = '[ "$GYM_TURN" = 1 ] && echo "Which file?" && exit\ntouch done.txt; echo "It is <b>signed off</b>."';

test("the report says once that wording was not read, and later shows a finding and the user's reply", async (context) => {
  const { gym, path, read, write } = scriptProject(AGENT, { scenario: { user: { knows: "Call it done.txt." } } });
  await gym(["run", "--no-open"]);
  const unread = await openPage(context, path("report.html"));
  await sees(unread, "Wording was not read");
  expect(await unread.getByText("Wording was not read").count()).toBe(1);

  const { url } = await modelServer('{"findings": [{"quote": "<b>signed off</b>", "why": "Nobody approved it."}]}');
  const judge = { factCheck: true, model: { provider: "openai", model: "j", baseUrl: `${url}/v1` } };
  write({ "config.yaml": `${read("config.yaml")}judge: ${JSON.stringify(judge)}\n` });
  await gym(["regrade"]);
  const page = await openPage(context, path("report.html"), { hash: { cell: "task · idle × script" } });
  for (const text of ["“<b>signed off</b>”", "1 finding, by j", "User's reply", "Call it done.txt."])
    await sees(page, text);
  expect(await page.getByText("Wording was not read").count()).toBe(0);
});
