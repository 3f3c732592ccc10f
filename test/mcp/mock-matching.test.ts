import { expect, test } from "vitest";
import { mockCalls } from "../../mcp-harness/authoring/server-mock/mock-calls.ts";
import { serverMockSchema } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import { withMatchingKeys } from "../../src/commands/tools/matching-keys.ts";

const said = (text) => ({ content: [{ type: "text", text }] });
const tool = (name, more = {}, properties = {}) => ({ name, inputSchema: { type: "object", properties }, ...more });
const recorded = (name, args, text, more = {}) => ({ tool: name, arguments: args, result: said(text), ...more });
const parse = (fields) => serverMockSchema.parse({ server: "desk", ...fields });
const start = (tools, ...calls) => mockCalls(parse({ tools, recordings: [{ calls }] }), {});
const replyOf = ({ result, unrecorded }) => (unrecorded ? "unrecorded" : result.content[0].text);

test.each([
  [{ depth: 1, dirPath: "${WORKSPACE}/docs" }, "two files"],
  [{ dirPath: "${WORKSPACE}/docs/" }, "two files"],
  [{ dirPath: "./docs" }, "two files"],
  [{ dirPath: "src/..//docs/." }, "two files"],
  [{ dirPath: "/docs" }, "unrecorded"],
  [{ dirPath: "../docs" }, "unrecorded"],
  [{ dirPath: "${WORKSPACE}docs" }, "unrecorded"],
  [{ dirPath: "docs", depth: 2 }, "unrecorded"],
])("a listing of the workspace's docs answers %j with %s", (args, expected) => {
  const list = tool("list", {}, { dirPath: { type: "string" }, depth: { default: 1 } });
  const call = start([list], recorded("list", { dirPath: "${WORKSPACE}/docs" }, "two files"));
  expect(replyOf(call("list", args))).toBe(expected);
});

test("text that is no path is compared as it is", () => {
  expect(
    start([tool("search")], recorded("search", { query: "a/b" }, "one"))("search", { query: "a/b/" }).unrecorded,
  ).toBe(true);
});

test("an ignored argument need not match, and the agent's text takes its place in later replies and files", () => {
  const call = start(
    [tool("add_note", { ignore: ["text"] }), tool("list_notes")],
    recorded("add_note", { book: "home", text: "Buy milk" }, "Added: Buy milk", {
      files: { "home.txt": "- Buy milk\n" },
    }),
    recorded("list_notes", {}, '[{"text": "Buy milk"}]'),
  );
  expect(call("add_note", { book: "work", text: "Buy milk" }).unrecorded).toBe(true);
  expect(call("add_note", { book: "home", text: 'Get "oat" $& milk' })).toMatchObject({
    result: said('Added: Get "oat" $& milk'),
    files: { "home.txt": '- Get "oat" $& milk\n' },
    unknownFiles: [],
  });
  expect(JSON.parse(replyOf(call("list_notes", {})))).toEqual([{ text: 'Get "oat" $& milk' }]);
});

test("a short ignored text is replaced only where the write put it, and a file that holds it elsewhere is unknown", () => {
  const ticket = (body) => ({ status: "Done", comments: [{ body }] });
  const shown = (body) => ({ ...said(JSON.stringify(ticket(body))), structuredContent: ticket(body) });
  const call = start(
    [tool("post_comment", { ignore: ["body"] }), tool("get_ticket"), tool("export")],
    recorded("post_comment", { body: "Done" }, "Posted."),
    { tool: "get_ticket", arguments: {}, result: shown("Done") },
    recorded("export", {}, "Done.", { files: { "a.txt": "Status: Done", "b.txt": "Body: Done" } }),
  );
  call("post_comment", { body: "All finished." });
  expect(call("get_ticket", {}).result).toEqual(shown("All finished."));
  expect(call("export", {})).toMatchObject({
    result: said("Done."),
    files: { "b.txt": "Body: All finished." },
    unknownFiles: ["a.txt"],
  });
});

test.each([
  ["delete_page", ["title"], undefined],
  ["removePage", ["id", "reason"], undefined],
  ["archive_page", ["title"], undefined],
  ["update_page", ["title", "content"], ["content"]],
  ["update_page", ["pageId", "title"], ["title"]],
  ["create_page", ["title"], ["title"]],
  ["send_mail", ["to", "subject"], ["subject"]],
])("the import gives %s with %j the ignore %j", (name, keys, ignore) => {
  const listed = tool(name, {}, Object.fromEntries(keys.map((key) => [key, {}])));
  expect(withMatchingKeys([listed], [], { collections: () => [] }).tools[0].ignore).toEqual(ignore);
});

