import { expect, test } from "vitest";
import { modelProject } from "../support/model-project.ts";
import { terminal } from "./terminal.ts";

test("a terminal shows that a slow model is reading, then its speed and its agent against the loop", async (context) => {
  let answer;
  const reply = new Promise((resolve) => {
    answer = resolve;
  });
  const made = await modelProject(() => reply, {
    config: { runners: [{ type: "loop" }, { name: "mine", type: "command", bin: "./agent.cjs" }] },
  });
  const { type, sees, press, screen, resize } = await terminal(context, made);
  await type("gym run --no-open");
  await sees(/#1 +\d+s +reading about \S+ tokens for \d+s/);
  expect(await screen()).not.toContain("working");
  await press("Enter");
  await sees(/^● reading about \S+ tokens/m);
  answer("Done.");
  await sees(/1 passed, 1 failed.*^\$$/ms);
  await type("gym ui");
  await sees(/tab leaderboard/);
  await resize(80, 50);
  await press("Tab");
  await sees(/Speed/);
  const summary = (await screen()).replace(/^[› ] /gm, "");
  expect(summary).toMatch(/Speed +first token +tokens\/s +prompt cached\n.*\nlab × loop +\d/);
  expect(summary).toMatch(/Against loop .*\nlab × mine +\+100 .* 1\/1 +0\/1/);
});
