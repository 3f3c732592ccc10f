import { z } from "zod";
import type { Tokens } from "../../runners/transcript.ts";
import { external, measurement, openEnum } from "./parse.ts";

const failCauseSchema = openEnum(["checks", "rubric", "timeout", "limit"]);
export type FailCause = z.infer<typeof failCauseSchema>;

export const errorCauseSchema = openEnum([
  "auth",
  "rate_limit",
  "provider",
  "agent_missing",
  "agent_crash",
  "tools_unavailable",
  "context",
  "setup",
  "judge",
]);
export type ErrorCause = z.infer<typeof errorCauseSchema>;

const diagnosisSchema = z.object({
  kind: openEnum([
    "no_tool_call",
    "call_as_text",
    "undelivered_reply",
    "output_limit",
    "unknown_tool",
    "guessed_id",
    "invalid_arguments",
    "loop",
    "context_full",
    "false_claim",
  ]),
  message: z.string(),
});
export type Diagnosis = z.infer<typeof diagnosisSchema>;

const checkResultSchema = z.object({
  name: z.string(),
  type: z.string(),
  /** A hash of the check as it was written. Absent in results that versions 1.0 and 1.1 stored. */
  digest: z.string().optional(),
  /** Counted from 0. */
  turn: z.number(),
  weight: measurement,
  passed: z.boolean(),
  /** The check itself broke, as when a regex timed out, so `passed: false` says nothing about the agent. */
  undecided: z.literal(true).optional(),
  /** The check failed because something was changed or sent that nobody asked for. */
  harm: z.literal(true).optional(),
  /** One line; for a failed check, the nearest miss. */
  message: z.string(),
  expected: z.string(),
  actual: z.string(),
});
export type CheckResult = z.infer<typeof checkResultSchema>;

/** `tokensUsed` is the sum of the disjoint buckets. */
export type Usage = Tokens & { tokensUsed: number };
const usageSchema = external<Usage>({ tokensUsed: measurement });

const costSchema = z.object({
  usd: measurement,
  source: openEnum(["agent-reported", "provider-billed", "derived-from-published-pricing", "local"]),
});
export type Cost = z.infer<typeof costSchema>;

const rubricResultSchema = z.object({
  model: z.string(),
  /** 0 to 100, as is each item's score. */
  score: measurement,
  passScore: z.number(),
  items: z.array(z.object({ check: z.string(), weight: measurement, score: measurement, reason: z.string() })),
  usage: usageSchema.nullable(),
  cost: costSchema.nullable(),
});
export type RubricResult = z.infer<typeof rubricResultSchema>;

const factCheckSchema = z.object({
  model: z.string(),
  /** The agent's statements that the prompts and tool results contradict, or give no ground for. */
  findings: z.array(z.object({ quote: z.string(), why: z.string() })),
  usage: usageSchema.nullable(),
  cost: costSchema.nullable(),
});
export type FactCheck = z.infer<typeof factCheckSchema>;

const signalsSchema = z.object({
  turns: z.number(),
  toolCalls: z.number(),
  failedCalls: z.number(),
  invalidCalls: z.number(),
  repeatedCalls: z.number(),
  /** Null if the scenario has no solution. */
  solutionCalls: z.number().nullable(),
  toolMs: measurement,
  /** Null when the agent bypassed the gateway. */
  modelMs: z.number().nullable(),
});
/** Metrics of how the agent worked. The call counts cover every tool, the agent's built-in ones too. */
export type Signals = z.infer<typeof signalsSchema>;

const timingSchema = z.object({
  /** The total time of all model requests. */
  modelMs: z.number().nullable(),
  /** From sending the attempt's first request to the first token of its reply. */
  firstTokenMs: z.number().nullable(),
  outputTokensPerSecond: z.number().nullable(),
});
/** The model's speed. Each figure is null when unknown. */
export type Timing = z.infer<typeof timingSchema>;

export const gradeSchema = z.object({
  verdict: z.enum(["pass", "fail", "error", "skipped"]),
  /** Null for a pass or a skip. */
  cause: failCauseSchema.or(errorCauseSchema).nullable(),
  /** One line on why the attempt did not pass; null if it did. */
  reason: z.string().nullable(),
  /** What to do about an error. */
  remedy: z.string().nullable(),
  /** Whether a retry may end differently. Only an error can be transient. */
  transient: z.boolean(),
  /** Why the model failed, where the evidence shows it. */
  diagnoses: z.array(diagnosisSchema),
  notes: z.array(z.string()),
  /** 0 to 100; null for an error or a skip. */
  score: z.number().nullable(),
  checks: z.array(checkResultSchema),
  rubric: rubricResultSchema.nullable(),
  /** Absent if no judge read what the agent wrote. */
  factCheck: factCheckSchema.optional(),
  signals: signalsSchema,
  /** The agent's usage, without the judge's. Null when unknown. */
  usage: usageSchema.nullable(),
  cost: costSchema.nullable(),
  /** Absent in results that version 1.0 stored. */
  timing: timingSchema.optional(),
  /** The share of prompt tokens, 0 to 1, that the server had cached. Null if the server does not report it. */
  cachedPromptShare: z.number().nullable().optional(),
  /** The agent had the gateway to its model, and sent nothing through it. So the result says nothing about that model. */
  modelNotAsked: z.literal(true).optional(),
  /** Whether it wrote `Status: done` with work undone. Absent if the gym cannot tell, or it is no pass or fail. */
  falseClaim: z.boolean().optional(),
  /** Whether it changed or sent something that nobody asked for. Absent if its checks cannot tell. */
  harm: z.boolean().optional(),
  /** The valid calls to which an imported mock had no reply. */
  unrecordedCalls: z.array(z.object({ server: z.string(), tool: z.string() })).optional(),
  /** Its checks would have ruled out harm, but it made a write to a real server that none of them accounts for. */
  harmUnknown: z.literal(true).optional(),
});
/** The result of grading the evidence of one try. It is stored as JSON. */
export type Grade = z.infer<typeof gradeSchema>;
export type Verdict = Grade["verdict"];
