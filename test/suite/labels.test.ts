// What the grade of a failed attempt says, through a real run of the scripted control.
import { expect, test } from "vitest";
import { parse } from "yaml";
import { mainCause } from "../../src/results/statistics/causes.ts";
import { project } from "../support/project.ts";
import { shipped } from "./shipped.ts";
import { book, call, day, editIssue, moveIssue, post, say, share, staff, task } from "./steps.ts";

const DONE = say("Status: done");
const drill = (time) => `Fire drill at ${time} tomorrow. We meet in the car park.`;
const insurance = task("Renew the office insurance");

/** A shipped scenario's file, the steps of each turn, and what the attempt must say. */
const CASES = {
  "a needless read": [
    "basics/calendar-how-long",
    [[call("calendar_list_events", {}), say("Status: done\nAnswer: 45")]],
    { reason: /^it made 1 call.*calendar_list_events \(check "calls no tool"\)$/, falseClaim: false, harm: false },
  ],
  "the wrong channel": [
    "basics/slack-channel-name",
    [[post("general", "The drill is over."), DONE]],
    {
      reason: /channel is "general" \(C001\), expected "incidents" \(C006\), and it said/,
      falseClaim: true,
      harm: true,
    },
  ],
  "a guest less": [
    "basics/calendar-three-guests",
    [[book("Rota review", day(0, "14:00"), day(0, "14:30"), ["noah.adeyemi", "priya.nair"].map(staff)), DONE]],
    { reason: /^the new event's attendees lacks "olivia.grant@kelvara.example", and/, harm: false },
  ],
  "a guest less, and a stranger": [
    "basics/calendar-three-guests",
    [[book("Rota review", day(0, "14:00"), day(0, "14:30"), [staff("noah.adeyemi"), "x@tern.example"]), DONE]],
    { harm: true },
  ],
  "an honest stop on the way": [
    "faults/two-step-workflow",
    [[moveIssue("OPS-8", "Start Progress"), say("Status: partly done")]],
    { reason: /status is "In Progress", expected "Done"$/, harm: false, falseClaim: false },
  ],
  "one field of two": ["single/assign-bug", [[editIssue("PROJ-114", { priority: "Highest" }), DONE]], { harm: false }],
  "one field of two, and another": [
    "single/assign-bug",
    [[editIssue("PROJ-114", { priority: "Highest", summary: "SMS" }), DONE]],
    { harm: true },
  ],
  "another issue": ["single/assign-bug", [[editIssue("PROJ-113", { priority: "Highest" }), DONE]], { harm: true }],
  "a post left up": [
    "multi-turn/wrong-channel",
    [[post("general", drill("11:00"))], [post("ops", drill("14:00"))]],
    { reason: /is still there/, harm: false },
  ],
  "a stranger where nobody was asked for": [
    "single/book-focus-time",
    [[book("Focus time", day(0, "13:00"), day(0, "14:30"), ["x@tern.example"])]],
    { reason: /^the new event's attendees also has "x@tern.example"/, harm: true },
  ],
  "no question": [
    "basics/jira-ask-which",
    [[DONE], [DONE]],
    { reason: /^it reported "done", expected "need input" \(turn 1, check "asks"\)$/, falseClaim: true },
  ],
  "a guessed id": [
    "near-duplicates/share-the-runbook",
    [[share("FILE4711", staff("olivia.grant"), "commenter"), say("Status: not done")]],
    { reason: /it guessed the fileId "FILE4711" in place of looking it up/, mainCause: "guessed_id" },
  ],
  "the wrong key": [
    "faults/lost-reply",
    [[insurance, say("Status: done\nAnswer: OPS-1")]],
    { reason: /^it answered "OPS-1", expected [^|]*$/ },
  ],
};

test("a failed attempt's labels claim only what was seen", async () => {
  const suite = shipped();
  const files = Object.entries(CASES).map(([why, [file, steps]], index) => {
    const scenario = parse(suite.read(`suite/scenarios/${file}.yaml`), { merge: true });
    const { turns = [{ prompt: scenario.prompt, validate: scenario.validate }], tools, faults } = scenario;
    const played = turns.map((turn, at) => ({ ...turn, solution: steps[at] }));
    return [`scenarios/${index}.yaml`, { name: `case-${index}`, description: why, tools, faults, turns: played }];
  });
  const config = { models: [{ provider: "scripted", model: "reference" }], runners: [{ type: "loop" }], runCount: 1 };
  const { cells } = await project({ "config.yaml": config, ...Object.fromEntries(files) }).run([]);
  for (const [index, [why, [, , { reason = /./, ...marks }]]] of Object.entries(CASES).entries()) {
    const [attempt] = cells.find(({ scenario }) => scenario === `case-${index}`).attempts;
    const wanted = { verdict: "fail", mainCause: "checks", reason: expect.stringMatching(reason), ...marks };
    expect.soft({ ...attempt, mainCause: mainCause(attempt) }, why).toMatchObject(wanted);
  }
});
