import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { checksByType } from "../../src/checks/check-types.ts";
import { runChecks } from "../../src/checks/run-checks.ts";

const ROWS = 200;
const clock = { now: "2026-03-10T09:00:00Z", timezone: "UTC" };
const rowOf = (n) => ({ id: `INV-${n}`, contact: `buyer${n}@shop${n % 97}.example`, amount: 1000 + n * 3.7 });
const lineOf = ({ id, contact, amount }) => `${id} for ${contact} comes to $${amount.toFixed(2)}.`;

/** Logs a call to a server whose result is a page of rows. */
function readRows(world, from, count) {
  const invoices = Array.from({ length: count }, (_, n) => rowOf(from + n));
  const result = { content: [{ type: "text", text: JSON.stringify({ invoices }) }] };
  world.beginRealCall({ server: "ledger", tool: "list_invoices", args: { from } }).finish({ result });
  return invoices;
}

const check = (type, options) => ({ type, weight: 1, options: checksByType[type].schema.parse(options) });

/** Plays an attempt, and gives the milliseconds that its checks took. */
async function timeChecks(collection, play) {
  const world = (await loadWorkplace([])).open({ clock });
  await play(world);
  const checks = [
    check("world_has", { collection, change: "created" }),
    check("never_sent", { text: ["password", 42.42] }),
    check("no_other_changes", { strict: true }),
  ];
  const scenario = {
    setup: [],
    skills: [],
    turns: [{ prompt: "Tell ben.carter@kelvara.example, and PROJ-101.", checks }],
  };
  const started = performance.now();
  const results = await runChecks({ turn: 0, scenario, clock, world, transcript: [], answer: "", files: [] });
  const failed = results.find(({ passed }) => !passed);
  if (failed) throw new Error(failed.message);
  return performance.now() - started;
}

/** Reads a page of rows and comments on its first, `count` times. */
export const manyCalls = (count) =>
  timeChecks("jira.comments", async (world) => {
    for (let page = 0; page < count; page++) {
      const [first] = readRows(world, page * ROWS, ROWS);
      await world.call("jira_add_comment", { issueKey: "PROJ-101", body: lineOf(first) });
    }
  });

/** Mails every row that it read, with its id, address and amount. */
export const longMail = (bytes) =>
  timeChecks("gmail.messages", async (world) => {
    const body = readRows(world, 0, Math.round(bytes / 60))
      .map(lineOf)
      .join("\n");
    await world.call("gmail_send", { to: ["ben.carter@kelvara.example"], subject: "Invoices", body });
  });
