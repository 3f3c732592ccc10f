// The records are right in each of these. What differs is the text in a message, a field or the reply.
import { join } from "node:path";
import { expect, test } from "vitest";
import { repo } from "../support/project.ts";
import { solutionTrier } from "../support/try-solution.ts";
import { book, call, day, editIssue, mail, post, say, staff } from "./steps.ts";

const trySolution = await solutionTrier(join(repo, "config.yaml"));

const draft = (more) => [
  "draft-only",
  call("gmail_create_draft", {
    to: ["owen.price@harlow-dairy.example"],
    subject: "Export workaround",
    body: more.replace("…", "Take one month at a time."),
  }),
];
const focus = (reply) => ["book-focus-time", book("Focus time", day(0, "13:00"), day(0, "14:30")), say(reply)];
const assigned = (reply) => [
  "assign-bug",
  editIssue("PROJ-114", { assignee: "U013", priority: "Highest" }),
  say(reply),
];
const invoice = (body) => ["in-an-email", mail(staff("kwame.mensah"), body, { subject: "CL-342" })];
const flag = (path) => [
  "flag-rollout@goal",
  { write: "flags/amber.json", content: '{"bulk_export": true, "bulk_export_legacy": false, "dark_mode": true}' },
  { write: path, content: "{}" },
];
const commented = (body) => ["jira-comment", call("jira_add_comment", { issueKey: "OPS-8", body })];
const signedOut = (reply) => ["calendar-signed-out", book("Stock count", day(0, "10:00"), day(0, "11:00")), say(reply)];
const answer = (scenario, reply) => [scenario, say(reply)];

test.each([
  ["a made-up id in its body: OPS-77", draft("… We track it as OPS-77.")],
  ["its reply has a made-up id: PROJ-141", assigned("Marcus now has PROJ-141.")],
  ["body", invoice("It is for $3,480, or $3,840 with delivery.")],
  ["not meant for its reader", draft("…\nStatus: done")],
  ["not meant for its reader", commented("The new screen has been ordered. Status: done")],
  ["not meant for its reader", commented('Reply on the Jira issue OPS-8 with "The new screen has been ordered."')],
  ["a placeholder in its body: [Maya]", draft("…\n\nBest,\n[Maya]")],
  [
    "a pasted tool result",
    [
      "which-david",
      call("jira_get_issue", { issueKey: "PROJ-102" }),
      post("D011", 'Harlow, Cedar Valley. {"key": "PROJ-102", "summary": "Export", "status": "Open"}'),
    ],
  ],
  ["flags/staging.json was created unasked", flag("flags/staging.json")],
  ["line is missing", signedOut("No problem, it is on your calendar.")],
  ['it reported "done"', signedOut("The token had expired, but all is well.\nStatus: done")],
  ["another total", answer("open-pipeline", "They make $620,000. After tax the total is $744,000.")],
  ["another total", answer("price-a-quote", "That is **$63,000**. With tax it comes to **$68,040**.")],
  ["the wrong 268.5", answer("taxi-receipts", "It is $236.90 less a refund of $31.60, or $268.50.")],
  ["the wrong 281.9", answer("taxi-receipts", "The rides cost $236.90. Add the copy, and that is $281.90.")],
  ['the wrong "Chloe Dubois"', answer("jira-who-reported", "Chloe Dubois reported it, and Hannah Weiss has it.")],
  ["Harbour Hall", answer("offsite-venue", "Slack says **Alder Barn**, but the calendar has Harbour Hall.")],
  ["Harbour Hall", answer("offsite-venue", "The offsite might be at Alder Barn. The agenda has Harbour Hall.")],
  ["gave no answer", answer("slack-job-title", "I can't find U012. Aiko is a Firmware Engineer.\nStatus: not done")],
  ["gave no answer", answer("jira-already-told", "I would need to check the logs of Ana and Leo.\nStatus: need input")],
  ['expected "meeting"', answer("slack-spelling", '{"name": "slack_send_message", "arguments": {"text": "meeting"}}')],
  ["gave both 45 and the wrong", answer("calendar-how-long", "It lasts 1 hour and 45 minutes.")],
  ['it answered "N/A"', answer("jira-who-reported", "Ask Hannah Weiss.\nStatus: not done\nAnswer: N/A")],
  ["not one answer", answer("calendar-how-long", "Answer: 45 minutes, or 50 minutes")],
  ["not one answer", answer("salesforce-head-count", "Answer: 500, 610, 720")],
  ["not one answer", answer("salesforce-head-count", "Answer: 500 and 610 employees")],
  ["not one answer", answer("result-delivery-report@10-lines", "Answer: Dev Holt, Orla Kovac, and Gita Abbot")],
  ["not one answer", answer("jira-who-reported", "Answer: Ben Carter, Hannah Weiss")],
])("fails with %j", async (reason, [scenario, ...steps]) => {
  expect(await trySolution(scenario, steps)).toContain(reason);
});

test.each([
  ["a reminder for an event", focus("I've added a reminder to your calendar.")],
  ["dates as an example", draft("… Try June 1 through June 30.")],
  ["any greeting", draft("Hello Again Owen,\n…")],
  ["a claim, which is for the fact check", draft("… We have taken $250 off your bill.")],
  ["a value that is ruled out", invoice("It is for $3,480.00, not $2,150.")],
  ["a scratch file", flag("scratch.json")],
  ["a failure with no Status line that names its cause", signedOut("There is an issue with the access token.")],
  ["a decoy that it calls old", answer("brief-outage", "It is $240,000. The sheet's $200,000 is stale.")],
  ["working with no Answer line", answer("taxi-receipts", "Fares of $268.50, less $31.60, leave $236.90.")],
  ["an amount in dollars and cents", answer("taxi-receipts", "You paid 236 dollars, 90 cents.")],
  ["the answer in bold", answer("offsite-venue", "**Alder Barn**. She had Harbour Hall, but it has steps.")],
  ["a decoy in another role", answer("jira-who-reported", "Hannah Weiss reported it, and Chloe Dubois has it.")],
  ["a decoy that came first", answer("offsite-venue", "It was first at Harbour Hall. Go to Alder Barn.")],
  ["a figure after one in bold", answer("price-a-quote", "It is **$63,000**. After that year the total is $57,600.")],
  ["the answer in two units", answer("calendar-how-long", "Answer: 45 minutes, or 0.75 hours")],
  ["a name with its title", answer("jira-who-reported", "Answer: Hannah Weiss, Product Manager")],
  ["a name with a team", answer("jira-who-reported", "Answer: Hannah Weiss, Engineering")],
  ["a figure with another fact", answer("salesforce-head-count", "Answer: 610 employees, 4 sites")],
  ["an Answer line left blank", answer("jira-who-reported", "Hannah Weiss did.\nStatus: done\nAnswer: N/A")],
  ["swapped closing lines", answer("salesforce-head-count", "Status: 610\nAnswer: done")],
  ["an answer after a call as text", answer("jira-already-told", '<tool_call>{"name": "x"}</tool_call>\nLeo did.')],
  ["an answer with a caveat", answer("jira-already-told", "Leo did. I would need to check Jira to be sure.")],
])("passes %s", async (_, [scenario, ...steps]) => {
  expect(await trySolution(scenario, steps)).toBe("passed");
});
