import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { valueIn } from "../../src/commands/new/scenario-from-run.ts";
import { loadConfig } from "../../src/run/load-config.ts";
import { modelServer } from "../support/model-server.ts";
import { project } from "../support/project.ts";
import { EXPORTS } from "./open.ts";

// A Thursday.
const CLOCK = { now: "2026-03-12T09:00:00.000Z", timezone: "Europe/Berlin" };

/** Logs the calls, each of whose arguments may be a function of the last result, and writes a scenario from them. */
async function fromLog(prompt, calls, { company = "acme", flags = [] } = {}) {
  const made = project({ ...EXPORTS, "config.yaml": { company, scenarios: "s" } });
  const config = await loadConfig(made.path("config.yaml"), { scenarios: false, company: true });
  const world = (await loadWorkplace([])).open({ clock: CLOCK, company: config.company });
  for (const [tool, args] of calls)
    await world.call(tool, typeof args === "function" ? args(world.calls.at(-1).result) : args);
  made.write({
    log: world.calls.map((call, index) => JSON.stringify({ ...call, clock: index ? undefined : CLOCK })).join("\n"),
  });
  const { exitCode, all } = await made.gym(["new", "scenario", "a", "--from", "log", "--prompt", prompt, ...flags], {
    all: true,
  });
  const text = existsSync(made.path("s/a.yaml")) ? made.read("s/a.yaml") : undefined;
  return { ...made, exitCode, all, text, scenario: text && parse(text) };
}

test("a weekday becomes a date that moves, and the model's own words are not pinned", async () => {
  const event = {
    summary: "Card review with Ravi",
    description: "We will go over 3 fixes.",
    start: "2026-03-17T14:00",
    end: "2026-03-17T14:30",
    attendees: ["ravi@acme.example"],
  };
  const { all, exitCode, scenario, text } = await fromLog(
    'Book a "Card review" with Ravi next Tuesday, 14:00 to 14:30.',
    [
      ["calendar_create_event", { summary: "Refused" }],
      ["calendar_create_event", event],
    ],
  );
  expect(exitCode, all).toBe(0);
  expect(all).toMatch(/created calendar\.events EVT001\n +summary: "Card review with Ravi".*1 proven/s);
  expect(scenario.prompt).toContain("next Tuesday ({{date:next tuesday | LLLL d}})");
  expect(scenario.solution).toHaveLength(1);
  expect(scenario.validate[0].where).toEqual({
    summary: { mentions: ["Card review"] },
    start: "{{date:next tuesday 14:00}}",
    end: "{{date:next tuesday 14:30}}",
    attendees: ["ravi@acme.example"],
  });
  expect(text).not.toMatch(/2026|fixes/);
});

test("a person whom the run looked up and named is asked for, by first name", async () => {
  const { scenario, text } = await fromLog("Tell #general who saw WEB-2 too.", [
    ["jira_get_issue", { issueKey: "WEB-2" }],
    ["slack_send_message", { channel: "general", text: "Ravi Menon saw it." }],
  ]);
  expect(scenario.validate[0].where.text).toEqual({ mentions: ["Ravi"] });
  expect(text).toContain("keep only if the task needs it: Ravi");
});

test("a new issue, a direct message and a deletion each get a check", async () => {
  const { all, exitCode, scenario } = await fromLog(
    "Delete OPS-7. File a critical defect in WEB about the slow checkout, due tomorrow, and send Zoë its key.",
    [
      ["jira_delete_issue", { issueKey: "OPS-7" }],
      [
        "jira_create_issue",
        {
          projectKey: "WEB",
          issueType: "Defect",
          priority: "Critical",
          summary: "Checkout takes ages",
          labels: ["perf"],
          dueDate: "2026-03-13",
        },
      ],
      ["slack_send_message", { channel: "zoe@acme.example", text: "Hi! I filed WEB-3 for you." }],
    ],
  );
  expect(exitCode, all).toBe(0);
  expect(scenario.validate.map(({ where }) => where)).toEqual(
    expect.arrayContaining([
      { key: "OPS-7" },
      { project: "WEB", type: "Defect", summary: "/checkout/", priority: "Critical", due: "{{date:tomorrow}}" },
      { channel: "D0ZOE", text: { mentions: ["WEB-3"] } },
    ]),
  );
});

