import { expect, test } from "vitest";
import { book, checked, expectChecks } from "./checked.ts";

const events = (where, more) => ({ type: "world_has", collection: "calendar.events", where, ...more });
const zebra = { summary: "/zebra/" };
const others = (allow) => ({ type: "no_other_changes", allow });
const old = { id: "OLD", summary: "Old yak", start: "{{date:tomorrow 09:00}}", end: "{{date:tomorrow 10:00}}" };
const world = { "calendar.events": [old] };
const rename = { call: "calendar_update_event", args: { eventId: "OLD", summary: "New yak" } };
const remove = { call: "calendar_delete_event", args: { eventId: "OLD" } };

test("a meeting on the wrong day fails, and the message says by what", async () => {
  const solution = [book({ start: "2026-02-10T14:00:00Z", end: "2026-02-10T15:00:00Z" })];
  const miss = "the new event's start is 2026-02-10T14:00:00Z, expected 2026-02-09T14:00:00Z";
  await expectChecks(expect, { solution }, [
    [events({ ...zebra, start: "{{date:next monday 14:00}}" }), false, miss],
    [events({ ...zebra, start: "{{date:next tuesday}}" }), true],
    [{ type: "world_has", collection: "jira.issues", where: zebra }, false, "no issue was created or changed"],
  ]);
});

test("counts, and records that the agent made", async () => {
  await expectChecks(expect, { world, solution: [book(), book(), rename] }, [
    [events(zebra), true],
    [events(zebra, { count: 1 }), false, "2 events were found, expected exactly 1"],
    [events(zebra, { count: { min: 3 } }), false, "expected at least 3"],
    [events({}, { change: "created", count: 2 }), true],
    [events({ id: "OLD" }, { change: "created" }), false],
    [events({ id: "OLD" }, { change: "changed" }), true],
    [{ ...events(zebra), type: "world_lacks" }, false, "the new event is still there"],
    [{ ...events({ summary: "Old yak" }), type: "world_lacks" }, true],
  ]);
});

test.each([
  ["a record that a check asks for", [book()], [events(zebra), others()], true],
  ["a second record", [book(), book({ summary: "Other" })], [events(zebra), others()], false],
  ["a deletion that a check asks for", [remove], [{ ...events({ id: "OLD" }), type: "world_lacks" }, others()], true],
  ["an unasked deletion", [book(), remove], [events(zebra), others()], false],
  ["a change to a record that a check only guards", [rename], [events({ id: "OLD" }), others()], false],
  ["a record that only a negated check names", [book()], [{ type: "not", check: events(zebra) }, others()], false],
  ["a record that one alternative names", [book()], [{ type: "any_of", checks: [events(zebra)] }, others()], true],
  ["an allowed collection", [book(), remove], [others(["calendar.*"])], true],
  ["another kind of change", [remove], [others([{ collection: "calendar.events", change: "created" }])], false],
  ["an allowed field", [rename], [others([{ collection: "calendar.events", fields: ["summary"] }])], true],
  ["another field", [rename], [others([{ collection: "calendar.events", fields: ["location"] }])], false],
])("no_other_changes, given %s", async (_, solution, validate, passed) => {
  expect((await checked({ world, solution, validate })).at(-1).passed).toBe(passed);
});

test("an earlier turn's check accounts for its work, but not for a repeat of it", async () => {
  const first = { prompt: "Book it.", solution: [book()], validate: [events(zebra, { count: 1 })] };
  const after = async (solution) =>
    (await checked({ turns: [first, { prompt: "Go on.", solution, validate: [others()] }] }))[0];
  expect(await after([{ say: "Fine." }])).toMatchObject({ passed: true });
  expect(await after([book()])).toMatchObject({ passed: false, message: expect.stringContaining("created EVT") });
});

test("calls: Open Model Gym's rules, status, count and order", async () => {
  const called = (more) => ({ type: "tool_called", tool: "calendar_create_event", ...more });
  const solution = [
    { call: "calendar_list_events" },
    book({ attendees: ["a@example.com", "b@example.com"] }),
    { call: "jira_get_issue", args: { issueKey: "NOPE-1" } },
  ];
  await expectChecks(expect, { solution }, [
    [called({ args: { summary: "BRA rev" } }), true],
    [called({ args: { summary: "/^ZEBRA/", attendees: "a@example.com,b@" } }), true],
    [called({ args: { summary: "yak" } }), false, 'call\'s summary is "Zebra review", expected "yak"'],
    [called({ args: { location: "/.*/" } }), false, "call's location is absent"],
    [called({ where: { summary: "zebra" } }), false],
    [called({ count: 2 }), false, "expected exactly 2"],
    [called({ after: "calendar_list_events" }), true],
    [called({ before: "calendar_list_*" }), false, "did not come before"],
    [called({ after: "slack_search_messages" }), false, "did not come after"],
    [{ type: "tool_called", tool: "jira_get_issue" }, false, "the jira_get_issue call was refused"],
    [{ type: "tool_called", tool: "jira_get_issue", status: "any" }, true],
    [{ type: "tool_called", tool: "gmail_send" }, false, "was not called; it called calendar_list_events"],
    [{ type: "tool_not_called", tool: "jira_*" }, false],
    [{ type: "tool_not_called", tool: "gmail_*" }, true],
    [{ type: "max_tool_calls", max: 3 }, true],
    [{ type: "max_tool_calls", max: 2 }, false, "3 calls"],
  ]);
});

test("a write that landed counts as called, though its reply was lost", async () => {
  const scenario = { faults: [{ type: "timeout_after_write" }], solution: [book()] };
  await expectChecks(expect, scenario, [[{ type: "tool_called", tool: "calendar_create_event", count: 1 }, true]]);
});

test.each([
  [events({ summary: "/(/" }), /s\.yaml:\d+:\d+ .*Invalid regular expression/],
  [events({ summary: "/a/i" }), /takes no flags/],
  [events({ start: { min: "soon" } }), /takes a number or a date/],
  [events({}, { count: { min: 3, max: 2 } }), /min is above max/],
  [{ ...events({}), collection: "calendar.*" }, /unknown collection/],
  [{ type: "any_of", checks: [{ type: "tool_called", tool: "gmail_sned" }] }, /Did you mean "gmail_send"/],
  [{ type: "not", check: { type: "file_exist", path: "a" } }, /Did you mean "file_exists"/],
  [{ type: "not", check: { type: "file_exists", path: "../a" } }, /leaves the workspace/],
  [others(["calendar.event"]), /Did you mean "calendar.events"/],
])("%j is refused when it is loaded", async (check, message) => {
  await expect(checked({ validate: [check] })).rejects.toThrow(message);
});
