// Counts the attempts that `--min-pass-rate 90` needs on a local server, with the gym's scheduler and made-up results.
import { madeUpSuite, RUN_COUNT, SCENARIOS, toolListOf } from "./min-pass-rate/made-up-results.mjs";
import { importSource } from "./overhead/import-source.mjs";
import { ratio } from "./overhead/measure.mjs";

const RUN = { runCount: RUN_COUNT, minPassRate: 90 };
const PERCENTS = [10, 30, 50, 70, 95];
const SUITES = 40;
const TOTAL = SCENARIOS * RUN_COUNT;

/** The full runs that are stored before an entry is tried. */
const HISTORIES = {
  "after a run of the same model": (_, runOf) => runOf(),
  "after a run of two other models": (suite) => [...suite("weak", 40)(), ...suite("strong", 80)()],
  "with no stored run": () => [],
};

export default async function minPassRate() {
  const gym = await importSource("min-pass-rate/gym-side.ts");
  return Object.entries(HISTORIES).flatMap(([history, stored]) =>
    PERCENTS.flatMap((percent) => {
      const runs = Array.from({ length: SUITES }, (_, seed) => {
        const suite = madeUpSuite(seed + 1);
        const runOf = suite("tried", percent);
        return attemptsMade(gym, stored(suite, runOf), runOf());
      });
      const average = (count) => runs.reduce((sum, made) => sum + count(made), 0) / SUITES;
      const meets = percent >= RUN.minPassRate;
      const least = meets ? (TOTAL * RUN.minPassRate) / 100 : (TOTAL * (100 - RUN.minPassRate)) / 100 + 1;
      const made = average(({ length }) => length);
      const row = ratio(`an entry at ${percent}%, ${history}`, made, least, 1.5, "attempts");
      if (!meets) return row;
      const warm = average(warmShare);
      return [
        row,
        { name: "its prompts with a warm tool list", value: warm, unit: "%", target: "80%", met: warm >= 80 },
      ];
    }),
  );
}

const warmShare = (made) =>
  (100 * made.filter((attempt, index) => index > 0 && toolListOf(attempt) === toolListOf(made[index - 1])).length) /
  made.length;

function attemptsMade({ FailPredictor, Scheduler, likelyFailsFirst, meetsMinPassRate }, stored, attempts) {
  const predictor = new FailPredictor();
  const predict = ({ model, scenario, steps }) =>
    predictor.forCell({ model, entry: model, scenario, steps, groups: [`tag${scenario % 7}`, `s${scenario}`] });
  for (const attempt of stored) predict(attempt).learn(attempt.verdict === "fail");

  const concurrencyGroup = { model: "tried", endpoint: { name: "gpu", oneModel: true } };
  const tasks = attempts.map((each) => ({ ...each, ...predict(each), concurrencyGroup, promptOrder: each.scenario }));
  const cells = Array.from({ length: SCENARIOS }, () => ({ attempts: [] }));
  const scheduler = new Scheduler(
    tasks,
    likelyFailsFirst(({ chance }) => ({ entry: "tried", chance })),
  );
  const made = [];
  while (scheduler.waiting > 0 && meetsMinPassRate(cells, RUN) !== false) {
    const task = scheduler.take(0);
    scheduler.release(task, 0);
    task.learn(task.verdict === "fail");
    cells[task.scenario].attempts.push(task);
    made.push(task);
  }
  return made;
}
