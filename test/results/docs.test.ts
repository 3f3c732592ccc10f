import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { filesIn, readDoc } from "../config/doc-examples.ts";
import { project } from "../support/project.ts";
import { spelledRun } from "../support/spelled-run.ts";

test("every command on the page works, and its list of JSON fields is whole", async () => {
  const { folder, gym } = project();
  for (const letters of ["PF", "FF"]) spelledRun(folder, { "book opus goose": "PP", "book qwen pi": letters });
  const page = readDoc("results.md");
  const commands = [...page.matchAll(/^gym (.*?)(?: +#.*)?$/gm)].map(([, line]) => line.split(" "));
  expect(commands.length).toBeGreaterThan(5);
  for (const args of commands) expect(await gym(args), args.join(" ")).toMatchObject({ exitCode: 0, stderr: "" });
  const fields = page.slice(page.indexOf("| Field |"), page.indexOf("## Baselines"));
  for (const field of Object.keys(JSON.parse((await gym(["baseline", "diff", "--json"])).stdout)))
    expect(fields).toContain(`\`${field}\``);
});

test("the workflow's command lets a known failure through, and fails on a regression with a step summary", async () => {
  const { steps } = parse(filesIn("results.md")[".github/workflows/gym.yml"]).jobs.gym;
  const args = steps
    .find(({ run }) => run?.startsWith("gym "))
    .run.split(" ")
    .slice(1);
  const scenario = (name) => ({ name, prompt: "Write it.", validate: [{ type: "file_exists", path: name }] });
  const { gym, write, read, path } = project({
    "config.yaml": {
      models: [{ name: "idle", provider: "scripted", model: "idle" }],
      runners: [{ name: "script", type: "command", bin: "./agent.sh" }],
      ...{ scenarios: "scenarios", runCount: 1, sandbox: "off" },
    },
    "agent.sh": "#!/bin/sh\ntouch easy\n",
    "scenarios/easy.yaml": scenario("easy"),
    "scenarios/hard.yaml": scenario("hard"),
  });
  const inCi = { env: { CI: "true", GITHUB_STEP_SUMMARY: path("summary.md") } };
  expect(await gym(args, inCi)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("No baseline") });
  expect(await gym(["run"])).toMatchObject({ exitCode: 1 });
  await gym(["baseline", "set"]);
  expect(await gym(args, inCi)).toMatchObject({ exitCode: 0 });
  write({ "agent.sh": "#!/bin/sh\ntouch hard\n" });
  expect(await gym(args, inCi)).toMatchObject({ exitCode: 1 });
  expect(read("summary.md")).toMatch(/### Regressions\n\n.*\n.*\n\| easy · idle × script \| passed 1\/1 → 0\/1/);
  const uploaded = steps.at(-1).with.path.trim().split("\n");
  expect(uploaded.filter((file) => !existsSync(path(file)))).toEqual([]);
});
