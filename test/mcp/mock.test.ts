import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { mockCalls } from "../../mcp-harness/authoring/server-mock/mock-calls.ts";
import { getPrompt } from "../../mcp-harness/authoring/server-mock/mock-reads.ts";
import { serverMockSchema } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import { recordRealCalls } from "../../src/attempt/record-real-calls.ts";
import { serverMockText } from "../../src/commands/tools/server-mock-text.ts";
import { readMockSource } from "../../src/config/read-mock-tools.ts";
import { Mistakes } from "../../src/config/source/mistakes.ts";
import { project } from "../support/project.ts";

const said = (text) => ({ content: [{ type: "text", text }] });
const tool = (name, inputSchema = { type: "object" }) => ({ name, inputSchema });
const mockOf = (fields) => serverMockSchema.parse({ server: "shop", tools: [], ...fields });

test("any JSON that a server sends reads back from its mock's file byte for byte", async () => {
  const parts = ["", " ", "\n", "\n\n", "\t", "\r", "a", "# b", ": ", "- ", "---", "'", '"', "\\", "\0", "\u0085"];
  const words = [
    "<<",
    "null",
    "~",
    "no",
    "1e3",
    "007",
    "0x1F",
    "*a",
    "!b",
    "\ufeff",
    "\u00a0",
    "\u2028",
    "\ud83d",
    "😀",
  ];
  const texts = [...words, ...parts.flatMap((a) => parts.flatMap((b) => [`${a}x\n${b}`, `x${a}${b}y`, a + b]))];
  const values = [texts, Object.fromEntries(texts.map((text) => [text, text])), 1e21, 2 ** 63, 1e-7, null, {}, [[]]];
  const mock = { server: "shop", info: {}, tools: [{ z: values, ...tool("a"), "x-b": null }], recordings: [] };
  const { path } = project({ "shop.yaml": serverMockText(mock) });
  const mistakes = new Mistakes();
  const source = await readMockSource(path("shop.yaml"), mistakes);
  if (mistakes.any) throw mistakes.error();
  expect(JSON.stringify(source.mock.tools, null, 1)).toBe(JSON.stringify(mock.tools, null, 1));
});

test.each([
  [{ id: null }, "refused"],
  [{ id: "" }, "refused"],
  [{ id: "A", extra: 1 }, "refused"],
  [{ id: "A", email: "a@b.example" }, "refused"],
  [{}, "refused"],
  [{ id: "A" }, "unrecorded"],
])("by the real schema, %j is %s", (args, expected) => {
  const schema = {
    properties: { id: { type: "string", minLength: 1 }, email: { type: "string" } },
    additionalProperties: false,
    oneOf: [{ required: ["id"] }, { required: ["email"] }],
  };
  const { result, unrecorded } = mockCalls(mockOf({ tools: [tool("find", schema)] }), {})("find", args);
  expect([result.isError, unrecorded ? "unrecorded" : "refused"]).toEqual([true, expected]);
});

test("a reply that depends on a write is not given without that write, though the server has no annotations", () => {
  const add = (text, file) => ({ tool: "jot", arguments: { text }, result: said("ok"), files: { "notes.txt": file } });
  const recordings = [
    [add("milk", "milk"), add("eggs", "milk eggs")],
    [
      { tool: "createOrder", arguments: { item: "kettle" }, result: said("made") },
      { tool: "orders", result: said("1 order") },
    ],
  ].map((calls) => ({ calls }));
  const mock = mockOf({ tools: ["jot", "createOrder", "orders"].map((name) => tool(name)), recordings });
  const last = (...calls) => {
    const call = mockCalls(mock, {});
    return calls.map(([name, args]) => call(name, args)).at(-1);
  };
  expect(last(["orders"]).unrecorded).toBe(true);
  expect(last(["createOrder", { item: "kettle" }], ["orders"]).result).toEqual(said("1 order"));
  expect(last(["jot", { text: "eggs" }]).unrecorded).toBe(true);
  expect(last(["jot", { text: "milk" }], ["jot", { text: "eggs" }]).files).toEqual({ "notes.txt": "milk eggs" });
});

test.each([
  ["borrow", true],
  ["get_or_create_loan", true],
  ["markAsRead", true],
  ["get_book", false],
  ["searchBooks", false],
])("a reply that was recorded after %s, which has no annotations, needs that call: %s", (name, isWrite) => {
  const calls = [name, "list_loans"].map((each) => ({ tool: each, result: said("1 loan") }));
  const mock = mockOf({ tools: [tool(name), tool("list_loans")], recordings: [{ calls }] });
  expect(mockCalls(mock, {})("list_loans").unrecorded ?? false).toBe(isWrite);
});

test("a recorded prompt is filled in with any value", () => {
  const params = { name: "greet", arguments: { who: "${who}" } };
  const mock = mockOf({ reads: [{ method: "prompts/get", params, result: { text: "Hello, ${who}." } }] });
  expect(getPrompt(mock, { name: "greet", arguments: { who: '"Ada"' } }).result).toEqual({ text: 'Hello, "Ada".' });
});

test("a call is credited with its own files, and not with the agent's or another call's", async () => {
  const { folder, write } = project();
  const { beginCall: begin, close } = recordRealCalls(
    ({ args }) => ({ call: { arguments: args }, finish() {} }),
    folder,
    { files: { type: "stdio" } },
  );
  write({ "agent.txt": "mine" });
  await sleep(20);
  const calls = ["a.txt", "b.txt", "large.txt"].map((path) => begin({ server: "files", args: { path } }));
  write({ "a.txt": "A", "b.txt": Buffer.from([0]), "large.txt": "x".repeat(2e6) });
  await sleep(20);
  for (const { finish } of calls) finish({});
  close();
  expect(calls.map(({ call }) => call.files ?? call.filesMissing)).toEqual([
    { "a.txt": "A" },
    { "b.txt": { base64: "AA==" } },
    true,
  ]);
});
