import type { Check } from "../config/scenario.ts";
import { isDiskFull } from "../lib/errors.ts";
import { whyUnknown } from "../mcp/unknown-files.ts";
import type { CheckResult } from "../records/grade.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import { declaredBy, inputsOf, typeOf } from "./check-types.ts";
import { evaluateApart } from "./evaluate-apart.ts";
import { leavesOf } from "./nested.ts";

/** Runs all the checks of `context.turn`, in order. The scenario's dates are already expanded. */
export async function runChecks(context: CheckContext): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  for (const check of context.scenario.turns[context.turn]?.checks ?? []) results.push(await runCheck(check, context));
  return results;
}

export async function runCheck(check: Check, context: CheckContext): Promise<CheckResult> {
  const unknown = (skipGit: boolean) =>
    leavesOf(check)
      .map(({ check: leaf }) => whyUnknown(context.world.calls, inputsOf(leaf), leaf.options.path, { skipGit }))
      .find(Boolean);
  // A function, or a command that does not name git, seldom looks under .git/. So it runs, and only its failure is in doubt.
  const why = unknown(!!typeOf(check).reads?.includes("files") && !/\bgit\b/.test(String(check.options.command)));
  if (why) return undecided(check, context.turn, why);
  try {
    const declared = declaredBy(context.scenario.turns.slice(0, context.turn + 1).flatMap(({ checks }) => checks));
    const finding = await evaluateApart(typeOf(check), check, { ...context, declared });
    const { passed, message, actual = message, harm } = finding;
    const doubt = !passed && unknown(false);
    if (doubt) return { ...undecided(check, context.turn, doubt), actual };
    return { ...describeCheck(check, context.turn), passed, message, actual, ...(harm && !passed && { harm }) };
  } catch (error) {
    // A check that throws is undecided, so that the attempt's evidence is still stored and can be regraded.
    if (!(error instanceof Error) || isDiskFull(error)) throw error;
    return undecided(check, context.turn, error.message);
  }
}

export function undecided(check: Check, turn: number, message: string): CheckResult {
  return { ...describeCheck(check, turn), passed: false, undecided: true, message, actual: message };
}

export function describeCheck(check: Check, turn: number) {
  const { type, weight, options, module } = check;
  const subject = module && module.export !== "default" ? module.export : typeOf(check).subject(options);
  return {
    name: check.name ?? `${type} ${subject}`.trim(),
    type,
    turn,
    weight,
    expected: typeOf(check).expected(options),
  };
}
