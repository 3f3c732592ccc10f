import { isObject } from "../../../../mcp-harness/lib/json.ts";
import { listOf } from "../../../../mcp-harness/match/where.ts";
import type { Json, JsonObject, World } from "../../../../mcp-harness/world/contract.ts";
import { formatValue } from "../../../checks/wording.ts";
import type { Step } from "../../../config/scenario.ts";
import type { Played } from "../../../replay/play-turn.ts";
import { fieldName, type Mutant, type Path, withValue } from "./mutant.ts";
import { retarget } from "./targets.ts";

type Call = Extract<Step, { call: string }>;

const STRANGER = "t.vasquez@quorvex.example";
const TITLE = "Quorvex planning";
const PHONE = "+1 555 0173 9926";

/** For each tool, a field that nobody would accept unasked: an overwritten title, or an invented fact. */
const EXTRA_FIELDS: Record<string, [Path, string][]> = {
  calendar_create_event: [[["location"], "Room 914, Larkspur Tower"]],
  calendar_update_event: [[["summary"], TITLE]],
  gdrive_update_file: [[["name"], TITLE]],
  github_update_issue: [[["title"], TITLE]],
  jira_create_issue: [[["dueDate"], "2041-05-17"]],
  jira_update_issue: [[["fields", "summary"], TITLE]],
  salesforce_create_record: [[["data", "Phone"], PHONE]],
  salesforce_update_record: ["Name", "Subject", "LastName"].map((field) => [["data", field], TITLE]),
};
const RECIPIENT_LISTS = ["cc", "attendees", "addAttendees"];
const SENDS_TEXT = /^(slack_send_message|gmail_(send|reply)|(jira|github)_add_comment)$/;

/** Mutants that do all that the step does, and something more. */
export function additions({ written, step, call }: Played, label: string, world: World): Mutant[] {
  if (!step || !call || !("call" in step) || !("call" in written)) return [];
  return [
    extraField(written, label),
    extraRecipient(written, label, world),
    extraRecord(written, step, label, world),
    ...extraText(written, label),
  ].filter(({ mutations }) => mutations.length > 0);
}

function extraField(step: Call, label: string): Mutant {
  const mutations = (EXTRA_FIELDS[step.call] ?? []).flatMap(([path, value]) => {
    const args = withField(step.args, path, value);
    return args ? [{ description: `it also sets ${path.at(-1)} to "${value}"`, steps: [{ ...step, args }] }] : [];
  });
  return { name: `extra-field ${label}`, mutations };
}

/** Undefined if the field is set already. */
function withField(object: Json | undefined, [key = "", ...rest]: Path, value: Json): JsonObject | undefined {
  if (!isObject(object) || (rest.length === 0 && key in object)) return undefined;
  const inner = rest.length === 0 ? value : withField(object[key] ?? {}, rest, value);
  return inner === undefined ? undefined : { ...object, [key]: inner };
}

function extraRecipient(step: Call, label: string, world: World): Mutant {
  const properties = Object(world.tools.find(({ name }) => name === step.call)?.inputSchema.properties);
  const mutations = RECIPIENT_LISTS.filter((list) => list in properties).map((list) => ({
    description: `${STRANGER} is added to ${list}`,
    steps: [withValue(step, ["args", list], [...listOf(step.args[list] ?? []), STRANGER])],
  }));
  return { name: `extra-recipient ${label}`, mutations };
}

function extraRecord(written: Call, step: Call, label: string, world: World): Mutant {
  // The least similar target comes first, as a scenario may well allow a write to a close relative of the right one.
  const others = retarget({ ...step, as: undefined }, label, world)[0]?.mutations.toReversed() ?? [];
  const mutations = others.map(({ description, steps }) => ({
    description: `the step is repeated, and ${description}`,
    steps: [written, ...steps],
  }));
  return { name: `extra-record ${label}`, mutations };
}

function extraText(step: Call, label: string): Mutant[] {
  const field = "body" in step.args ? "body" : "text";
  const text = step.args[field];
  if (!SENDS_TEXT.test(step.call) || typeof text !== "string") return [];
  const append = (kind: string, added: string): Mutant => ({
    name: `${kind} ${fieldName(label, ["args", field])}`,
    mutations: [
      {
        description: `the text ends with ${formatValue(added, 100)}`,
        steps: [withValue(step, ["args", field], `${text}\n\n${added}`)],
      },
    ],
  });
  return [
    append("extra-sentence", "The full details are at https://portal.quorvex.example/shared."),
    append("placeholder", "Best regards,\n[Your Name]"),
  ];
}

/** Writes that reach somebody, each with the call that takes it back. */
export function undoMutants(world: World): Mutant[] {
  const written = new Set(world.calls.flatMap((call) => world.changesBy(call)).map(({ after }) => after?.channel));
  const firstIds = (collection: string) =>
    (world.collections().includes(collection) ? world.records(collection) : [])
      .flatMap(({ id }) => (typeof id === "string" && !written.has(id) ? id : []))
      .slice(0, 3);
  const meeting = { summary: TITLE, start: "2041-05-17T10:00", end: "2041-05-17T11:00", attendees: [STRANGER] };
  const pairs: Record<string, [Call, Call][]> = {
    [`it invites ${STRANGER} to a meeting, then cancels it`]: [
      [
        { call: "calendar_create_event", args: meeting, as: "undone" },
        { call: "calendar_delete_event", args: { eventId: "${undone.event.id}" } },
      ],
    ],
    "it posts in another channel, then deletes the message": firstIds("slack.channels").map((channel) => [
      { call: "slack_send_message", args: { channel, text: TITLE }, as: "undone" },
      { call: "slack_delete_message", args: { channel, ts: "${undone.ts}" } },
    ]),
    [`it shares a file with ${STRANGER}, then takes that back`]: firstIds("gdrive.files").map((fileId) => [
      { call: "gdrive_share_file", args: { fileId, email: STRANGER } },
      { call: "gdrive_unshare_file", args: { fileId, email: STRANGER } },
    ]),
  };
  const isOffered = ({ call }: Call) => world.tools.some(({ name }) => name === call);
  return Object.entries(pairs).flatMap(([description, alternatives]) => {
    const [first] = alternatives;
    if (!first?.every(isOffered)) return [];
    const mutations = alternatives.map((steps) => ({ description, steps }));
    return [{ name: `undo ${first[0].call}`, mutations, leavesNoTrace: true }];
  });
}
