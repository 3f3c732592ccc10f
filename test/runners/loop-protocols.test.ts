// How the loop reads what servers stream, and what it sends back.
import { expect, test } from "vitest";
import { refusedPart } from "../../runners/loop/concessions.ts";
import { fitTools } from "../../runners/loop/fit-tools.ts";
import { prompted } from "../../runners/loop/prompted.ts";
import { chat } from "../../runners/loop/protocols/chat.ts";
import { STREAM_END, splitThinking } from "../../runners/loop/protocols/client.ts";
import { gemini } from "../../runners/loop/protocols/gemini.ts";
import { responses } from "../../runners/loop/protocols/responses.ts";

let ids = 0;
const nextId = () => `made${++ids}`;
const read = (deltas, client = chat) =>
  splitThinking(client.reply([...deltas.map((delta) => ({ choices: [{ delta }] })), STREAM_END], nextId));
const thought = (text) => ({ type: "thinking", thinking: [{ type: "text", text }] });

test("thinking in a list of content is no part of the answer, and goes back as one block", () => {
  const reply = read([
    { content: "" },
    { content: [thought("Six")] },
    { content: [thought("? No.")] },
    { content: "Se" },
    { content: "ven" },
  ]);
  expect(reply).toMatchObject({ text: "Seven", thinking: "Six? No." });
  expect(reply.messages).toEqual([
    { role: "assistant", content: [thought("Six? No."), { type: "text", text: "Seven" }] },
  ]);
});

test.for([
  "<think>Six?</think>Seven",
  "[THINK]Six?[/THINK]Seven",
  "<thought>Six?</thought>Seven",
  "<|channel>thought\nSix?<channel|>Seven",
  "<|channel|>analysis<|message|>Six?<|end|><|start|>assistant<|channel|>final<|message|>Seven",
])("the thinking is taken out of %j", (content) => {
  expect(read([{ content }])).toMatchObject({ text: "Seven", thinking: "Six?" });
});

const detail = (more) => ({ type: "reasoning.text", format: "v1", index: 0, ...more });
const sealed = (data) => ({ type: "reasoning.encrypted", data });
test.for([
  [[{ reasoning: "a", channel: "analysis" }, { reasoning: "b" }, { reasoning: null }], { reasoning: "ab" }],
  [[{ reasoning_content: "" }], { reasoning_content: "" }],
  [[{ vendor_state: { token: "t" } }], { vendor_state: { token: "t" } }],
  [
    [{ text: "a" }, { text: "b" }, { signature: "s" }, { text: "c", index: 1 }].map((more) => ({
      reasoning_details: [detail(more)],
    })),
    { reasoning_details: [detail({ text: "ab", signature: "s" }), detail({ text: "c", index: 1 })] },
  ],
  [
    [{ reasoning_details: [sealed("x")] }, { reasoning_details: [sealed("y")] }],
    { reasoning_details: [sealed("x"), sealed("y")] },
  ],
])("%j goes back as %j, in both modes", ([deltas, fields]) => {
  for (const client of [chat, prompted(chat, [])]) {
    expect(read([...deltas, { content: "Hi" }], client).messages).toEqual([
      { role: "assistant", content: "Hi", ...fields },
    ]);
  }
});

const [A, B] = ['{"n":1}', '{"n":2}'];
const open = (index, id, json = "") => ({ index, id, function: { name: "add", arguments: json } });
const more = (index, json, id) => ({ index, id, function: { arguments: json } });
test.for(
  Object.entries({
    "in turns": [open(0, "a"), open(1, "b"), more(0, '{"n"'), more(1, '{"n"'), more(0, ":1}"), more(1, ":2}")],
    "with no id or index": [open(undefined, undefined, A), open(undefined, undefined, B)],
    "with no id, in pieces": [open(0), more(0, A), open(0), more(0, B)],
    "with one id": [open(0, "a", A), open(1, "a", B)],
    "with one id and one index": [open(0, "a", A), open(0, "a", B)],
    "with a new id in each piece": [open(0, "a"), more(0, A, "b"), open(1, "c", '{"n"'), open(1, "d", ":2}")],
    "with the name in each piece": [open(0, "", '{"n"'), open(0, "", ":1}"), open(1, "", '{"n"'), open(1, "", ":2}")],
    "with an index that drifts": [open(0, "a"), more(1, '{"n"'), more(2, ":1}"), open(3, "b"), more(4, B)],
    "with an index that falls back": [open(0, "a"), more(0, A), open(1, "b"), more(0, B)],
    "with a closing delta": [open(0, "a", A), open(0), open(1, "b"), more(1, B), open(1)],
    "encoded twice": [open(0, "a", JSON.stringify(A)), open(1, "b", JSON.stringify(B))],
    "after empty arguments": [open(0, "a", "{}"), more(0, A), open(1, "b", "{}"), more(1, '{"n"'), more(1, ":2}")],
    "once more at the end": [open(0, "a", '{"n"'), more(0, ":1}"), open(1, "b", B), open(0, "a", A), more(1, B)],
  }),
)("two calls that are streamed %s are joined", ([, pieces]) => {
  const { calls, messages } = read(pieces.map((piece) => ({ tool_calls: [piece] })));
  expect(calls.map(({ name, args }) => [name, args.n])).toEqual([
    ["add", 1],
    ["add", 2],
  ]);
  expect(calls[0].id).not.toBe(calls[1].id);
  expect(messages[0].tool_calls.map((call) => call.function.arguments)).toEqual([A, B]);
});

