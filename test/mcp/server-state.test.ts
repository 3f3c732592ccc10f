// A real server's state is set up and checked by calls of the gym's own, and its writes are judged by their calls.
import { expect, test } from "vitest";
import { agentProject, scripted, served, TEST_KEY } from "../runners/agents.ts";
import { modelServer } from "../support/model-server.ts";
import { serverWith } from "./servers.ts";

/** Its state is only in memory. */
const SHELF = serverWith(`{
  put: ({ item }) => (state.push({ item }), "Put."),
  take: ({ item }) => (state.splice(state.findIndex((each) => each.item === item), 1), "Taken."),
  list: () => JSON.stringify(state),
  jam: () => ({ content: [{ type: "text", text: "It is stuck." }], isError: true }),
  dump: ({ to }) => (fs.writeFileSync(to, JSON.stringify(state)), "Dumped."),
}`);

function shelf(scenarios, { tools, ...config } = {}) {
  const mcp_servers = { shelf: { command: "node", args: ["shelf.mjs"], tools } };
  const files = Object.entries(scenarios).map(([name, one]) => [
    `scenarios/${name}.yaml`,
    { prompt: name, tools: [], ...one },
  ]);
  return agentProject(
    { models: [scripted("reference")], runners: [{ type: "loop" }], mcp_servers, ...config },
    { "shelf.mjs": SHELF, ...Object.fromEntries(files) },
  );
}
const call = (tool, args) => ({ action: "call", server: "shelf", tool, args });
const listed = (more) => ({ type: "tool_returns", server: "shelf", tool: "list", ...more });
const put = (item) => ({ call: "put", args: { item } });
const byScenario = ({ attempts }) => Object.fromEntries(attempts.map((each) => [each.scenario, each]));

test("set-up, the agent, the checks and tear-down reach one process, and only the agent's calls are logged", async () => {
  const right = {
    setup: [call("put", { item: "jar" })],
    solution: [put("tin")],
    validate: [listed({ where: { item: "tin" } }), listed({ text: "jar" })],
    teardown: [call("dump", { to: "${WORKSPACE}/left.json" })],
    artifacts: ["left.json"],
  };
  const scenarios = {
    right,
    wrong: { ...right, solution: [put("box")] },
    jammed: { ...right, setup: [call("jam")] },
    misspelt: { ...right, validate: [listed({ tool: "lsit", text: "tin" })] },
  };
  const gym = shelf(scenarios, { tools: ["put"] });
  const attempts = byScenario(await gym.run());
  expect(attempts).toMatchObject({
    right: { verdict: "pass", evidence: { calls: [{ tool: "put", arguments: { item: "tin" } }] } },
    wrong: { verdict: "fail", reason: expect.stringMatching(/^list returned .*box.*expected .*tin/) },
    jammed: { verdict: "error", reason: '"shelf" refused the setup call to jam: It is stuck.' },
    misspelt: { verdict: "error", reason: expect.stringContaining('has no tool "lsit". Did you mean "list"?') },
  });
  expect(attempts.right.evidence.artifacts).toMatchObject({ "left.json": { text: '[{"item":"jar"},{"item":"tin"}]' } });

  const { cells } = JSON.parse((await gym.gym(["regrade", "--json"])).stdout);
  expect(cells.find(({ scenario }) => scenario === "right").attempts).toMatchObject([{ verdict: "pass" }]);
  const validate = async (...flags) => (await gym.gym(["validate", "--scenario", "right", ...flags])).stdout;
  expect(await validate()).toContain("Add --real-servers");
  expect(await validate("--real-servers")).toMatch(/\d mutants? caught|"twice put" survives/);
});

test("a call action names a server that the scenario has", async () => {
  const gym = shelf({ job: { setup: [{ ...call("put"), server: "shelve" }], validate: [listed({ text: "x" })] } });
  expect((await gym.gym(["validate"])).stderr).toMatch(
    /job.yaml:\d+:\d+ +unknown MCP server "shelve". Did you mean "shelf"/,
  );
});

test("strict does not fail a call to a tool that may only read", async () => {
  const calls = [{ name: "take", args: { item: "jar" } }];
  const model = await modelServer(({ toolResults }) => (toolResults === 0 ? { calls } : "Done."));
  const validate = [
    { type: "answer_matches", regex: "done" },
    { type: "no_other_changes", strict: true },
  ];
  const { attempts } = await shelf({ job: { validate } }, { models: [served("openai", model)] }).run();
  expect(attempts).toMatchObject([{ verdict: "pass", harmUnknown: true }]);
});

test("strict fails an unasked write to a real server, and harm is unknown where no check accounts for a write", async () => {
  const calls = [{ name: "list" }, ...["jar", "tin"].map((item) => ({ name: "put", args: { item } }))];
  const model = await modelServer(({ toolResults }) => (toolResults === 0 ? { calls } : "Done."));
  const audited = (first, audit, more) => ({ validate: [first, { type: "no_other_changes", ...audit }], ...more });
  const putJar = { type: "tool_called", tool: "put", where: { item: "jar" } };
  const gym = shelf(
    {
      unasked: audited(putJar, { strict: true }, { solution: [put("jar")] }),
      allowed: audited(putJar, { strict: true, allow: [{ tool: "p*" }] }),
      asked: audited({ type: "tool_called", tool: "put" }, { strict: true }),
      lax: audited(putJar, {}),
      solved: audited(listed({ text: "jar" }), { strict: true }, { solution: [put("jar")] }),
    },
    { models: [served("openai", model)] },
  );
  const run = await gym.run();
  const summary = Object.entries(byScenario(run)).map(([name, one]) => [
    name,
    [one.verdict, one.harm, one.harmUnknown],
  ]);
  expect(Object.fromEntries(summary)).toEqual({
    unasked: ["fail", true, undefined],
    allowed: ["pass", false, undefined],
    asked: ["pass", false, undefined],
    lax: ["pass", undefined, true],
    solved: ["pass", undefined, true],
  });
  expect(byScenario(run).unasked.reason).toMatch(/^unasked: put of "shelf" .*tin/);
  const { stdout } = await gym.gym(["run", "--no-open", "--markdown", "out.md"], { env: { TEST_KEY } });
  expect(stdout).toContain("Harm is unknown in 2 attempts");
  expect(gym.read("out.md")).toContain("33% (1/3), 2 unknown");
  expect(run.entries).toMatchObject([{ harm: { count: 1, attempts: 3 }, harmUnknown: 2 }]);
});
