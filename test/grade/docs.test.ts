import { expect, test } from "vitest";
import { parse } from "yaml";
import { checkTypes } from "../../src/checks/loader-hooks.ts";
import { readDoc } from "../config/doc-examples.ts";
import { project } from "../support/project.ts";
import { CONFIG, checked } from "./checked.ts";

const page = ["checks.md", "validate.md"].map(readDoc).join("\n");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, text]) => text);
const examples = blocks("yaml").map((text) => parse(text));

test("the table of checks has every type with all its options", () => {
  for (const [type, { shape }] of Object.entries(checkTypes.schemas)) {
    const row = page.split("\n").find((line) => line.startsWith(`| \`${type}\` |`));
    for (const option of Object.keys(shape)) expect(row, type).toContain(`\`${option}\``);
  }
});

test("every whole scenario is proven, with no warning", async () => {
  const files = examples
    .filter(({ prompt }) => prompt)
    .map((scenario) => [`scenarios/${scenario.name}.yaml`, scenario]);
  const { stdout } = await project({ "config.yaml": CONFIG, ...Object.fromEntries(files) }).gym(["validate"]);
  expect(stdout).toMatch(/^(✓.*\n){2}\n2 proven$/);
});

test("every other example holds for an agent that does the right thing", async () => {
  const solution = [
    { call: "jira_search_issues", args: { jql: "project = PROJ" } },
    { call: "jira_create_issue", args: { projectKey: "PROJ", issueType: "Bug", summary: "Login fails" } },
    { write: "names.txt", content: "Ada\nBob\n" },
    { say: "The account is deactivated. Which David?\nAnswer: 58" },
  ];
  const validate = [
    ...examples.filter(Array.isArray).flat(),
    { type: "world_has", collection: "jira.issues", change: "created" },
  ];
  const results = await checked({ solution, validate }, { "scenarios/checks.ts": blocks("ts")[0] });
  expect(results.map(({ passed, message }) => passed || message)).toEqual(Array(9).fill(true));
});
