import { execSync } from "node:child_process";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { watchFiles } from "../../src/workspace/watch-files.ts";
import { project } from "../support/project.ts";

const STEPS = [
  ["echo longer > a/one", ["+a/one"]],
  ["touch brief && rm brief", []],
  ["mkdir -p b/c && echo x > b/c/two", ["+b/", "+b/c/", "+b/c/two"]],
  ["mv b d", ["+d/", "+d/c/", "+d/c/two", "-b/", "-b/c/", "-b/c/two"]],
  ["echo more >> d/c/two", ["+d/c/two"]],
  ["rm -r a && mkdir a && echo y > a/three", ["+a/three", "-a/one"]],
  ["echo z > a/four", ["+a/four"]],
  ["rm -r d && echo file > d", ["+d", "-d/", "-d/c/", "-d/c/two"]],
];

test.each(["linux", "darwin"])("each step's changes are found as on %s", async (platform) => {
  const { folder } = project({ "a/one": "1" });
  const spy = vi.spyOn(process, "platform", "get").mockReturnValue(platform === "linux" ? process.platform : platform);
  const files = watchFiles(folder);
  spy.mockRestore();
  onTestFinished(files.close);
  for (const [command, expected] of STEPS) {
    execSync(command, { cwd: folder });
    await nextTurn();
    await nextTurn();
    const found = files.changes().map(({ path, isGone }) => (isGone ? "-" : "+") + path);
    expect([command, found.sort()]).toEqual([command, expected]);
  }
});
