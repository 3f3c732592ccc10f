import type { JsonObject } from "../../mcp-harness/world/contract.ts";
import type { Check } from "../config/scenario.ts";

export interface Nested {
  check: Check;
  /** The path to it from the outermost check. */
  path: (string | number)[];
  /** Whether it is inside an odd number of `not`s. */
  negated: boolean;
}

export const asCheck = ({ type, ...options }: JsonObject): Check => ({ type: String(type), weight: 1, options });

/** Flattens `any_of`, `all_of` and `not` into the checks inside them. Any other check is its own only leaf. */
export function leavesOf(check: Check, path: Nested["path"] = [], negated = false): Nested[] {
  const { check: inner, checks: parts } = check.options;
  if (inner) return leavesOf(asCheck(inner as JsonObject), [...path, "check"], !negated);
  if (!Array.isArray(parts)) return [{ check, path, negated }];
  return parts.flatMap((part, index) => leavesOf(asCheck(part as JsonObject), [...path, "checks", index], negated));
}
