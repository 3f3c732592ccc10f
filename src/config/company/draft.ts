import type { z } from "zod";
import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import { describeIssues } from "../../../mcp-harness/world/tools/describe-issues.ts";

/** A record as it was written, and where. Each step of reading a company edits `fields`. */
export interface Draft {
  fields: JsonObject;
  index: number;
  report: Reporter;
  /** One of its values was refused, so what it then lacks is no further mistake. */
  isUnread?: boolean;
  /** It was built with every field in its final form, so it need not be parsed. */
  isWhole?: boolean;
}

export type Reporter = (index: number, cause: string, isWarning?: boolean) => void;

/** By collection. */
export type Drafts = Map<string, Draft[]>;

export function refuse({ report, index }: Draft, cause: string, isWarning = false): undefined {
  report(index, cause, isWarning);
}

export const whyInvalid = (schema: z.ZodType, fields: JsonObject) =>
  describeIssues(schema.safeParse(fields, { reportInput: true }).error?.issues ?? []);

/** Adds a record that `origin` implies. Its mistakes are reported there. */
export function addDraft(drafts: Drafts, collection: string, fields: JsonObject, origin: Draft): Draft {
  const draft: Draft = { fields, index: origin.index, report: origin.report };
  if (!drafts.get(collection)?.push(draft)) drafts.set(collection, [draft]);
  return draft;
}

/** A file may have one mistake in thousands of rows, so only the first is reported. */
export function oncePerCause(report: Reporter): Reporter {
  const seen = new Set<string>();
  return (index, cause, isWarning) => {
    if (!seen.has(cause)) report(index, cause, isWarning);
    seen.add(cause);
  };
}
