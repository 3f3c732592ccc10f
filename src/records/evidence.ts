import { z } from "zod";
import type { Change, Clock, ToolCall } from "../../mcp-harness/world/contract.ts";
import type { AgentEvent } from "../../runners/transcript.ts";
import type { FileContent } from "../config/scenario.ts";
import { modelRequestSchema } from "./model-request.ts";
import { external, measurement, openEnum } from "./parse.ts";

// Masking can replace any part of any string here, so no string is checked for a format.

/** `at` is milliseconds since the attempt started, and `turn` counts from 0. */
export type TranscriptEntry = (AgentEvent | UserMessage) & { at: number; turn: number };
/** A turn's prompt or, with `reply`, the user's answer to a question that the agent asked in that turn. */
export interface UserMessage {
  type: "prompt";
  text: string;
  reply?: true;
  /** How many calls and model requests came before it. Absent in evidence that versions 1.0 and 1.1 stored. */
  after?: { calls: number; requests: number };
}
/** A user's own driver can emit an event with any fields. */
export const transcriptEntrySchema = external<TranscriptEntry>({ at: z.number(), turn: z.number() });

const fileChangeSchema = z.object({
  path: z.string(),
  kind: openEnum(["created", "changed", "deleted"]),
  /** Absent if the file did not exist, is too large to keep, or is not a regular file. */
  before: external<FileContent>().optional(),
  after: external<FileContent>().optional(),
});
export type FileChange = z.infer<typeof fileChangeSchema>;

const turnSchema = z.object({
  prompt: z.string(),
  /** What the agent said after its last tool call or, if nothing, the last thing that it said. */
  answer: z.string(),
  /** Null if a signal ended the agent. */
  exitCode: z.number().nullable(),
  /** The end of the agent's stderr. */
  stderr: z.string(),
  /** MCP servers that were configured and whose tools the agent did not get. */
  serversMissing: z.array(z.string()),
  /** How many of `calls` had been made when the turn ended. */
  callCount: z.number(),
  /** How the workspace differed from the end of set-up when the turn ended. */
  files: z.array(fileChangeSchema),
  /** The workspace's empty folders when the turn ended. Absent in evidence that versions 1.0 and 1.1 stored. */
  emptyFolders: z.array(z.string()).optional(),
});
export type TurnEvidence = z.infer<typeof turnSchema>;

const stopSchema = z.object({
  /**
   * `limit`: a budget ran out. `provider`: the provider's error was final, so the gym did not wait for the agent.
   * `server`: a real MCP server did not start. `stalled`: time ran out, but mostly while the gym's own process was stalled.
   */
  cause: openEnum(["timeout", "stalled", "limit", "provider", "setup", "agent_missing", "server"]),
  message: z.string(),
});
export type Stop = z.infer<typeof stopSchema>;

/** `parameters` is a JSON Schema, as the agent sent it. */
const toolDefinitionSchema = z.object({
  name: z.string(),
  description: z.string(),
  parameters: z.unknown().optional(),
});
export type ToolDefinition = z.infer<typeof toolDefinitionSchema>;

export const modelInputSchema = z.object({ systemPrompt: z.string(), tools: z.array(toolDefinitionSchema) });
export type ModelInput = z.infer<typeof modelInputSchema>;

export const evidenceSchema = z.object({
  clock: external<Clock>({ now: z.string(), timezone: z.string() }),
  /** Milliseconds since the epoch. */
  startedAt: z.number(),
  /** The time that the agent ran, over all turns. */
  durationMs: measurement,
  /** The turns that were started. */
  turns: z.array(turnSchema),
  transcript: z.array(transcriptEntrySchema),
  /** The names of the workplace tools that the agent was given; empty if the runner has no workplace. */
  tools: z.array(z.string()),
  calls: z.array(external<ToolCall>({ timestamp: z.string(), tool: z.string(), status: z.string() })),
  changes: z.array(external<Change>({ collection: z.string() })),
  /** The workspace's path, if the agent had MCP servers of its own, whose calls may hold it. */
  workspace: z.string().optional(),
  /** Null when the agent bypassed the gateway. */
  requests: z.array(modelRequestSchema).nullable(),
  /** From the first request that offered the most tools. It is stored apart from the attempt's file. */
  modelInput: modelInputSchema.optional(),
  /** Why the gym stopped the attempt early, or never started the agent. */
  stop: stopSchema.nullable(),
  /** The agent need not use MCP or the gateway, so a lack of traffic there proves nothing. */
  opaque: z.boolean(),
  /** The agent's stdout and stderr, capped. */
  log: z.string(),
  artifacts: z.record(z.string(), external<FileContent>()),
  /** Remarks for the reader, such as a capped log or a failed tear-down. */
  notes: z.array(z.string()),
});
/** Everything that the gym recorded of one try at an attempt, with secrets masked. It is stored as JSON. */
export type Evidence = z.infer<typeof evidenceSchema>;

/** The second line of an attempt's file. */
export const attemptDetailSchema = z.object({
  evidence: evidenceSchema,
  /** The evidence of each try in the result's `retried`. */
  retried: z.array(evidenceSchema),
});

/** The evidence of an attempt in which nothing has happened. */
export function noEvidence(clock: Clock, opaque = false): Evidence {
  const empty = { turns: [], transcript: [], tools: [], calls: [], changes: [], artifacts: {}, notes: [] };
  return { clock, startedAt: Date.now(), durationMs: 0, ...empty, requests: null, stop: null, opaque, log: "" };
}
