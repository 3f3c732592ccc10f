// How the loop reads tool calls out of a model's text, with `toolCalling: prompted`.
import { expect, test } from "vitest";
import { callsAtEnd, readCalls } from "../../runners/loop/read-calls.ts";

const tools = [{ name: "send", parameters: { properties: { to: { type: "string" }, count: { type: "number" } } } }];
function read(reply) {
  const { text, calls } = readCalls(reply, tools, () => "id");
  return { text, calls };
}
const SEND = '{"name": "send", "arguments": {"to": "7", "count": 2}}';
const send = { id: "id", name: "send", args: { to: "7", count: 2 } };

test.for([
  `<tool_call>\n${SEND}\n</tool_call>`,
  `<tool_call>${SEND}`,
  `<tool_call>\n\`\`\`json\n${SEND}\n\`\`\`\n</tool_call>`,
  `\`\`\`json\n${SEND}\n\`\`\``,
  SEND,
  `[TOOL_CALLS][${SEND}]`,
  '[TOOL_CALLS]send[ARGS]{"to": "7", "count": 2}',
  '<|python_tag|>{"type": "function", "name": "send", "parameters": {"to": "7", "count": 2}}',
  "<tool_call>{name: 'send', arguments: {to: '7', count: 2,}}</tool_call>",
  '<tool_call>{"name": "send", "arguments": {"to": "7", "count": 2}</tool_call>',
  `<tool_call>${SEND}}</tool_call>`,
  '{"function": {"name": "send", "arguments": "{\\"to\\": \\"7\\", \\"count\\": 2}"}}',
  '{"tool": "send", "to": "7", "count": 2}',
  '<function=send>{"to": "7", "count": 2}</function>',
  "<tool_call>\n<function=send>\n<parameter=to>\n7\n</parameter>\n<parameter=count>\n2\n</parameter>\n</function>",
  '```tool_code\nsend(to="7", count=2)\n```',
  'send({"to": "7", "count": 2})',
  '[send(to="7", count=2)]',
  '<|python_start|>[send(to="7", count=2)]<|python_end|>',
  '<|tool_call_start|>[send(to="7", count=2)]<|tool_call_end|>',
  "```tool_code\nprint(default_api.send(to='7', count=2))\n```",
  '<|start|>assistant<|channel|>commentary to=functions.send <|constrain|>json<|message|>{"to":"7","count":2}<|call|>',
  '<|start|>assistant to=functions.send<|channel|>commentary json<|message|>{"to":"7","count":2}',
  'assistantcommentary to=functions.send json{"to":"7","count":2}',
  "call:send{to:7,count:2}",
  '<|tool_call>call:send{to:<|"|>7<|"|>,count:2}<tool_call|>',
  "<start_function_call>call:send{to:<escape>7<escape>,count:<escape>2<escape>}<end_function_call>",
  "<tool_call>send\n<arg_key>to</arg_key>\n<arg_value>7</arg_value>\n<arg_key>count</arg_key><arg_value>2</arg_value></tool_call>",
  '<minimax:tool_call>\n<invoke name="send">\n<parameter name="to">7</parameter><parameter name="count">2</parameter></invoke>',
  '<｜DSML｜function_calls><｜DSML｜invoke name="send"><｜DSML｜parameter name="to" string="true">7</｜DSML｜parameter><｜DSML｜parameter name="count" string="false">2</｜DSML｜parameter></｜DSML｜invoke>',
  '<｜tool▁calls▁begin｜><｜tool▁call▁begin｜>function<｜tool▁sep｜>send\n```json\n{"to":"7","count":2}\n```<｜tool▁call▁end｜>',
  '<｜tool▁calls▁begin｜><｜tool▁call▁begin｜>send<｜tool▁sep｜>{"to":"7","count":2}<｜tool▁call▁end｜>',
  '<|tool_calls_section_begin|><|tool_call_begin|>functions.send:0<|tool_call_argument_begin|>{"to":"7","count":2}<|tool_call_end|>',
  '[TOOL_CALLS]send[CALL_ID]a1b2c3d4e[ARGS]{"to": "7", "count": 2}',
  "<function=send>\n<parameter=to>\n7\n<parameter=count>\n2\n</function>",
])("reads %j", (written) => {
  expect(read(`I will send it.\n${written}`)).toEqual({ text: "I will send it.", calls: [send] });
});

