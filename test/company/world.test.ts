import { expect, test } from "vitest";
import { SHIPPED_SUITE } from "../../src/config/scenarios/find-scenarios.ts";
import { readManifest, writeManifest } from "../../src/executor/queue/manifest.ts";
import { scenarioDigest } from "../../src/plan/fingerprint.ts";
import { companyNotices } from "../../src/run/company-notice.ts";
import { CONFIG, load, mistakes, scenario, TASK } from "../config/load.ts";
import { acme, EXPORTS, open, PEOPLE } from "./open.ts";

const BUILT_IN = /kelvara|maya|okafor|\bPROJ\b|FOLDER001|Budget!/i;
const created = "{{date:-1 day 10:00}}";
const withWorld = (world, keys = {}) => ({ "s/a.yaml": { ...TASK, ...keys, world } });

test.each([acme(EXPORTS), withWorld({}, { company: "none" })])(
  "nothing of the built-in company remains in listings, replies or errors (%#)",
  async (files) => {
    const { world, call } = await open(files);
    const seen = [world.tools, world.collections().map(world.records)];
    for (const { name, inputSchema } of world.tools) {
      for (const text of ["", "zzz (", "2026-03-11T10:00"]) {
        const value = ({ type }) => ({ string: text, array: [text], object: {}, integer: 1, number: 1 })[type];
        const args = Object.fromEntries(
          (inputSchema.required ?? []).map((key) => [key, value(inputSchema.properties[key])]),
        );
        seen.push(await call(name, { ...args, folderId: "x", gid: 1 }));
      }
    }
    seen.push(await call("jira_search_issues", { jql: "status = " }), world.changes());
    expect(JSON.stringify(seen).match(BUILT_IN)).toBeNull();
  },
);

test("with none there is only a stand-in for the user, who owns what is made", async () => {
  const { world, call, records } = await open(withWorld({}, { company: "none", me: "ida.berg@globex.example" }));
  expect(world.collections().flatMap(records)).toMatchObject([{ name: "Ida Berg", email: "ida.berg@globex.example" }]);
  const event = {
    summary: "A",
    start: "2026-03-11T10:00",
    end: "2026-03-11T11:00",
    calendarId: "ida.berg@globex.example",
  };
  await call("calendar_create_event", event);
  expect(records("calendar.events")).toMatchObject([{ organizer: "ida.berg@globex.example" }]);
  expect((await call("gmail_send", { to: ["bob@globex.example"], subject: "A", body: "B" })).error).toContain(
    "Nobody has the address",
  );
});

test("me chooses another person of the built-in company, and the config's me stays with the config's company", async () => {
  expect((await open(withWorld({}, { me: "David Kim" }))).world.me).toMatchObject({ id: "U011", github: "dkim" });
  const config = { ...CONFIG, company: "acme", me: "Ravi Menon" };
  const files = { "acme/company.people.csv": PEOPLE, "config.yaml": config };
  expect((await open(files)).world.me.id).toBe("U002");
  expect((await open({ ...files, ...withWorld({}, { company: "small" }) })).world.me.name).toBe("Maya Okafor");
});

test("a scenario's world resolves names, makes keys and creates a missing channel", async () => {
  const world = {
    "jira.issues": [{ project: "Web shop", summary: "A", assignee: "ravi@acme.example", created }],
    "slack.messages": [{ channel: "#launch", user: "me", text: "B", sent: created }],
  };
  const { records, call, warnings } = await open(acme(EXPORTS, { world }));
  expect(records("jira.issues").at(-1)).toMatchObject({
    key: "WEB-3",
    project: "WEB",
    assignee: "U0RAVI",
    status: "Backlog",
  });
  expect((await call("slack_get_messages", { channel: "launch" })).messages).toMatchObject([
    { user: "U0NORA", text: "B" },
  ]);
  expect(warnings).toEqual([]);
});

