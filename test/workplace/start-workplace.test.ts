import { expect, onTestFinished, test } from "vitest";
import { startWorkplace } from "../../src/index.ts";
import { connect } from "../support/mcp-client.ts";
import { cli, project } from "../support/project.ts";

const said = (value) => ({ content: [{ type: "text", text: JSON.stringify(value) }] });
const tool = (name) => ({ name, inputSchema: { type: "object" }, unrecorded: "error" });
const files = {
  "config.yaml": { mockTools: ["tally.yaml"], scenarios: "scenarios" },
  "tally.yaml": {
    server: "tally",
    tools: ["bump", "gmail_send"].map(tool),
    recordings: [{ calls: [1, 2].map((count) => ({ tool: "bump", result: said({ count }) })) }],
  },
  "scenarios/flaky.yaml": {
    prompt: "List the projects.",
    tools: ["jira_list_projects"],
    faults: [{ type: "server_error" }],
    validate: [{ type: "tool_called", tool: "jira_list_projects" }],
  },
};

async function start(options) {
  const workplace = await startWorkplace({ config: project(files).path("config.yaml"), ...options });
  onTestFinished(() => workplace.close());
  return workplace;
}

test("a reset undoes a connected client's writes, and starts an imported mock again", async () => {
  const workplace = await start();
  const client = await connect(workplace.url);
  const { length } = workplace.records("jira.issues");
  for (const _ of [1, 2]) {
    await client.call("jira_create_issue", { projectKey: "PROJ", issueType: "Bug", summary: "A" });
    expect(await client.call("bump", {})).toMatchObject({ count: 1 });
    expect(workplace.calls.map(({ server, tool }) => server ?? tool)).toEqual(["jira_create_issue", "tally"]);
    expect(workplace.records("jira.issues")).toHaveLength(length + 1);
    workplace.reset();
  }
  expect(() => workplace.records("jira.issue")).toThrow('Did you mean "jira.issues"?');
});

test("a scenario gives its tools and its faults, which a reset brings back", async () => {
  const workplace = await start({ scenario: "flaky" });
  expect(await (await connect(workplace.url)).names()).toEqual(["jira_list_projects"]);
  const status = async () => (await workplace.call("jira_list_projects")).status;
  expect([await status(), await status(), workplace.reset(), await status()]).toEqual([
    "fault",
    "accepted",
    undefined,
    "fault",
  ]);
});

test.each([
  [{ tool: ["slack"] }, 'unknown option "tool". Did you mean "tools"?'],
  [{ tools: ["slak"] }, 'Did you mean "slack"?'],
])("startWorkplace(%j) is refused", (options, error) => expect(start(options)).rejects.toThrow(error));

test("gym mcp serves an imported mock by its server's name, and continues it from a log", async () => {
  const place = project(files);
  const serve = () => connect([cli, "mcp", "--tools", "tally,gmail_send", "--log", "calls.log"], place);
  const first = await serve();
  expect(await first.list()).toMatchObject(["gmail_send", "bump", "tally__gmail_send"].map((name) => ({ name })));
  expect(await first.call("bump", {})).toMatchObject({ count: 1 });
  await first.close();
  expect(await (await serve()).call("bump", {})).toMatchObject({ count: 2 });
});
