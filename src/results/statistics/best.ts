import { plural } from "../../lib/text.ts";
import { formatPoints } from "../format.ts";
import type { CellState, RunState } from "../run-state.ts";
import { type Axis, type Comparison, compareOnAxis } from "./compare.ts";
import { entriesOf } from "./entries.ts";
import { tooFewToRank } from "./too-few.ts";

/** Which value of one axis passes most often. */
export interface Best {
  axis: Axis;
  /** `a` is the best, and `b` is its closest rival. */
  comparison: Comparison;
  /** `real`: the best beats every rival beyond chance. `unclear`: it is ahead, which may be chance. */
  gap: "real" | "unclear" | "none";
  /** Such as `Best model: opus`. */
  headline: string;
  /** The size of the gap and whether it is real, in two sentences. */
  detail: string;
}

/**
 * The best model, runner and environment. Controls and entries with too few results take no part, and an axis is
 * left out unless two of its values ran the same cells.
 */
export function bestByAxis(state: RunState): Best[] {
  const entries = entriesOf(state).filter(({ control }) => !control);
  const tooFew = tooFewToRank(entries);
  const cells = entries.flatMap(({ name, cells }) => (tooFew.has(name) ? [] : cells));
  return (["model", "runner", "environment"] as const).flatMap((axis) => bestOn(cells, axis) ?? []);
}

const lead = ({ difference }: Comparison) => Math.round((difference?.value ?? 0) * 1e9);

function bestOn(cells: CellState[], axis: Axis): Best | undefined {
  const values = [...new Set(cells.flatMap((cell) => cell[axis] ?? []))];
  const all = values.flatMap((a, index) => values.slice(index + 1).map((b) => compareOnAxis(cells, axis, a, b)));
  const shared = all.filter(({ difference }) => difference);
  // Comparisons are paired, so a model gains nothing from having run only with the better runner.
  const smallestLead = (value: string) =>
    Math.min(...shared.flatMap((each) => (each.a === value ? lead(each) : each.b === value ? -lead(each) : [])));
  const compared = values.filter((value) => Number.isFinite(smallestLead(value)));
  const [best] = compared.toSorted((a, b) => smallestLead(b) - smallestLead(a));
  if (best === undefined) return undefined;
  const rivals = values.filter((value) => value !== best).map((rival) => compareOnAxis(cells, axis, best, rival));
  const [comparison] = rivals
    .filter(({ difference }) => difference)
    .sort((a, b) => Number(a.better === "a") - Number(b.better === "a") || lead(a) - lead(b));
  const unmet = rivals.filter(({ difference }) => !difference).map(({ b }) => b);
  return comparison && describe(axis, comparison, unmet);
}

function describe(axis: Axis, comparison: Comparison, unmet: string[]): Best {
  const { a, b, better, difference, scenarios } = comparison;
  const gap = better === "a" ? "real" : lead(comparison) > 0 ? "unclear" : "none";
  const [points, low, high] = [difference?.value, difference?.low, difference?.high].map((x) => formatPoints(x ?? 0));
  const [headline, finding] = {
    real: [`Best ${axis}: ${a}`, "The gap is real."],
    unclear: [`No clear best ${axis}: ${a} leads`, "The gap may be chance."],
    none: [`No best ${axis}: ${a} and ${b} are level`, "Neither is ahead."],
  }[gap] as [string, string];
  const figures = `${points} points against ${b} on ${plural(scenarios, "scenario")} (95% interval ${low} to ${high}).`;
  const apart = unmet.length > 0 ? ` It shares no cell with ${unmet.join(", ")}.` : "";
  return { axis, comparison, gap, headline, detail: `${finding} ${figures}${apart}` };
}
