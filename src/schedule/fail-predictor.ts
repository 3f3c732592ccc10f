/** What a cell's chance of failing is estimated from. */
export interface CellTraits {
  scenario: string;
  model: string;
  /** Its model, runner and environment. */
  entry: string;
  /** Names that it shares with like scenarios, such as its tags. */
  groups: readonly string[];
  /** The length of the scenario's solution. */
  steps: number;
}

/** A term of the log-odds of a fail, and how unsure of it the predictor still is. */
interface Weight {
  mean: number;
  variance: number;
}

const LOG_ODDS_PER_DOUBLING = 0.4;

/** Estimates the chance that an attempt fails, by an online logistic regression over the results that it is shown. */
export class FailPredictor {
  readonly #weights = new Map<string, Weight>();

  /** Cells that have a scenario, a model or a group in common learn from each other's results. */
  forCell({ scenario, model, entry, groups, steps }: CellTraits) {
    const weights = [
      this.#weight(4, "entry", entry),
      this.#weight(3, "scenario", scenario),
      this.#weight(2, "model on scenario", model, scenario),
      this.#weight(2, "entry on scenario", entry, scenario),
      ...groups.map((group) => this.#weight(1 / groups.length, "group", group)),
      ...groups.map((group) => this.#weight(1 / groups.length, "model on group", model, group)),
    ];
    const prior = LOG_ODDS_PER_DOUBLING * Math.log2((1 + steps) / 4);
    const chance = () => 1 / (1 + Math.exp(-weights.reduce((sum, { mean }) => sum + mean, prior)));

    /** One step of a Kalman filter: the least certain weights move the most. */
    function learn(failed: boolean): void {
      const expected = chance();
      // The floor keeps a surprise from moving the weights without bound.
      const slope = Math.max(0.1, expected * (1 - expected));
      const spread = 1 + slope * weights.reduce((sum, { variance }) => sum + variance, 0);
      for (const weight of weights) {
        weight.mean += (weight.variance * (Number(failed) - expected)) / spread;
        weight.variance -= (weight.variance ** 2 * slope) / spread;
      }
    }

    return { chance, learn };
  }

  #weight(variance: number, ...names: string[]): Weight {
    const key = JSON.stringify(names);
    const weight = this.#weights.get(key) ?? { mean: 0, variance };
    this.#weights.set(key, weight);
    return weight;
  }
}
