import { isObject } from "../../mcp-harness/lib/json.ts";
import { repaired, typedArguments } from "./argument-types.ts";
import type { Call, Tool } from "./tool.ts";

type Tools = readonly Pick<Tool, "name" | "parameters">[];

const anyOf = (...patterns: RegExp[]) => patterns.map(({ source }) => source).join("|");

/** How the model families mark a call. What follows one of these is a call, or a mistake to report. */
const MARK = anyOf(
  /<\|?(?:\w+:|start_)?(?:tool_calls?|function_calls?|tool_use|python_tag|python(?=_start))(?:_start|_begin|_section_begin)?\|?>/,
  /\[TOOL_CALLS\]|```tool_(?:call|code)\b|<\|START_ACTION\|>/,
  // DeepSeek.
  /<｜tool▁calls?▁begin｜>(?:function<｜tool▁sep｜>)?|<｜DSML｜\w+_calls>/,
  // gpt-oss. A server may have stripped the special tokens.
  /(?:(?:<\|start\|>)?assistant\s*)?(?:(?:<\|channel\|>)?(?:commentary|analysis)\s*)?to=(?=functions\.)/,
);
/** A tag that names a tool: Qwen's and Llama's, or that of MiniMax and DeepSeek. */
const TOOL_TAG = /<(?:function=|(?:｜DSML｜)?invoke name=")([\w.-]+)"?>/;
/** A mark, such a tag, a JSON value with any code fence before it, Gemma's `call:`, or a line or list that starts `name(`. */
const START = new RegExp(
  `(${MARK})|${anyOf(TOOL_TAG, /(?:```\w*\s*)?(?:\[\s*)?\{/, /\bcall:[\w-]+\{/, /(?:^|\[\s*)[\w.-]+\(/)}`,
  "gm",
);
const LEAD = new RegExp(`^((?:(?:${MARK})\\s*)+)?(?:\`\`\`\\w*\\s*)?`);
/** A tool's name with any namespace or number, and the tokens between it and its arguments. */
const NAME =
  /^(?:\[\s*)?(?:print\()?(?:call:|functions\.|default_api\.)?([\w-]+)(?::\d+)?(?:\s|<[|｜][^<>]+>|\[CALL_ID\]\w+|\[ARGS\]|```|json|commentary)*(?=[({])/;
/** One argument in tags, as Qwen, as MiniMax and DeepSeek, or as GLM writes it. */
const ARGUMENT_TAG =
  /<(?:parameter=|(?:｜DSML｜)?parameter name="|arg_key>)([\w.-]+)(?:<\/arg_key>\s*<arg_value|"[^>]*)?>\n?(.*?)\n?(?:<\/(?:(?:｜DSML｜)?parameter|arg_value)>|(?=<parameter=)|$)/gs;
/** The separators between consecutive calls, and the tokens that close one. */
const BETWEEN =
  /^(?:[\s,;)\]]|```(?:json|xml)?(?!\w)|<\/[^<>]*(?:calls?|use|function)\|?>|<[^<>]*(?:[_▁]end[|｜]|end_function_call|call\|)>)*/;
const CLOSING_TAG = /^<\/?\|?(?:tool_|function)/;
/** Gemma's quotation marks, between which nothing is escaped. */
const GEMMA_STRING = /(<\|"\|>|<escape>)(.*?)\1/gs;
const TOKEN = new RegExp(anyOf(GEMMA_STRING, /"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])*'|[[\]{}()<]|```/), "gs");

/** Each parse attempt may scan to the end of the reply, which may hold thousands of brackets. */
const MAX_UNMARKED_TRIES = 100;

const NAME_KEYS = ["name", "tool", "tool_name", "function", "action"];
const ARGUMENT_KEYS = ["arguments", "parameters", "args", "input", "params", "action_input", "tool_input"];
const UNREADABLE =
  'Invalid tool call. Write one JSON object, as in <tool_call>{"name": "tool_name", "arguments": {}}</tool_call>';

type Found = { calls: Omit<Call, "id">[]; length: number };

/** The first run of calls in a reply, and the text before it. Later text is dropped: it relies on made-up results. */
export function readCalls(reply: string, tools: Tools, nextId: () => string) {
  let unmarked = 0;
  for (const { index, 1: mark } of reply.matchAll(START)) {
    if (!mark && ++unmarked > MAX_UNMARKED_TRIES) continue;
    const calls: Call[] = [];
    let rest = reply.slice(index);
    for (let found = callsAt(rest, tools); found; found = callsAt(rest, tools)) {
      if (calls.length > 0 && found.calls.some(({ error }) => error)) break;
      calls.push(...found.calls.map((call) => ({ id: nextId(), ...call })));
      rest = rest.slice(found.length).replace(BETWEEN, "");
    }
    const before = () => reply.slice(0, index).replace(/```\w*\s*$/, "");
    if (calls.length > 0) return { text: before().trim(), calls, rest };
  }
  return { text: reply, calls: [], rest: "" };
}

/** The calls with which a model's thinking ends. One that it goes on from was only a draft. */
export function callsAtEnd(thinking: string, tools: Tools, nextId: () => string): Call[] {
  let found = readCalls(thinking, tools, nextId);
  while (found.rest) found = readCalls(found.rest, tools, nextId);
  return found.calls.filter(({ error }) => !error);
}

function callsAt(text: string, tools: Tools): Found | undefined {
  const [lead = "", mark] = LEAD.exec(text) ?? [];
  const body = text.slice(lead.length);
  const found = taggedCall(body, tools, !!mark) ?? jsonCalls(body, tools, !!mark) ?? namedCall(body, tools, !!mark);
  if (found) return { ...found, length: lead.length + found.length };
  if (!mark) return undefined;
  const [written = text] = /^.*?<\/tool_call>/s.exec(text) ?? [];
  return { calls: [{ name: "unreadable", args: written, error: UNREADABLE }], length: text.length };
}

function typedCall(name: string, args: unknown, tools: Tools, { isText = false } = {}): Omit<Call, "id"> {
  const schema = tools.find((tool) => tool.name === name)?.parameters ?? {};
  return { name, args: typedArguments(args, schema, isText) };
}

/** `{"name": …, "arguments": …}` or a list of them. Without a mark it must be plainly a call, as answers hold JSON too. */
function jsonCalls(text: string, tools: Tools, isMarked: boolean): Found | undefined {
  if (!/^[{[]/.test(text)) return undefined;
  const source = bracketed(text);
  const value = repaired(source);
  const calls = [isObject(value) ? (value.tool_calls ?? value.tool_call ?? value) : value].flat().flatMap((item) => {
    const call = isObject(item) && isObject(item.function) ? item.function : item;
    if (!isObject(call)) return [];
    const nameKey = NAME_KEYS.find((key) => typeof call[key] === "string");
    if (!nameKey) return [];
    const { [nameKey]: name, ...others } = call;
    const argumentKey = ARGUMENT_KEYS.find((key) => key in others);
    const isKnown = tools.some((tool) => tool.name === name);
    // A model may quote a tool's description from the prompt.
    const isDescription = "description" in others && isObject(others.parameters) && "properties" in others.parameters;
    if (!isMarked && (isDescription || !(isKnown || argumentKey === "arguments"))) return [];
    const args = argumentKey ? (others[argumentKey] ?? {}) : others;
    return typedCall(String(name), typeof args === "string" ? (repaired(args || "{}") ?? args) : args, tools);
  });
  return calls.length > 0 ? { calls, length: source.length } : undefined;
}

/** `name({…})`, `name(key="value")` or `name {…}`, alone or as an item of a Python list. */
function namedCall(text: string, tools: Tools, isMarked: boolean): Found | undefined {
  const [lead, name = ""] = NAME.exec(text) ?? [];
  if (!lead || !(isMarked || tools.some((tool) => tool.name === name))) return undefined;
  const source = bracketed(text.slice(lead.length));
  const quoted = source.replace(GEMMA_STRING, (_, _mark, inside) => JSON.stringify(inside));
  const inner = quoted.startsWith("(") ? quoted.replace(/^\(|\)$/g, "").trim() : quoted;
  const keywords = inner.replace(/("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|=/gs, (_, string) => string ?? ":");
  const args = repaired(inner.startsWith("{") ? inner : `{${keywords}}`);
  return isObject(args) ? { calls: [typedCall(name, args, tools)], length: lead.length + source.length } : undefined;
}

/** A tag that names the tool, or GLM's bare name after a mark. JSON or a tag for each argument follows. */
function taggedCall(text: string, tools: Tools, isMarked: boolean): Found | undefined {
  const bare = isMarked ? /^([\w.-]+)\s*(?=<arg_key>|<\/tool_call>)/.exec(text) : null;
  const [lead, name = ""] = bare ?? new RegExp(`^${TOOL_TAG.source}`).exec(text) ?? [];
  if (!lead) return undefined;
  const ending = /^(.*?)(?:<\/(?:function|tool_call|(?:｜DSML｜)?invoke)>|$)/s;
  const [body = "", inner = ""] = ending.exec(text.slice(lead.length)) ?? [];
  const pairs = [...inner.matchAll(ARGUMENT_TAG)].map(([, key, value]) => [key, value]);
  const isText = pairs.length > 0;
  const args = isText ? Object.fromEntries(pairs) : (repaired(inner.trim() || "{}") ?? inner);
  return { calls: [typedCall(name, args, tools, { isText })], length: lead.length + body.length };
}

/** From an opening bracket to the one that closes it. If that is missing, to the closing tag, code fence or end. */
function bracketed(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "```" || (token === "<" && CLOSING_TAG.test(text.slice(index, index + 12))))
      return text.slice(0, index);
    if (/^[[{(]$/.test(token)) depth++;
    if (/^[\]})]$/.test(token) && --depth === 0) return text.slice(0, index + 1);
  }
  return text.replace(/<\/tool_call>.*/s, "");
}
