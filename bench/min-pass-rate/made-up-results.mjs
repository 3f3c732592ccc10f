export const SCENARIOS = 100;
export const RUN_COUNT = 3;
const SCENARIOS_PER_TOOL_LIST = 10;

export const toolListOf = ({ scenario }) => Math.floor(scenario / SCENARIOS_PER_TOOL_LIST);

/**
 * A suite of uneven difficulty. An attempt's log-odds of a fail add up its scenario's difficulty (standard deviation 2),
 * its model's own trouble with that scenario (1) and luck (1). Neither a scenario's tag nor its length tells anything.
 */
export function madeUpSuite(seed) {
  let state = seed;
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 1) / (2 ** 32 + 1);
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const difficulties = Array.from({ length: SCENARIOS }, () => 2 * normal());
  const steps = difficulties.map(() => 1 + Math.floor(6 * uniform()));

  /** A function that makes a full run of one model, in which exactly `percent` of the attempts pass. */
  return (model, percent) => {
    const trouble = difficulties.map((difficulty) => difficulty + normal());
    return () => {
      const attempts = trouble.flatMap((odds, scenario) =>
        Array.from({ length: RUN_COUNT }, (_, index) => ({
          model,
          scenario,
          number: index + 1,
          steps: steps[scenario],
          odds: odds + normal(),
        })),
      );
      const limit = attempts.map(({ odds }) => odds).sort((a, b) => a - b)[(attempts.length * percent) / 100];
      return attempts.map(({ odds, ...attempt }) => ({ ...attempt, verdict: odds < limit ? "pass" : "fail" }));
    };
  };
}
