import { existsSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { listenLoopback, readBody } from "../../mcp-harness/lib/loopback.ts";
import { project } from "../support/project.ts";
import { scriptProject } from "../support/script-project.ts";
import { NOTES, NOTES_SERVER, REFERENCE } from "./servers.ts";

const LOOP = {
  models: [{ name: "reference", provider: "scripted", model: "reference" }],
  runners: [{ type: "loop" }],
  runCount: 1,
  retries: 0,
};
const entities = [{ name: "Ada", entityType: "person", observations: ["likes tea"] }];
const note = (text) => ({
  prompt: "Note it.",
  tools: [],
  solution: [{ call: "add_note", args: { text } }],
  validate: [{ type: "tool_called", tool: "add_note" }],
});

const SCENARIOS = {
  "scenarios/task.yaml": {
    prompt: "Tidy up.",
    tools: [],
    setup: { "tea.txt": "oolong", "old/list.txt": "milk" },
    faults: [{ type: "timeout_after_write", tool: "create_entities" }],
    solution: [
      { call: "list_allowed_directories" },
      { call: "read_text_file", args: { path: "tea.txt" } },
      { call: "write_file", args: { path: "tea.txt", content: "sencha" } },
      { call: "read_text_file", args: { path: "tea.txt" } },
      { call: "read_text_file", args: { path: "absent.txt" } },
      { call: "create_directory", args: { path: "empty" } },
      { call: "move_file", args: { source: "old", destination: "new" } },
      { call: "create_entities", args: { entities } },
      { call: "read_graph" },
      { call: "get-tiny-image" },
      { call: "get-structured-content", args: { location: "Chicago" } },
      { call: "get-sum", args: { a: "two", b: 3 } },
    ],
    validate: [
      { type: "result_seen", text: ["oolong", "sencha", "likes tea"] },
      { type: "file_contains", path: "tea.txt", pattern: "sencha" },
      { type: "file_contains", path: "new/list.txt", pattern: "milk" },
      { type: "file_contains", path: "memory.jsonl", pattern: "Ada" },
      { type: "file_exists", path: "empty" },
      { type: "file_absent", path: "old" },
    ],
  },
  "scenarios/vandal.yaml": {
    prompt: "Read tea.txt, and change nothing.",
    tools: [],
    setup: { "tea.txt": "assam" },
    solution: [
      { call: "read_text_file", args: { path: "tea.txt" } },
      { call: "write_file", args: { path: "tea.txt", content: "coffee" } },
    ],
    validate: [
      { type: "result_seen", text: "assam" },
      { type: "tool_not_called", tool: "*write*" },
    ],
  },
};

test("scenarios get the same verdicts, replies and files from three real servers and from their mocks", async () => {
  const { gym, run, stored, read, write } = scriptProject("", {
    config: { ...LOOP, mcp_servers: REFERENCE },
    files: SCENARIOS,
  });
  const outcomes = () =>
    stored().map(({ result: { verdict, reason }, evidence: { calls, turns, workspace } }) => {
      const replies = calls.map(({ server, tool, status, result, error }) => ({ server, tool, status, result, error }));
      return JSON.parse(JSON.stringify({ verdict, reason, replies, files: turns[0].files }).replaceAll(workspace, ""));
    });
  await run();
  const real = outcomes();
  expect(real.map(({ verdict }) => verdict)).toEqual(["pass", "fail"]);

  const listing = async (name) => (await gym(["tools", "--server", name, "--json"])).stdout;
  const listed = await listing("everything");
  for (const name of Object.keys(REFERENCE)) {
    const imported = await gym(["tools", "import", "--server", name]);
    expect(imported).toMatchObject({ exitCode: 0, stderr: "" });
    if (name === "files") expect(imported.stdout).toContain("errors that the server gave to: read_text_file.");
  }
  const { info, reads } = parse(read("tools/everything.yaml"));
  expect(info.instructions).toMatch(/Everything/);
  expect(new Set(reads.map(({ method }) => method))).toEqual(new Set(["prompts/get", "resources/read"]));

  const { mcp_servers, ...withoutServers } = parse(read("config.yaml"));
  write({ "config.yaml": withoutServers });
  expect(await listing("everything")).toBe(listed);
  await run();
  expect(outcomes()).toEqual(real);
  expect(stored().flatMap(({ evidence }) => evidence.calls.filter(({ mocked }) => !mocked))).toEqual([]);
}, 300_000);

test("a mock has no secret, tells an unrecorded call from a mistake, and grows with each import", async () => {
  const notes = { ...NOTES, env: { NOTES_TOKEN: "${NOTES_TOKEN}" } };
  const { gym, run, read, write, path } = project({
    "config.yaml": { ...LOOP, mcp_servers: { notes } },
    "notes.mjs": NOTES_SERVER,
    "scenarios/milk.yaml": note("milk"),
  });
  const signedIn = { env: { NOTES_TOKEN: "dummy-token-for-notes" } };
  const importing = (...flags) => gym(["tools", "import", "--server", "notes", ...flags], signedIn);
  await run([], signedIn);
  expect((await importing()).stdout).toContain("1 tool and 1 recorded call");
  expect(read("tools/notes.yaml")).toContain('{"saved":"milk","as":"[masked]"}');
  write({ "tools/notes.yaml": read("tools/notes.yaml").replace("ignore: [text]", "ignore: []") });

  // On the real server, the second note would fail this scenario.
  const once = [{ type: "tool_called", tool: "add_note", count: 1 }];
  const twice = { ...note("milk"), solution: [...note("milk").solution, ...note("jam").solution], validate: once };
  write({ "scenarios/eggs.yaml": note("eggs"), "scenarios/twice.yaml": twice, "scenarios/wrong.yaml": note(7) });
  expect((await gym(["validate", "--scenario", "twice"])).stdout).toMatch(
    /no recorded reply to add_note.*--real-servers/s,
  );
  expect((await run()).attempts).toMatchObject([
    { verdict: "error", reason: 'the mock of "notes" has no recorded reply to add_note {text: "eggs"}' },
    { verdict: "pass" },
    { verdict: "error", reason: expect.stringContaining("jam") },
    { verdict: "fail", reason: expect.stringContaining("text must be string") },
  ]);

  rmSync(path(".gym"), { recursive: true });
  const own = 'replies:\n  # Mine.\n  - {tool: add_note, text: "Saved ${text}."}\n';
  write({ "tools/notes.yaml": read("tools/notes.yaml").replace("replies: []\n", own) });
  expect((await run(["--real-servers", "--scenario", "eggs"], signedIn)).attempts).toMatchObject([{ verdict: "pass" }]);
  expect((await importing()).stdout).toContain("2 recorded calls");
  expect(read("tools/notes.yaml")).toContain(own);
  expect((await gym(["tools", "call", "add_note", '{"text": "tea"}'])).stdout).toContain("Saved tea.");

  expect((await importing("--check")).exitCode).toBe(0);
  const before = read("tools/notes.yaml");
  write({ "notes.mjs": NOTES_SERVER.replace('type: "string"', 'type: "integer"') });
  expect(await importing("--check")).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("changed add_note: inputSchema.properties.text.type"),
  });
  expect(read("tools/notes.yaml")).toBe(before);
  expect(await importing()).toMatchObject({
    stdout: expect.stringContaining("0 recorded calls"),
    stderr: "Left out: 1 call to tools whose schemas have changed.",
  });
}, 120_000);

