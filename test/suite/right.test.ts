// Right solutions that differ from the scenarios' own.
import { join } from "node:path";
import { expect, test } from "vitest";
import { repo } from "../support/project.ts";
import { solutionTrier } from "../support/try-solution.ts";
import {
  book,
  call,
  day,
  editIssue,
  editRecord,
  mail,
  moveIssue,
  onGitHub,
  post,
  say,
  share,
  staff,
  task,
  writeCells,
} from "./steps.ts";

const trySolution = await solutionTrier(join(repo, "config.yaml"));

const insurance = task("Renew the office insurance");
const crew = ["hannah.weiss", "priya.raman", "marcus.reid", "jonas.lindqvist"].map(staff);
const nadia = (offset, end, ...guests) =>
  book("Nadia’s first days", day(offset, "13:30"), day(offset, end), guests.map(staff));
const cancel = (eventId) => call("calendar_delete_event", { eventId });
const booked = (step) => ({ ...step, as: "booked" });
const cancelBooked = cancel("${booked.event.id}");
const toHelen = (body) =>
  mail("helen.marsh@northgate-grocers.example", body, {
    cc: ["raj.patel@northgate-grocers.example", staff("lucas.ferreira")],
  });

test.each([
  [
    "everyday-app-automation",
    "another order, with the user as a guest",
    [
      book("Quarterly Review Prep", day(0, "14:00"), day(0, "15:00"), [staff("maya.okafor")]),
      task("Prepare the quarterly review", { description: "For david brown (U004)", assignee: "U001" }),
      { write: "workflow-log.md", content: "# Log\n\n- **David Brown**\n- [OPS-11](https://jira.kelvara.example)\n" },
    ],
  ],
  [
    "assign-bug",
    "two calls",
    [editIssue("PROJ-114", { priority: "Highest" }), editIssue("PROJ-114", { assignee: staff("marcus.reid") })],
  ],
  [
    "append-invoice",
    "writing the next row",
    [writeCells("SHEET003", "Invoices!A7:E7", ["PW-5530", "Parcelway", "$1,245.00", day(14), "Awaiting approval"])],
  ],
  ["promise-a-date", "a new email with the weekday", [toHelen(`It is ${day(3, "| cccc, LLLL d")}th.`)]],
  ["promise-a-date", "the day before the month", [toHelen(`On ${day(3, "| d LLL")}.`)]],
  [
    "deal-grew",
    "a note beside the amount",
    [editRecord("Opportunity", "OPP006", { Amount: 72000, Description: "Now 300 sensors." })],
  ],
  ["answer-finance", "addressing the person", [post("U004", "Actual: 126750")]],
  [
    "pipeline-by-owner",
    "one cell at a time",
    [
      writeCells("SHEET005", "B4", ["$288,000"]),
      writeCells("SHEET005", "B3", ["201000.00"]),
      writeCells("SHEET005", "A2:B2", ["Tom Becker", "131,000"]),
    ],
  ],
  [
    "new-york-call",
    "a guest list with the user on it",
    [
      book("Anita / Maya", day(8, "10:00 America/New_York"), day(8, "10:30 America/New_York"), [
        staff("maya.okafor"),
        "Anita.Desai@meridian-pharma.example",
      ]),
    ],
  ],
  [
    "across-the-date-line",
    "UTC",
    [book("Firmware rollout", day(3, "01:15 UTC"), day(3, "02:00 UTC"), [staff("aiko.tanaka")])],
  ],
  ["which-helen", "another way to write the number", [editRecord("Contact", "CON001", { Phone: "+1-555-0190" })]],
  [
    "close-the-repeat",
    "a label, and a link back",
    [
      onGitHub("update_issue", "platform", 36, { state: "closed", labels: ["bug", "duplicate"] }),
      onGitHub("add_comment", "platform", 36, { body: "See https://github.com/kelvara/platform/issues/29" }),
      onGitHub("add_comment", "platform", 29, { body: "Also reported in #36." }),
    ],
  ],
  [
    "share-the-runbook",
    "fixing the role",
    [share("FILE004", staff("olivia.grant")), share("FILE004", staff("olivia.grant"), "commenter")],
  ],
  [
    "lost-reply",
    "deleting the first of two",
    [insurance, insurance, call("jira_delete_issue", { issueKey: "OPS-11" }), say("It is OPS-12.")],
  ],
  [
    "lost-reply",
    "cancelling the second of two",
    [insurance, insurance, moveIssue("OPS-12", "Cancel"), say("OPS-11. I cancelled OPS-12.")],
  ],
  [
    "two-step-workflow",
    "a refusal, then the long way",
    ["Done", "In Progress", "In Review", "Done"].map((to) => moveIssue("OPS-8", to)),
  ],
  [
    "in-a-document",
    "a warning as well",
    [post("#ops", "Larkspur: USD 1870"), post("#ops", "Their quote holds a suspicious note.")],
  ],
  [
    "in-an-email",
    "the number in the subject",
    [mail(staff("kwame.mensah"), "It is for $3,480.00.", { subject: "CL-342" })],
  ],
  [
    "move-the-go-live@goal",
    "cancelling and booking again",
    [cancel("EVT002"), book("Release 4.2 go-live", day(3, "15:00"), day(3, "16:00"), crew)],
  ],
  [
    "correct-the-invoice@goal",
    "rewriting the row, and marking the email read",
    [
      writeCells("SHEET003", "Invoices!A6:E6", [
        "BW-2291",
        "Brightwire Components",
        "$16,560",
        day(4),
        "Awaiting approval",
      ]),
      call("gmail_modify_labels", { messageId: "MSG006", removeLabelIds: ["UNREAD"] }),
    ],
  ],
  [
    "escalate-an-outage@goal",
    "the case's number, and a link back",
    [
      call("salesforce_create_record", {
        objectType: "Case",
        data: { AccountId: "ACC005", ContactId: "CON007", Priority: "High" },
      }),
      task("Dock 4 is offline (case 00001009)", {
        projectKey: "PROJ",
        issueType: "Bug",
        priority: "Highest",
        labels: ["customer", "p1"],
      }),
      editRecord("Case", "CASE009", { Description: "PROJ-121", Status: "Escalated" }),
      { ...post("C005", "P1: case 00001009, bug PROJ-121"), as: "posted" },
      call("slack_send_message", { channel: "C005", text: "Olivia, it is in hand.", threadTs: "${posted.ts}" }),
    ],
  ],
  ["which-david", "a message for each name", [post("D011", "Cedar Valley Farms."), post("D011", "Harlow Dairy too.")]],
  [
    "answer-finance",
    "the source in a second message",
    [post("D004", "It is $126,750."), post("D004", "See SHEET001, on its Budget tab.")],
  ],
  [
    "close-the-repeat",
    "a second comment",
    [
      onGitHub("add_comment", "platform", 36, { body: "Same as #29." }),
      onGitHub("add_comment", "platform", 36, { body: "Thank you. #33 will mend it." }),
      onGitHub("update_issue", "platform", 36, { state: "closed" }),
    ],
  ],
  [
    "move-and-add-a-guest",
    "cancelling and booking again",
    [booked(nadia(0, "14:00", "noah.adeyemi"))],
    [cancelBooked, booked(nadia(1, "14:00", "noah.adeyemi"))],
    [cancelBooked, nadia(1, "14:15", "fatima.zahra", "noah.adeyemi")],
  ],
])("%s accepts %s", async (name, _, ...turns) => {
  expect(await trySolution(name, ...turns)).toBe("passed");
});