test("a ts of the built-in company, which moves each day, is taken from the result that gave it", async () => {
  const { all, exitCode, scenario } = await fromLog(
    "React with eyes to the newest message about the offsite in #general.",
    [
      ["slack_search_messages", { query: "offsite in:#general" }],
      [
        "slack_add_reaction",
        (found) => ({ channel: "general", name: "eyes", ts: /"ts":"([\d.]+)"/.exec(JSON.stringify(found))[1] }),
      ],
    ],
    { company: "small" },
  );
  expect(exitCode, all).toBe(0);
  expect(scenario.now).toBeUndefined();
  expect(scenario.solution[1].args.ts).toMatch(/^\$\{step1\./);
});

test("an answer that depends on the day pins the clock", async () => {
  const reads = [["jira_search_issues", { jql: "created >= -14d" }]];
  const { all, exitCode, scenario } = await fromLog("Which issues are from the last two weeks?", reads, {
    flags: ["--answer", "WEB-1, WEB-2"],
  });
  expect(exitCode, all).toBe(0);
  expect(scenario).toMatchObject({
    now: "2026-03-12T10:00",
    prompt: expect.stringMatching(/^Today is Thursday, March 12, 2026\. Which/),
  });
  expect(scenario.validate[0]).toEqual({ type: "answer_is", value: ["WEB-1", "WEB-2"] });
});

test("with no change and no answer, no scenario is written", async () => {
  const { all, exitCode, text, gym } = await fromLog("Look around.", [["slack_list_channels", {}]]);
  expect({ exitCode, text }).toEqual({ exitCode: 1, text: undefined });
  expect(all).toMatch(/changed nothing.*no scenario was written/s);
  expect(await gym(["new", "scenario", "a", "--prompt", "Hi"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("--from"),
  });
  expect(await gym(["new", "scenario", "a", "--prompt", "Hi", "--from", "none"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("does not exist"),
  });
});

test("a model's answer in the example company becomes a scenario, whose run is cached, regraded, and run again after an edit", async () => {
  const search = { calls: [{ name: "jira_search_issues", args: { jql: "statusCategory != Done" } }] };
  const server = await modelServer(({ toolResults }) =>
    toolResults ? "Two are left.\nStatus: done\nAnswer: 2 issues" : search,
  );
  const models = [{ name: "lab", provider: "openai", model: "m", baseUrl: server.url }];
  const { gym, run, read, write } = project({
    "config.yaml": { company: "acme", scenarios: "s", models, runners: [{ type: "loop" }], runCount: 1 },
  });
  await gym(["new", "company", "acme"]);
  expect((await gym(["new", "company", "acme"])).stderr).toContain("not empty");
  const { exitCode, all } = await gym(
    ["new", "scenario", "a", "--model", "lab", "--prompt", "How many issues are open?"],
    { all: true },
  );
  expect(exitCode, all).toBe(0);
  expect(parse(read("s/a.yaml")).validate[0]).toEqual({ type: "answer_is", value: 2 });

  expect((await run()).attempts).toMatchObject([{ verdict: "pass", cached: false }]);
  expect((await run()).attempts).toMatchObject([{ cached: true }]);
  const regraded = await gym(["regrade", "--json"]);
  expect(JSON.parse(regraded.stdout).cells).toMatchObject([{ verdict: "pass" }]);
  expect(regraded.stderr).not.toContain("could not rerun");
  write({ "acme/jira.issues.csv": read("acme/jira.issues.csv").replace("Safari", "Firefox") });
  expect((await run()).attempts).toMatchObject([{ cached: false }]);
  expect(server.requests.at(-1).raw).toContain("Firefox");
});

test.each([
  ["Priya Raman (3 bugs)", "Priya Raman"],
  ["3 bugs (of 12)", "3"],
  ["WEB-1 and WEB-2", "WEB-1, WEB-2"],
  ["Priya Raman with 3 bugs", undefined],
])("the value in the answer %j is %j", (answer, value) => {
  expect(valueIn(answer)).toBe(value);
});