test.for([
  '[send(to="7", count=2), send(to="7", count=2)]',
  '<|tool_call>call:send{to:<|"|>7<|"|>,count:2}<tool_call|>'.repeat(2),
  '<｜tool▁call▁begin｜>send<｜tool▁sep｜>{"to":"7","count":2}<｜tool▁call▁end｜>'.repeat(2),
  '<|tool_call_begin|>functions.send:1<|tool_call_argument_begin|>{"to":"7","count":2}<|tool_call_end|>'.repeat(2),
])("reads both calls in %j", (written) => {
  expect(read(written).calls).toEqual([send, send]);
});

test("Gemma's strings may hold quotes and brackets", () => {
  expect(read('call:send{to:<|"|>a "b}, c:<|"|>}').calls[0].args).toEqual({ to: 'a "b}, c:' });
});

test.for([
  [{ anyOf: [{ type: "string" }, { type: "null" }] }, "0150", "0150"],
  [{ type: ["string", "null"] }, "null", null],
  [{ type: "string" }, "null", "null"],
  [{ type: "string" }, '{"a": 1}', '{"a": 1}'],
  [{ type: "boolean" }, "False", false],
  [{ type: ["integer", "null"] }, "None", null],
  [{ type: "integer" }, "many", "many"],
  [{ enum: ["1", "2"] }, "2", "2"],
  [{ $ref: "#/$defs/code" }, "42", "42"],
  [{ type: "array", items: { type: "string" } }, "['a', 3]", ["a", "3"]],
  [{ type: "object", properties: { on: { type: "boolean" } } }, "{'on': True}", { on: true }],
  [{}, "3", 3],
  [{ type: "number" }, "2.50", 2.5],
  [{ type: "array" }, "[2.50]", [2.5]],
])("under the schema %j, %j is read as %j", ([schema, written, value]) => {
  const parameters = { properties: { key: schema }, $defs: { code: { type: "string" } } };
  const call = `<function=set><parameter=key>\n${written}\n</parameter></function>`;
  expect(readCalls(call, [{ name: "set", parameters }], () => "id").calls[0].args).toEqual({ key: value });
});

test.for(["1712345678.000200", "3.0", "12345678901234567890"])("the unquoted %s keeps its digits as a string", (to) => {
  for (const call of [`{"name": "send", "arguments": {"to": ${to}, "count": 2.0}}`, `send(to=${to}, count=2.0)`])
    expect(read(call).calls[0].args).toEqual({ to, count: 2 });
});

test("a call in the thinking counts only if the thinking ends with it", () => {
  const call = `<tool_call>${SEND}</tool_call>`;
  expect(callsAtEnd(`Perhaps ${call}, or not. Yes:\n${call}\n`, tools, () => "id")).toEqual([send]);
  expect(callsAtEnd(`Perhaps ${call}, or not.`, tools, () => "id")).toEqual([]);
});

test("calls in a row all count, and nothing after a made-up result does", () => {
  const call = `<tool_call>${SEND}</tool_call>\n`;
  expect(read(`${call}${call}<tool_response>{"ok": true}</tool_response>\n${call}Done.`)).toEqual({
    text: "",
    calls: [send, send],
  });
});

test("an argument may hold tags, fences and brackets", () => {
  const args = { to: "</tool_call> ``` }] it's <tool_call>" };
  expect(read(`<tool_call>${JSON.stringify({ name: "send", arguments: args })}</tool_call>`).calls).toMatchObject([
    { args },
  ]);
});

test.for([
  'The user is {"name": "Ada", "args": [1]}.',
  "```js\nfunction send(to) { return { to }; }\n```",
  'It has {"name": "send", "description": "Sends.", "parameters": {"properties": {}}}',
  "I used send(to, count) for it :-{",
  "send(to, count) is the tool that I used.",
])("%j is an answer", (text) => {
  expect(read(text)).toEqual({ text, calls: [] });
});

test("a marked call that cannot be read is a mistake to report", () => {
  expect(read("<tool_call>send it to 7</tool_call>").calls).toMatchObject([
    { error: expect.stringMatching(/^Invalid/) },
  ]);
});