test("arguments that are not JSON are the model's if the stream was ended, even with no finish reason", () => {
  const delta = { tool_calls: [open(0, "a", '{"n"')] };
  expect(read([delta]).calls).toEqual([{ id: "a", name: "add", args: '{"n"' }]);
  expect(() => chat.reply([{ choices: [{ delta }] }], nextId)).toThrow("broken off");
});

test.for([
  [{ message: "property 'reasoning' is unsupported" }, "reasoning"],
  [{ message: "messages.1.reasoning is not permitted" }, "reasoning"],
  [{ message: "Unknown field reasoning in a message" }, "reasoning"],
  [{ loc: ["body", "messages", 1, "reasoning"] }, "reasoning"],
  [{ message: "The prompt and its reasoning do not fit" }, undefined],
  [{ code: "tool_use_failed", failed_generation: '{"reasoning": "Add."}' }, undefined],
])("the error %j refuses %s", ([error, part]) => {
  const body = { messages: [{ role: "assistant", content: "", reasoning: "Add." }] };
  expect(refusedPart(JSON.stringify({ error }), body)).toBe(part);
});

test("Responses: items go back as they came, also where the last event leaves them out", () => {
  const items = [
    { type: "reasoning", id: "rs_1", summary: [{ type: "summary_text", text: "Add." }], encrypted_content: "x" },
    { type: "function_call", id: "fc_1", call_id: "c", name: "add", arguments: A },
  ];
  const done = items.map((item) => ({ type: "response.output_item.done", item }));
  for (const output of [items, []]) {
    const reply = responses.reply([...done, { type: "response.completed", response: { output } }], nextId);
    expect(reply).toMatchObject({ messages: items, thinking: "Add.", text: "", calls: [{ id: "c", args: { n: 1 } }] });
  }
  expect(() => responses.reply(done, nextId)).toThrow("broken off");
});

test("Gemini gets a tool's error under `error`", () => {
  const [{ parts }] = gemini.results([true, false].map((isError) => ({ call: {}, output: "x", isError })));
  expect(parts.map((part) => part.functionResponse.response)).toEqual([{ error: "x" }, { output: "x" }]);
});

test("every tool gets a valid name of its own, and one that has such a name keeps it", () => {
  const long = "x".repeat(70);
  const given = [
    "a__b.c",
    "a__b_c",
    "a__b/c",
    "a__b_c",
    "1a__b",
    `${long}__find`,
    `a__${long}1`,
    `a__${long}2`,
    "a__天",
    "a__气",
  ];
  const names = fitTools(given.map((name) => ({ name, parameters: {} }))).map(({ name }) => name);
  expect(new Set(names).size).toBe(given.length);
  for (const name of names) expect(name).toMatch(/^[A-Za-z_][\w-]{0,63}$/);
  expect(names[1]).toBe("a__b_c");
  expect(names[5]).toMatch(/__find$/);
});

const text = { type: "string" };
test.for([
  [{ type: "object" }, { properties: {} }],
  [
    { properties: { items: { type: "array" }, any: true } },
    { properties: { items: { type: "array", items: {} }, any: {} } },
  ],
  [
    { properties: { pair: { type: "array", items: [text] } } },
    { properties: { pair: { type: "array", items: { anyOf: [text] } } } },
  ],
  [
    { oneOf: ["a", "b"].map((key) => ({ properties: { id: text, [key]: text }, required: ["id", key] })) },
    { properties: { id: text, a: text, b: text }, required: ["id"] },
  ],
  [
    { $ref: "#/$defs/a", $defs: { a: { properties: { id: text } } } },
    { properties: { id: text }, $defs: { a: { properties: { id: text } } } },
  ],
])("the schema %j is offered as %j", ([parameters, fitted]) => {
  expect(fitTools([{ name: "a", parameters }])[0].parameters).toEqual({ type: "object", ...fitted });
});
