import type { Check } from "../config/scenario.ts";
import { answerIs, statusIs } from "./answer.ts";
import { asked } from "./asked.ts";
import { neverSent, resultSeen } from "./call-contents.ts";
import { maxToolCalls, toolCalled, toolNotCalled } from "./calls.ts";
import { commandSucceeds } from "./command.ts";
import { custom } from "./custom.ts";
import { CHECK_INPUTS, type CheckInput, type CheckType, type Declaration } from "./define-check.ts";
import { fileAbsent, fileExists, fileNotEmpty, fileUnchanged } from "./files.ts";
import { logicChecks } from "./logic.ts";
import { leavesOf } from "./nested.ts";
import { noOtherChanges } from "./no-other-changes.ts";
import { worldHas, worldLacks } from "./records.ts";
import { answerMatches, fileContains, fileMatches, fileNotMatches } from "./text.ts";
import { toolReturns } from "./tool-returns.ts";

/** To add a check type, write it with `defineCheck` and list it here under the name that scenarios use. */
const plain = {
  world_has: worldHas,
  world_lacks: worldLacks,
  no_other_changes: noOtherChanges,
  tool_called: toolCalled,
  tool_not_called: toolNotCalled,
  max_tool_calls: maxToolCalls,
  never_sent: neverSent,
  result_seen: resultSeen,
  tool_returns: toolReturns,
  answer_matches: answerMatches,
  answer_is: answerIs,
  status_is: statusIs,
  asked,
  file_exists: fileExists,
  file_absent: fileAbsent,
  file_not_empty: fileNotEmpty,
  file_unchanged: fileUnchanged,
  file_contains: fileContains,
  file_matches: fileMatches,
  file_not_matches: fileNotMatches,
  command_succeeds: commandSucceeds,
};

export const checksByType: Record<string, CheckType> = { ...plain, ...logicChecks(plain), custom };

export const typeOf = ({ type }: Pick<Check, "type">) => checksByType[type] as CheckType;

export const declarationOf = (check: Check): Declaration => typeOf(check).declare?.(check.options) ?? {};

/** What the checks declare, with those nested in them. A check that must not hold asks for nothing. */
export function declaredBy(checks: readonly Check[]): Declaration[] {
  return checks
    .flatMap((check) => leavesOf(check))
    .flatMap(({ check, negated }) => (negated ? [] : declarationOf(check)));
}

/** What a check reads, including the checks nested in it. */
export function inputsOf(check: Check): CheckInput[] {
  return leavesOf(check).flatMap((leaf) => typeOf(leaf.check).reads ?? CHECK_INPUTS);
}
