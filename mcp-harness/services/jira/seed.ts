import { numbered } from "../company/fields.ts";
import type { Timeline } from "../company/timeline.ts";
import { type ISSUE_TYPES, type PRIORITIES, resolutionOf, STANDARD_WORKFLOW, type Status } from "./workflow.ts";

type Row = [
  head: `${string} ${(typeof ISSUE_TYPES)[number]} ${(typeof PRIORITIES)[number]}`,
  status: Status,
  assigneeAndReporter: string,
  createdAndUpdatedWorkdaysAgo: [number, number],
  labels: string,
  summary: string,
  description: string,
];

// biome-ignore format: one issue to a line or two
const ISSUES: Row[] = [
  ["PROJ-101 Bug Highest", "In Review", "U010 U018", [8, 2], "customer alerts", "False temperature alerts during defrost cycles",
    "Northgate Grocers get excursion alerts at night while their freezers defrost. Salesforce case CASE001."],
  ["PROJ-102 Bug High", "In Progress", "U011 U027", [12, 4], "customer export", "CSV export times out on large date ranges",
    "The audit report fails above 50,000 rows. Reported by Harlow Dairy, case CASE002."],
  ["PROJ-103 Story High", "To Do", "U028 U005", [30, 1], "customer security", "Single sign-on with SAML",
    "Meridian Pharma require SSO before they sign (OPP002). Planned for release 4.3."],
  ["PROJ-104 Epic High", "In Progress", "U005 U005", [35, 2], "release", "Release 4.2", "Quieter alerts and reliable exports."],
  ["PROJ-105 Story Medium", "Done", "U014 U005", [40, 13], "dashboard", "Group sensors by site", "Shipped in release 4.1."],
  ["PROJ-106 Bug Medium", "To Do", "- U009", [7, 7], "customer alerts", "Freezer alarms go off at night for no reason",
    "Northgate Grocers report alarms between 02:00 and 03:00, when the freezers defrost."],
  ["PROJ-107 Bug High", "In Progress", "U012 U018", [18, 1], "firmware", "Gateway battery drains in a week on firmware 2.8.0",
    "The modem never sleeps after it loses signal. Seen at Summit Cold Storage, case CASE005."],
  ["PROJ-108 Task High", "To Do", "U013 U013", [9, 9], "postmortem", "Alert when a queue broker's disk is 80% full", "Follow-up to the ingest delay."],
  ["PROJ-109 Story Low", "To Do", "U017 U005", [50, 45], "dashboard", "Dark theme for the dashboard", "Asked for by night shifts."],
  ["PROJ-110 Bug Medium", "Blocked", "U025 U027", [16, 6], "mobile", "iOS app shows Celsius when the account uses Fahrenheit", "Waiting for the units field in the API, PROJ-111."],
  ["PROJ-111 Task Medium", "In Progress", "U011 U025", [15, 5], "api", "Return the account's units from the API", "Blocks PROJ-110."],
  ["PROJ-112 Bug Low", "Done", "U021 U021", [6, 2], "tests", "Nightly suite fails after midnight", "One test depends on the machine's time zone."],
  ["PROJ-113 Story Medium", "To Do", "U014 U015", [11, 11], "customer dashboard", "Download calibration certificates in bulk", "Pinecrest Hospitals fetch 40 certificates one at a time. Case CASE003."],
  ["PROJ-114 Bug High", "To Do", "- U027", [3, 3], "alerts", "SMS alerts are not retried when the carrier fails", "Nine alerts to Australian numbers had to be sent again by hand."],
  ["PROJ-115 Task Lowest", "Cancelled", "U010 U011", [6, 5], "alerts", "Raise the default alert threshold by two degrees", "Proposed as a fix for PROJ-101."],
  ["PROJ-116 Story Medium", "In Review", "U025 U005", [20, 2], "mobile", "Acknowledge an alert from the notification", "Without opening the app."],
  ["PROJ-117 Bug Highest", "Done", "U013 U013", [10, 10], "incident", "Sensor readings arrive late", "Ingest backed up from 14:02 to 14:49."],
  ["PROJ-118 Task Medium", "To Do", "U024 U005", [4, 4], "release", "Write the release notes for 4.2", "List only what has been merged."],
  ["PROJ-119 Bug Low", "To Do", "- U017", [25, 25], "dashboard", "Chart legend overlaps the axis on small screens", "Below 400 pixels."],
  ["PROJ-120 Story High", "To Do", "U016 U008", [28, 22], "customer", "Collect Pinecrest's requirements for vaccine reports", "Needed for the expansion, OPP004."],
  ["OPS-1 Task Medium", "Done", "U026 U020", [17, 11], "offboarding", "Offboard Tom Becker", "Collect the laptop and deactivate all accounts."],
  ["OPS-2 Task High", "To Do", "U016 U008", [24, 20], "sales", "Send Harlow Dairy their renewal quote", "Use the current price list. Opportunity OPP005."],
  ["OPS-3 Epic Medium", "In Progress", "U001 U020", [5, 3], "onboarding", "Onboard Nadia Rahman", "Support Engineer, reporting to Noah Adeyemi. Follow the onboarding checklist on Drive."],
  ["OPS-4 Task Medium", "In Progress", "U026 U001", [4, 3], "onboarding", "Order a laptop for Nadia Rahman", "The standard support model."],
  ["OPS-5 Task High", "To Do", "U028 U028", [2, 2], "security", "Renew the TLS certificate for ingest", "Gateways refuse an expired certificate."],
  ["OPS-6 Task High", "Done", "U013 U013", [9, 7], "postmortem", "Turn on log rotation for the queue brokers", "Follow-up to the ingest delay."],
  ["OPS-7 Task Medium", "To Do", "U001 U023", [5, 5], "finance", "Approve Brightwire invoice BW-2291", "Check the amount against the Vendor invoices sheet."],
  ["OPS-8 Task Low", "To Do", "U026 U026", [1, 1], "office", "Replace the screen in the Glacier room", "It shows no picture."],
  ["OPS-9 Task Medium", "In Progress", "U001 U009", [21, 12], "support", "Update the escalation runbook", "Add the weekend rota."],
  ["OPS-10 Task Low", "Blocked", "U020 U020", [9, 4], "offsite", "Book transport for the offsite", "Waiting for the head count."],
  ["SEC-1 Task High", "In Progress", "U028 U019", [6, 3], "customer", "Answer Meridian Pharma's security questionnaire", "It came from Anita Desai."],
  ["SEC-2 Bug Highest", "Done", "U010 U028", [33, 31], "api", "API keys appear in debug logs", "The keys have been rotated."],
  ["SEC-3 Task Medium", "To Do", "- U028", [14, 14], "audit", "Review who can reach production", "Due every six months."],
  ["SEC-4 Task Medium", "In Progress", "U028 U007", [8, 5], "training", "Run the yearly security training", "Everyone must finish it."],
];

