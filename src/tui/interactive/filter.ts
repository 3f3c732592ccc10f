import type { AttemptResult, RunInfo } from "../../records/run-event.ts";
import { cellName } from "../../results/format.ts";
import { type CellState, worstAttempt } from "../../results/run-state.ts";
import { CAUSE_LABELS, mainCause } from "../../results/statistics/causes.ts";
import { COUNTED } from "../../results/statistics/counted-attempts.ts";
import { conductOf } from "../failures.ts";

/** The attempts behind a row of the leaderboard. */
export interface Scope {
  label: string;
  has(attempt: AttemptResult, cell: CellState): boolean;
}

export const isProblem = (attempt: AttemptResult) => COUNTED.fail(attempt) || COUNTED.error(attempt);

/** Which cells the grid shows: those with an attempt that meets every condition. */
export class Filter {
  search = "";
  failuresOnly = false;
  scope: Scope | undefined;
  readonly #tags: Map<string, string[]>;

  constructor({ scenarios }: RunInfo) {
    this.#tags = new Map(scenarios.map(({ name, tags }) => [name, tags]));
  }

  /** The conditions in force, in words. */
  get labels(): string[] {
    return [this.scope?.label, this.failuresOnly && "failures", this.search && `/${this.search}`].flatMap(
      (label) => label || [],
    );
  }

  clear(): void {
    [this.search, this.failuresOnly, this.scope] = ["", false, undefined];
  }

  keeps(cell: CellState): boolean {
    return (!this.failuresOnly && !this.scope && this.#isFound(cell)) || this.attemptOf(cell) !== undefined;
  }

  /** The worst of a cell's attempts that meet every condition. */
  attemptOf(cell: CellState): AttemptResult | undefined {
    const attempts = cell.attempts.filter(
      (attempt) =>
        (!this.failuresOnly || isProblem(attempt)) &&
        (this.scope?.has(attempt, cell) ?? true) &&
        this.#isFound(cell, attempt),
    );
    return worstAttempt({ ...cell, attempts });
  }

  #isFound(cell: CellState, attempt?: AttemptResult): boolean {
    if (!this.search) return true;
    const cause = attempt && mainCause(attempt);
    const why = attempt ? [cause && CAUSE_LABELS[cause], attempt.reason, ...conductOf(attempt)] : [cell.skipped];
    const text = [cellName(cell), ...(this.#tags.get(cell.scenario) ?? []), ...why].join(" ").toLowerCase();
    const words = this.search.toLowerCase().split(" ");
    return words.every((word) => text.includes(word));
  }
}
