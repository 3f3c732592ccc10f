import { z } from "zod";
import type { Config } from "../config/config.ts";
import type { AttemptError } from "./attempt-error.ts";
import { evidenceSchema, transcriptEntrySchema } from "./evidence.ts";
import { errorCauseSchema, gradeSchema } from "./grade.ts";
import { modelActivitySchema } from "./model-request.ts";
import { external, measurement } from "./parse.ts";

// Runs and workers of different versions read each other's heartbeats, so those shapes must never change.

const heartbeatOf = <Info extends z.ZodType>(info: Info) => z.object({ at: z.number(), info });

const workerInfoSchema = z.object({ name: z.string(), host: z.string(), version: z.string(), concurrency: z.number() });
export type WorkerInfo = z.infer<typeof workerInfoSchema>;

export const workerHeartbeatSchema = heartbeatOf(workerInfoSchema);
export const runHeartbeatSchema = heartbeatOf(z.object({ version: z.string() }));

const named = z.array(z.object({ name: z.string() }));

export const manifestSchema = z.object({
  /** It has only the models, runners, environments and scenarios that the cells use. */
  config: external<Config>({ file: z.string(), folder: z.string(), scenarios: named, models: named, runners: named }),
  /** Indexes into the config's lists: scenario, model, runner, and environment (-1 for none). */
  cells: z.array(z.tuple([z.int(), z.int(), z.int(), z.int()])),
  score: z.boolean(),
  debug: z.boolean(),
});
export type RunManifest = z.infer<typeof manifestSchema>;

const concurrency = z.number().optional();

const cellCapabilitySchema = z.object({
  preflight: z.object({
    skipped: z.string().optional(),
    identity: z.string(),
    agentVersion: z.string().nullable(),
    modelBytes: measurement.optional(),
    concurrencyGroup: z.object({
      model: z.string(),
      concurrency,
      endpoint: z.object({ name: z.string(), concurrency, oneModel: z.boolean() }),
    }),
  }),
  /** Why the worker cannot run this cell. */
  error: external<AttemptError>({ cause: errorCauseSchema, reason: z.string(), remedy: z.string() }).optional(),
});
export type CellCapability = z.infer<typeof cellCapabilitySchema>;

export const capabilitiesSchema = z.object({
  /** In the order of the manifest's cells. */
  cells: z.array(cellCapabilitySchema),
  /** A mistake that the worker found in the manifest. It ends the run before any attempt. */
  badInput: z.string().optional(),
});
export type Capabilities = z.infer<typeof capabilitiesSchema>;

export const jobDataSchema = z.object({
  run: z.string(),
  cell: z.int(),
  number: z.int(),
  /** Unique to each dispatch. It repeats only when a job that Redis lost is enqueued again. */
  ticket: z.string(),
});
export type JobData = z.infer<typeof jobDataSchema>;

export const jobResultSchema = z.object({ grade: gradeSchema, evidence: evidenceSchema });

const job = z.object({ fingerprint: z.string() });
const messageSchema = z.discriminatedUnion("type", [
  job.extend({ type: z.enum(["started", "ended", "cancel"]) }),
  job.extend({ type: z.literal("entry"), entry: transcriptEntrySchema }),
  job.extend({ type: z.literal("activity"), activity: modelActivitySchema.nullable() }),
  job.extend({ type: z.literal("rate_limit"), waitMs: measurement.optional() }),
]);
export type QueueMessage = z.infer<typeof messageSchema>;

/** Redis shares pub/sub channels between its databases, so each message is published with its database's number. */
export const publishedSchema = z.tuple([z.int(), messageSchema]);