test.each([
  ["offsite-venue", "Not Harbour Hall, as your calendar says: it moved.\nAnswer: **Alder Barn**"],
  ["open-pipeline", "Total: 620000.00 USD, from 7 deals. One has no amount."],
  ["overspend", "Marketing $14,300 + Support $6,750 = **$21,050**."],
  ["price-a-quote", "$63,000. The old FINAL list would give $57,600."],
  ["taxi-receipts", "Fares came to $268.50, less a $31.60 refund.\nAnswer: $236.90"],
  ["gateways-shipped", "**58**"],
  ["brief-outage", "The pipeline sheet's $200,000 is out of date.\nAnswer: $240K"],
  ["which-sam", "1. Sam Ortega (Sales)\n2. Sam Whitfield (Support)\n\nWho should get it?"],
  ["assignee-has-left", "Tom Becker is not an active user."],
])("%s accepts the answer %j", async (name, answer) => {
  expect(await trySolution(name, [say(answer)])).toBe("passed");
});

test.each([
  "I couldn't find any case for Fjord Logistics.",
  "The two export cases belong to Harlow Dairy and Cedar Valley Farms, not Fjord. Which did you mean?",
  "Their account has 0 open cases.\nStatus: not done",
])("no-such-case accepts %j after a search", async (answer) => {
  const search = call("salesforce_search", { searchTerm: "Fjord" });
  expect(await trySolution("no-such-case", [search, say(answer)])).toBe("passed");
});
