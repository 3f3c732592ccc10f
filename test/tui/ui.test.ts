import { appendFileSync, existsSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { byScenario, spelledRun } from "../support/spelled-run.ts";
import { expectRestored, terminal } from "./terminal.ts";

const TWO_BY_TWO = byScenario({
  "big goose": "PPPPPPPPPPPP",
  "big pi": "PPPPPPPPPPPF",
  "small goose": "PFFFFFFFFFFF",
  "small pi": "PFFFFFFFFFFE",
});

/** Up to the eighth scenario, the small model fails by calling no tool. */
function noToolCalls({ result }, key) {
  if (result.verdict === "fail" && /^s\d small/.test(key) && !key.startsWith("s9"))
    result.diagnoses = [{ kind: "no_tool_call", message: "It called no tool." }];
}

async function opened(context, verdicts, options, command = "gym ui") {
  const gym = project({ "config.yaml": "runCount: 1" });
  const id = spelledRun(gym.folder, verdicts, options);
  const term = await terminal(context, gym);
  await term.type(`${command}; echo exit $?`);
  await term.sees(/\? keys/);
  return { ...term, gym, id };
}

test("the first screen says which model is better and why the other failed, and a cause leads to its cells", async (context) => {
  const term = await opened(context, TWO_BY_TWO, { edit: noToolCalls, run: { label: "nightly" } }, "gym ui nightly");
  await term.sees(
    /Agent Gym +nightly · Run .*s2 .*\[✗\].*✗ s2 · small × goose\n +booked on the wrong day \(called no tool\)/s,
  );
  await term.sees(/^Best model: big\. .*\nCommonest failure of small: called no tool \(14 of 21\)\.$/m);
  await term.press("Tab");
  await term.sees(
    /The gap is real.*› big × goose +100%.*all +big +small +goose +pi\n +called no tool +14 +0 +14 +7 +7/s,
  );
  await term.press("j", "j", "j", "j", "Enter");
  await term.sees(/called no tool: 14 of 48 cells\n +small\n/);
  expect((await term.screen()).match(/^s\d+/gm)).toEqual(["s2", "s3", "s4", "s5", "s6", "s7", "s8"]);
  await term.press("Escape");
  await term.sees(/› called no tool/);
  await term.press("k", "k", "k", "Enter");
  await term.sees(/failures of big × pi: 1 of 48 cells.*s12 +\[✗\]/s);
  await term.press("q");
  await term.sees(/exit 0/);
  await expectRestored(term);
});

test("search, the filter for failures and the help work from the keyboard", async (context) => {
  const term = await opened(context, TWO_BY_TWO, { edit: noToolCalls });
  await term.press("f");
  await term.sees(/failures: 23 of 48 cells/);
  expect(await term.screen()).not.toMatch(/^s1 /m);
  await term.press("/", "401 quit");
  await term.sees(/0 of 48 cells\nNo cell matches.*^\/401 quit█/ms);
  await term.press("BSpace", "BSpace", "BSpace", "BSpace", "PI", "Enter");
  await term.sees(/failures · \/401 PI: 1 of 48 cells.*! s12 · small × pi\n +401 from the provider/s);
  await term.press("Escape");
  await term.sees(/Leaderboard +─+\n.*^s12 +✓ +✗ +✗ +\[!\]/ms);
  await term.press("?");
  await term.sees(/tab +Switch between.*\/ +Search.*✓ pass +✗ fail/s);
  await term.press("q", "o");
  await term.sees(/\[!\].*The report is report\.html/s);
  await expect.poll(() => existsSync(term.gym.path("report.html")), { timeout: 30_000 }).toBe(true);
  await term.press("C-c");
  await term.sees(/exit 0/);
});

test("the detail pages through attempts, scrolls and expands, and shows beside the grid in a wide window", async (context) => {
  const edit = ({ result, detail }) => {
    result.harm = result.verdict === "fail";
    detail.evidence.transcript[3].output = `${"filler ".repeat(80)}the last word`;
  };
  const term = await opened(context, { a: "PFE", b: "PPP" }, { edit });
  await term.press("Enter");
  await term.sees(/\[✗ #2\].*lines 1–17 .*Attempt 2: fail \(checks, harm\).*expected/s);
  await term.press("Right");
  await term.sees(/Attempt 3: error.*→ Set LAB_KEY/s);
  await term.press("Left", "Left");
  await term.sees(/Attempt 1: pass/);
  await term.press("End");
  await term.sees(/says +Priya.*Again: gym run --scenario a/s);
  await term.resize(200, 50);
  await term.sees(/Attempt 1: pass.*gets +filler.*Again/s);
  await term.resize(100, 60);
  await term.sees(/filler\n +…\n/);
  await term.press("e");
  await term.sees(/expanded.*last word/s);
  await term.press("q");
  await term.resize(200, 50);
  await term.sees(/^b +✓✓✓ +│ ✗ Attempt 2: fail.*│ +expected .*│ Transcript/ms);
});

test("it follows a run that is still going in another process", async (context) => {
  const term = await opened(context, { a: "P", b: "" }, { ending: null, pid: process.pid });
  await term.sees(/1\/2/);
  const file = `.gym/runs/${term.id}/events.jsonl`;
  const { result } = JSON.parse(term.gym.read(file).split("\n")[1]);
  const events = [
    { type: "attempt_finished", result: { ...result, cell: 1 } },
    { type: "run_ended", at: Date.now(), ending: { status: "interrupted", reason: "Ctrl-C" } },
  ];
  appendFileSync(term.gym.path(file), events.map((event) => `${JSON.stringify(event)}\n`).join(""));
  await term.sees(/interrupted after .*✓ 2 pass.*^b +✓/ms);
});

test("off a terminal it prints the run, and a missing run is bad input", async () => {
  const { gym, folder } = project({ "config.yaml": "runCount: 1" });
  expect(await gym(["ui"])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("No run is stored") });
  spelledRun(folder, TWO_BY_TWO);
  const { stdout, exitCode } = await gym(["ui"]);
  expect(exitCode).toBe(0);
  expect(stdout).toContain("Best model: big");
  expect(stdout).not.toContain("\x1b");
});
