import { type Command, Option } from "commander";
import { configOption, lazy, listOption } from "./options.ts";

export function addAuthoringCommands(program: Command): void {
  program
    .command("init")
    .description("start a project, with a config.yaml and the starter scenarios")
    .argument("[folder]", "where to put it", ".")
    .option("--suite", "copy all the shipped scenarios")
    .action(lazy(async () => (await import("../commands/init.ts")).initCommand));

  const group = program.command("new").description("start a scenario, a company or a mock tool from a working example");
  group
    .command("scenario")
    .description("write a scenario that already validates: an example, or one from a run of your prompt")
    .argument("<name>", "its name, after any sub-folder, such as triage/stale-bugs")
    .addOption(configOption())
    .option("--prompt <text>", "the task; the solution and the checks are written from what a run of it changed")
    .addOption(new Option("--model <name>", "run the prompt once on this model, or provider/id").conflicts("from"))
    .addOption(
      new Option("--runner <name>", "with this runner (default: the config's only one, else loop)").conflicts("from"),
    )
    .option("--from <log>", "take this call log in place of a run")
    .option("--answer <value>", "the right answer, if the prompt asks for a value")
    .addOption(listOption("--tools <globs>", "offer only these sets, names or globs, such as jira,slack"))
    .action(lazy(async () => (await import("../commands/new/scenario.ts")).newScenario));
  group
    .command("company")
    .description("write a small company to edit")
    .argument("<folder>", "where to put its files")
    .action(lazy(async () => (await import("../commands/new/company.ts")).newCompany));
  group
    .command("tool")
    .description("write a mock tool to tools/, and list it in the config")
    .argument("<name>", "the tool's name, such as orders_get")
    .addOption(configOption())
    .option("--yaml", "canned replies in YAML, in place of TypeScript")
    .action(lazy(async () => (await import("../commands/tools/new-tool.ts")).newTool));

  program
    .command("validate")
    .description("check scenarios with no agent and no model: the solution must pass, and its mutants must fail")
    .addOption(configOption())
    .addOption(listOption("--scenario <names>", "only these scenarios"))
    .addOption(listOption("--tag <names>", "only scenarios with one of these tags"))
    .option("--strict", "fail on any surviving mutant or failing variant, even in a scenario that is not strict")
    .option("--judge", "play the examples through the fact check too, and say how many the judge gets right")
    .option("--real-servers", "play solutions against the configured MCP servers too; their calls are real")
    .option("--json", "print the results as one JSON object, and nothing else, on stdout")
    .action(lazy(async () => (await import("../commands/validate/validate.ts")).validateCommand));
}
