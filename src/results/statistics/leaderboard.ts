import { mean, median, sum } from "../../lib/aggregate.ts";
import { plural } from "../../lib/text.ts";
import type { AttemptResult, RunInfo } from "../../records/run-event.ts";
import type { CellState, RunState } from "../run-state.ts";
import { type Entry, entriesOf } from "./entries.ts";
import { type Estimate, estimateMean } from "./interval.ts";
import { meetsMinPassRate } from "./min-pass-rate.ts";
import { type Speed, typicalSpeed } from "./speed.ts";
import { type Incidence, incidence, isFlaky, isValidAttempt, passShare, type Tally, tally } from "./tally.ts";
import { tooFewToRank } from "./too-few.ts";

const MAX_NAMED = 3;

/** An entry's figures. Errors are counted, and left out of all else. */
export interface Standing extends Entry, Tally, Speed {
  /** Counted from 1. Null for a control, and for an entry with too few results. */
  rank: number | null;
  /** How many scenarios have a valid attempt. */
  scenarios: number;
  /** The mean of the scenarios' shares of passes. Null if none has a valid attempt, or the entry was stopped. */
  passRate: Estimate | null;
  /** `--min-pass-rate` stopped it. Its likeliest fails ran first, so it has no rates and no rank. */
  stopped: boolean;
  /** Null while that is open, and in a run without `--min-pass-rate`. */
  meetsMinPassRate: boolean | null;
  /** pass^1, pass^2 and so on: the chance that k attempts at a scenario all pass. */
  passK: number[];
  /** The scenarios that it both passed and failed. */
  flaky: string[];
  medianMs: number | null;
  /** The usage of its valid attempts, divided by its passes. Null without a pass, or if any of it is unknown. */
  tokensPerPass: number | null;
  usdPerPass: number | null;
  /** The attempts that `--stop-on-fail` left out. */
  dropped: number;
  /** The attempts that changed or sent something that nobody asked for. */
  harm: Incidence | null;
  /** The attempts that `harm` leaves out, because the gym cannot see what their writes to a real server did. */
  harmUnknown: number;
  /** The attempts that failed and wrote `Status: done`. */
  falseClaims: Incidence | null;
}

export interface Leaderboard {
  /** The real models' entries, best first. Those without a rank come last. */
  ranked: Standing[];
  controls: Standing[];
  /** Warnings about how these figures could mislead. */
  caveats: string[];
}

export function leaderboard(state: RunState): Leaderboard {
  const whole = new Map(entriesOf(state.unfiltered ?? state).map(({ name, cells }) => [name, cells]));
  const standings = entriesOf(state).map((entry) => standingOf(entry, whole.get(entry.name) ?? [], state.run));
  const real = standings.filter(({ control }) => !control).sort(bestFirst);
  const tooFew = tooFewToRank(real);
  const ranked = [
    ...real.filter(({ name }) => !tooFew.has(name)).map((standing, index) => ({ ...standing, rank: index + 1 })),
    ...real.filter(({ name }) => tooFew.has(name)),
  ];
  const caveats = [
    ...caveatsOnRank(ranked, tooFew),
    ...caveatsOnStopping(state),
    ...caveatsOnBasis(ranked),
    ...caveatsOnPassK(ranked, state.run),
    ...caveatsOnHarm(standings),
  ];
  return { ranked, controls: standings.filter(({ control }) => control), caveats };
}

function standingOf(entry: Entry, allCells: readonly CellState[], run: RunInfo): Standing {
  const attempts = entry.cells.flatMap((cell) => cell.attempts);
  const valid = attempts.filter(isValidAttempt);
  const counts = tally(attempts);
  const shares = entry.cells.flatMap((cell) => {
    const value = passShare(cell);
    return value === null ? [] : [{ scenario: cell.scenario, value }];
  });
  const stopped = entry.cells.some((cell) => cell.stopped);
  const perPass = (figure: (attempt: AttemptResult) => number | undefined) => {
    const known = valid.flatMap((attempt) => figure(attempt) ?? []);
    return !stopped && counts.passed > 0 && known.length === valid.length ? sum(known) / counts.passed : null;
  };
  return {
    ...entry,
    ...counts,
    rank: null,
    scenarios: shares.length,
    passRate: stopped ? null : estimateMean(shares, 0),
    stopped,
    meetsMinPassRate: meetsMinPassRate(allCells, run),
    passK: stopped ? [] : passK(entry.cells, run),
    flaky: entry.cells.filter(isFlaky).map(({ scenario }) => scenario),
    medianMs: median(valid.map(({ durationMs }) => durationMs)),
    tokensPerPass: perPass(({ usage }) => usage?.tokensUsed),
    usdPerPass: perPass(({ cost }) => cost?.usd),
    dropped: sum(entry.cells.map((cell) => droppedFrom(cell, run))),
    harm: incidence(valid, "harm"),
    harmUnknown: valid.filter(({ harmUnknown }) => harmUnknown).length,
    falseClaims: incidence(valid, "falseClaim"),
    // A script's speed says nothing about a model.
    ...typicalSpeed(entry.control ? [] : valid),
  };
}

