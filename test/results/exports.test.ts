import { readdirSync } from "node:fs";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { need } from "../support/needs.ts";
import { project } from "../support/project.ts";
import { spelledRun } from "../support/spelled-run.ts";

const HOSTILE = '=cmd|"x"!A1;@SUM(1)\n</failure>]]><b>& \x1b[2J\0 ![x](https://example.com/x.png)';
const hostile = ({ result }) => Object.assign(result, result.reason && { reason: HOSTILE });

async function exported(format, verdicts, options, flags = []) {
  const made = project();
  spelledRun(made.folder, verdicts, options);
  const { exitCode, stderr } = await made.gym(["reports", "show", `--${format}`, "out/file", ...flags]);
  expect([exitCode, stderr]).toEqual([0, ""]);
  if (format !== "atif") return made.read("out/file");
  return readdirSync(made.path("out/file")).map((name) => JSON.parse(made.read(`out/file/${name}`)));
}

test("JUnit is well-formed whatever an agent said, and tells fails from errors and skips", {
  tags: ["browser"],
}, async (context) => {
  const browser = await chromium.launch({ executablePath: need(context, "chromium", "chromium-browser") });
  onTestFinished(() => browser.close());
  const xml = await exported("junit", { a: "PP", b: "PF", c: "PE", d: "-" }, { edit: hostile });
  const elements = await (await browser.newPage()).evaluate((text) => {
    const all = new DOMParser().parseFromString(text, "application/xml").querySelectorAll("*");
    return [...all].map((node) => [
      node.tagName,
      Object.fromEntries([...node.attributes].map((a) => [a.name, a.value])),
    ]);
  }, xml);
  expect(elements).toMatchObject([
    ["testsuites", { tests: "4", failures: "1", errors: "1", skipped: "1" }],
    ["testsuite", { name: "m × r" }],
    ["testcase", { name: "a", time: "3.000" }],
    ["testcase", { name: "b" }],
    ["failure", { type: "checks", message: expect.stringContaining("</failure>]]><b>&") }],
    ["testcase", { name: "c" }],
    ["error", { type: "auth" }],
    ["testcase", { name: "d" }],
    ["skipped", { message: "needs cargo" }],
  ]);
});

test("JUnit of a run that was cut short is not green", async () => {
  expect(await exported("junit", { a: "PP", b: "" }, { ending: null })).toMatch(/<testsuites [^>]*errors="1"/);
});

test("CSV has a row for each attempt, leaves the unknown empty, and starts no field with a formula", async () => {
  const edit = (attempt) => Object.assign(hostile(attempt), { cost: null });
  const [header, ...rows] = (await exported("csv", { "-2+3": "PF", "@b": "-" }, { edit })).trimEnd().split("\r\n");
  expect(header).toMatch(
    /^runId,scenario,model,runner,environment,control,verdict,reason,attempt,.*,usd,costSource,tags,harm,label,agentVersion$/,
  );
  expect(rows).toEqual([
    expect.stringMatching(/,'-2\+3,m,r,,false,pass,,1,.*,100,700,50,150,1000,,,,\w*,,1\.2\.0$/),
    expect.stringContaining(`,fail,"'=cmd|""x""!A1;'@SUM(1)\n`),
    expect.stringContaining(",'@b,m,r,,false,skipped,needs cargo,,"),
  ]);
});

test("Markdown keeps an agent's words as text, in their row", async () => {
  const markdown = await exported("markdown", { a: "PF", "a reference": "PP" }, { edit: hostile });
  expect(markdown).toMatch(/^## Agent Gym: 1 passed, 1 failed\n.*### Leaderboard.*### Controls/s);
  const row = markdown.split("\n").find((line) => line.startsWith("| a · m × r"));
  expect(row.split(/(?<!\\)\|/)).toHaveLength(5);
  expect(row).toContain("&lt;b>&amp; \ufffd !\\[x\\](https\\://example.com/x.png)");
});

// The fields of ATIF v1.7 that the export uses. Its readers refuse a field that they do not know.
const extra = z.record(z.string(), z.json()).optional();
const step = { step_id: z.int(), timestamp: z.iso.datetime(), message: z.string() };
const call = z.strictObject({ tool_call_id: z.string(), function_name: z.string(), arguments: extra.unwrap() });
const result = z.strictObject({ source_call_id: z.string().optional(), content: z.string(), extra });
const atif = z.strictObject({
  schema_version: z.literal("ATIF-v1.7"),
  session_id: z.string(),
  agent: z.strictObject({ name: z.string(), version: z.string(), model_name: z.string() }),
  steps: z.array(
    z.strictObject({ ...step, source: z.enum(["user", "system"]) }).or(
      z.strictObject({
        ...step,
        source: z.literal("agent"),
        reasoning_content: z.string().optional(),
        tool_calls: z.array(call).optional(),
        observation: z.strictObject({ results: z.array(result) }).optional(),
      }),
    ),
  ),
  final_metrics: z.strictObject({
    ...{ total_prompt_tokens: z.int(), total_cached_tokens: z.int(), total_completion_tokens: z.int() },
    ...{ total_cost_usd: z.number(), total_steps: z.int(), extra },
  }),
  extra,
});

test("ATIF puts each result in the step of its call, and counts cached tokens among the prompt's", async () => {
  const transcript = [
    { type: "prompt", text: "Book it." },
    { type: "thinking", text: "Two look-ups." },
    { type: "tool_call", id: "a", name: "slack_search_messages", args: { query: "budget" } },
    { type: "tool_call", id: "b", name: "jira_get_issue", args: "not an object" },
    { type: "tool_result", id: "b", output: "refused", isError: true },
    { type: "text", text: "Waiting." },
    { type: "tool_result", id: "a", output: "found", isError: false },
    { type: "tool_result", id: "never-called", output: "stray", isError: false },
    { type: "error", source: "provider", message: "overloaded" },
  ].map((entry, at) => ({ ...entry, at, turn: 0 }));
  const edit = ({ detail }, key) => key === "b" && Object.assign(detail.evidence, { transcript });
  const files = await exported("atif", { a: "P", b: "F" }, { edit }, ["--scenario", "b"]);
  expect(files).toHaveLength(1);
  const { steps, final_metrics, extra } = atif.parse(files[0]);
  const answered = (step) => step.observation?.results.map((each) => each.source_call_id);
  const made = (step) => step.tool_calls?.map((each) => each.tool_call_id);
  expect(steps.map((step) => [step.step_id, step.source, made(step), answered(step)])).toEqual([
    [1, "user", undefined, undefined],
    [2, "agent", ["a", "b"], ["b", "a"]],
    [3, "agent", undefined, [undefined]],
    [4, "system", undefined, undefined],
  ]);
  expect(final_metrics).toMatchObject({ total_prompt_tokens: 850, total_cached_tokens: 700, total_steps: 4 });
  expect(extra).toMatchObject({ scenario: "b", verdict: "fail" });
});

test.each([
  [["--csv", "."], "this is a folder"],
  [["--atif", "taken"], "is a file, not a folder"],
  [["--csv", "x", "--junit", "./x"], "--junit writes there too"],
  [["--junit", "--json"], "expected a path"],
])("%j is refused before anything is written", async (flags, message) => {
  const { folder, gym } = project({ taken: "mine" });
  spelledRun(folder, { a: "P" });
  const refusal = { exitCode: 2, stdout: "", stderr: expect.stringContaining(message) };
  expect(await gym(["reports", "show", ...flags])).toMatchObject(refusal);
});
