import { join } from "node:path";
import { expect, test } from "vitest";
import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { project, repo } from "../support/project.ts";
import { clock } from "./shop.ts";

const file = (...tools) => ({ path: "reworded.yaml", yaml: { tools } });
const createIssue = {
  extends: "jira_create_issue",
  name: "fileTicket",
  description: "File a ticket.",
  rename: { projectKey: "board", summary: "headline" },
  describe: { summary: "One line." },
};
const listProjects = { extends: "jira_list_projects", name: "listBoards" };
const open = async (options) => (await loadWorkplace([file(createIssue, listProjects)])).open({ clock, ...options });

test("a reworded tool takes the original's place in the list, and other tools mention its new name", async () => {
  const world = await open({ tools: ["jira_create_*", "listBoards"] });
  expect(world.offered.tools.map(({ name }) => name).sort()).toEqual(["fileTicket", "listBoards"]);
  const { description, inputSchema } = world.offered.tools.find(({ name }) => name === "fileTicket");
  expect(description).toBe("File a ticket.");
  expect(inputSchema).toMatchObject({
    required: ["board", "issueType", "headline"],
    properties: { board: { description: "A key from listBoards" }, headline: { description: "One line." } },
  });
  expect(inputSchema.properties).not.toHaveProperty("summary");
});

test("its calls are logged under both names, meet the original's faults, and replay without the wording", async () => {
  const world = await open({
    faults: [{ type: "server_error", tool: "jira_create_issue", after: 0, chance: 1, times: 1 }],
  });
  const args = { board: "PROJ", issueType: "Bug", headline: "Slow export" };
  expect((await world.offered.call("fileTicket", args)).status).toBe("fault");
  expect(await world.offered.call("fileTicket", args)).toMatchObject({
    status: "accepted",
    tool: "jira_create_issue",
    calledAs: "fileTicket",
    arguments: args,
    understood: { projectKey: "PROJ", summary: "Slow export" },
  });
  const plain = (await loadWorkplace([])).open({ clock });
  plain.replay(world.calls);
  expect(plain.changes()).toEqual(world.changes());
});

test("the agent cannot call the original name, and reads only new names in errors", async () => {
  const { offered } = await open();
  const old = await offered.call("jira_create_issue", { projectKey: "PROJ", summary: "A" });
  expect(old.result.error).toMatch(/^Unknown tool/);
  const { result } = await offered.call("fileTicket", { board: 7, colour: "red" });
  expect(result.error).toMatch(/"board" must be a string.*"headline" is required. Usage: fileTicket\(board: string/);
  expect(result.warnings[0]).toContain("The arguments are board, issueType, headline");
  expect(JSON.stringify(result)).not.toMatch(/projectKey|summary|jira_create_issue/);
});

test.each([
  [{ extends: "jira_create_isue" }, 'Did you mean "jira_create_issue"?'],
  [{ ...createIssue, name: "gmail_send" }, 'another tool is named "gmail_send"'],
  [{ ...createIssue, rename: { projectKy: "a" } }, 'no argument "projectKy". Did you mean "projectKey"?'],
  [{ ...createIssue, describe: { colour: "A." } }, 'no argument "colour"'],
  [{ ...createIssue, rename: { summary: "description" } }, 'another of its arguments is named "description"'],
  [{ ...createIssue, rename: { summary: "a", projectKey: "a" } }, 'another of its arguments is named "a"'],
])("%j is refused", (entry, error) => expect(loadWorkplace([file(entry)])).rejects.toThrow(error));

test("an environment's wording replaces the config's", async () => {
  const workplace = await loadWorkplace([file(createIssue)], [file({ extends: "jira_create_issue", name: "raise" })]);
  expect(workplace.open({ clock, tools: ["jira_create_issue"] }).offered.tools).toMatchObject([{ name: "raise" }]);
});

test("a scenario may use the new names, and a wrong value under a new name fails", async () => {
  const scenario = (headline) => ({
    prompt: "File a ticket.",
    tools: ["fileTicket"],
    faults: [{ type: "server_error", tool: "fileTicket" }],
    solution: [0, 1].map(() => ({ call: "fileTicket", args: { board: "PROJ", issueType: "Bug", headline } })),
    validate: [{ type: "tool_called", tool: "fileTicket", count: 1, where: { headline: "Slow export" } }],
  });
  const { cells } = await project({
    "config.yaml": { mockTools: ["t.yaml"], runners: [{ type: "loop" }], scenarios: "scenarios", runCount: 1 },
    "t.yaml": { tools: [createIssue] },
    "scenarios/right.yaml": scenario("Slow export"),
    "scenarios/wrong.yaml": scenario("Other"),
  }).run(["--model", "scripted/reference"]);
  expect(Object.fromEntries(cells.map((cell) => [cell.scenario, cell.verdict]))).toEqual({
    right: "pass",
    wrong: "fail",
  });
});

test("the shipped suite passes unchanged when every tool and every argument is renamed", async () => {
  const tools = (await loadWorkplace([])).tools.map(({ name, inputSchema }, index) => ({
    extends: name,
    name: `action${index}`,
    rename: Object.fromEntries(Object.keys(inputSchema.properties).map((key, at) => [key, `field${at}`])),
  }));
  const { attempts } = await project({
    "config.yaml": {
      mockTools: ["t.yaml"],
      runners: [{ type: "loop" }],
      scenarios: join(repo, "suite/scenarios"),
      runCount: 1,
    },
    "t.yaml": { tools },
  }).run(["--model", "scripted/reference"]);
  expect(attempts.filter(({ verdict }) => !["pass", "skipped"].includes(verdict)).map(({ reason }) => reason)).toEqual(
    [],
  );
  expect(attempts.filter(({ verdict }) => verdict === "pass").length).toBeGreaterThan(30);
}, 600_000);
