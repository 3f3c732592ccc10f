import type { Tokens } from "../../../runners/transcript.ts";

/** One provider API, as far as the gateway reads it and the scripted model writes it. The readers never throw. */
export interface ProtocolFormat {
  keyHeaders(key: string): Record<string, string>;
  readRequest(body: unknown, path: string): Prompt;
  /** Adds one stream event, or a whole reply, to `reading`. */
  readReply(event: unknown, reading: Reading): void;
  writeWhole(reply: ScriptedReply): object;
  /** Server-sent events. An object's `type`, if it has one, names the event. */
  writeStream(reply: ScriptedReply): (object | string)[];
  /** A request with no tools and no streaming. */
  question(model: string, system: string, user: string): { path: string; body: object; headers?: object };
}

export interface Prompt {
  model: string;
  stream: boolean;
  tools: OfferedTool[];
  /** Tool results, oldest first. `id` is empty where the agent sends none. */
  results: { id: string; text: string }[];
  /** What the system, the user and the model have said. */
  texts: string[];
  /** The JSON Schema that the answer must follow. */
  answerSchema?: unknown;
}

export interface OfferedTool {
  name: string;
  namespace?: string;
  description: string;
  /** Each argument's description, by name. */
  parameters: Record<string, string>;
}

export interface Reading {
  text: string;
  thinking: string;
  /** The arguments of all its tool calls, one after another. */
  callArguments: string;
  /** The names of the tools called, by any key that tells the calls apart. */
  calls: Map<string, string>;
  tokens: Tokens | null;
  hourCacheTokens: number;
  /** The provider marked the reply's end. */
  finished: boolean;
  /** Why it ended, in the provider's words. If it gave several, each has a line. */
  finishReason: string;
  /** What the provider billed for the request, in dollars. */
  billedUsd?: number;
  /** An error inside a reply whose status was 200. */
  error?: unknown;
}

export interface ScriptedReply {
  id: string;
  model: string;
  text: string;
  call?: { id: string; name: string; namespace?: string; args: object };
  inputTokens: number;
  outputTokens: number;
}

export function fullName({ name, namespace }: { name: string; namespace?: string }): string {
  return namespace && namespace !== "functions" ? `${namespace.replace(/_+$/, "")}__${name}` : name;
}
