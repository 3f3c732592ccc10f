import type { AttemptResult, RunEvent } from "../records/run-event.ts";
import { errorKey } from "./distinct-errors.ts";
import { formatTokens, formatUsd } from "./format.ts";
import type { CellState, RunState } from "./run-state.ts";
import { attemptsDue } from "./run-state.ts";
import { isValidAttempt } from "./statistics/tally.ts";

// This file also runs in the report's page, so it must not import from Node.

/** A run's running totals. Each event is handled in constant time. */
export class Progress {
  /** Counts of finished attempts. */
  readonly counts = { pass: 0, fail: 0, error: 0, skipped: 0 };
  finished = 0;
  cached = 0;
  /** Attempts that have not finished. */
  due = 0;
  /** The cells with an attempt running, oldest first. */
  readonly active = new Set<CellState>();
  /** The first attempt that met each distinct error, by `errorKey`. */
  readonly errors = new Map<string, AttemptResult>();
  readonly #agents = new Spending();
  readonly #judge = new Spending();
  readonly #dueIn = new Map<CellState, number>();
  /** The total time that earlier runs predict for the unfinished attempts, and how many have no prediction. */
  readonly #expected = { ms: 0, unknown: 0 };
  readonly #worked = { ms: 0, attempts: 0, since: Number.POSITIVE_INFINITY };
  readonly #state: RunState;

  constructor(state: RunState) {
    this.#state = state;
    for (const cell of state.cells) {
      for (const attempt of cell.attempts) this.#add(attempt);
      this.#recount(cell);
    }
  }

  update(event: RunEvent): void {
    if (event.type === "run_ended") this.active.clear();
    if (event.type === "attempt_finished") this.#add(event.result);
    if (event.type === "attempt_started") this.#worked.since = Math.min(this.#worked.since, event.at);
    const index = event.type === "attempt_finished" ? event.result.cell : "cell" in event ? event.cell : -1;
    const cell = this.#state.cells[index];
    if (cell) this.#recount(cell);
  }

  /** What this run used, such as `1.2M tokens` and `$0.42`. Cached attempts used nothing. */
  spent(): string[] {
    const judge = this.#judge.describe();
    return [...this.#agents.describe(), ...(judge.length > 0 ? [`judge ${judge.join(", ")}`] : [])];
  }

  /** The estimated time left, at the pace so far. Null until there is data for an estimate. */
  remainingMs(now: number): number | null {
    const { ms, attempts, since } = this.#worked;
    if (this.due === 0 || now <= since || (attempts === 0 && this.#expected.unknown > 0)) return null;
    const typical = attempts === 0 ? 0 : ms / attempts;
    let [underWay, left] = [0, this.#expected.ms + this.#expected.unknown * typical];
    for (const cell of this.active) {
      for (const { startedAt } of cell.running) {
        if (startedAt === null) continue;
        underWay += now - startedAt;
        left -= Math.min(now - startedAt, cell.expectedMs ?? typical);
      }
    }
    const atOnce = Math.min(this.due, (ms + underWay) / (now - since));
    return atOnce > 0 && left >= 1 ? left / atOnce : null;
  }

  #add(attempt: AttemptResult): void {
    this.finished++;
    this.counts[attempt.verdict]++;
    if (attempt.verdict === "error" && !this.errors.has(errorKey(attempt))) this.errors.set(errorKey(attempt), attempt);
    if (attempt.cached) this.cached++;
    if (attempt.cached || (!isValidAttempt(attempt) && !attempt.usage)) return;
    this.#agents.add(attempt);
    for (const judged of [attempt.rubric, attempt.factCheck]) if (judged) this.#judge.add(judged);
    this.#worked.ms += attempt.durationMs;
    this.#worked.attempts++;
  }

  #recount(cell: CellState): void {
    const due = attemptsDue(this.#state, cell);
    const change = due - (this.#dueIn.get(cell) ?? 0);
    this.#dueIn.set(cell, due);
    this.due += change;
    if (cell.expectedMs === undefined) this.#expected.unknown += change;
    else this.#expected.ms += change * cell.expectedMs;
    if (cell.running.length > 0) this.active.add(cell);
    else this.active.delete(cell);
  }
}

/** Token and cost totals, which are marked as incomplete if any part is unknown. */
class Spending {
  #tokens: number | null = null;
  #usd: number | null = null;
  readonly #unknown = { tokens: false, usd: false };

  add({ usage, cost }: Pick<AttemptResult, "usage" | "cost">): void {
    if (usage) this.#tokens = (this.#tokens ?? 0) + usage.tokensUsed;
    else this.#unknown.tokens = true;
    if (cost) this.#usd = (this.#usd ?? 0) + cost.usd;
    else this.#unknown.usd = true;
  }

  describe(): string[] {
    const tokens =
      this.#tokens === null ? [] : [`${formatTokens(this.#tokens)}${this.#unknown.tokens ? "+" : ""} tokens`];
    if (this.#unknown.usd) return [...tokens, this.#usd ? `${formatUsd(this.#usd)} + unknown` : "cost unknown"];
    return this.#usd === null ? tokens : [...tokens, formatUsd(this.#usd)];
  }
}
