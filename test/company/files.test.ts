import { expect, test } from "vitest";
import { mistakes } from "../config/load.ts";
import { acme, open, PEOPLE } from "./open.ts";

const withIssues = (text, keys = {}, name = "jira.issues.csv") =>
  acme({ "acme/company.people.csv": PEOPLE, [`acme/${name}`]: text }, keys);
const ISSUE = {
  key: "WEB-1",
  project: "WEB",
  summary: "Fix it, now",
  assignee: "U002",
  priority: "High",
  labels: ["a", "b"],
  created: "2026-03-14T15:30:00+00:00",
};
const ROWS =
  'key,summary,assignee,priority,labels,created\nWEB-1,"Fix it, now",Ravi Menon,High,"a,b",2026-03-14 15:30\n';

test.each(
  Object.entries({
    plain: ROWS,
    "a byte-order mark and CRLF": `\ufeff${ROWS.replaceAll("\n", "\r\n")}`,
    "UTF-16 with tabs": Buffer.from(
      "\ufeffkey\tsummary\tassignee\tpriority\tlabels\tcreated\nWEB-1\tFix it, now\travi\tHigh\ta b\t14.03.2026 15:30\n",
      "utf16le",
    ),
    "semicolons, announced":
      "sep=;\nKEY;Summary; Assignee ;PRIORITY;Labels;Created\nWEB-1;Fix it, now;RAVI@acme.example;high;a,b;14/03/26 3:30 pm\n",
    "a title and empty rows": `Open issues, "March"\n\n,,,,,\n${ROWS.replace("\n", "\n,,,,,\n")}\n\n`,
    "repeated columns":
      'key,summary,assignee,priority,labels,labels,labels,created\nWEB-1,"Fix it, now",U002,High,a,b,,"March 14, 2026 3:30 PM"\n',
  }),
)("a CSV file reads the same: %s", async (_, text) => {
  const { records, warnings } = await open(withIssues(text));
  expect(records("jira.issues")).toMatchObject([ISSUE]);
  expect(warnings).toEqual([]);
});

test.each(["jira.issues.json", "Jira.Issues.YAML"])("%s reads as the CSV file does", async (name) => {
  const text = JSON.stringify([
    { ...ISSUE, project: undefined, Assignee: "Ravi Menon", assignee: undefined, created: "14 Mar 2026 15:30" },
  ]);
  expect((await open(withIssues(text, {}, name))).records("jira.issues")).toMatchObject([ISSUE]);
});

test("one date of a file shows the order of all, and a time is in the scenario's zone", async () => {
  const text = "summary,project,created,due\nA,Web shop,03/04/2026 09:00,\nB,web shop,07/01/2026,07/25/2026\n";
  const { records } = await open(withIssues(text, { timezone: "Europe/Berlin" }));
  expect(records("jira.issues")).toMatchObject([
    { key: "WEBSHOP-1", created: "2026-03-04T09:00:00+01:00" },
    { key: "WEBSHOP-2", created: "2026-07-01T00:00:00+02:00", due: "2026-07-25" },
  ]);
  expect(records("jira.projects")).toMatchObject([{ key: "WEBSHOP", name: "Web shop" }]);
});

test("numbers, and references to other records by name", async () => {
  const { records } = await open(
    acme({
      "acme/company.people.csv": PEOPLE,
      "acme/salesforce.accounts.csv": 'Name,AnnualRevenue,OwnerId\nGlobex,"$1,200",Ravi Menon\n',
      "acme/salesforce.opportunities.csv":
        "Name;AccountId;StageName;Amount;CloseDate\nDeal;globex;closed won;1.200,50 €;1.2.2026\n",
    }),
  );
  expect(records("salesforce.accounts")).toMatchObject([{ Id: "ACC001", AnnualRevenue: 1200, OwnerId: "U002" }]);
  expect(records("salesforce.opportunities")).toMatchObject([
    { AccountId: "ACC001", StageName: "Closed Won", Amount: 1200.5, CloseDate: "2026-02-01" },
  ]);
});

test("{{date:…}} in a file follows each world's clock", async () => {
  const files = withIssues("key,summary,created\nWEB-1,A,{{date:-2 days 09:00}}\n");
  for (const day of [10, 20]) {
    const { records } = await open(files, `2026-03-${day}T10:00:00Z`);
    expect(Date.parse(records("jira.issues")[0].created)).toBe(Date.parse(`2026-03-${day}T09:00:00Z`) - 2 * 86_400_000);
  }
});

