import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { scriptProject } from "../support/script-project.ts";
import { CONFIG } from "./checked.ts";

const call = { name: "jira_add_comment", arguments: { issueKey: "PROJ-101", body: "Zebra" } };
const AGENT = `#!/usr/bin/env node
const fs = require("node:fs");
const turn = process.env.GYM_TURN;
fs.writeFileSync("note.md", "turn " + turn);
fs.rmSync("old.md", { force: true });
if (process.env.BIG) fs.writeFileSync("big.bin", Buffer.alloc(2e6));
const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: ${JSON.stringify(call)} });
fetch(process.env.GYM_MCP_URL, { method: "POST", headers, body }).then((reply) => reply.text()).then(() => console.log("Said " + turn));
`;

const comments = (count, body = "Zebra") => ({
  type: "world_has",
  collection: "jira.comments",
  where: { body },
  count,
});
const command = (text) => ({ type: "command_succeeds", command: text });

/** Runs a scenario once. `regrade` then applies edits to it, with the agent gone. */
async function stored(scenario) {
  const base = { prompt: "Comment.", setup: { "old.md": "old", "kept.md": "kept" }, ...scenario };
  const made = project({
    "config.yaml": {
      ...CONFIG,
      models: [{ name: "idle", provider: "scripted", model: "idle" }],
      runners: [{ name: "a", type: "command", bin: "./agent.cjs" }],
    },
    "agent.cjs": AGENT,
    "scenarios/s.yaml": base,
  });
  const first = await made.run();
  async function regrade(edits) {
    made.write({ "scenarios/s.yaml": { ...base, ...edits }, "agent.cjs": "#!/bin/sh\nexit 9\n" });
    const { stdout, stderr, exitCode } = await made.gym(["regrade", first.runId, "--json"]);
    return { attempt: stdout && JSON.parse(stdout).cells[0].attempts[0], stderr, exitCode };
  }
  return { ...made, first, regrade };
}

test("edited checks are applied to the world, the files and the answer, and the original run stays whole", async () => {
  const { first, regrade, read } = await stored({ validate: [comments(1, "Yak")] });
  const record = () => ["events.jsonl", "attempts/0-1.jsonl"].map((file) => read(`.gym/runs/${first.runId}/${file}`));
  const before = record();
  const validate = [
    comments(1),
    { type: "no_other_changes" },
    { type: "answer_matches", regex: "said 1" },
    { type: "file_unchanged", path: "kept.md" },
    command("grep 'turn 1' note.md && test -f kept.md && test ! -e old.md"),
  ];
  const { attempt, exitCode, stderr } = await regrade({ validate });
  expect([first.attempts[0].verdict, attempt.verdict, attempt.checks.length, exitCode]).toEqual(["fail", "pass", 5, 0]);
  expect(stderr).toMatch(/#1: (pass → fail|fail → pass).*1 verdict changed.*cells?: \d passed/s);
  expect(record()).toEqual(before);

  expect((await regrade({ validate: [{ type: "file_exists", path: "kept.md" }] })).exitCode).toBe(2);
  const edited = await regrade({ validate, prompt: "Something else." });
  expect(edited).toMatchObject({
    attempt: { verdict: "fail" },
    stderr: expect.stringContaining("the prompt has been edited"),
  });
});

test("each turn is graded on the state that it left", async () => {
  const turns = (...all) => ({ turns: all.map((validate) => ({ prompt: "Comment.", validate })) });
  const at = (turn) => [comments(turn), { type: "file_contains", path: "note.md", pattern: `turn ${turn}` }];
  const both = await stored(turns([comments(1)], [comments(9)]));
  expect((await both.regrade(turns(at(1), at(2)))).attempt).toMatchObject({ verdict: "pass", score: 100 });
  expect((await both.regrade(turns(at(2), at(2)))).attempt).toMatchObject({ verdict: "fail", score: 0 });

  const one = await stored(turns([comments(9)], at(2)));
  expect((await one.regrade(turns(at(1), at(2)))).attempt).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining("never run"),
  });
});

test("a check that cannot be regraded is named, and is never guessed", async () => {
  const { regrade } = await stored({ env: { BIG: "1" }, validate: [comments(1), command("test -f big.bin")] });
  expect(await regrade({})).toMatchObject({
    attempt: { verdict: "pass" },
    stderr: expect.stringMatching(
      /could not rerun "command_succeeds test -f big.bin": the evidence does not hold big.bin. Its earlier/,
    ),
  });
  expect((await regrade({ validate: [comments(1), { type: "file_absent", path: "big.bin" }] })).attempt.verdict).toBe(
    "error",
  );
  const world = { "jira.comments": [{ issueKey: "PROJ-101", author: "a", body: "Yak", created: "{{date:now}}" }] };
  expect(await regrade({ world, validate: [comments(2)] })).toMatchObject({
    attempt: { verdict: "error" },
    stderr: expect.stringContaining("the world has been edited"),
  });
});

test("folders that the agent made or deleted are as it left them, in evidence that does not list them too", async () => {
  const validate = [
    { type: "file_exists", path: "out/empty" },
    { type: "file_absent", path: "old" },
    { type: "file_exists", path: "emptied" },
    command("test -d out/empty"),
  ];
  const setup = { "old/deep/a.md": "a", "emptied/b.md": "b" };
  const { gym, run, read, write } = scriptProject("mkdir -p out/empty; rm -r old emptied/b.md", {
    scenario: { setup, validate },
  });
  const { runId, exitCode } = await run();
  const regraded = await gym(["regrade", runId]);
  expect([exitCode, regraded.exitCode, regraded.stdout.includes("could not rerun")]).toEqual([0, 0, false]);

  const file = `.gym/runs/${runId}/attempts/0-1.jsonl`;
  write({ [file]: read(file).replace(/,"emptyFolders":\[.*?\]/, "") });
  expect(await gym(["regrade", runId])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("empty folders"),
  });
});
