import { isDeepStrictEqual } from "node:util";
import { DateTime } from "luxon";
import { ownData } from "../../../mcp-harness/services/own/company.ts";
import { kindOf } from "../../../mcp-harness/world/change.ts";
import type { World } from "../../../mcp-harness/world/contract.ts";
import { expandDates } from "../../../mcp-harness/world/dates.ts";
import { editedFields, realChanges, writeTest } from "../../checks/changes/roles.ts";
import { readClosingLines } from "../../checks/closing-lines.ts";
import { oneLine } from "../../lib/printable.ts";
import { checksFor, figuresIn } from "./checks-for.ts";
import { movingDates } from "./moving-dates.ts";
import type { Recording } from "./record-run.ts";
import { scenarioYaml } from "./scenario-yaml.ts";
import { type CallStep, solutionFor } from "./solution-for.ts";

const MAX_ANSWER_WORDS = 6;
/** How much later a company's data is read, to see whether the run's findings depend on the day. */
const LATER = { days: 45 };

interface Task {
  prompt: string;
  tools?: string[];
  answer?: string;
}

/** What the run changed, for the user to judge. */
export function changeLines({ world, files, reply }: Recording): string[] {
  const names = namesIn(world);
  const show = (value: unknown) => `${JSON.stringify(value)}${names.has(value) ? ` (${names.get(value)})` : ""}`;
  const records = realChanges(world).flatMap((change) => {
    const { collection, id, before, after } = change;
    const filled = Object.keys(after ?? {}).filter((field) => after?.[field] !== false && String(after?.[field] ?? ""));
    const key = world.specOf(collection)?.key;
    const fields = before && after ? editedFields(world, change) : filled.filter((field) => field !== key);
    const lines = fields.map(
      (field) => `  ${field}: ${before ? `${show(before[field])} → ` : ""}${show(after?.[field])}`,
    );
    return [`${kindOf(change)} ${collection} ${id}`, ...lines];
  });
  const others = [
    ...uncheckedWrites(world).map(({ tool }) => `called ${tool}`),
    ...files.map(({ kind, path }) => `${kind} the file ${path}`),
  ];
  const lines = [...records, ...others].map((line) => `  ${/^ */.exec(line)?.[0]}${oneLine(line, 300).trim()}`);
  return [
    lines.length > 0 ? "What the run changed:" : "The run changed nothing.",
    ...lines,
    ...(reply ? [`Its reply: ${oneLine(reply, 600)}`] : []),
  ];
}

/** The text of the scenario's file, or undefined if there is nothing to check. */
export async function scenarioFromRun(recording: Recording, task: Task): Promise<string | undefined> {
  const { world, reply, files } = recording;
  const { clock } = world;
  const { checks, unasked, unstated } = checksFor(world, expandDates(task.prompt, clock));
  for (const { tool, server } of uncheckedWrites(world))
    checks.push({ type: "tool_called", tool, ...(server && { server }) });
  const written = files.flatMap(({ path, after }) =>
    after && "text" in after ? { write: path, content: after.text } : [],
  );
  for (const { write } of written) checks.push({ type: "file_matches", path: write, regex: "\\S" });
  const { status = "done", answer: said } = readClosingLines(reply);
  // After a change, an Answer line mostly repeats what was done.
  const answer = task.answer ?? (checks.length === 0 && status === "done" && said ? valueIn(said) : undefined);
  if (answer)
    checks.push({
      type: "answer_is",
      value: /^\d{1,15}$/.test(answer) ? Number(answer) : answer.includes(", ") ? answer.split(", ") : answer,
    });
  if (checks.length === 0) return undefined;

  const calls = solutionFor(world, unasked);
  const { prompt, unexplained, move } = movingDates(task.prompt, checks, clock);
  const isPinned = unexplained.length > 0 || (await dependsOnTheDay(recording, move(calls)));
  const today = DateTime.fromISO(clock.now, { zone: clock.timezone, locale: "en-US" });
  const rest = {
    solution: [
      ...calls.map(({ args, ...step }) => (Object.keys(args).length > 0 ? { ...step, args } : step)),
      ...written,
      ...(answer ? [{ say: `Answer: ${answer}` }] : []),
    ],
    validate: [...checks, { type: "no_other_changes", strict: true }, { type: "status_is", value: status }],
  };
  const scenario = {
    prompt: isPinned ? `Today is ${today.toFormat("cccc, LLLL d, yyyy")}. ${task.prompt}` : prompt,
    tools: task.tools,
    timezone: clock.timezone === "UTC" ? undefined : clock.timezone,
    now: isPinned ? today.toFormat("yyyy-MM-dd'T'HH:mm") : undefined,
    ...(isPinned ? rest : move(rest)),
  };
  return scenarioYaml(scenario, namesIn(world), unstated);
}

/**
 * What stands in brackets is an aside, and the words after a figure are the model's own wording. Where words come
 * before a figure, either may be the value, so there is none.
 */
export function valueIn(said: string): string | undefined {
  const answer = said.replace(/\s*\([^()]*\)/g, "").trim() || said;
  const items = answer.replace(/\.$/, "").split(", ");
  const isShort = items.every((item) => item.split(" ").length <= MAX_ANSWER_WORDS);
  const figures = figuresIn(answer);
  if (/^(n\/a|none)$/i.test(items.join())) return undefined;
  if (figures[0] === undefined) return isShort ? items.join(", ") : undefined;
  return /\p{L}/u.test(answer.slice(0, answer.indexOf(figures[0]))) ? undefined : figures.join(", ");
}

/** The writes that change no record, such as those to a real server or to a tool with canned replies. */
function uncheckedWrites(world: World) {
  const isWrite = writeTest(world);
  return world.calls.filter(
    (call) => call.status === "accepted" && isWrite(call) && world.changesBy(call).length === 0,
  );
}

/** An export's dates are fixed, so what is overdue or recent in it changes as days pass. The built-in company moves with the clock. */
async function dependsOnTheDay({ world, workplace, company }: Recording, steps: readonly CallStep[]): Promise<boolean> {
  const data = ownData(company);
  if (!data || JSON.stringify(data.records).includes("{{date:"))
    return steps.some(({ args }) => /"\d{10}\.\d{6}"/.test(JSON.stringify(args)));
  const isWrite = writeTest(world);
  const firstWrite = steps.findIndex(({ call, server }) => server || isWrite({ tool: call }));
  const found = await Promise.all(
    [{}, LATER].map((gap) => {
      const clock = { ...world.clock, now: String(DateTime.fromISO(world.clock.now).plus(gap).toISO()) };
      const other = workplace.open({ clock, company });
      const reads = steps.slice(0, firstWrite < 0 ? undefined : firstWrite);
      return Promise.all(
        reads.map(async ({ call, args }) => (await other.call(call, expandDates(args, clock))).result),
      );
    }),
  );
  return !isDeepStrictEqual(found[0], found[1]);
}

/** By id, the names of people and channels. */
function namesIn(world: World): Map<unknown, string> {
  const people = world.records("company.people").map(({ id, name }) => [id, String(name)] as const);
  const channels = world
    .records("slack.channels")
    .map(({ id, name, type }) => [id, `${type === "im" ? "@" : "#"}${name}`] as const);
  return new Map([...people, ...channels]);
}