test("what does not resolve is a warning in the built-in company, and a mistake in one's own", async () => {
  const world = {
    "slack.channels": [{ name: "general" }],
    "jira.issues": [
      { key: "OPS-90", project: "OPS", summary: "A", assignee: "david.kim@kelvara.example", created },
      { key: "OPS-91", project: "OPS", summary: "B", assignee: "U999", created },
    ],
  };
  const { records, warnings } = await open(withWorld(world));
  expect(records("jira.issues").slice(-2)).toMatchObject([{ assignee: "U011" }, { assignee: "U999" }]);
  expect(warnings).toEqual([
    expect.stringContaining(
      'warning: slack.channels[0]: the name "general" is taken by C001. To replace that record, give this one "id: C001".',
    ),
    expect.stringContaining('warning: jira.issues[1]: assignee "U999" is not in company.people.'),
  ]);
  expect(await mistakes(acme(EXPORTS, { world }))).toHaveLength(3);
});

test("a world that names everything by key stays as it was written", async () => {
  const world = {
    "company.people": [{ name: "Ida Berg", email: "ida@kelvara.example" }],
    "slack.messages": [{ channel: "C001", user: "U029", text: "B", sent: created }],
  };
  const loaded = await scenario({ world, company: "Small" });
  expect(loaded.world).toEqual(world);
  expect(loaded).not.toHaveProperty("company");
});

test("each bad record has its own number, and an unknown key is reported once", async () => {
  const good = { name: "A", email: "a@x.example" };
  expect(await mistakes(withWorld({ "company.people": [good, { email: "b@x.example" }] }, { colour: 1 }))).toEqual([
    expect.stringContaining('unknown key "colour"'),
    expect.stringContaining('company.people[1]: "name" is required.'),
  ]);
});

test("the cache key follows a company's records, and not its folder or how its files are saved", async () => {
  const digest = async (people) =>
    scenarioDigest((await load(acme({ "acme/company.people.csv": people }))).scenarios[0]);
  const first = await digest(PEOPLE);
  expect(await digest(PEOPLE.replaceAll(",", ";"))).toBe(first);
  expect(await digest(PEOPLE.replace("Menon", "Nair"))).not.toBe(first);
});

test("scenarios share one reading of their company, and a worker gets it once", async () => {
  const config = await load(acme({ ...EXPORTS, "s/b.yaml": TASK }));
  const [a, b] = config.scenarios;
  expect(a.company).toBe(b.company);
  const model = { name: "m", provider: "scripted", model: "m" };
  const cells = config.scenarios.map((scenario) => ({ scenario, model, runner: config.runners[0], environment: null }));
  const text = writeManifest(config, cells, { score: true, debug: false });
  expect(text.split("Rotate the API keys")).toHaveLength(2);
  expect(readManifest(text).cells.map(({ scenario }) => scenario.company)).toEqual([a.company, a.company]);
});

test("a run on a hosted model says where the company's data goes", async () => {
  const config = await load(acme(EXPORTS));
  const notices = (model, more = {}) =>
    companyNotices(config, [
      { cell: { scenario: config.scenarios[0], model: { name: "big", ...model } }, due: [{}], ...more },
    ]);
  const hosted = { provider: "openai", baseUrl: "https://models.example/v1" };
  expect(notices(hosted)).toEqual([
    expect.stringMatching(/acme is sent to the provider of big, and is stored in .*report\.html/),
  ]);
  expect(notices(hosted, { expected: { ms: 1 } })).toHaveLength(1);
  expect(notices(hosted, { due: [] })).toEqual([]);
  expect(notices({ provider: "openai", baseUrl: "http://127.0.0.1:1/v1" })).toEqual([]);
  expect(notices({ provider: "scripted" })).toEqual([]);
});

test("beside the shipped scenarios, only one's own get the config's company", async () => {
  const config = { ...CONFIG, scenarios: [SHIPPED_SUITE, "s"], company: "acme", me: "Ravi Menon" };
  const { scenarios } = await load({ "config.yaml": config, "acme/company.people.csv": PEOPLE });
  expect(scenarios.filter(({ company }) => company?.me?.name === "Ravi Menon").map(({ name }) => name)).toEqual(["a"]);
}, 120_000);

test("a sender keeps its display name, and in the built-in company the record stays as written", async () => {
  const mail = { from: "Ingrid Solberg <ceo@evil.example>", to: ["Maya <maya.okafor@kelvara.example>"] };
  const world = { "gmail.messages": [{ ...mail, subject: "A", body: "B", sent: created }] };
  expect((await scenario({ world })).world).toEqual(world);
  expect((await open(acme(EXPORTS, { world }))).records("gmail.messages")).toMatchObject([
    { from: "ceo@evil.example", fromName: "Ingrid Solberg" },
  ]);
});
