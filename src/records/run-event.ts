import { z } from "zod";
import type { ModelSettings } from "../config/config.ts";
import type { TranscriptEntry } from "./evidence.ts";
import { gradeSchema } from "./grade.ts";
import type { ModelActivity } from "./model-request.ts";
import { external, measurement } from "./parse.ts";

const modelInfoSchema = z.object({
  name: z.string(),
  provider: z.string(),
  model: z.string(),
  /** A scripted model is a control, and is never ranked with real ones. */
  control: z.boolean(),
  /** The size of its weights, if they are local. */
  sizeBytes: measurement.optional(),
  /** Absent if the model has none. Of `headers`, only the names are kept. */
  settings: external<Omit<ModelSettings, "headers"> & { headers?: string[] }>().optional(),
});
export type ModelInfo = z.infer<typeof modelInfoSchema>;

/** One of the instructions, files and skills that steer the agent. */
const setUpPartSchema = z.object({ kind: z.string(), name: z.string(), digest: z.string() });
export type SetUpPart = z.infer<typeof setUpPartSchema>;
const setUp = z.array(setUpPartSchema).optional();

const scenarioInfoSchema = z.object({
  name: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
  ladder: z.object({ name: z.string(), rung: z.number() }).optional(),
  /** Changes when the scenario is edited. */
  digest: z.string(),
  setUp,
  /** The digest that it would have without its `setUp`, if it has one. */
  taskDigest: z.string().optional(),
});

const cellInfoSchema = z.object({
  scenario: z.string(),
  model: z.string(),
  runner: z.string(),
  environment: z.string().nullable(),
  /** Why the cell has no attempts. */
  skipped: z.string().optional(),
  /** Its entry could not reach `minPassRate`, so its remaining attempts were dropped. */
  stopped: z.boolean().optional(),
  /** How long an attempt took in earlier runs. */
  expectedMs: measurement.optional(),
});
export type CellInfo = z.infer<typeof cellInfoSchema>;

const names = z.array(z.string()).optional();
const namesByAxis = z.object({ scenarios: names, models: names, runners: names, environments: names });

const runInfoSchema = z.object({
  /** Sorts by time, and is safe as a file name. */
  id: z.string(),
  startedAt: z.number(),
  gymVersion: z.string(),
  /** The user's name for the run, which serves wherever its id does. */
  label: z.string().optional(),
  /** The git commit that the project had checked out. */
  commit: z.string().optional(),
  /** The config file's name in its folder. */
  configFile: z.string(),
  /** Set if the run used the configured MCP servers in place of their mocks. */
  realServers: z.boolean().optional(),
  runCount: z.number(),
  concurrency: measurement,
  stopOnFail: z.boolean(),
  /** In percent. */
  minPassRate: z.number().optional(),
  /** The id of the run that this one regraded. */
  regradeOf: z.string().optional(),
  /** In a regrade, the start of the run that made its attempts. */
  originalStartedAt: z.number().optional(),
  /** The filters, as they were given. */
  filters: namesByAxis.extend({ tags: names }).optional(),
  /** What the config has, but no cell of the run. */
  omitted: namesByAxis.optional(),
  models: z.array(modelInfoSchema),
  runners: z.array(z.object({ name: z.string(), type: z.string(), version: z.string().nullable(), setUp })),
  environments: z.array(z.object({ name: z.string(), setUp })).optional(),
  scenarios: z.array(scenarioInfoSchema),
  /** Results and events name a cell by its index here. */
  cells: z.array(cellInfoSchema),
});
export type RunInfo = z.infer<typeof runInfoSchema>;

const digest = z.string().regex(/^[0-9a-f]+$/);

const attemptResultSchema = gradeSchema.extend({
  cell: z.int().nonnegative(),
  /** Counted from 1. */
  number: z.int().positive(),
  fingerprint: z.string(),
  cached: z.boolean(),
  startedAt: z.number(),
  durationMs: measurement,
  /** The tries before this one, each of which ended in a transient error. */
  retried: z.array(gradeSchema.pick({ cause: true, reason: true })),
  /** The path of the agent's full output, relative to the config's folder. Null if no agent was started. */
  log: z.string().nullable(),
  /** Names the files that hold what the model was given. */
  modelInput: z.object({ systemPrompt: digest, tools: digest }).optional(),
  /** The root that `--keep` left. */
  kept: z.string().optional(),
});
export type AttemptResult = z.infer<typeof attemptResultSchema>;

/** The first line of an attempt's file, which is also a cache entry. */
export const attemptHeaderSchema = z.object({ result: attemptResultSchema });

const endingSchema = z.discriminatedUnion("status", [
  z.object({ status: z.literal("completed") }),
  z.object({ status: z.enum(["interrupted", "stopped"]), reason: z.string() }),
]);
/** `interrupted`: by the user or a crash. `stopped`: by the gym, as for `--max-cost` or a full disk. */
export type Ending = z.infer<typeof endingSchema>;

const runStartedSchema = z.object({ type: z.literal("run_started"), run: runInfoSchema });

/** The first line of a run log. `pid` is the process that writes the log. */
export const runHeaderSchema = runStartedSchema.extend({ pid: z.number().optional() });

export const storedEventSchema = z.discriminatedUnion("type", [
  runStartedSchema,
  z.object({ type: z.literal("attempt_finished"), result: attemptResultSchema }),
  z.object({ type: z.literal("cell_stopped"), cell: z.int().nonnegative() }),
  z.object({ type: z.literal("notice"), message: z.string() }),
  z.object({ type: z.literal("run_ended"), at: z.number(), ending: endingSchema }),
]);
/** A line of a run log. */
export type StoredEvent = z.infer<typeof storedEventSchema>;

/** Shown while a run is in progress, and not stored. */
export type LiveEvent =
  | { type: "attempt_started"; cell: number; number: number; at: number }
  /** The attempt is waiting again: for a retry, or because its worker was lost. */
  | { type: "attempt_waiting"; cell: number; number: number }
  | { type: "attempt_progress"; cell: number; number: number; entry: TranscriptEntry }
  /** Null when no request is open. `loading` comes before `attempt_started`, since loading is not attempt time. */
  | { type: "attempt_activity"; cell: number; number: number; activity: ModelActivity | null };

/** Everything that happens in a run. Times are milliseconds since the epoch. */
export type RunEvent = StoredEvent | LiveEvent;