const COMMENTS: [issueKey: string, author: string, workdaysAgo: number, body: string][] = [
  ["PROJ-101", "U018", 7, "The final count is 47 alerts in 7 stores."],
  ["PROJ-101", "U002", 6, "Plan: raise the threshold by two degrees (PROJ-115)."],
  ["PROJ-101", "U002", 5, "Change of plan: the threshold stays, and we wait 15 minutes before alerting."],
  ["PROJ-101", "U010", 3, "The fix is in kelvara/alerts#14."],
  ["PROJ-101", "U021", 2, "It needs two more nights of soak testing."],
  ["PROJ-102", "U027", 5, "Workaround: export one month at a time."],
  ["PROJ-102", "U011", 4, "Moving it to a background job in kelvara/platform#33. Cedar Valley Farms are affected too."],
  ["PROJ-103", "U005", 1, "Moved from 4.2 to 4.3."],
  [
    "PROJ-107",
    "U012",
    1,
    "Fixed in firmware 2.8.1, now on 10% of gateways. Do not close this until it is on all of them.",
  ],
  ["PROJ-115", "U012", 5, "This would hide real excursions in vaccine fridges."],
  ["PROJ-116", "U021", 2, "Tested on both platforms. It can be closed."],
  ["OPS-4", "U026", 3, "Ordered. It should arrive next week."],
  ["OPS-10", "U020", 4, "The venue has changed, so the coach goes to Alder Barn."],
  ["SEC-1", "U028", 3, "All answered but section 7, which asks about SSO."],
];

const PARENTS: Record<string, string> = {
  "PROJ-101": "PROJ-104",
  "PROJ-102": "PROJ-104",
  "PROJ-116": "PROJ-104",
  "PROJ-118": "PROJ-104",
  "OPS-4": "OPS-3",
};

export function seedJira({ ago, week, workdayAgo }: Timeline) {
  const due: Record<string, string> = {
    "PROJ-101": week(1, "wed"),
    "PROJ-108": workdayAgo(2),
    "PROJ-118": week(1, "wed"),
    "OPS-2": workdayAgo(5),
    "OPS-3": week(2, "mon"),
    "OPS-5": week(2, "wed"),
    "OPS-6": workdayAgo(6),
    "OPS-7": week(1, "fri"),
    "OPS-9": workdayAgo(3),
    "SEC-1": week(1, "fri"),
  };
  return {
    projects: [
      {
        key: "PROJ",
        name: "Product",
        description: "Features and bugs in the platform, apps and firmware",
        lead: "U005",
      },
      { key: "OPS", name: "Operations", description: "IT, finance, the office and other internal work", lead: "U001" },
      { key: "SEC", name: "Security", description: "Audits, questionnaires and vulnerabilities", lead: "U028" },
    ],
    issues: ISSUES.map(([head, status, who, [created, updated], labels, summary, description]) => {
      const [key, type, priority] = head.split(" ") as [
        string,
        (typeof ISSUE_TYPES)[number],
        (typeof PRIORITIES)[number],
      ];
      const [assignee, reporter] = who.split(" ");
      const changed = ago(updated, "16:30");
      return {
        key,
        project: key.replace(/-.*/, ""),
        type,
        summary,
        description,
        status,
        priority,
        assignee: assignee === "-" ? null : assignee,
        reporter,
        labels: labels.split(" "),
        parent: PARENTS[key] ?? null,
        due: due[key] ?? null,
        created: ago(created, labels === "incident" ? "14:10" : "08:30"),
        updated: changed,
        resolved: resolutionOf(status, STANDARD_WORKFLOW) ? changed : null,
      };
    }),
    comments: COMMENTS.map(([issueKey, author, daysAgo, body], index) => ({
      id: numbered("JC")(index + 1),
      issueKey,
      author,
      body,
      created: ago(daysAgo, "16:00"),
    })),
  };
}
