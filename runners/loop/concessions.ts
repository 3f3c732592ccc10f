// A server may refuse a part of a request that others need or ignore. The loop then asks again without that part.
import { isObject } from "../../mcp-harness/lib/json.ts";
import type { Conversation, ProtocolClient } from "./protocols/client.ts";

/** Azure's limit. */
const MAX_DESCRIPTION_CHARS = 1024;
const LONG_DESCRIPTIONS = "long descriptions";
const SYSTEM_PROMPT = "the system prompt";
const OPTIONAL_FIELDS = ["stream_options", "include"];
const STANDARD_FIELDS = ["role", "content", "tool_calls", "id", "type", "function"];

/** Groq's errors for a call that the model wrote wrongly. They quote the model, and refuse nothing. */
const MODELS_MISTAKE = /\b(tool_use_failed|output_parse_failed|failed_generation)\b/;
/** A word that is written as a field's name: in snake case, in a path, in quotes, before a colon or after "field". */
const FIELD_NAME =
  /\w+_\w+|(?<=\w\.)\w+|(?<=['"`])\w+\b(?! \w)|\w+(?=: )|(?<=(?:field|property|parameter|argument|supplied):? )\w+/gi;

const BY_WORDING: [string, RegExp][] = [
  [LONG_DESCRIPTIONS, /\.description\W+string too long|is too long - '[\w.]+\.description/i],
  [SYSTEM_PROMPT, /(developer instruction|system (role|message|instruction))s? (is |are )?not (enabled|supported)/i],
];

/** Builds a request that leaves out the `refused` parts. */
export function requestWithout(
  refused: ReadonlySet<string>,
  client: ProtocolClient,
  conversation: Conversation,
  model: string,
  key: string,
) {
  let { system, messages, tools } = conversation;
  if (refused.has(LONG_DESCRIPTIONS)) {
    tools = tools.map((tool) => ({ ...tool, description: tool.description.slice(0, MAX_DESCRIPTION_CHARS) }));
  }
  if (refused.has(SYSTEM_PROMPT)) {
    messages = [client.user(system), ...client.assistant("Understood."), ...messages];
    system = "";
  }
  const request = client.request({ system, messages, tools }, model, key);
  const body = structuredClone(request.body);
  for (const [holder, field] of optionalFields(body)) if (refused.has(field)) delete holder[field];
  return { ...request, body };
}

/** The part of a request that an error names, if the loop can do without it. An error may go on to quote the rest. */
export function refusedPart(error: string, body: object): string | undefined {
  if (MODELS_MISTAKE.test(error)) return undefined;
  const words = error.match(FIELD_NAME) ?? [];
  const fields = new Set(optionalFields(body).map(([, field]) => field));
  return BY_WORDING.find(([, wording]) => wording.test(error))?.[0] ?? words.find((word) => fields.has(word));
}

/** The loop's own options, and whatever it sends back in a chat message only because the server sent it. */
function optionalFields(body: object): [Record<string, unknown>, string][] {
  if (!isObject(body)) return [];
  const messages = [body.messages].flat().filter(isObject);
  const replies = messages.filter(({ role }) => role === "assistant");
  const calls = replies.flatMap(({ tool_calls }) => tool_calls).filter(isObject);
  return [body, ...replies, ...calls].flatMap((holder) =>
    Object.keys(holder)
      .filter((field) => (holder === body ? OPTIONAL_FIELDS.includes(field) : !STANDARD_FIELDS.includes(field)))
      .map((field): [typeof holder, string] => [holder, field]),
  );
}
