import { z } from "zod";
import type { JsonObject } from "../../mcp-harness/world/contract.ts";
import { type CheckType, defineCheck, type Evaluation, type Finding, Undecided } from "./define-check.ts";
import { evaluateApart } from "./evaluate-apart.ts";
import { asCheck } from "./nested.ts";

/** Builds `any_of`, `all_of` and `not`, which can hold checks of the given types and each other. */
export function logicChecks(plain: Record<string, CheckType>): Record<string, CheckType> {
  const part = z.lazy(() => {
    const options = Object.entries(types).map(([type, { schema }]) => schema.extend({ type: z.literal(type) }));
    return z.discriminatedUnion("type", options as [(typeof options)[number]]);
  }) as unknown as z.ZodType<JsonObject>;
  const schema = z.strictObject({ checks: z.array(part).min(1) });

  const typeOf = (inner: JsonObject) => types[String(inner.type)] as CheckType;
  const expected = (inner: JsonObject) => typeOf(inner).expected(inner);
  const subject = (inner: JsonObject) => typeOf(inner).subject(inner) || String(inner.type);
  const subjects = ({ checks }: z.output<typeof schema>) => [...new Set(checks.map(subject))].join(", ");
  const evaluate = (inner: JsonObject, context: Evaluation) => evaluateApart(typeOf(inner), asCheck(inner), context);

  /** Short-circuits on the first nested check whose result equals `decisive`, even if another one is undecided. */
  async function settle(parts: JsonObject[], decisive: boolean, context: Evaluation): Promise<Finding> {
    const findings: Finding[] = [];
    let undecided: Undecided | undefined;
    for (const inner of parts) {
      try {
        const finding = await evaluate(inner, context);
        if (finding.passed === decisive) return { ...finding, held: findings.length };
        findings.push(finding);
      } catch (error) {
        if (!(error instanceof Undecided)) throw error;
        undecided = error;
      }
    }
    if (undecided) throw undecided;
    const [nearest] = findings.toSorted((a, b) => (b.held ?? 0) - (a.held ?? 0)) as [Finding];
    const actual = decisive ? nearest.actual : findings.map(({ message }) => message).join("\n");
    // An `any_of` shows harm only if every alternative does, as one alternative may ask for what another forbids.
    return { passed: !decisive, message: nearest.message, actual, harm: findings.every(({ harm }) => harm) };
  }

  const logic = {
    any_of: defineCheck({
      schema,
      needsOnlyOne: true,
      subject: subjects,
      expected: ({ checks }) => checks.map((inner) => `(${expected(inner)})`).join(" or "),
      evaluate: ({ checks }, context) => settle(checks, true, context),
    }),
    all_of: defineCheck({
      schema,
      subject: subjects,
      expected: ({ checks }) => checks.map((inner) => `(${expected(inner)})`).join(" and "),
      evaluate: ({ checks }, context) => settle(checks, false, context),
    }),
    not: defineCheck({
      schema: z.strictObject({ check: part }),
      countsAs: "limit",
      subject: ({ check }) => subject(check),
      expected: ({ check }) => `not (${expected(check)})`,
      async evaluate({ check }, context) {
        const { passed, message, actual } = await evaluate(check, context);
        return { passed: !passed, message: passed ? `${message}, which must not hold` : message, actual };
      },
    }),
  };
  const types: Record<string, CheckType> = { ...plain, ...logic };
  return logic;
}
