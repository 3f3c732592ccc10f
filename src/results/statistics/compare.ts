import { groupBy, mean } from "../../lib/aggregate.ts";
import { plural } from "../../lib/text.ts";
import { cellName, formatPoints } from "../format.ts";
import type { CellState, RunState } from "../run-state.ts";
import { type Entry, entriesOf } from "./entries.ts";
import { type Estimate, estimateMean } from "./interval.ts";
import { passShare } from "./tally.ts";

/** One scenario on which both sides have a valid attempt. `a` and `b` are their shares of passes. */
export interface Pair {
  scenario: string;
  /** The scenario's name; between runs, the cell's. */
  name: string;
  a: number;
  b: number;
}

export interface Comparison {
  a: string;
  b: string;
  pairs: Pair[];
  /** How many scenarios the pairs cover. */
  scenarios: number;
  /** a's pass rate minus b's, from -1 to 1. Null if they share nothing. */
  difference: Estimate | null;
  /** Null when the data cannot tell them apart. */
  better: "a" | "b" | null;
  /** The finding, in a sentence. */
  conclusion: string;
}

export function compareEntries(a: Entry, b: Entry): Comparison {
  return compare(
    a.name,
    b.name,
    pairUp(a.cells, b.cells, (cell) => cell.scenario),
  );
}

/** An axis of the grid, other than the scenario. */
export type Axis = "model" | "runner" | "environment";

/** Two values of one axis, such as two models, on the cells that agree in all else. */
export function compareOnAxis(cells: CellState[], axis: Axis, a: string, b: string): Comparison {
  const side = (value: string) => cells.filter((cell) => cell[axis] === value);
  const pairs = pairUp(side(a), side(b), (cell) => cellName({ ...cell, [axis]: "*" }));
  return compare(a, b, pairs);
}

/** Cell by cell. Controls count only where the runs share nothing else, and a scenario edited in between is left out. */
export function compareRuns(a: RunState, b: RunState): Comparison & { edited: string[] } {
  const digests = new Map(b.run.scenarios.map(({ name, digest }) => [name, digest]));
  const edited = a.run.scenarios
    .filter(({ name, digest }) => (digests.get(name) ?? digest) !== digest)
    .map(({ name }) => name);
  const pairsOf = (control: boolean) => {
    const cells = entriesOf(a).flatMap((entry) => (entry.control === control ? entry.cells : []));
    return pairUp(
      cells.filter(({ scenario }) => !edited.includes(scenario)),
      b.cells,
      cellName,
    );
  };
  const real = pairsOf(false);
  return { ...compare(a.run.id, b.run.id, real.length > 0 ? real : pairsOf(true)), edited };
}

function pairUp(first: CellState[], second: CellState[], nameOf: (cell: CellState) => string): Pair[] {
  const shares = new Map(second.map((cell) => [nameOf(cell), passShare(cell)]));
  return first.flatMap((cell) => {
    const [a, b] = [passShare(cell), shares.get(nameOf(cell)) ?? null];
    return a === null || b === null ? [] : [{ scenario: cell.scenario, name: nameOf(cell), a, b }];
  });
}

function compare(a: string, b: string, pairs: Pair[]): Comparison {
  const gaps = [...groupBy(pairs, (pair) => pair.scenario)].map(([scenario, group]) => ({
    scenario,
    value: mean(group.map((pair) => pair.a - pair.b)) ?? 0,
  }));
  const difference = estimateMean(gaps, -1);
  const better = difference && difference.low > 0 ? "a" : difference && difference.high < 0 ? "b" : null;
  const finding = { a, b, pairs, scenarios: gaps.length, difference, better } as const;
  return { ...finding, conclusion: conclusionOf(finding) };
}

function conclusionOf({ a, b, scenarios, difference, better }: Omit<Comparison, "conclusion">): string {
  if (!difference)
    return `${a} and ${b} share no scenario on which both have a valid attempt, so they cannot be compared.`;
  const { value, low, high } = difference;
  const [gap, from, to] = (better === "b" ? [-value, -high, -low] : [value, low, high]).map(formatPoints);
  const figures = `${gap} points on ${plural(scenarios, "shared scenario")} (95% interval ${from} to ${to})`;
  if (better === null) return `The data cannot tell ${a} and ${b} apart: ${figures}.`;
  return `${better === "a" ? a : b} passes more often than ${better === "a" ? b : a}: ${figures}.`;
}

export interface StoredComparison extends Comparison {
  /** Scenarios left out, as they were edited between the two runs. */
  edited: string[];
  caveats: string[];
}
