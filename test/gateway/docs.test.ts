import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/run/load-config.ts";
import { project, repo } from "../support/project.ts";

const examples = [...readFileSync(join(repo, "docs/models.md"), "utf8").matchAll(/```yaml\n(.*?)```/gs)];

test("every example in the page on models is a valid config", async () => {
  const load = ([, text]) => loadConfig(project({ "config.yaml": text }).path("config.yaml"), { scenarios: false });
  const configs = await Promise.all(examples.map(load));
  expect(configs.map(({ models }) => models.length)).toEqual([2, 1, 1, 2, 0]);
});
