import { mkdirSync, symlinkSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { cli, project, repo } from "../support/project.ts";

test("a hint's command works as typed in a project that has the gym as a dependency", async () => {
  const { path, folder, env } = project();
  mkdirSync(path("node_modules/.bin"), { recursive: true });
  symlinkSync(cli, path("node_modules/.bin/gym"));
  const gym = (...args) =>
    execa(process.execPath, [path("node_modules/.bin/gym"), ...args], {
      cwd: folder,
      env,
      extendEnv: false,
      reject: false,
    });
  expect((await gym("validate")).stderr).toContain('Write one with "npx gym init"');
  expect((await gym("init")).stdout).toContain("Next: npx gym run");
});

test("and in a clone, unless gym is on PATH", async () => {
  const { gym, path } = project({ "config.yaml": "runCount: 1", "bin/gym": "#!/bin/sh\n" });
  const hint = async (PATH) => (await gym(["tools", "-c", path("config.yaml")], { cwd: repo, env: { PATH } })).stdout;
  expect(await hint(path("empty"))).toContain("arguments: npx just gym tools slack");
  expect(await hint(path("bin"))).toContain("arguments: gym tools slack");
});

test("a scenario added to a new project is in its next run", async () => {
  const { gym } = project();
  await gym(["init"]);
  await gym(["new", "scenario", "my-task"]);
  const { stdout } = await gym(["run", "--dry-run", "--json"]);
  for (const name of ["my-task", "file-editing"]) expect(stdout).toContain(name);
  expect((await gym(["run", "--no-open", "--model", "qwen3"])).stderr).toContain("write provider/id");
});

test.each([[[]], [["-c", "axis.config.json"]]])("AXIS's config is met with the page on moving: %j", async (flags) => {
  const { exitCode, stderr } = await project({ "axis.config.json": "{}" }).gym(["run", "--no-open", ...flags]);
  expect([exitCode, stderr]).toEqual([
    2,
    expect.stringMatching(/^axis\.config\.json {2}is not read.*open-model-gym\.md$/),
  ]);
});

test("an error quotes the user's own text as it is, even if that looks like a command", async () => {
  const { gym, path } = project({ "config.yaml": 'runCount: "gym bag"' });
  const { stderr } = await gym(["run", "-c", path("config.yaml")], { cwd: repo, env: { PATH: path("empty") } });
  expect(stderr).toContain('"gym bag"');
});
