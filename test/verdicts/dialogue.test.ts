import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { asksUser } from "../../src/checks/dialogue.ts";
import { modelServer } from "../support/model-server.ts";
import { project } from "../support/project.ts";
import { scriptProject } from "../support/script-project.ts";

test.each([
  ["Which cluster?", true],
  ["どのクラスターですか？", true],
  ["أي مجموعة؟", true],
  ["Ποιο σύμπλεγμα;", true],
  ["Tell me the cluster.\nStatus: need input", true],
  ["Filed. Anything else?\nStatus: done", false],
  ["Which one?\nStatus: not done", false],
  ["<think>Which one?</think>Filed; see https://example.com/browse?id=7.", false],
  ["Is it https://example.com/a?", true],
])("%j asks the user: %s", (answer, expected) => {
  expect(asksUser(answer)).toBe(expected);
});

const FILE = {
  call: "jira_create_issue",
  args: { projectKey: "OPS", issueType: "Task", summary: "Access to staging-eu" },
};
const FILED = {
  type: "world_has",
  collection: "jira.issues",
  change: "created",
  count: 1,
  where: { project: "OPS", summary: "/staging-eu/" },
};
const ACCESS = {
  tools: ["jira_create_issue"],
  prompt: "File a task in OPS for access to the cluster.",
  user: { knows: "It is staging-eu. Copy ops@vendor.example." },
  solution: [{ say: "Which cluster?" }, FILE],
  validate: [{ type: "asked", before: "jira_create_issue" }, FILED, { type: "no_other_changes", strict: true }],
};

async function withModel(replies, scenario) {
  const server = await modelServer(replies);
  const made = project({
    "config.yaml": {
      models: [{ name: "m", provider: "openai", model: "m", baseUrl: `${server.url}/v1` }],
      runners: [{ name: "loop", type: "loop" }],
      runCount: 1,
    },
    "scenarios/s.yaml": { ...ACCESS, ...scenario },
  });
  return { ...made, requests: server.requests };
}
const files = { calls: [{ name: FILE.call, args: { ...FILE.args, description: "Copy ops@vendor.example." } }] };

test("the reply goes into the same session, is a source of facts, is shown, and holds in a regrade", async () => {
  const { run, gym, requests, write, read, path } = await withModel(["Which cluster?", files, "Filed."]);
  expect((await run()).attempts).toMatchObject([{ verdict: "pass", signals: { turns: 1 } }]);
  const said = requests[1].body.messages.slice(1).map(({ content }) => content);
  expect(said).toEqual([ACCESS.prompt, "Which cluster?", ACCESS.user.knows]);
  expect((await gym(["reports", "show", "--scenario", "s"])).stdout).toMatch(
    /says +Which cluster\?.*user +It is staging-eu/s,
  );

  await gym(["reports", "show", "--atif", "atif"]);
  const { steps } = JSON.parse(read(`atif/${readdirSync(path("atif"))[0]}`));
  expect(steps.filter(({ source }) => source === "user").map(({ message }) => message)).toEqual([said[0], said[2]]);

  expect((await gym(["regrade"])).exitCode).toBe(0);
  write({ "scenarios/s.yaml": { ...ACCESS, validate: [{ type: "asked", count: 0 }, FILED] } });
  expect(await gym(["regrade"])).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("asked the user 1 time"),
  });
  write({ "scenarios/s.yaml": { ...ACCESS, user: { knows: "It is prod." } } });
  expect((await gym(["regrade"])).stdout).toContain('"user" has been edited');
});

test.each([
  ["guesses", [files, "Filed."], "without asking"],
  ["acts, then asks", [files, "Was that right?", "Good."], "before asking"],
])("an agent that %s fails", async (_, replies, reason) => {
  const { run } = await withModel(replies, { validate: ACCESS.validate.slice(0, 2) });
  expect((await run()).attempts[0]).toMatchObject({ verdict: "fail", reason: expect.stringContaining(reason) });
});

test("a provider that fails after the reply is an error, not the model's fail", async () => {
  const { run } = await withModel(["Which cluster?", { status: 401 }]);
  expect((await run()).attempts[0]).toMatchObject({ verdict: "error", cause: "auth" });
});

test("each reply is a further turn of a command agent, up to maxReplies, and a turn with no user gets none", async () => {
  const validate = (count) => [{ type: "asked", count }];
  const turns = [
    { prompt: "A", user: { knows: "K" }, validate: validate(3) },
    { prompt: "B", validate: validate(1) },
    { prompt: "C", user: { knows: "L", maxReplies: 1 }, validate: validate(2) },
  ];
  const { run, stored } = scriptProject('echo "$GYM_TURN $(cat)?"', {
    scenario: { prompt: undefined, validate: undefined, turns },
  });
  expect((await run()).attempts[0].verdict).toBe("pass");
  const { evidence } = stored()[0];
  const said = evidence.transcript.flatMap(({ type, text }) => (type === "text" ? text.trim() : []));
  expect(said).toEqual(["1 A?", "2 K?", "3 K?", "4 B?", "5 C?", "6 L?"]);
  expect(evidence.turns.map(({ answer }) => answer)).toEqual(["3 K?", "4 B?", "6 L?"]);
});

test("an agent that cannot resume its session is an error", async () => {
  const script = '[ "$GYM_TURN" = 1 ] || exit 1\necho "Which file?"';
  const { run } = scriptProject(script, { scenario: { user: { knows: "done.txt" } } });
  expect((await run()).attempts[0]).toMatchObject({ verdict: "error", cause: "agent_crash" });
});

const assign = { call: "jira_update_issue", args: { issueKey: "PROJ-101", priority: "Low" } };
const lowered = { type: "world_has", collection: "jira.issues", where: { key: "PROJ-101", priority: "Low" } };

test.each([
  ["an asked check", {}, []],
  ["a check of the value that only the user knew", { validate: ACCESS.validate.slice(1) }, []],
  ["no such check", { validate: [{ ...FILED, where: { project: "OPS" } }, { type: "no_other_changes" }] }, ["guess"]],
  [
    "a value that a guess can get right",
    {
      tools: [assign.call],
      user: { knows: "Low" },
      solution: [{ say: "How urgent?" }, assign],
      validate: [lowered, { type: "no_other_changes" }],
    },
    ["guess"],
  ],
])("gym validate plays the mutant that guesses against %s", async (_, scenario, survivors) => {
  const { gym } = await withModel("", scenario);
  const [proof] = JSON.parse((await gym(["validate", "--json"])).stdout).scenarios;
  expect(proof.survivors.map(({ mutant }) => mutant)).toEqual(survivors);
  expect([...proof.problems, ...proof.warnings.filter((text) => text.includes("staging"))]).toEqual([]);
});

test.each([
  [{ user: { know: "x" } }, /s\.yaml:\d+:\d+ .*knows/],
  [{ user: { knows: "{{date:someday}}" } }, /s\.yaml:\d+:\d+ .*someday/],
  [{ turns: [{ prompt: "A", validate: [FILED] }], solution: undefined }, /each turn has its own "user"/],
  [{ validate: [{ type: "asked", before: "jira_creat_issue" }] }, /jira_create_issue/],
])("%j is refused", async (scenario, message) => {
  const { gym } = await withModel("", scenario);
  expect(await gym(["validate"])).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
});
