// Gets the calls that a new scenario is written from: by running its prompt once, or from a call log.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { openLog } from "../../../mcp-harness/server/call-log.ts";
import { loadWorkplace, type Workplace } from "../../../mcp-harness/workplace.ts";
import { localClock } from "../../../mcp-harness/world/clock.ts";
import type { Clock, ToolCall, World } from "../../../mcp-harness/world/contract.ts";
import type { Config } from "../../config/config.ts";
import type { Scenario } from "../../config/scenario.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { oneLine } from "../../lib/printable.ts";
import type { FileChange } from "../../records/evidence.ts";
import { readAttempt } from "../../results/store.ts";
import { chooseCells } from "../../run/choose-cells.ts";
import { loadConfig, withBuiltInRunners } from "../../run/load-config.ts";
import { runMatrix } from "../../run/run.ts";
import { scratch } from "../../system/process/scratch.ts";
import { print } from "../../tui/text.ts";
import { watchInterrupts } from "../interrupt.ts";
import { printWarnings } from "../warnings.ts";

export interface RecordFlags {
  config: string;
  prompt: string;
  tools?: string[];
  from?: string;
  model?: string;
  runner?: string;
}

export interface Recording {
  /** After the calls. */
  world: World;
  workplace: Workplace;
  company: Scenario["company"];
  reply: string;
  files: FileChange[];
}

interface Recorded extends Pick<Recording, "reply" | "files"> {
  clock: Clock;
  calls: ToolCall[];
}

export async function recordRun(name: string, flags: RecordFlags): Promise<Recording> {
  const logged = flags.from === undefined ? undefined : readLog(flags.from);
  const { timezone } = logged?.clock ?? localClock();
  const { prompt, tools } = flags;
  const draft = join(scratch().folder, "prompt.yaml");
  // No reply can both be done and need input, so the agent is asked for its closing lines, and doing nothing is no pass.
  const validate = ["done", "need input"].map((value) => ({ type: "status_is", value }));
  writeFileSync(draft, stringify({ name, prompt, tools, timezone, validate }));
  const config = await loadConfig(flags.config, { only: draft });
  printWarnings(config);
  const { clock, calls, ...rest } = logged ?? (await runOnce({ ...config, warnings: [] }, flags));
  const workplace = await loadWorkplace(config.mockTools);
  const company = config.scenarios[0]?.company;
  const world = workplace.open({ clock, tools, company });
  try {
    world.replay(calls);
  } catch (error) {
    throw new BadInput(
      `${flags.from ?? "the run"}  ${oneLine(messageOf(error), 500)} A log must be made with the same config, and without --scenario.`,
    );
  }
  return { ...rest, world, workplace, company };
}

function readLog(file: string): Recorded {
  if (!existsSync(file))
    throw new BadInput(`${file}  does not exist. Make a call log with "gym tools call --log" or "gym mcp --log".`);
  try {
    const { clock, calls } = openLog(file);
    const local = localClock();
    return { clock: clock ?? { ...local, now: calls[0]?.timestamp ?? local.now }, calls, reply: "", files: [] };
  } catch (error) {
    throw new BadInput(messageOf(error));
  }
}

async function runOnce(loaded: Config, { model = "", runner }: RecordFlags): Promise<Recorded> {
  const [only, second] = loaded.runners;
  const runners = [runner ?? (only && !second ? only.name : "loop")];
  const config = { ...withBuiltInRunners(loaded, runners), environments: [] };
  const choice = { models: [model], runners, runCount: 1 };
  const names = (await chooseCells(config, choice)).map((cell) => `${cell.model.name} with ${cell.runner.name}`);
  if (names.length > 1) throw new BadInput(`--model and --runner fit several: ${names.join(", ")}. Name one of each.`);
  const say = (message: string) => print(process.stderr, [oneLine(message, 500)]);
  say(`Running the prompt on ${names[0]}.`);
  const { run, cells } = await runMatrix(config, {
    ...choice,
    cache: false,
    score: false,
    signal: watchInterrupts().signal,
    onProgress: say,
    onEvent: (event) => event.type === "notice" && say(event.message),
  });
  const attempt = cells[0]?.attempts[0];
  if (attempt?.cause !== "checks") {
    const why = attempt
      ? [attempt.reason, attempt.remedy].filter(Boolean).join(". ")
      : (cells[0]?.skipped ?? "it was stopped");
    throw new BadInput(`The run did not finish, so no scenario was written: ${oneLine(why, 1000)}`);
  }
  const { clock, calls, turns } = readAttempt(config.folder, run.id, attempt).evidence;
  return { clock, calls, reply: turns[0]?.answer ?? "", files: turns[0]?.files ?? [] };
}
