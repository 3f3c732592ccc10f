import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { withCommandPrefix } from "../../lib/command-prefix.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { loadConfig } from "../../run/load-config.ts";
import { print } from "../../tui/text.ts";
import { schemaComment } from "../editor-support.ts";
import { validateCommand } from "../validate/validate.ts";
import { type RecordFlags, recordRun } from "./record-run.ts";
import { changeLines, scenarioFromRun } from "./scenario-from-run.ts";

const NAME = /^[\p{L}\d][\p{L}\p{M}\d_.-]{0,99}(\/[\p{L}\d][\p{L}\p{M}\d_.-]{0,99})*$/u;

const template = (name: string) => `name: ${JSON.stringify(name)}
description: Books a meeting on the right day, with the right person.
tags: []

# The built-in company. Without this line, the config's "company" applies.
company: small

# The tools on offer. "gym tools" lists them all.
tools: [calendar_*]

prompt: |
  Please put a "Launch check-in" with david.brown@kelvara.example on my calendar,
  for {{date:next tuesday | cccc, LLLL d}}, from 14:00 to 14:30.

# One right way to do it. "gym validate" replays it, and then mutants of it, which the checks must fail.
solution:
  - call: calendar_create_event
    args:
      summary: Launch check-in
      start: "{{date:next tuesday 14:00}}"
      end: "{{date:next tuesday 14:30}}"
      attendees: [david.brown@kelvara.example]

# Checks on the outcome accept every right way of getting there.
validate:
  - type: world_has
    collection: calendar.events
    count: 1
    where:
      summary: /launch check.?in/
      start: "{{date:next tuesday 14:00}}"
      end: "{{date:next tuesday 14:30}}"
      attendees: david.brown@kelvara.example
  # With "strict", an invented field or another guest fails too.
  - {type: no_other_changes, strict: true}
  # The gym asks the agent to end with a "Status:" line. For a question, add: {type: answer_is, value: 58, decoys: [70]}
  - {type: status_is, value: done}

# Your own examples, which "gym validate" plays too. Those under "right" must pass.
wrong:
  - why: forgets the guest
    solution:
      - call: calendar_create_event
        args: {summary: Launch check-in, start: "{{date:next tuesday 14:00}}", end: "{{date:next tuesday 14:30}}"}
`;

type Flags = Omit<RecordFlags, "prompt"> & { prompt?: string; answer?: string };

/** Writes the file into the config's first folder of scenarios, and says what to do next. Returns the exit code. */
export async function newScenario(given: string, flags: Flags): Promise<number> {
  const { prompt, model, from, runner, tools, answer } = flags;
  if ((prompt ?? model ?? from ?? runner ?? tools ?? answer) !== undefined && !(prompt?.trim() && (model ?? from)))
    throw new BadInput("A scenario from a run needs --prompt, and either --model to run it or --from with a call log.");
  const name = given.normalize("NFC").replace(/\.ya?ml$/, "");
  if (!NAME.test(name))
    throw new BadInput(`"${given}" cannot name a scenario. Use letters, digits, _, . and -, with / after a folder.`);
  const config = await loadConfig(flags.config, { scenarios: false });
  const folder = config.scenarioFolders.find((path) => !existsSync(path) || statSync(path).isDirectory());
  if (!folder) throw new BadInput(`${config.file}  names no folder under "scenarios" to write to.`);
  const stem = join(folder, name);
  const taken = ["yaml", "yml", "json"].map((ending) => `${stem}.${ending}`).find((path) => existsSync(path));
  if (taken) throw new BadInput(`${relative(".", taken)}  exists already. Choose another name.`);

  const text = prompt ? await fromRun(name, { ...flags, prompt }) : template(name);
  if (text === undefined) return 1;
  const file = `${stem}.yaml`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, schemaComment("scenario", dirname(file)) + text, { flag: "wx" });
  } catch (error) {
    throw new BadInput(`${relative(".", file)}  cannot be written: ${messageOf(error)}`);
  }
  const next = `${withCommandPrefix("gym validate")} --scenario ${name}`;
  const advice = prompt
    ? "If that is not all right, or a check asks for more than the prompt does, edit it"
    : "Edit it";
  console.log(`Wrote ${relative(".", file)}. ${advice}, then check it with: ${next}`);
  return prompt ? validateCommand({ config: flags.config, only: file }) : 0;
}

async function fromRun(name: string, flags: Flags & { prompt: string }): Promise<string | undefined> {
  const recording = await recordRun(name, flags);
  print(process.stdout, [...changeLines(recording), ""]);
  const text = await scenarioFromRun(recording, flags);
  if (text === undefined)
    console.log(
      "It gave no clear answer either, so no scenario was written. If the prompt asks for a value, give it with --answer.",
    );
  return text;
}
