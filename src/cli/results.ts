import type { Command } from "commander";
import { DEFAULT_BASELINE } from "../results/baseline/defaults.ts";
import { showStatus } from "../tui/status-line.ts";
import {
  addExportOptions,
  addOutputOptions,
  configOption,
  failOnMissingOption,
  lazy,
  listOption,
  positiveInteger,
  toleranceOption,
} from "./options.ts";

const RUN = "a run's label, id, or a part of its id (default: the latest)";

export function addResultCommands(program: Command): void {
  const regrade = program
    .command("regrade")
    .description("apply edited checks to a stored run's evidence, as a new run, without running an agent")
    .argument("[run]", RUN)
    .addOption(configOption())
    .option("--no-score", "leave the judge out");
  addOutputOptions(regrade).action(lazy(async () => (await import("../commands/regrade/regrade.ts")).regradeCommand));

  const cache = program.command("cache").description("show or clear the cache of finished attempts");
  cache
    .command("stats", { isDefault: true })
    .description("count the cached attempts")
    .addOption(configOption())
    .action(lazy(async () => (await import("../commands/cache.ts")).statsCommand));
  cache
    .command("clear")
    .description("empty the cache; stored runs stay whole")
    .addOption(configOption())
    .action(lazy(async () => (await import("../commands/cache.ts")).clearCommand));

  program
    .command("ui")
    .description("explore a stored run in the terminal: its grid, leaderboard and transcripts")
    .argument("[run]", RUN)
    .addOption(configOption())
    .hook("preAction", () => showStatus("Opening the run…"))
    .action(lazy(async () => (await import("../commands/ui.ts")).uiCommand));

  program
    .command("report")
    .description("build report.html from a stored run, and open it")
    .argument("[run]", RUN)
    .addOption(configOption())
    .option("--no-open", "do not open the browser")
    .action(lazy(async () => (await import("../commands/reports.ts")).reportCommand));

  addReports(program);
  addBaseline(program);
}

function addReports(program: Command): void {
  const group = program.command("reports").description("list, show, export, compare and prune stored runs");
  const command = (name: string, description: string) =>
    group
      .command(name, { isDefault: name === "list" })
      .description(description)
      .addOption(configOption());

  command("list", "list the runs, newest first (the default)")
    .option("--json", "print them as JSON")
    .allowExcessArguments()
    .action(lazy(async () => (await import("../commands/reports.ts")).listCommand));
  const showing = command("show", "show a run, or with filters that leave one cell, its attempts in full")
    .argument("[run]", RUN)
    .addOption(listOption("--scenario <names>", "only these scenarios"))
    .addOption(listOption("--model <names>", "only these models"))
    .addOption(listOption("--runner <names>", "only these runners"))
    .addOption(listOption("--environment <names>", "only these environments"));
  addExportOptions(showing).action(lazy(async () => (await import("../commands/reports.ts")).showCommand));
  command("compare", "compare two runs, or two entries of one run, on the scenarios they share")
    .argument("[run]", "a run's label or id (default: the one before the latest; with --entry, the latest)")
    .argument("[later]", RUN)
    .option("--entry <model,runner>", "an entry to compare; give two", (entry, all: string[] = []) => [...all, entry])
    .option("--json", "print the comparison as JSON")
    .action(lazy(async () => (await import("../commands/reports.ts")).compareCommand));
  command("prune", "delete old runs and their logs")
    .option("--keep-last <n>", "keep this many of the newest", positiveInteger)
    .option("--keep-days <n>", "keep those of the last so many days", positiveInteger)
    .option("--dry-run", "say what would be deleted")
    .action(lazy(async () => (await import("../commands/reports.ts")).pruneCommand));
}

function addBaseline(program: Command): void {
  const group = program.command("baseline").description("keep a run's results, and compare later runs with them");
  const command = (name: string, description: string) =>
    group
      .command(name)
      .description(description)
      .argument("[name]", "the baseline's name", DEFAULT_BASELINE)
      .addOption(configOption())
      .option("--run <id>", RUN);

  command("set", "write a run's results to .gym/baselines/, to be committed").action(
    lazy(async () => (await import("../commands/baseline.ts")).setCommand),
  );
  addExportOptions(command("diff", "compare a run with a baseline, and exit 1 for a regression"))
    .addOption(toleranceOption())
    .addOption(failOnMissingOption())
    .action(lazy(async () => (await import("../commands/baseline.ts")).diffCommand));
}
