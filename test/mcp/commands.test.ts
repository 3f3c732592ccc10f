import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { scriptProject, uniqueSleep } from "../support/script-project.ts";
import { NOTES, NOTES_SERVER, REFERENCE } from "./servers.ts";

const REFERENCE_MODEL = { name: "reference", provider: "scripted", model: "reference" };
const note = (text, more = {}) => ({
  prompt: "Note it.",
  tools: [],
  solution: [{ call: "add_note", args: { text } }],
  validate: [{ type: "tool_called", server: "notes", tool: "add_note", where: { text } }],
  ...more,
});

/** The loop runner plays each solution against the notes server. With no sandbox, it can keep a ledger of real calls. */
function notesProject(scenarios, config = {}) {
  const files = Object.fromEntries(Object.entries(scenarios).map(([name, one]) => [`scenarios/${name}.yaml`, one]));
  const made = scriptProject("", {
    files: { "notes.mjs": NOTES_SERVER, "scenarios/task.yaml": note("milk"), ...files },
  });
  const notes = { ...NOTES, env: { LEDGER: made.path("ledger"), NOTES_TOKEN: "dummy-token-for-notes" } };
  const base = { models: [REFERENCE_MODEL], runners: [{ type: "loop" }], runCount: 1, retries: 0, sandbox: "off" };
  made.write({ "config.yaml": { ...base, mcp_servers: { notes }, ...config } });
  return made;
}

test("a run is cached until the server's code or tools change, and a regrade repeats no call", async () => {
  const gym = notesProject({});
  gym.write({ "notes.mjs": 'import "./tools.mjs";', "tools.mjs": NOTES_SERVER });
  expect((await gym.run()).attempts).toMatchObject([{ verdict: "pass" }]);
  expect(JSON.stringify(gym.stored()[0].evidence.calls)).toMatch(/"server":"notes".*\[masked\]/);
  expect((await gym.run()).attempts).toMatchObject([{ cached: true }]);

  const validate = [{ type: "max_tool_calls", max: 0, server: "*" }, ...note("milk").validate];
  gym.write({ "scenarios/task.yaml": note("milk", { validate }) });
  const { cells } = JSON.parse((await gym.gym(["regrade", "--json"])).stdout);
  expect([cells[0].attempts[0].reason, gym.read("ledger")]).toEqual([
    "it made 1 call to MCP servers, of at most 0: add_note",
    "milk\n",
  ]);

  gym.write({ "scenarios/task.yaml": note("milk"), "tools.mjs": NOTES_SERVER.replace("Adds a note.", "Saves text.") });
  expect((await gym.run()).attempts).toMatchObject([{ cached: false, verdict: "pass" }]);
  gym.write({ "notes.mjs": 'import "./tools.mjs"; // Edited.' });
  expect((await gym.run()).attempts).toMatchObject([{ cached: false, verdict: "pass" }]);
});

test("a server that dies or hangs in a call is an error, and not the model's fail", async () => {
  const { run } = notesProject({ task: note("crash"), wait: note("hang", { timeout: "25s" }) });
  expect((await run()).attempts).toMatchObject([
    {
      cause: "tools_unavailable",
      reason: 'the MCP server "notes" exited with 1, in a call to add_note',
      notes: [expect.stringContaining("the disk is on fire")],
    },
    { cause: "tools_unavailable", reason: expect.stringContaining("did not answer a call to add_note") },
  ]);
});

test("a server that does not start is an error with its stderr, and all that a server starts ends with the attempt", async () => {
  const sleep = uniqueSleep();
  const script = `${sleep.command} & echo "no licence for $KEY in $WORKSPACE" >&2; exit 3`;
  const mcp_servers = { crm: { command: "sh", args: ["-c", script], env: { KEY: "dummy-licence-key" } } };
  const { attempts } = await scriptProject("touch done.txt", { config: { mcp_servers, retries: 0 } }).run();
  const reason =
    /^the MCP server "crm" did not start: it exited with 3. Its stderr:\sno licence for \[masked\] in \/.*workspace$/;
  expect(attempts).toMatchObject([
    { verdict: "error", cause: "tools_unavailable", reason: expect.stringMatching(reason) },
  ]);
  expect(sleep.count()).toBe(0);
});

test("a misspelt server, tool or argument stops the run before any call", async () => {
  const checking = (check) =>
    note("milk", { validate: [...note("milk").validate, { type: "tool_not_called", ...check }] });
  const { gym, write, path } = notesProject({ task: checking({ server: "note", tool: "*" }) });
  expect((await gym(["run"])).stderr).toMatch(/task.yaml:\d+:\d+ {2}unknown MCP server "note". Did you mean "notes"\?/);
  const { validate } = checking({ tool: "notes__add_note" });
  write({
    "scenarios/task.yaml": note("milk", {
      validate: [...validate, { ...validate[1], tool: "add_*", where: { txet: "a" } }],
    }),
  });
  const { stderr, exitCode } = await gym(["run"]);
  expect(stderr).toMatch(/unknown tool "notes__add_note". Did you mean "add_note"\?\n.*add_\* has no argument "txet"/);
  expect([exitCode, existsSync(path("ledger"))]).toEqual([2, false]);
});

