import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { toJson } from "../../src/results/exports/json.ts";
import { toMarkdown } from "../../src/results/exports/markdown.ts";
import { readRun } from "../../src/results/store.ts";
import { summaryLines } from "../../src/tui/summary.ts";
import { project } from "../support/project.ts";
import { spelledRun } from "../support/spelled-run.ts";

function stored(verdicts, tags) {
  const { folder } = project();
  const scenarios = Object.fromEntries(Object.entries(tags).map(([name, tags]) => [name, { tags }]));
  return readRun(folder, spelledRun(folder, verdicts, { scenarios }));
}

const text = (lines) => stripVTControlCharacters(lines.join("\n")).replace(/ {2,}/g, " | ");
const shown = (state) => text(summaryLines(state, { width: 80 }));

const TAGS = {
  a: ["all", "skill:read", "jira", "jira", "tools:10"],
  b: ["all", "skill:read", "slack", "tools:3"],
  c: ["all", "skill:ask", "slack"],
};
const VERDICTS = { "a m": "PPE", "b m": "PFF", "c m": "EEE", "a n": "FFF", "c n": "PFF", "a reference": "PPP" };

test("--json counts each entry's attempts by skill and by tag, and errors are in no rate", () => {
  const [m, n, reference] = toJson(stored(VERDICTS, TAGS)).entries.map(({ profile }) => profile);
  expect(m.skills).toEqual([
    { skill: "ask", passed: 0, failed: 0, errors: 3, scenarios: 0, passRate: null },
    { skill: "read", passed: 3, failed: 2, errors: 1, scenarios: 2, passRate: 0.6 },
  ]);
  expect(n.tags.map(({ tag, passed, failed }) => [tag, passed, failed])).toEqual([
    ["all", 1, 5],
    ["jira", 0, 3],
    ["slack", 1, 2],
    ["tools:10", 0, 3],
  ]);
  expect(reference.skills).toMatchObject([{ skill: "read", passRate: 1 }]);
});

test("the summary shows skills, other groups in order of size, and plain tags with the weakest first", () => {
  const state = stored(VERDICTS, TAGS);
  expect(text(summaryLines(state, { width: 80 }))).toContain(
    [
      "Passed by skill | m × r | n × r",
      "ask | – | 33% (1/3)",
      "read | 60% (3/5) | 0% (0/3)",
      "",
      "Passed by tools | m × r | n × r",
      "3 | 33% (1/3) | –",
      "10 | 100% (2/2) | 0% (0/3)",
      "",
      "Passed by tag | m × r | n × r",
      "slack | 33% (1/3) | 33% (1/3)",
      "jira | 100% (2/2) | 0% (0/3)",
      "",
    ].join("\n"),
  );
  expect(toMarkdown(state)).toContain("| read | 60% (3/5) | 0% (0/3) |");
});

test("a run in which all passed shows only its groups, and labels a control", () => {
  const state = stored({ "a reference": "P", "b reference": "P" }, { a: ["jira", "skill:read"], b: ["slack"] });
  expect(shown(state)).toContain("Passed by skill | reference × r (control)\nread | 100% (1/1)\n\n");
  expect(shown(state)).not.toContain("Passed by tag");
});

test("a large profile has every entry and every tag", () => {
  const verdicts = Object.fromEntries(
    [..."mnopq"].flatMap((model) => [
      [`a ${model}`, "F"],
      [`b ${model}`, "P"],
    ]),
  );
  const state = stored(verdicts, { a: ["weak"], b: [..."1234567"].map((digit) => `t${digit}`) });
  expect(shown(state)).toMatch(/Passed by tag .*q × r\nweak .*\nt7 /s);
});
