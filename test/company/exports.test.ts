import { expect, test } from "vitest";
import { mistakes } from "../config/load.ts";
import { acme, EXPORTS, open } from "./open.ts";

const keysOf = ({ issues }) => issues.map(({ key }) => key);

test("Jira's export gives issues, projects and comments, whose people are those of Slack's export", async () => {
  const { records, world, warnings } = await open(acme(EXPORTS));
  expect(warnings).toEqual([]);
  expect(world.me).toMatchObject({ id: "U0NORA", email: "nora@acme.example" });
  expect(records("jira.projects")).toMatchObject([
    { key: "WEB", name: "Web shop", lead: "U0NORA" },
    { key: "OPS", lead: "U0RAVI" },
  ]);
  expect(records("jira.issues")[1]).toEqual({
    key: "WEB-2",
    project: "WEB",
    type: "Defect",
    summary: "Saved cards fail, but only in Safari",
    description: 'Steps:\n1. Press "Pay"',
    status: "Backlog",
    priority: "Critical",
    assignee: null,
    reporter: "U0ZOE",
    labels: ["payments", "customer"],
    parent: "WEB-1",
    due: "2026-03-20",
    created: "2026-03-03T00:15:00+00:00",
    updated: "2026-03-03T16:20:00+00:00",
    resolved: null,
  });
  expect(records("jira.comments")).toMatchObject([
    { issueKey: "WEB-2", author: "U0RAVI", body: "I see it too; since 4.2.", created: "2026-03-03T14:10:00+00:00" },
    { author: "557058:f58131cb-b67d-43c7-b30d-6b58d40bd077", body: "Linked by a rule." },
  ]);
});

test("issue types, statuses and priorities come from the data", async () => {
  const { call, records, world } = await open(acme(EXPORTS));
  const search = async (jql) => keysOf(await call("jira_search_issues", { jql }));
  expect(await search("statusCategory != Done ORDER BY priority DESC")).toEqual(["WEB-2", "WEB-1"]);
  expect(await search("resolution = Done AND issuetype = Chore AND status = shipped")).toEqual(["OPS-7"]);
  const { properties } = world.tools.find(({ name }) => name === "jira_create_issue").inputSchema;
  expect(properties).toMatchObject({
    issueType: { description: "Defect, Chore, Epic" },
    priority: { enum: ["Critical", "Major", "Minor"] },
  });
  expect(await call("jira_create_issue", { projectKey: "WEB", issueType: "defect", summary: "New" })).toMatchObject({
    key: "WEB-3",
  });
  expect(records("jira.issues").at(-1)).toMatchObject({ status: "Backlog", priority: "Major", reporter: "U0NORA" });
  await call("jira_update_issue", { issueKey: "WEB-3", transition: "Shipped" });
  expect(await search("resolved IS NOT EMPTY")).toEqual(["WEB-3", "OPS-7"]);
  expect((await call("jira_update_issue", { issueKey: "WEB-3", fields: { priority: "High" } })).error).toContain(
    "Valid: Critical, Major, Minor.",
  );
});

test("Slack's export keeps threads, reactions, direct messages and each ts", async () => {
  const { call } = await open(acme(EXPORTS));
  expect((await call("slack_get_messages", { channel: "#incidents" })).messages).toMatchObject([
    { user: "B0MON", text: "Error rate is 4%" },
    {
      user: "U0ZOE",
      ts: "1772530000.123456",
      replyCount: 1,
      reactions: [{ name: "eyes", users: ["U0RAVI", "U0NORA"] }],
    },
  ]);
  const thread = await call("slack_get_thread", { channel: "incidents", threadTs: "1772530000.123456" });
  expect(thread.messages[1]).toMatchObject({ text: "That is WEB-2.", edited: true });
  expect((await call("slack_get_messages", { channel: "general" })).messages).toEqual([]);
  expect(await call("slack_send_message", { channel: "Ravi Menon", text: "Fine." })).toMatchObject({
    channel: "D0NORARAVI",
  });
  expect((await call("slack_send_message", { channel: "Karl Ek", text: "Hi" })).error).toContain("deactivated");
});

test("a list of people joins Slack's accounts by address, and mentions follow its ids", async () => {
  const { records, world } = await open(
    acme({ ...EXPORTS, "acme/company.people.csv": "id,name,email,team\nE7,Ravi Menon,ravi@acme.example,Web\n" }),
  );
  expect(world.me.id).toBe("E7");
  expect(records("company.people").filter(({ name }) => name === "Ravi Menon")).toMatchObject([
    { id: "E7", team: "Web" },
  ]);
  expect(records("slack.messages")[0].text).toBe("<@E7> saved cards fail in Safari");
});

test("Jira's export alone brings its people, and beside a list of people a stranger is refused", async () => {
  const issues = { "acme/jira.issues.csv": EXPORTS["acme/jira.issues.csv"] };
  const { call, world } = await open(acme(issues, { me: "Ravi Menon" }));
  expect(world.me).toMatchObject({ id: "5b10a2844c20165700ede21b", email: "ravi.menon@example.com" });
  expect(keysOf(await call("jira_search_issues", { jql: "assignee = currentUser()" }))).toEqual(["OPS-7"]);
  const people = "name,email\nNora Lind,nora@acme.example\nRavi Menon,ravi@acme.example\n";
  expect(await mistakes(acme({ ...issues, "acme/company.people.csv": people }))).toEqual([
    'acme/jira.issues.csv:3:1  row 3: reporter "Zoë Baptiste" is not in company.people. Valid: Nora Lind, Ravi Menon, Jira user 0bd077. To add a person or a bot, give company.people.csv a row with this name; it needs no address. If it is another name of someone, put it in their "aliases" column.',
  ]);
});

test("a listed person needs no address and may have aliases, and a mention gets its name", async () => {
  const { records } = await open(
    acme({
      ...EXPORTS,
      "acme/company.people.csv": "name,aliases\nRavi Menon,R. Menon; ravim\nBuild robot,\n",
      "acme/jira.issues.csv":
        "Issue key,Summary,Assignee,Assignee Id,Reporter,Created,Comment\n" +
        "WEB-1,A,ravim,a1,Build robot,2026-03-01,Ask [~accountid:a1] or [~accountid:b2]\n",
    }),
  );
  const [ravi, robot] = records("company.people");
  expect([ravi.email, robot.email]).toEqual(["ravi@acme.example", "build.robot@example.com"]);
  expect(records("jira.issues")).toMatchObject([{ assignee: "U0RAVI", reporter: robot.id }]);
  expect(records("jira.comments")).toMatchObject([{ body: "Ask @ravim or [~accountid:b2]" }]);
});

test("a Slack bot is one person, under whichever id it posts", async () => {
  const posts = [{ bot_id: "B1" }, { bot_id: "B2", username: "pager" }];
  const { records } = await open(
    acme({
      "acme/slack/users.json": JSON.stringify([
        { id: "U1", name: "Nora" },
        { id: "U2", is_bot: true, profile: { real_name: "Pager", bot_id: "B1" } },
      ]),
      "acme/slack/channels.json": JSON.stringify([{ id: "C1", name: "ops" }]),
      "acme/slack/ops/2026-03-03.json": JSON.stringify(
        posts.map((post, index) => ({ ...post, text: "Up", ts: `177253100${index}.000100` })),
      ),
    }),
  );
  expect(records("company.people").map(({ name }) => name)).toEqual(["Nora", "Pager"]);
  expect(records("slack.messages")).toMatchObject([{ user: "U2" }, { user: "U2" }]);
});