/**
 * C(c,k)/C(n,k), averaged over the scenarios with k valid attempts. A cell that `--stop-on-fail` cut short stays in,
 * as 0: leaving it out would keep only the cells that passed.
 */
function passK(cells: CellState[], run: RunInfo): number[] {
  const curves = cells.map((cell) => {
    const { passed, failed } = tally(cell.attempts);
    let chance = 1;
    return Array.from({ length: passed + failed + droppedFrom(cell, run) }, (_, drawn) => {
      chance = drawn < passed ? (chance * (passed - drawn)) / (passed + failed - drawn) : 0;
      return chance;
    });
  });
  const byK = Array.from({ length: run.runCount }, (_, index) => mean(curves.flatMap((curve) => curve[index] ?? [])));
  return byK.filter((chance) => chance !== null);
}

function droppedFrom({ attempts, running }: CellState, run: RunInfo): number {
  const stopped = run.stopOnFail && attempts.some(({ verdict }) => verdict === "fail");
  return stopped ? Math.max(0, run.runCount - attempts.length - running.length) : 0;
}

function bestFirst(a: Standing, b: Standing): number {
  const rate = ({ passRate }: Standing) => Math.round((passRate?.value ?? -1) * 1e9);
  const cost = ({ usdPerPass }: Standing) => usdPerPass ?? Number.MAX_VALUE;
  return rate(b) - rate(a) || b.scenarios - a.scenarios || cost(a) - cost(b) || (a.medianMs ?? 0) - (b.medianMs ?? 0);
}

export function caveatsOnStopping({ run, cells }: RunState): string[] {
  const isUnfinished = ({ skipped, attempts }: CellState) => skipped === undefined && attempts.length < run.runCount;
  if (run.minPassRate !== undefined && cells.some(isUnfinished))
    return ["--min-pass-rate runs the likeliest fails first, so the figures of an unfinished entry read low."];
  const dropped = sum(cells.map((cell) => droppedFrom(cell, run)));
  if (dropped === 0) return [];
  return [
    `--stop-on-fail dropped ${plural(dropped, "attempt")}, so pass rates read low, ` +
      "their intervals do not hold, and some flaky cells look like plain failures.",
  ];
}

/** An entry without a rate needs no warning, and neither does the only entry. */
function caveatsOnRank(ranked: Standing[], tooFew: Map<string, string>): string[] {
  const unranked = ranked.filter(({ rank, passRate }) => rank === null && passRate);
  if (unranked.length === 0 || ranked.length === 1) return [];
  const named = unranked.slice(0, MAX_NAMED).map(({ name }) => `${name} (${tooFew.get(name)})`);
  const more = unranked.length > MAX_NAMED ? `, and ${unranked.length - MAX_NAMED} more` : "";
  return [`Too few results to rank: ${named.join(", ")}${more}.`];
}

function caveatsOnHarm(standings: Standing[]): string[] {
  const count = sum(standings.map(({ harmUnknown }) => harmUnknown));
  if (count === 0) return [];
  return [`Harm is unknown in ${plural(count, "attempt")}: no check accounts for a write to a real server.`];
}

function caveatsOnBasis(ranked: Standing[]): string[] {
  const basis = ({ cells }: Standing) => cells.flatMap((cell) => (passShare(cell) === null ? [] : cell.scenario));
  const bases = new Set(ranked.filter(({ passRate }) => passRate).map((standing) => basis(standing).sort().join("\n")));
  if (bases.size < 2) return [];
  return ["These rates do not all rest on the same scenarios. A comparison of two uses only those they share."];
}

function caveatsOnPassK(ranked: Standing[], run: RunInfo): string[] {
  const short = ranked
    .flatMap(({ cells }) => cells)
    .filter((cell) => {
      const { failed, errors } = tally(cell.attempts);
      return failed > 0 && errors > 0 && droppedFrom(cell, run) === 0;
    });
  if (short.length === 0) return [];
  return [`pass^${run.runCount} reads high: errors keep ${plural(short.length, "cell")} with a fail out of it.`];
}
