// A year of cases, engineering work and incidents, which several services record. Ages are in working days.
import { once } from "../../lib/memoize.ts";
import { customers } from "./accounts.ts";
import { cycle, draws, times } from "./draws.ts";
import { idAt, YEAR } from "./history.ts";
import { developers, supportEngineers, titled } from "./staff.ts";

// biome-ignore format: one to a line
const PROBLEMS = [
  ["Gateway offline", "A gateway stopped reporting.", "The site's firewall blocked the gateway. It reports again."],
  ["Sensor reads too warm", "One sensor reads three degrees above the probe.", "The sensor sat by the door. It has been moved."],
  ["Alert emails arrive late", "Alerts come up to twenty minutes late.", "Their mail filter held the alerts. Our sender is now allowed."],
  ["Cannot sign in", "A manager is locked out of the dashboard.", "The account was unlocked."],
  ["Gap in readings", "Two hours are missing from the chart.", "The gateway uploaded the missing readings."],
  ["Low battery warnings", "Several sensors warn of a low battery.", "New batteries were sent."],
  ["Monthly report is empty", "The scheduled report has no rows.", "The report named a deleted group. It has been rebuilt."],
  ["Sensor will not pair", "A new sensor does not appear in the app.", "It paired after a reset."],
  ["Wrong time zone on reports", "Reports are an hour out.", "The site's time zone was corrected."],
  ["Webhook deliveries fail", "Their system gets no events.", "Their certificate had expired. Deliveries resumed."],
  ["Too many door alerts", "Staff get an alert at every delivery.", "The door delay is now ten minutes."],
] as const;
const PLACES = ["main site", "north depot", "south depot", "central kitchen", "warehouse", "cold room", "loading bay"];

/** The age of item `index` of `count`, spread over the year, oldest first. */
const ageAt = (index: number, count: number) => YEAR - Math.floor((index * YEAR) / count);

export const cases = once(() => {
  const { between, chance, pick, minute } = draws(3);
  let escalations = 0;
  return times(720, (index) => {
    const [account, [problem, report, fix], age] = [pick(customers()), pick(PROBLEMS), ageAt(index, 720)];
    const closed = age - (chance(0.75) ? between(1, 12) : between(13, 45));
    const escalation = chance(0.25) ? { key: `ESC-${++escalations}`, developer: pick(developers) } : undefined;
    return {
      id: idAt("CASE", index),
      account,
      subject: `${problem} (${pick(PLACES)})`,
      report,
      fix,
      owner: pick(supportEngineers),
      priority: escalation ? ("High" as const) : pick(["Medium", "Medium", "Low"] as const),
      origin: pick(["Email", "Email", "Phone", "Web"]),
      age,
      minute: minute(),
      closed: closed > 0 ? closed : undefined,
      escalation,
    };
  });
});

// biome-ignore format: one to a line
export const REPOS = [
  ["ingest", "Go", "Receives readings from gateways", ["batch decoder", "retry queue", "deduplication step", "backfill job", "rate limiter"]],
  ["billing", "TypeScript", "Contracts, invoices and usage", ["invoice export", "usage counter", "tax lookup", "payment matcher", "statement job"]],
  ["reports", "Python", "Scheduled and audit reports", ["PDF renderer", "report scheduler", "audit trail", "chart builder", "summary mailer"]],
  ["gateway-agent", "Rust", "The software on each gateway", ["updater", "offline buffer", "pairing flow", "watchdog", "signal monitor"]],
  ["infra", "HCL", "Servers, networks and deployment", ["backup job", "load balancer", "deploy pipeline", "log shipper", "DNS module"]],
] as const;
// biome-ignore format: several to a line
const CHANGES = [
  ["Bug", "Fix a timeout in the"], ["Bug", "Fix a memory leak in the"], ["Bug", "Handle empty input in the"], ["Bug", "Stop double counting in the"],
  ["Task", "Add metrics to the"], ["Task", "Upgrade the libraries of the"], ["Task", "Write tests for the"], ["Task", "Document the"],
  ["Story", "Speed up the"], ["Story", "Add settings to the"], ["Story", "Support several regions in the"],
] as const;

/** Issues of the project ENG. One that is in review or done has a pull request, and some bugs have a GitHub issue. */
export const changes = once(() => {
  const { between, chance, pick, minute } = draws(4);
  const numbers = new Map<string, number>();
  const nextIn = (repo: string) => numbers.set(repo, (numbers.get(repo) ?? 0) + 1).get(repo) as number;
  return times(520, (index) => {
    const [[repo, , , parts], [type, verb], age] = [pick(REPOS), pick(CHANGES), ageAt(index, 520)];
    const done = age - between(2, 16);
    const open = pick(["To Do", "In Progress", "In Review"] as const);
    const status = chance(0.1) ? "To Do" : done < 1 ? open : chance(0.06) ? "Cancelled" : "Done";
    const author = between(0, developers.length - 1);
    return {
      key: `ENG-${index + 1}`,
      type,
      summary: `${verb} ${pick(parts)}`,
      repo: `kelvara/${repo}`,
      status,
      priority: pick(["High", "Medium", "Medium", "Low"] as const),
      author: cycle(developers, author),
      reviewer: cycle(developers, author + between(1, 5)),
      age,
      minute: minute(),
      ended: status === "Done" || status === "Cancelled" ? done : undefined,
      issue: type === "Bug" ? nextIn(repo) : undefined,
      pull: status === "Done" || status === "In Review" ? nextIn(repo) : undefined,
    } as const;
  });
});

// biome-ignore format: one to a line
const OUTAGES = [
  ["Readings delayed", "a full retry queue"], ["Dashboard unavailable", "an expired certificate"], ["Reports not sent", "a stuck scheduler"],
  ["Sign-in errors", "a bad configuration change"], ["API slow", "a missing database index"],
] as const;

/** The last was five weeks ago, so that a scenario can add a recent one. */
export const incidents = once(() => {
  const { between, pick, minute } = draws(5);
  return times(22, (index) => {
    const [title, cause] = pick(OUTAGES);
    const affected = [...new Set(times(between(2, 5), () => pick(customers())))];
    const lead = pick(titled(/Reliability/));
    const age = YEAR - 4 - 11 * index;
    return { key: `INC-${index + 1}`, title, cause, lead, age, minute: minute(), minutes: between(12, 110), affected };
  });
});