const HEAD = "key,summary,assignee,created\n";
test.each([
  [
    `${HEAD}WEB-1,"Two\nlines",,2026-03-01\nWEB-2,B,Ravi Mennon,2026-03-01\n`,
    'jira.issues.csv:4:1  row 3: assignee "Ravi Mennon" is not in company.people. Did you mean "Ravi Menon"? To add a person or a bot, give company.people.csv a row with this name; it needs no address. If it is another name of someone, put it in their "aliases" column.',
  ],
  [
    `${HEAD}WEB-1,A,,03/04/2026\n`,
    'jira.issues.csv:2:1  row 2: created "03/04/2026" is ambiguous: the file does not show which is the day and which the month. Write it as YYYY-MM-DD.',
  ],
  [
    `${HEAD}WEB-1,A,,2026-02-30\n`,
    'jira.issues.csv:2:1  row 2: created "2026-02-30" is not a date. Write it as YYYY-MM-DD, with any time after it as in 14:30.',
  ],
  [
    `${HEAD}WEB-1,A,,2026-03-01\nWEB-1,B,,2026-03-01\n`,
    'jira.issues.csv:3:1  row 3: an earlier record has the key "WEB-1" too.',
  ],
  [
    `${HEAD}WEB-1,A,,26/03/04\n`,
    'jira.issues.csv:2:1  row 2: created "26/03/04" is ambiguous: the file does not show which part is the year. Write it as YYYY-MM-DD.',
  ],
  ...["Issue Type,Project", "Issue key,Project key"].map((start) => [
    `${start},Summary,Asignee,Created\nTask,WEB,A,Ravi Menon,2026-03-01\n`,
    'jira.issues.csv:1:1  row 1: unknown field "Asignee". Did you mean "assignee"? If not, remove it.',
  ]),
  [`${HEAD}WEB-1,,,2026-03-01\n`, 'jira.issues.csv:2:1  row 2: "summary" is required.'],
  [
    `${HEAD}WEB-1,A,,2026-03-01,more\n`,
    'jira.issues.csv:2:1  row 2: it has more cells than the header. Put quotes around a cell that holds ",".',
  ],
  [
    `${HEAD}WEB-1,"A,,2026-03-01\n`,
    'jira.issues.csv:2:1  row 2: a quote opens a cell and is never closed. Inside a cell, write "" for a quote.',
  ],
  [
    "key,summary,asignee,created\nWEB-1,A,Ravi Menon,2026-03-01\n",
    'jira.issues.csv:1:1  row 1: unknown field "asignee". Did you mean "assignee"? If not, remove it.',
  ],
])("a mistake is refused with its file, row and cause (%#)", async (text, line) => {
  expect(await mistakes(withIssues(text))).toEqual([`acme/${line}`]);
});

test("a name that fits two people, a second #general, a misnamed file and an unknown user are refused", async () => {
  const files = acme(
    {
      "acme/company.people.csv": `${PEOPLE}Ravi Menon,ravi.m@acme.example\n`,
      "acme/slack.channels.yaml": "- name: general\n  members: [Ravi Menon]\n- name: '#General'\n",
      "acme/issues.csv": "key\n",
    },
    { me: "nora@acme.exmple" },
  );
  expect((await mistakes(files)).sort()).toEqual([
    "acme/issues.csv:1:1  a file is named after its collection, as in jira.issues.csv. Rename it, or move it out.",
    'acme/slack.channels.yaml:1:3  record 1: members "Ravi Menon" could be Ravi Menon (ravi@acme.example) or Ravi Menon (ravi.m@acme.example). Give the address.',
    'acme/slack.channels.yaml:3:3  record 2: the name "General" is taken by C001. Keep one.',
    's/a.yaml:5:5  "nora@acme.exmple" is not in company.people. Did you mean "nora@acme.example"?',
  ]);
});

test("a column that is no field is left out, with a warning", async () => {
  const { records, warnings } = await open(
    acme({ "acme/company.people.csv": "Full Name,E-mail,Phone\nNora Lind,Nora@Acme.example,555\n" }),
  );
  expect(records("company.people")).toMatchObject([{ id: "U001", name: "Nora Lind", email: "nora@acme.example" }]);
  expect(warnings).toEqual([expect.stringContaining("acme/company.people.csv:1:1  warning: row 1: left out: Phone.")]);
});

test("a year of two digits is read where another date shows that it comes last", async () => {
  const { records } = await open(withIssues(`${HEAD}WEB-1,A,,03/04/26\nWEB-2,B,,03/14/26\n`));
  expect(records("jira.issues")[0].created).toMatch(/^2026-03-04/);
});

test.each(['"1.200,50"\nB,1.200', "5\nB,€1.200"])("1.200 is refused where it may be 1200: %j", async (cells) => {
  const files = { "acme/company.people.csv": PEOPLE, "acme/salesforce.accounts.csv": `Name,AnnualRevenue\nA,${cells}` };
  expect(await mistakes(acme(files))).toEqual([expect.stringMatching(/row 3: AnnualRevenue .* is ambiguous/)]);
});

test("a priority that Jira does not ship with ranks below those that it does", async () => {
  const rows = ["Untriaged", "Minor", "Blocker"].map((priority) => `WEB,A,${priority},2026-03-01\n`).join("");
  const { config } = await open(withIssues(`project,summary,priority,created\n${rows}`));
  expect(config.scenarios[0].company.data.workflow.priorities).toEqual(["Blocker", "Minor", "Untriaged"]);
});
