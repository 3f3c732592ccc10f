import type { Json, JsonObject } from "../lib/json.ts";
import type { CollectionSpec } from "./service.ts";

export type { Json, JsonObject };

/** The moment at which a world starts (ISO 8601) and the user's IANA time zone. Seed data is relative to it. */
export interface Clock {
  now: string;
  timezone: string;
}

/** One line of a call log. */
export interface ToolCall {
  /** The time on the world's clock. A replay passes it to the tool as `now`. */
  timestamp: string;
  /** The real MCP server that was called. Absent for the workplace. */
  server?: string;
  /** A reworded tool's original name. */
  tool: string;
  /** The name under which a renamed tool was called. */
  calledAs?: string;
  /** Exactly as they were sent. */
  arguments: JsonObject;
  /** The arguments under the tool's own names and in its own shapes, if they were sent in others. */
  understood?: JsonObject;
  /** The arguments that the tool does not have. The reply's `warnings` name them too. */
  ignored?: string[];
  /** For a real server, its whole `CallToolResult`. Null if it sent `error`, or never replied. */
  result: Json;
  /** The JSON-RPC error that a real server sent in place of a result. */
  error?: JsonObject;
  /** The `readOnlyHint` with which the real server lists the tool. */
  readOnly?: boolean;
  /**
   * `refused`: the call was invalid, or its handler threw, and nothing changed.
   * `fault`: the scenario made it fail; `landed` says that its write took effect all the same.
   */
  status: "accepted" | "refused" | "fault";
  landed?: boolean;
  /** It was refused because of a bug in the tool, or because its real server was down. */
  crashed?: boolean;
  /** Stands for the schemas with which the real server listed the tool. */
  schemaDigest?: string;
  /** What the real server left in the workspace, by path. A folder's ends in `/`, and null is a deletion. */
  files?: Record<string, string | { base64: string; executable?: boolean } | null>;
  /** It also left something that `files` cannot hold. */
  filesMissing?: boolean;
  /** The imported mock of `server` answered, and not the server itself. */
  mocked?: boolean;
  /** The call was valid, but that mock has no reply to it. */
  unrecorded?: boolean;
  /** That mock answered with its most alike recording. */
  nearest?: boolean;
  /** The starts of the paths that the server changed, or would have, in a way that its mock cannot repeat. */
  unknownFiles?: string[];
  /** The tools that the server listed only after this call. */
  toolsAdded?: JsonObject[];
  /** Where a user's tool threw, as `file:line:column`. The agent is not told. */
  thrownAt?: string;
  /** A mock tool made its own `CallToolResult`, which is `result` and is sent as it is. */
  raw?: boolean;
  durationMs: number;
}

/** What a real server answered. With neither `result` nor `error`, no reply came. */
export type RealReply = Pick<ToolCall, "error" | "crashed"> & { result?: JsonObject };

/** A call to a real server, which is in the log from its start. */
export interface RealCall {
  call: ToolCall;
  /** The result to send at once, if a fault keeps the call from the server. */
  stopped?: JsonObject;
  /** How long a fault holds the reply back. */
  delayMs: number;
  /** Logs the server's reply. Returns the result to send in its place, if a fault loses it. */
  finish(reply: RealReply): JsonObject | undefined;
}

/** How one record differs from the seed: `before` is null if it was created, `after` if it was deleted. */
export interface Change {
  /** Such as `calendar.events`. */
  collection: string;
  id: string;
  before: JsonObject | null;
  after: JsonObject | null;
}

/** A tool as `tools/list` shows it. */
export interface ToolListing {
  name: string;
  description: string;
  inputSchema: JsonObject;
  outputSchema?: JsonObject;
  annotations: { readOnlyHint: boolean; destructiveHint: boolean; idempotentHint: boolean; openWorldHint: boolean };
}

/** The workplace's state: seed + clock + calls. */
export interface World {
  readonly clock: Clock;
  readonly tools: readonly ToolListing[];
  readonly calls: readonly ToolCall[];
  /** Runs and logs a call. It never rejects: a bad call is an outcome. `signal` cuts short a fault's delay. */
  call(tool: string, args: unknown, signal?: AbortSignal): Promise<ToolCall>;
  /** The agent's view. `tools` and `call` have the original names, and these have the reworded ones. */
  readonly offered: Pick<World, "tools" | "call">;
  /** A call that is written in the original names, as the agent must make it. */
  asOffered(call: { call: string; args: JsonObject }): { call: string; args: JsonObject };
  /** Logs a call that the caller makes to a real server. `listing` is the tool as that server lists it. */
  beginRealCall(request: { server: string; tool: string; args: unknown; listing?: JsonObject }): RealCall;
  /** Applies a call log without waiting, which rebuilds the same records, ids included. No real call is repeated. */
  replay(calls: readonly ToolCall[]): void;
  collections(): string[];
  records(collection: string): readonly JsonObject[];
  changes(): Change[];
  /** What one of `calls` changed, even if a later call undid it. Here `before` is the record just before that call. */
  changesBy(call: ToolCall): readonly Change[];
  specOf(collection: string): CollectionSpec | undefined;
  /** The user for whom the agent works. */
  readonly me: JsonObject;
}
