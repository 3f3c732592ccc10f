import { isObject } from "../../../mcp-harness/lib/json.ts";
import type { Tokens } from "../../transcript.ts";
import type { Call, Result, Tool } from "../tool.ts";

/** One provider API, as a client speaks it. Messages stay in that API's own form. */
export interface ProtocolClient {
  request(conversation: Conversation, model: string, key: string): { path: string; headers: object; body: object };
  /** Throws if the reply is incomplete. `nextId` supplies an id for a call that has none. */
  reply(events: readonly object[], nextId: () => string): ModelReply;
  user(text: string): object;
  /** A reply of this text alone. If it takes the place of an `original`, it keeps the reasoning of that. */
  assistant(text: string, original?: readonly object[]): object[];
  results(results: readonly Result[]): object[];
}

export interface Conversation {
  /** May be empty. */
  system: string;
  messages: readonly object[];
  tools: readonly Tool[];
}

export interface ModelReply {
  /** What to append to the history: the reply as it came, with its reasoning. */
  messages: object[];
  text: string;
  thinking: string;
  calls: Call[];
  tokens?: Tokens;
}

/** Some APIs refuse a history with an empty message. */
export const EMPTY = "(empty)";

export const INCOMPLETE_REPLY = "The reply was broken off before its end.";

/** Marks the event that stands for `data: [DONE]`. */
export const STREAM_END = { isStreamEnd: true };

/** Servers refuse a history with arguments that are not an object. The model's own spacing keeps their cache warm. */
export function argumentsForHistory(args: unknown, written = ""): string {
  if (!isObject(args)) return "{}";
  return /^\s*\{/.test(written) ? written : JSON.stringify(args);
}

/** The closing tag is missing if the reply was cut short. */
const THINKING = [
  /^\s*<((?:\w+:)?think|thought)>(?<thought>.*?)(?:<\/\1>|$)/s,
  // The opening tag may be in the model's template.
  /^(?<thought>.*?)\n<\/think>/s,
  // Mistral, Gemma and gpt-oss.
  /^\s*\[THINK\](?<thought>.*?)(?:\[\/THINK\]|$)/s,
  /^\s*<\|channel>thought(?<thought>.*?)(?:<channel\|>|$)/s,
  /^\s*<\|channel\|>analysis<\|message\|>(?<thought>.*?)(?:<\|end\|>(?:<\|start\|>assistant)?(?:<\|channel\|>final<\|message\|>)?|$)/s,
];

/** Not every server takes a model's thinking out of its text. */
export function splitThinking(reply: ModelReply): ModelReply {
  const block = THINKING.map((form) => form.exec(reply.text)).find(Boolean);
  if (!block) return reply;
  const thinking = reply.thinking + (block.groups?.thought ?? "").trim();
  return { ...reply, thinking, text: reply.text.slice(block[0].length).trimStart() };
}
