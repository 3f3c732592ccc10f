import { groupBy } from "../../lib/aggregate.ts";
import type { Diagnosis, ErrorCause, FailCause } from "../../records/grade.ts";
import type { AttemptResult } from "../../records/run-event.ts";
import type { RunState } from "../run-state.ts";
import { entriesOf } from "./entries.ts";
import { isValidAttempt } from "./tally.ts";

export type Cause = FailCause | ErrorCause | Diagnosis["kind"];

export const CAUSE_LABELS: Record<Cause, string> = {
  checks: "wrong result",
  rubric: "rejected by the judge",
  timeout: "ran out of time",
  limit: "ran past a budget",
  no_tool_call: "called no tool",
  call_as_text: "wrote the call as text",
  undelivered_reply: "wrote a reply that the server dropped",
  output_limit: "was cut off at the output limit, maxOutputTokens",
  unknown_tool: "named an unknown tool",
  guessed_id: "guessed an id",
  invalid_arguments: "sent invalid arguments",
  loop: "looped",
  context_full: "filled its context",
  false_claim: "falsely said it was done",
  auth: "key missing or refused",
  rate_limit: "rate limited",
  provider: "provider error",
  agent_missing: "agent missing",
  agent_crash: "agent crashed",
  tools_unavailable: "tools unavailable",
  context: "context too small",
  setup: "set-up failed",
  judge: "judge failed",
};

/** Where an attempt has several diagnoses, the earlier here is likelier to have led to the later. A false claim causes nothing. */
const ROOT_FIRST: Diagnosis["kind"][] = [
  "output_limit",
  "call_as_text",
  "no_tool_call",
  "loop",
  "context_full",
  "unknown_tool",
  "guessed_id",
  "invalid_arguments",
];

interface CauseCount {
  cause: Cause;
  label: string;
  count: number;
}

export interface ModelCauses {
  model: string;
  control: boolean;
  /** Its passes and fails. */
  attempts: number;
  /** Most common first. Each attempt is counted once, so these add up to its fails and its errors. */
  fails: CauseCount[];
  errors: CauseCount[];
}

export function causesByModel(state: RunState): ModelCauses[] {
  return [...groupBy(entriesOf(state), ({ model }) => model)].map(([model, entries]) => {
    const attempts = entries.flatMap(({ cells }) => cells.flatMap((cell) => cell.attempts));
    return {
      model,
      control: entries[0].control,
      attempts: attempts.filter(isValidAttempt).length,
      fails: countCauses(attempts.filter(({ verdict }) => verdict === "fail")),
      errors: countCauses(attempts.filter(({ verdict }) => verdict === "error")),
    };
  });
}

/** The diagnosis that best explains a fail, else the attempt's own cause. */
export function mainCause({ verdict, cause, diagnoses }: AttemptResult): Cause | null {
  if (verdict !== "fail") return cause;
  return ROOT_FIRST.find((kind) => diagnoses.some((diagnosis) => diagnosis.kind === kind)) ?? cause;
}

function countCauses(attempts: AttemptResult[]): CauseCount[] {
  const causes = attempts.flatMap((attempt) => mainCause(attempt) ?? []);
  return [...groupBy(causes, (cause) => cause)]
    .map(([cause, { length }]) => ({ cause, label: CAUSE_LABELS[cause], count: length }))
    .sort((a, b) => b.count - a.count);
}
