import { join } from "node:path";
import { execa } from "execa";
import { cli, inProject, median, ratio, scriptFiles, seconds, timeRun, under } from "./overhead/measure.mjs";

const DRY_RUN = {
  scenarios: join(import.meta.dirname, "../suite/scenarios"),
  models: [{ provider: "scripted", model: "reference" }],
  runners: [{ type: "goose" }],
};

const noOp = (runCount) => scriptFiles("", { runCount, concurrency: 2 }, 1000);
const node = (...argv) => seconds(() => execa(process.execPath, argv));

export default async function attempts() {
  const bareLoop = join(import.meta.dirname, "overhead/bare-loop.mjs");
  const { floor, fresh, cached } = await inProject(noOp(1), async (folder) => ({
    floor: await node(bareLoop, join(folder, "agent.sh"), "1000"),
    fresh: await timeRun(folder),
    cached: await median(3, async () => (await timeRun(folder)).time),
  }));
  const many = await inProject(noOp(10), timeRun);
  const flood = await inProject(scriptFiles(`yes ${"x".repeat(99)} | head -c 500000000`, { runCount: 1 }), (folder) =>
    timeRun(folder, ["--scenario", "s0"]),
  );
  const [bare, help] = [await median(15, () => node("-e", "0")), await median(15, () => node(cli, "--help"))];
  const dryRun = await inProject({ "config.yaml": DRY_RUN }, (folder) =>
    median(7, () => node(cli, "run", "--config", folder, "--dry-run", "--scenario", "which-david")),
  );
  return [
    ratio("1,000 different no-op scenarios", fresh.time, floor, 1.8),
    under("their peak memory", fresh.megabytes, 200, "MB"),
    ratio("ten attempts at each", many.time, 10 * fresh.time, 1.1),
    under("their peak memory", many.megabytes, 350, "MB"),
    ratio("1,000 cached attempts", cached, floor, 0.5),
    under("peak memory with an agent that prints 500 MB", flood.megabytes, 300, "MB"),
    under("a dry run of one scenario of the shipped suite", dryRun, 0.6, "s"),
    ratio("gym --help", help * 1000, bare * 1000, 2, "ms"),
  ];
}