test("each environment has its own version of a server or of a mock tool", async () => {
  const mock = (reply) => ({ tools: [{ name: "weather", description: "The weather.", replies: [{ reply }] }] });
  const environments = [
    { name: "same" },
    { name: "other", mockTools: "rain.yaml", mcp_servers: { notes: { ...NOTES, env: { NOTES_TOKEN: "v2" } } } },
  ];
  const task = note("milk", {
    tools: ["weather"],
    solution: [{ call: "weather" }, ...note("milk").solution],
    validate: [{ type: "result_seen", text: ["rain", '/"as":"v2"/'] }],
  });
  const { run, gym, write } = notesProject({ task }, { environments, mockTools: "sun.yaml" });
  write({ "sun.yaml": mock("sun"), "rain.yaml": mock("rain") });
  const verdicts = ({ cells }) => cells.map(({ environment, attempts }) => `${environment} ${attempts[0].verdict}`);
  expect(verdicts(await run())).toEqual(["same fail", "other pass"]);
  expect(verdicts(JSON.parse((await gym(["regrade", "--json"])).stdout))).toEqual(["same fail", "other pass"]);
  expect((await gym(["tools", "call", "weather", "--environment", "other"])).stdout).toContain("rain");
});

test("gym validate calls a real server only when asked to, and only with the calls that the author wrote", async () => {
  const { gym, path, read } = notesProject({ task: note("buy 2 pints") });
  expect((await gym(["validate"])).stdout).toMatch(/--real-servers.*1 unproven/s);
  expect(existsSync(path("ledger"))).toBe(false);
  const { scenarios } = JSON.parse((await gym(["validate", "--real-servers", "--json"])).stdout);
  expect(scenarios).toMatchObject([{ problems: [], survivors: [{ mutant: "twice add_note" }] }]);
  expect(new Set(read("ledger").trim().split("\n"))).toEqual(new Set(["buy 2 pints"]));
});

test("gym validate takes a tool with no hint for a read if its name says so", async () => {
  const tools = ["search_books", "borrow"].map((name) => ({ name, inputSchema: { type: "object" } }));
  const { gym } = project({
    "config.yaml": { mockTools: "shelf.yaml" },
    "shelf.yaml": { server: "shelf", tools, replies: tools.map(({ name }) => ({ tool: name, text: "Done." })) },
    "scenarios/task.yaml": {
      prompt: "Borrow it.",
      tools: [],
      solution: [{ call: "search_books" }, { call: "borrow" }],
      validate: [{ type: "tool_called", server: "shelf", tool: "borrow" }],
    },
  });
  const { scenarios } = JSON.parse((await gym(["validate", "--json"])).stdout);
  expect(scenarios).toMatchObject([{ problems: [], survivors: [{ mutant: "twice borrow" }] }]);
});

test("a server's arguments in its command, or its tool under a scenario's tools, is told where to go", async () => {
  const task = note("milk", { tools: ["add_note"] });
  const { gym } = notesProject({ task }, { mcp_servers: { notes: { command: "node notes.mjs" } } });
  expect((await gym(["tools", "--server", "notes"])).stderr).toContain(
    '"node notes.mjs". Put the arguments under "args"',
  );
  expect((await gym(["validate"])).stderr).toMatch(/unknown tool "add_note".*"tools" lists only the workplace's/);
});

test("the commands that a run suggests keep its config and its real servers", async () => {
  const { gym, read, write } = notesProject({});
  write({ "other.yaml": read("config.yaml") });
  const flags = "--config other.yaml --real-servers";
  expect((await gym(["run", "--no-open", ...flags.split(" ")])).stdout).toContain(`run ${flags} --model ollama/`);
  const shown = await gym(["reports", "show", "-c", "other.yaml", "--scenario", "task"]);
  expect(shown.stdout).toContain(`run ${flags} --scenario task`);
});

test("gym tools lists a server's tools, and calls one in a scenario's workspace", async () => {
  const { gym } = project({
    "config.yaml": { runners: [{ type: "loop" }], mcp_servers: { files: REFERENCE.files } },
    "scenarios/tea.yaml": {
      prompt: "Read it.",
      setup: { "tea.txt": "oolong" },
      mcp_servers: { broken: { command: "sh", args: ["-c", "echo no key >&2; exit 1"] } },
      validate: [{ type: "tool_called", tool: "read_text_file" }],
    },
  });
  const listed = await gym(["tools", "--scenario", "tea"]);
  expect(listed.stdout).toMatch(/--server files {2}\d+ tools, about [\d,]+ tokens\n {2}read_file, /);
  expect(listed.stderr).toMatch(/"broken" did not start.*no key/s);
  const called = await gym([
    "tools",
    "call",
    "read_text_file",
    '{"path": "tea.txt"}',
    "--scenario",
    "tea",
    "--server",
    "files",
  ]);
  expect([called.exitCode, JSON.parse(called.stdout).structuredContent]).toEqual([0, { content: "oolong" }]);
  const refused = await gym(["tools", "call", "read_text_file", '{"path": "tea.txt"}']);
  expect([refused.exitCode, JSON.parse(refused.stdout).isError]).toEqual([1, true]);
});
