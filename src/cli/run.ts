import { type Command, InvalidArgumentError, Option } from "commander";
import { showStatus } from "../tui/status-line.ts";
import { addOutputOptions, configOption, lazy, listOption, positiveInteger, realServersOption } from "./options.ts";

const MAX_LABEL_CHARS = 200;

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("run the matrix, with a live grid and report.html")
    .addOption(configOption())
    .addOption(listOption("--scenario <names>", "only these scenarios, even if the matrix omits them"))
    .addOption(listOption("--tag <names>", "only scenarios with one of these tags, even if the matrix omits them"))
    .addOption(listOption("--model <names>", "only these models; provider/id stands in for the configured ones"))
    .addOption(listOption("--runner <names>", "only these runners"))
    .addOption(listOption("--agent <names>", "the same as --runner"))
    .addOption(listOption("--environment <names>", "only these environments"))
    .option("--label <text>", "a name for the run, which serves wherever its id does", label)
    .option("--run-count <n>", "attempts per cell", positiveInteger)
    .option("--concurrency <n>", "the most attempts at once", positiveInteger)
    .addOption(new Option("--queue <url>", "hand the attempts to the workers on this Redis").conflicts("keep"))
    .option("--stop-on-fail", "drop a cell's remaining attempts after a fail")
    .addOption(
      new Option("--min-pass-rate <percent>", "stop an entry that cannot reach this rate, and exit 0 only if all do")
        .argParser(percent)
        .conflicts("stopOnFail"),
    )
    .option("--max-cost <usd>", "start no more attempts once the run has cost this much", dollars)
    .option("--no-cache", "run cached attempts again")
    .addOption(new Option("--clear-cache", "empty the cache first").conflicts("dryRun"))
    .addOption(realServersOption())
    .option("--no-score", "leave the judge out")
    .option("--no-open", "do not open the browser")
    .option("--keep", "keep each attempt's workspace and root")
    .option("--debug", "keep the model's requests and replies, in logs/")
    .option("--dry-run", "show the plan, what is cached, and the likely time and cost");
  command.hook("preAction", () => (command.opts().dryRun ? undefined : showStatus("Preparing the run…")));
  addOutputOptions(command).action(lazy(async () => (await import("../commands/run.ts")).runCommand));
}

export function addWorkerCommand(program: Command): void {
  program
    .command("worker")
    .description('run the attempts of "gym run --queue", with this machine\'s agents, models and keys')
    .requiredOption("--queue <url>", "the Redis, such as redis://host:6379")
    .option("--concurrency <n>", "the most attempts at once", positiveInteger)
    .addOption(listOption("--model <names>", "serve only models whose names contain one of these"))
    .addOption(listOption("--runner <names>", "serve only runners whose names contain one of these"))
    .action(lazy(async () => (await import("../commands/worker.ts")).workerCommand));
}

function label(value: string): string {
  if (value.trim() === "" || /\p{Cc}/u.test(value) || value.length > MAX_LABEL_CHARS)
    throw new InvalidArgumentError(`Expected one line of up to ${MAX_LABEL_CHARS} characters, such as shorter-prompt.`);
  return value.trim();
}

function percent(value: string): number {
  const rate = /^\d*\.?\d+%?$/.test(value) ? Number.parseFloat(value) : 0;
  // 0.9 surely means 90%. Taken as it stands, it would let almost anything through.
  if (rate < 1 || rate > 100) throw new InvalidArgumentError("Expected a percentage from 1 to 100, such as 90.");
  return rate;
}

function dollars(value: string): number {
  const usd = /^\$?\d*\.?\d+$/.test(value) ? Number(value.replace("$", "")) : 0;
  if (usd === 0) throw new InvalidArgumentError("Expected dollars above zero, such as 5 or 0.50.");
  return usd;
}

export function addAgentCommands(program: Command): void {
  program
    .command("install")
    .description("install agents now, rather than on first use")
    .argument("[types...]", "types of runner, such as goose or codex@0.177.3 (default: the config's runners)")
    .addOption(configOption())
    .action(lazy(async () => (await import("../commands/install.ts")).installCommand));

  program
    .command("doctor")
    .description("send one tool call through each runner and model, and say how to fix what fails")
    .addOption(configOption())
    .addOption(listOption("--model <names>", "only these models; provider/id stands in for the configured ones"))
    .addOption(listOption("--runner <names>", "only these runners"))
    .option("--yes", "use paid models without asking")
    .action(lazy(async () => (await import("../commands/doctor/doctor.ts")).doctorCommand));
}
