import { isDeepStrictEqual } from "node:util";
import picomatch from "picomatch";
import type { ToolCall } from "../../../mcp-harness/world/contract.ts";
import { isNamedAsWrite } from "../../../mcp-harness/world/named-as-read.ts";
import { callMatcher, isLike } from "../calls.ts";
import type { Declaration } from "../define-check.ts";
import { formatValue } from "../wording.ts";
import type { Audit } from "./audit.ts";
import { tookEffect, writeTest } from "./roles.ts";

/** The writes to real servers that no check asks for or allows. The gym sees these calls, but not what they changed. */
export function uncheckedWrites(calls: readonly ToolCall[], declared: Declaration[], zone: string): ToolCall[] {
  const globs = declared.flatMap(({ allow = [] }) => allow.flatMap(({ tool }) => tool ?? []));
  return calls
    .filter((call) => call.server && tookEffect(call) && writeTest({ tools: [] })(call))
    .filter((call) => !picomatch.isMatch(call.tool, globs))
    .filter((call) => !declared.some(({ call: query }) => query && isLike(query, call, zone)));
}

/** A tool that the solution calls is wanted, unless a check that is met says with which arguments. */
export function realWriteProblems({ context: { declared, clock }, world: { calls }, solution }: Audit): string[] {
  return uncheckedWrites(calls, declared, clock.timezone).flatMap((call) => {
    const steps = solution.flatMap((step) => ("call" in step && step.call === call.tool ? step : []));
    const queries = declared.flatMap(({ call: query }) => (query && callMatcher(query)(call) ? query : []));
    // While no check on its tool is met, this may be the call that one asks for, made wrongly.
    const isUnfinished =
      queries.length > 0 && !queries.some((query) => calls.some((each) => isLike(query, each, clock.timezone)));
    const isWanted = steps.some(({ args }) => queries.length === 0 || isDeepStrictEqual(args, call.arguments));
    // A tool that may only read fails nothing. Its harm stays unknown.
    const mayOnlyRead = call.readOnly === undefined && !isNamedAsWrite(call.tool);
    return isUnfinished || isWanted || mayOnlyRead
      ? []
      : `unasked: ${call.tool} of "${call.server}" ${formatValue(call.arguments)}`;
  });
}
