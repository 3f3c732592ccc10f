// @module-tag redis
import { expect, test } from "vitest";
import { farm } from "./farm.ts";

test("--min-pass-rate gives a worker no more of an entry that cannot reach the rate", async (context) => {
  const gym = await farm(context, { script: 'echo "$WORKER" >> "$MARKS/launches"', config: { runCount: 10 } });
  await gym.worker("a");
  const { stdout, exitCode } = await gym.start("--min-pass-rate", "80");
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout).entries).toMatchObject([{ failed: 3, stopped: true, meetsMinPassRate: false }]);
  expect(gym.launches()).toHaveLength(3);
});
