import { groupBy, mean } from "../../lib/aggregate.ts";
import { plural } from "../../lib/text.ts";
import type { RunInfo } from "../../records/run-event.ts";
import { cellName, formatPoints } from "../format.ts";
import type { CellState, RunState } from "../run-state.ts";
import { type Entry, entriesOf } from "./entries.ts";
import { type Estimate, estimateMean } from "./interval.ts";
import { type SetUpChange, setUpChanges } from "./set-up-changes.ts";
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
  /** From -1 to 1. Of two entries, a's pass rate minus b's; of two runs, the later's minus the earlier's. */
  difference: Estimate | null;
  /** Null when the data cannot tell them apart. */
  better: "a" | "b" | null;
  /** The finding, in a sentence. */
  conclusion: string;
}

export function compareEntries(a: Entry, b: Entry): Comparison {
  return compareSides(a, b, ({ scenario }) => scenario);
}

/** An axis of the grid, other than the scenario. */
export type Axis = "model" | "runner" | "environment";

/** Two values of one axis, such as two models, on the cells that agree in all else. */
export function compareOnAxis(cells: CellState[], axis: Axis, a: string, b: string): Comparison {
  const side = (name: string) => ({ name, cells: cells.filter((cell) => cell[axis] === name) });
  return compareSides(side(a), side(b), (cell) => cellName({ ...cell, [axis]: "*" }));
}

type Side = Pick<Entry, "name" | "cells">;

function compareSides(a: Side, b: Side, nameOf: (cell: CellState) => string): Comparison {
  const finding = compare(pairUp(a.cells, b.cells, nameOf).map(asPair(nameOf)), (pair) => pair.a - pair.b);
  const { difference } = finding;
  const names = { a: a.name, b: b.name };
  if (difference && signOf(difference) < 0) {
    const conclusion = conclusionOf(b.name, a.name, { ...finding, difference: negated(difference) });
    return { ...names, ...finding, better: "b", conclusion };
  }
  const better = signOf(difference) > 0 ? "a" : null;
  return { ...names, ...finding, better, conclusion: conclusionOf(a.name, b.name, finding) };
}

/**
 * Cell by cell, with the earlier run as `a`, in whichever order they are given. Controls count only where the runs
 * share nothing else, and a scenario whose task was edited in between is left out.
 */
export function compareRuns(one: RunState, other: RunState): Omit<StoredComparison, "caveats"> {
  const gap = attemptedAt(one.run) - attemptedAt(other.run) || one.run.startedAt - other.run.startedAt;
  const [a, b] = gap <= 0 ? [one, other] : [other, one];
  const later = new Map(b.run.scenarios.map((scenario) => [scenario.name, scenario]));
  const edited = a.run.scenarios.filter((was) => !isSameTask(was, later.get(was.name) ?? was)).map(({ name }) => name);
  // Two runs in one environment each are compared whatever those are called.
  const environments = [a, b].map(({ cells }) => new Set(cells.map(({ environment }) => environment)));
  const isRenamed = environments.every(({ size }) => size === 1) && a.cells[0]?.environment !== b.cells[0]?.environment;
  const nameOf = (cell: CellState) => cellName(isRenamed ? { ...cell, environment: null } : cell);
  const pairsOf = (control: boolean) => {
    const cells = entriesOf(a).flatMap((entry) => (entry.control === control ? entry.cells : []));
    const unedited = cells.filter(({ scenario }) => !edited.includes(scenario));
    return pairUp(unedited, b.cells, nameOf);
  };
  const real = pairsOf(false);
  const cells = real.length > 0 ? real : pairsOf(true);
  const finding = compare(cells.map(asPair(nameOf)), (pair) => pair.b - pair.a);
  return {
    a: a.run.id,
    b: b.run.id,
    ...finding,
    better: signOf(finding.difference) > 0 ? "b" : signOf(finding.difference) < 0 ? "a" : null,
    conclusion: conclusionOf(runName(b.run, a.run), runName(a.run, b.run), finding),
    edited,
    changes: setUpChanges(a.run, b.run, cells),
    runs: [a, b].map(({ run }) => ({ runId: run.id, label: run.label ?? null, commit: run.commit ?? null })),
  };
}

/** A regrade takes the place in time of the run that made its attempts. */
const attemptedAt = (run: RunInfo) => run.originalStartedAt ?? run.startedAt;

type ScenarioInfo = RunInfo["scenarios"][number];

const isSameTask = (a: ScenarioInfo, b: ScenarioInfo) =>
  a.digest === b.digest || (a.taskDigest ?? a.digest) === (b.taskDigest ?? b.digest);

const runName = ({ id, label }: RunInfo, other: RunInfo) => (label && label !== other.label ? `"${label}"` : id);

type CellPair = [CellState, CellState];

/** The cells of one name in which both sides have a valid attempt. A stopped entry ran its likeliest fails first, so it is left out. */
function pairUp(first: CellState[], second: CellState[], nameOf: (cell: CellState) => string): CellPair[] {
  const hasResult = (cell: CellState) => !cell.stopped && passShare(cell) !== null;
  const byName = new Map(second.filter(hasResult).map((cell) => [nameOf(cell), cell]));
  return first.filter(hasResult).flatMap((cell): CellPair[] => {
    const other = byName.get(nameOf(cell));
    return other ? [[cell, other]] : [];
  });
}

const asPair =
  (nameOf: (cell: CellState) => string) =>
  ([a, b]: CellPair): Pair => ({ scenario: a.scenario, name: nameOf(a), a: passShare(a) ?? 0, b: passShare(b) ?? 0 });

type Finding = Pick<Comparison, "pairs" | "scenarios" | "difference">;

function compare(pairs: Pair[], gapOf: (pair: Pair) => number): Finding {
  const gaps = [...groupBy(pairs, (pair) => pair.scenario)].map(([scenario, group]) => ({
    scenario,
    value: mean(group.map(gapOf)) ?? 0,
  }));
  return { pairs, scenarios: gaps.length, difference: estimateMean(gaps, -1) };
}

/** 0 unless the whole interval is on one side of zero. */
const signOf = (estimate: Estimate | null) => (estimate ? Number(estimate.low > 0) - Number(estimate.high < 0) : 0);

const negated = ({ value, low, high }: Estimate): Estimate => ({ value: -value, low: -high, high: -low });

/** `difference` is the subject's pass rate minus the other's. */
function conclusionOf(subject: string, other: string, { scenarios, difference }: Finding): string {
  if (!difference)
    return `${subject} and ${other} share no scenario on which both have a valid attempt, so they cannot be compared.`;
  const [gap, from, to] = [difference.value, difference.low, difference.high].map(formatPoints);
  const figures = `${gap} points on ${plural(scenarios, "shared scenario")} (95% interval ${from} to ${to})`;
  if (signOf(difference) === 0) return `The data cannot tell ${subject} and ${other} apart: ${figures}.`;
  return `${subject} passes ${signOf(difference) > 0 ? "more" : "less"} often than ${other}: ${figures}.`;
}

export interface StoredComparison extends Comparison {
  /** Scenarios left out, as they were edited between the two runs. */
  edited: string[];
  /** What else differs between the two runs. */
  changes: SetUpChange[];
  /** The earlier run and the later one. Empty for two entries. */
  runs: { runId: string; label: string | null; commit: string | null }[];
  caveats: string[];
}