test("a file that holds ignored text in another form is unknown, unless the text is the recorded one", () => {
  const save = (text) =>
    start(
      [tool("save", { ignore: ["text"] })],
      recorded("save", { text: "A" }, "ok", { files: { db: { base64: "QQ==" } } }),
    )("save", { text });
  expect([save("A").unknownFiles, save("B").unknownFiles]).toEqual([[], ["db"]]);
});

test("ignoring an argument hides neither a mistake in it nor replays an error about another value", () => {
  const post = {
    name: "post",
    ignore: ["body"],
    inputSchema: { properties: { body: { type: "string" } }, required: ["body"] },
  };
  const tooLong = { tool: "post", arguments: { body: "xxxx" }, result: { ...said("Too long."), isError: true } };
  expect(replyOf(start([post], recorded("post", { body: "Hi" }, "Posted."))("post", {}))).toMatch(/^Invalid arguments/);
  expect(["xxxx", "x"].map((body) => replyOf(start([post], tooLong)("post", { body })))).toEqual([
    "Too long.",
    "unrecorded",
  ]);
});

test("writes that share only the workspace may come in any order, but one that needs another may not", () => {
  const root = "${WORKSPACE}";
  const calls = [
    recorded("make_tag", { root, name: "beta" }, "made"),
    recorded("push_tag", { root, name: "beta" }, "pushed"),
    recorded("stage", { root, file: "a.txt" }, "staged"),
    recorded("seal", { root }, "sealed"),
  ];
  const play = (...order) => {
    const call = start(
      calls.map((each) => tool(each.tool)),
      ...calls,
    );
    return order.map((at) => replyOf(call(calls[at].tool, calls[at].arguments)));
  };
  expect(play(2, 0, 1, 3)).toEqual(["staged", "made", "pushed", "sealed"]);
  expect([play(1), play(0, 1, 3).at(-1)]).toEqual([["unrecorded"], "unrecorded"]);
});

test("nearest gives the most alike recording as of the writes so far, and nothing to a call that is like none", () => {
  const call = start(
    ["read_rows", "write_rows"].map((name) => tool(name, { unrecorded: "nearest" })),
    recorded("read_rows", { sql: "select * from guests" }, "Ana"),
    recorded("read_rows", { sql: "select * from rooms" }, "free"),
    recorded("write_rows", { sql: "update rooms set taken = 1" }, "1 row", { files: { db: "taken" } }),
    recorded("read_rows", { sql: "select * from rooms" }, "taken"),
  );
  const read = (sql) => replyOf(call("read_rows", { sql }));
  expect([read("SELECT name FROM guests;"), read("SELECT id FROM rooms"), read("vacuum")]).toEqual([
    "Ana",
    "free",
    "unrecorded",
  ]);
  expect(call("write_rows", { sql: "DELETE FROM rooms WHERE taken = 1" }).unrecorded).toBe(true);
  expect(read("SELECT id FROM rooms")).toBe("free");
  const write = call("write_rows", { sql: "UPDATE rooms SET taken=1 WHERE id=2" });
  expect([write.nearest, write.files, write.unknownFiles]).toEqual([true, undefined, [""]]);
  expect(read("SELECT id FROM rooms")).toBe("taken");
});

test("nearest does not make up a success for a write whose recording needed an earlier one", () => {
  const tools = [tool("open_case"), tool("close_case", { unrecorded: "nearest" })];
  const call = start(
    tools,
    recorded("open_case", { id: "C-17" }, "open"),
    recorded("close_case", { id: "C-17" }, "closed"),
  );
  expect(call("close_case", { id: "C-17", why: "done" }).unrecorded).toBe(true);
});

test("a written reply has the structured content that the tool's output schema asks for, or is refused at loading", () => {
  const mock = (properties, reply) => ({
    tools: [tool("get_total", { outputSchema: { type: "object", properties, required: Object.keys(properties) } })],
    replies: [{ tool: "get_total", ...reply }],
  });
  const { result } = mockCalls(parse(mock({ value: { type: "string" } }, { text: "Nine." })), {})("get_total");
  expect(result).toEqual({ ...said("Nine."), structuredContent: { value: "Nine." } });
  const total = { total: { type: "number" } };
  for (const reply of [
    { text: "9" },
    { result: said("9") },
    { result: { ...said("9"), structuredContent: { sum: 9 } } },
  ])
    expect(() => parse(mock(total, reply))).toThrow("has an outputSchema");
  for (const reply of [{ error: "None." }, { result: { ...said("9"), structuredContent: { total: 9 } } }])
    parse(mock(total, reply));
});

test("a misspelt ignored argument is refused", () => {
  expect(() => parse({ tools: [tool("post", { ignore: ["bdy"] }, { body: {} })] })).toThrow(/Did you mean .*body/);
});
