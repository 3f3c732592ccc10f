import type { ToolCall } from "../../../mcp-harness/world/contract.ts";
import { writeTest } from "../../checks/changes/roles.ts";
import { typeOf } from "../../checks/check-types.ts";
import { formatValue } from "../../checks/wording.ts";
import type { AttemptError } from "../../records/attempt-error.ts";
import type { Evidence } from "../../records/evidence.ts";
import type { CheckResult, Grade } from "../../records/grade.ts";

export const describeUnrecorded = ({ server, tool, arguments: args }: ToolCall) =>
  `the mock of "${server}" has no recorded reply to ${tool} ${formatValue(args, 300)}`;

export const howToRecord = ({ server }: ToolCall) =>
  `Run the scenario with --real-servers, then \`gym tools import --server ${server}\`. Or use \`ignore\`, \`unrecorded: nearest\` or \`replies\` in the mock's file.`;

export function unrecordedCallsOf({ calls }: Evidence): Pick<Grade, "unrecordedCalls"> {
  const unrecordedCalls = calls.flatMap(({ server = "", tool, unrecorded }) => (unrecorded ? { server, tool } : []));
  return unrecordedCalls.length > 0 ? { unrecordedCalls } : {};
}

/** On the real server such a write would have taken effect, so checks that hold without it prove nothing. */
export const unrecordedWrite = ({ calls }: Evidence) =>
  calls.find((call) => call.unrecorded && writeTest({ tools: [] })(call));

/**
 * Detects a valid call to which a server's mock had no reply. What the model would have done with the real one is
 * unknown, so it cannot fail for that. A forbidden call is its own fault whatever the reply.
 */
export function unrecordedCall(evidence: Evidence, checks: readonly CheckResult[]): AttemptError | undefined {
  const call = unrecordedWrite(evidence) ?? evidence.calls.find(({ unrecorded }) => unrecorded);
  if (!call || checks.some((check) => !check.passed && (check.harm || typeOf(check)?.countsAs === "ban")))
    return undefined;
  return {
    cause: "setup",
    reason: describeUnrecorded(call),
    remedy: howToRecord(call),
    transient: false,
  };
}
