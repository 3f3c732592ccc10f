import { isRegexLiteral } from "../../../mcp-harness/match/regex.ts";
import { fold, isDate } from "../../../mcp-harness/match/scalars.ts";
import type { Json } from "../../../mcp-harness/world/contract.ts";
import { foldedTextOf, normalize } from "../../checks/changes/values.ts";
import { declarationOf, typeOf } from "../../checks/check-types.ts";
import { leavesOf } from "../../checks/nested.ts";
import { describeCheck } from "../../checks/run-checks.ts";
import { formatValue } from "../../checks/wording.ts";
import type { Check } from "../../config/scenario.ts";
import type { Replay, ValidationContext } from "../../replay/replay-solution.ts";
import { scalarsIn } from "./mutants/mutant.ts";
import { serviceOf } from "./mutants/targets.ts";

/** Warns of checks that expect a value which the agent has no way to find. */
export function suspectValues(reference: Replay, validation: ValidationContext): string[] {
  const supplied = suppliedText(reference, validation);
  return reference.scenario.turns.flatMap(({ checks }, turn) => {
    const told = reference.transcript.flatMap((each) => (each.type === "prompt" && each.turn <= turn ? each.text : []));
    const prompts = fold(told.join("\n"));
    const isSupplied = (text: string) => prompts.includes(fold(text)) || supplied.includes(normalize(text));
    return checks.flatMap((outer) => {
      const warnings = leavesOf(outer).flatMap(({ check, negated }) =>
        (negated || typeOf(outer).needsOnlyOne ? [] : needsOf(check))
          .filter((value) => !isKnowable(value, isSupplied))
          .map((value) => `needs ${formatValue(value)}, which neither the prompt nor anything within reach supplies`),
      );
      return warnings.map((warning) => `the check "${describeCheck(outer, turn).name}" ${warning}`);
    });
  });
}

/**
 * All the text that the agent can see: files, tool listings, the offered services' records, and the solution's
 * results.
 */
function suppliedText({ scenario, world }: Replay, { workplace }: ValidationContext): string {
  const start = workplace.open({ clock: world.clock, company: scenario.company, world: scenario.world });
  const services = new Set(world.tools.map(({ name }) => serviceOf(name)));
  const records = start.collections().flatMap((name) => (services.has(serviceOf(name)) ? start.records(name) : []));
  const readers = world.tools.filter(({ annotations }) => annotations.readOnlyHint).map(({ name }) => name);
  // A write's reply echoes its arguments, so count only the text that is new.
  const results = world.calls.flatMap(({ tool, arguments: args, result, readOnly }) => {
    const sent = (readOnly ?? readers.includes(tool)) ? [] : textsIn(args);
    return textsIn(result).filter((text) => !sent.some((each) => each.length > 3 && text.includes(each)));
  });
  const { setup, skills, env } = scenario;
  const others = [JSON.stringify(world.tools), ...textsIn([setup, skills, env] as Json), ...results];
  return [normalize(others.join("\n")), ...records.map(foldedTextOf)].join("\n");
}

const textsIn = (value: Json) => scalarsIn(value).map((each) => String(each.value));

function needsOf(check: Check): string[] {
  const { text, records, call } = declarationOf(check);
  if (text !== undefined) return [text];
  if ((records ?? call)?.count === 0) return [];
  return scalarsIn([(records ?? call)?.where ?? {}, call?.args ?? {}])
    .filter(({ path, value }) => typeof value === "string" && !path.includes("not") && !path.includes("any_of"))
    .map(({ value }) => String(value));
}

/** An agent can calculate numbers and dates and combine words, so only a word that appears nowhere is unknowable. */
function isKnowable(value: string, isSupplied: (text: string) => boolean): boolean {
  if (isDate(value) || isSupplied(value) || (isRegexLiteral(value) && value.includes("|"))) return true;
  const plain = isRegexLiteral(value) ? value.replace(/\\.|\[[^\]]*\]|\([^)]*\)[?*]|.[?*]/g, " ") : value;
  return (plain.match(/\p{L}[\p{L}\d]{2,}/gu) ?? []).every(isSupplied);
}