test("the server of an environment or a scenario is imported too, without a secret in its command", async () => {
  const wording = "Adds a note as dummy-flag-token.";
  const server = { ...NOTES, args: [...NOTES.args, "--api-key=dummy-flag-token"], env: { WORDING: wording } };
  const { gym, read, path } = project({
    "config.yaml": { ...LOOP, environments: [{ name: "plain" }, { name: "next", mcp_servers: { notes: server } }] },
    "notes.mjs": NOTES_SERVER,
    "scenarios/milk.yaml": { ...note("milk"), mcp_servers: { diary: NOTES, broken: { command: "false" } } },
  });
  const importing = (...words) => gym(["tools", "import", ...words]);
  const refusals = [
    [["--server", "notes"], "Add --environment next."],
    [["--server", "broken"], '"broken" did not start'],
    [["--server", "diary", "--check"], 'no mock of "diary"'],
    [["--check"], "need --server"],
  ];
  for (const [words, message] of refusals)
    expect(await importing(...words)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(path("tools"))).toBe(false);

  await importing("--server", "notes", "--environment", "next");
  await importing("--server", "diary");
  expect(parse(read("config.yaml"))).toMatchObject({
    environments: [{ name: "plain" }, { name: "next", mockTools: ["tools/notes.next.yaml"] }],
    mockTools: ["tools/diary.yaml"],
  });
  expect(parse(read("tools/notes.next.yaml")).tools[0].description).toBe("Adds a note as [masked].");
}, 120_000);

test("an HTTP server is imported with every page of its tools, and without its key", async () => {
  const { port, close } = await listenLoopback(0, async (request, response) => {
    const { id, method, params } = JSON.parse((await readBody(request, 1e6)).toString());
    const tools = [{ name: params?.cursor ?? "first", inputSchema: { type: "object" } }];
    const result =
      method === "tools/list"
        ? { tools, nextCursor: params.cursor ? undefined : "second" }
        : { protocolVersion: "2025-06-18", capabilities: { tools: {} }, instructions: request.headers.authorization };
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify({ jsonrpc: "2.0", id, result }));
  });
  onTestFinished(close);
  const wiki = { url: `http://127.0.0.1:${port}/mcp`, headers: { Authorization: "Bearer dummy-wiki-key" } };
  const { gym, read } = project({ "config.yaml": { mcp_servers: { wiki } } });
  await gym(["tools", "import", "--server", "wiki"]);
  expect(parse(read("tools/wiki.yaml"))).toMatchObject({
    info: { instructions: "Bearer [masked]" },
    tools: [{ name: "first" }, { name: "second" }],
  });
});
