import type { z } from "zod";
import type { Json, JsonObject } from "../../mcp-harness/world/contract.ts";
import type { Check } from "../config/scenario.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import type { CallQuery } from "./calls.ts";
import type { Allowance } from "./changes/rules.ts";
import type { RecordQuery } from "./records.ts";

/** The parts of a `CheckContext` that a check can read. */
export const CHECK_INPUTS = [
  "answer", // the agent's answer and transcript
  "calls", // its calls: each one's tool, arguments and status
  "results", // what those calls returned
  "records", // the workplace's records
  "fileChanges", // the list of files that it changed
  "shell", // the result of a command
  "path", // only the file or folder that the check's `path` option names
  "content", // the text of that file too
  "files", // any file in the workspace
] as const;

/** `servers` is the state of real MCP servers, which only a check that says so can read. */
export type CheckInput = (typeof CHECK_INPUTS)[number] | "servers";

export interface CheckType<Options = JsonObject> {
  schema: z.ZodObject;
  /**
   * Default: everything, which is always correct. A shorter list lets `gym validate` skip creating a workspace, and
   * lets `gym regrade` run the check when the stored evidence lacks something else.
   */
  reads?: readonly CheckInput[];
  /**
   * What it means if the check fails. `work`, the default: the task was not done. `limit`: the agent did more than it
   * needed to. `ban`: it did what it must not. `audit`: the same, and only such a check can rule out harm. `status`: it
   * misreported how the task went.
   */
  countsAs?: "work" | "limit" | "ban" | "audit" | "status";
  /** For a check that holds others: one of them is enough. */
  needsOnlyOne?: true;
  declare?(options: Options): Declaration;
  /** What the check looks at, such as a path, for its default name. It must not depend on the date. */
  subject(options: Options): string;
  expected(options: Options): string;
  evaluate(options: Options, context: Evaluation, check: Check): Finding | Promise<Finding>;
}

/** What a check asks for or allows. Other code reads this, and never the name of the check's type. */
export interface Declaration {
  /** Records that must be there, or with `count: 0` must not. A change that brings that about is allowed. */
  records?: RecordQuery;
  allow?: Allowance[];
  strict?: boolean;
  /** A file whose content is asked for, so that it may change. */
  file?: string;
  /** A path that must exist. */
  exists?: string;
  /** Calls that must be made. */
  call?: CallQuery;
  /** The right values of the `Status:` line, or of the `Answer:` line. With either, the prompt asks for both lines. */
  statuses?: string[];
  answer?: { value: Json; decoys: Json[] };
  /** A text or a /regex/ that the agent must write. */
  text?: string;
  /** An option with which the check decides nothing, and why. */
  warning?: { key: string; message: string };
}

export interface Evaluation extends CheckContext {
  /** By the checks that must hold, or may, in this turn and the earlier ones. */
  declared: Declaration[];
}

export interface Finding {
  passed: boolean;
  /** One line on what was found. For a failure, the nearest miss. */
  message: string;
  /** A longer account of what was found, if there is more to show. */
  actual?: string;
  /** For a failure: whether something was changed or sent that nobody asked for. */
  harm?: boolean;
  /** For a failed `all_of`: how many of its checks held first. */
  held?: number;
}

/** Thrown when the check itself is broken, so that its result says nothing about the agent. */
export class Undecided extends Error {}

export function defineCheck<Schema extends z.ZodObject>(
  type: CheckType<z.output<Schema>> & { schema: Schema },
): CheckType {
  return type as unknown as CheckType;
}
