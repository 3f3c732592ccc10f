import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { need } from "../support/needs.ts";
import { scriptProject, uniqueSleep } from "../support/script-project.ts";

const soon = (read) => expect.poll(read, { timeout: 60_000 });

describe.each(["off", "on"])("with the sandbox %s, no process outlives its attempt", (sandbox) => {
  /** A child, a grandchild in a process session of its own, and then `ending`. */
  function spawner(context, ending, config = {}) {
    need(context, "setsid");
    if (sandbox === "on") need(context, "bwrap");
    const sleep = uniqueSleep();
    const script = `${sleep.command} &\n(setsid sh -c "trap '' TERM; ${sleep.command} &" &)\n${ending ?? sleep.command}`;
    return { sleep, gym: scriptProject(script, { config: { sandbox, ...config } }) };
  }

  test("when the agent exits", async (context) => {
    const { sleep, gym } = spawner(context, "sleep 0.3; touch done.txt");
    expect((await gym.run()).attempts).toMatchObject([{ verdict: "pass" }]);
    expect([sleep.count(), readdirSync(gym.tmp)]).toEqual([0, []]);
  });

  test("at its time limit", async (context) => {
    const { sleep, gym } = spawner(context, undefined, { timeout: "1s" });
    const { attempts, exitCode } = await gym.run();
    expect({ attempts, exitCode }).toMatchObject({ attempts: [{ verdict: "fail", cause: "timeout" }], exitCode: 1 });
    expect([sleep.count(), readdirSync(gym.tmp)]).toEqual([0, []]);
  });

  test("after Ctrl-C", async (context) => {
    const { sleep, gym } = spawner(context);
    const running = gym.gym(["run"]);
    await soon(sleep.count).toBe(3);
    running.kill("SIGINT");
    expect((await running).exitCode).toBe(130);
    expect([sleep.count(), readdirSync(gym.tmp)]).toEqual([0, []]);
    expect(gym.records()[0].at(-1)).toMatchObject({ type: "run_ended", ending: { status: "interrupted" } });
    expect(gym.stored()).toEqual([]);
  });

  test("after the gym is killed", async (context) => {
    const { sleep, gym } = spawner(context);
    const running = gym.gym(["run"]);
    await soon(sleep.count).toBe(3);
    running.kill("SIGKILL");
    await running;
    await soon(() => [sleep.count(), readdirSync(gym.tmp)]).toEqual([0, []]);
  });

  test("after the gym is killed, with no parent and no variables", async (context) => {
    const { sleep, gym } = spawner(context);
    gym.write({ "agent.sh": `#!/bin/sh\n(env -i ${sleep.command} &)\n${sleep.command}\n` });
    const running = gym.gym(["run"]);
    await soon(sleep.count).toBe(2);
    running.kill("SIGKILL");
    await soon(sleep.count).toBe(0);
  });

  test("and the agent gets SIGTERM before SIGKILL", async (context) => {
    const script = "trap 'echo asked to stop' TERM; echo ready; while :; do sleep 0.1; done";
    const { gym } = spawner(context, script, { timeout: "2s" });
    await gym.run();
    expect(gym.stored()[0].evidence.log).toContain("asked to stop");
  });
});

test("eight attempts at once have eight roots and eight whole results", async () => {
  const script = `touch "$MEETING/$$"; while [ "$(ls "$MEETING" | wc -l)" -lt 8 ]; do sleep 0.05; done; echo "$HOME $PWD" | tee done.txt`;
  const config = { sandbox: "off", env: ["MEETING"], runCount: 8, concurrency: 8, timeout: "1m" };
  const gym = scriptProject(script, { config });
  const { attempts } = await gym.run([], { env: { MEETING: gym.home } });
  expect(attempts.map(({ verdict }) => verdict)).toEqual(Array(8).fill("pass"));
  expect(new Set(gym.stored().flatMap(({ evidence }) => evidence.turns[0].answer.split(" "))).size).toBe(16);
});

test("an agent that kills its parent, the gym's spawner, leaves no process, and the next attempt runs", async () => {
  const sleep = uniqueSleep();
  const script = `if mkdir "$MEETING/first"; then ${sleep.command} & kill -9 $PPID; wait; fi; touch done.txt`;
  const gym = scriptProject(script, {
    config: { sandbox: "off", retries: 0, env: ["MEETING"], runCount: 2, concurrency: 1 },
  });
  const { attempts } = await gym.run([], { env: { MEETING: gym.home } });
  expect(attempts).toMatchObject([
    { verdict: "error", reason: expect.stringContaining("spawner process was killed") },
    { verdict: "pass" },
  ]);
  expect(sleep.count()).toBe(0);
});

test.for(["agent", "check"])("an attempt whose %s loses the spawner is tried again", async (who) => {
  const killOnce = 'if mkdir "$MEETING/once"; then kill -9 $PPID; sleep 5; fi; touch done.txt';
  const scenario =
    who === "check"
      ? { validate: [{ type: "command_succeeds", command: `[ -e worked ] || exit 1; ${killOnce}` }] }
      : {};
  const gym = scriptProject(who === "agent" ? killOnce : "touch worked", {
    scenario,
    config: { sandbox: "off", retries: 1, env: ["MEETING"] },
  });
  const { attempts } = await gym.run([], { env: { MEETING: gym.folder } });
  expect(attempts).toMatchObject([{ verdict: "pass", retried: [{ reason: expect.stringContaining("was killed") }] }]);
});
