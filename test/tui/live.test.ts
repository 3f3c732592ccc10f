import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { expectRestored, terminal } from "./terminal.ts";

// The agent does the prompt as a shell command. `wait_for` holds it until the test writes a file beside the config.
const AGENT = `#!/bin/sh
wait_for() { until [ -e "$(dirname "$0")/$1" ]; do sleep 0.1; done; }
say() { echo "::gym::{\\"type\\": \\"text\\", \\"text\\": \\"$*\\"}"; }
eval "$(cat)"
`;
const scenario = (prompt) => ({ prompt, validate: [{ type: "file_exists", path: "done.txt" }] });

function gymOf(scenarios) {
  return project({
    "agent.sh": AGENT,
    "config.yaml": {
      models: [{ name: "idle", provider: "scripted", model: "idle" }],
      runners: [{ name: "shell", type: "command", bin: "./agent.sh" }],
      ...{ scenarios: "scenarios", runCount: 1, concurrency: 4, sandbox: "off" },
    },
    ...Object.fromEntries(
      Object.entries(scenarios).map(([name, prompt]) => [`scenarios/${name}.yaml`, { name, ...scenario(prompt) }]),
    ),
  });
}

test("the grid is live, the keys reach a failure and a transcript, and the summary stays behind", async (context) => {
  const gym = gymOf({
    "a-passes": "touch done.txt",
    "b-fails": "echo forgot",
    "c-slow": "say first words; wait_for more; say later words; wait_for end; touch done.txt",
  });
  const term = await terminal(context, gym);
  await term.type("seq 100 130; gym run; echo exit $?");
  await term.sees(/2\/3.*✓ 1 pass {2}✗ 1 fail.*a-passes +✓.*b-fails +✗.*c-slow +\[●\].*● c-slow .*first words/s);
  await term.press("Enter");
  await term.sees(/following.*says +first words/s);
  gym.write({ more: "" });
  await term.sees(/says +later words/);
  await term.press("Escape");
  await term.sees(/q stop +enter details/);
  await term.press("Up");
  await term.sees(/b-fails +\[✗\].*✗ b-fails · idle × shell\n.*done\.txt/s);
  await term.press("Enter");
  await term.sees(/Attempt 1: fail.*expected .*actual .*says +forgot/s);
  await term.press("o");
  await term.sees(/The report is report\.html/);
  await term.resize(44, 10);
  await term.sees(/^─+ lines 1–\d of \d+ ─$/m);
  await term.resize(80, 24);
  gym.write({ end: "" });
  await term.sees(/exit 1/);
  const history = await term.screen("-S", "-");
  expect(history).toMatch(/100\n101\n.*130\n.*✗ b-fails .*3 cells: 2 passed, 1 failed.*Report: report\.html/s);
  expect(history).toMatch(/--model anthropic\/\S+ .*\nexit 1/);
  expect(history).not.toContain("Running");
  await expectRestored(term);
});

test.for(["q y", "C-c"])("%s stops the run, and keeps what had finished", async (keys, context) => {
  const gym = gymOf({ fast: "touch done.txt", never: "wait_for ever" });
  const term = await terminal(context, gym);
  await term.type("NO_COLOR=1 gym run; echo exit $?");
  await term.sees(/✓ 1 pass.*● never/s);
  expect(await term.screen("-e")).not.toContain("\x1b");
  await term.press(...keys.split(" "));
  await term.sees(/1 passed, 0 failed, 1 not run.*cut short.*To go on.*exit 130/s);
  await expectRestored(term);
});

test("q leaves a cell's detail and asks on the grid, and a filter takes in new failures", async (context) => {
  const gym = gymOf({ late: "say working; wait_for fail", slow: "wait_for end; touch done.txt" });
  const term = await terminal(context, gym);
  await term.type("gym run; echo exit $?");
  await term.sees(/● late .*working/);
  await term.press("Enter");
  await term.sees(/following/);
  await term.press("q");
  await term.sees(/q stop/);
  await term.press("q");
  await term.sees(/Stop the run\? y\/n \(2 attempts to go/);
  await term.press("n", "f");
  await term.sees(/failures: 0 of 2 cells\nNo cell matches/);
  gym.write({ fail: "" });
  await term.sees(/failures: 1 of 2 cells.*late +\[✗\].*● slow/s);
  await term.press("Tab");
  await term.sees(/So far.*Why attempts failed/s);
  gym.write({ end: "" });
  await term.sees(/2 cells: 1 passed, 1 failed\n.*exit 1/s);
});

test("a status shows while the run is prepared, and leaves no trace", async (context) => {
  const gym = gymOf({ good: "touch done.txt" });
  // The loading of the command's code is held until the test writes `go`.
  const hooks = `import { existsSync } from "node:fs";
  import { setTimeout } from "node:timers/promises";
  export async function resolve(name, context, next) {
    while (name.startsWith("./run-") && !existsSync("go")) await setTimeout(50);
    return next(name, context);
  }`;
  gym.write({
    "hooks.mjs": hooks,
    "hold.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const term = await terminal(context, gym);
  await term.type("NODE_OPTIONS='--import ./hold.mjs' gym run --model nope; echo exit $?");
  await term.sees(/^Preparing the run…$/m);
  gym.write({ go: "" });
  await term.sees(/exit 2/);
  expect(await term.screen()).not.toMatch(/Preparing|…/);
});

test("an agent's escape codes do nothing, live or afterwards", async (context) => {
  const codes = String.raw`\033]2;taken\007\033[?1049l\033[2J\033[41m\302\2331m\033(0\r`;
  const gym = gymOf({ loud: `printf 'before${codes}after\\n'; say next; wait_for end` });
  const term = await terminal(context, gym);
  await term.type("gym run; echo exit $?");
  await term.sees(/● loud .*next/);
  await term.press("Enter");
  await term.sees(/following.*says +before.*after/s);
  expect(await term.ask("#{alternate_on}")).toBe("1");
  gym.write({ end: "" });
  await term.sees(/exit 1/);
  await term.type("gym reports show; echo shown $?");
  await term.sees(/says +before.*after.*shown 0/s);
  expect(await term.ask("#{pane_title}")).not.toBe("taken");
  expect(await term.screen("-e", "-S", "-")).not.toContain("\x1b[41m");
});

test("with no keyboard the grid is drawn all the same, and a signal leaves the terminal as it was", async (context) => {
  const gym = gymOf({ never: "wait_for ever" });
  const term = await terminal(context, gym);
  await term.type("gym run </dev/null; echo exit $?");
  await term.sees(/● never/);
  await term.press("C-c");
  await term.sees(/exit 130/);
  await expectRestored(term);
});

test("off a terminal there are plain lines, and Ink is never loaded", async () => {
  const gym = gymOf({ good: "touch done.txt", bad: "true" });
  const hooks = `export function resolve(name, context, next) {
    if (name === "ink") throw new Error("Ink was loaded");
    return next(name, context);
  }`;
  gym.write({
    "hooks.mjs": hooks,
    "no-ink.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const env = { NODE_OPTIONS: `--import ${gym.path("no-ink.mjs")}` };
  const { stdout, exitCode } = await gym.gym(["run"], { env });
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^\[\d\/2\] ✓ pass +good · idle \(control\) × shell #1/m);
  expect(stdout).toMatch(/^✗ bad · idle \(control\) × shell: .*done\.txt/m);
  expect(stdout).not.toContain("\x1b");
});
