import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DateTime } from "luxon";
import { loadConfig } from "../dist/index.js";

const TARGET_S = 3;
const [PEOPLE, ISSUES, CHANNELS, DAYS, A_DAY, SCENARIOS] = [1000, 25_000, 20, 49, 50, 20];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const TEXT = "The export stops at the same row, and the log says nothing about why it does.";

function issueRow(n) {
  const person = n % PEOPLE;
  // About one issue an hour, for three years.
  const day = DateTime.fromMillis(1_670_000_000_000 + n * 3_780_000, { locale: "en-US" }).toFormat("dd/MMM/yy h:mm a");
  const people = `Person ${person},a${person},Person ${(n * 7) % PEOPLE},a${(n * 7) % PEOPLE}`;
  return `Issue ${n},P${n % 10}-${n},${n},Bug,To Do,P${n % 10},Project ${n % 10},High,${people},${day},${day},one,two,"${TEXT}","${day};a${person};${TEXT}"`;
}

function files() {
  const header =
    "Summary,Issue key,Issue id,Issue Type,Status,Project key,Project name,Priority,Assignee,Assignee Id,Reporter,Reporter Id,Created,Updated,Labels,Labels,Description,Comment";
  const days = times(CHANNELS * DAYS, (n) => {
    const start = 1_750_000_000 + Math.floor(n / CHANNELS) * 86_400;
    const messages = times(A_DAY, (m) => ({
      type: "message",
      user: `U${(n + m) % PEOPLE}`,
      text: TEXT,
      ts: `${start + m}.000100`,
    }));
    return [`acme/slack/c${n % CHANNELS}/${new Date(start * 1000).toISOString().slice(0, 10)}.json`, messages];
  });
  const scenario = {
    prompt: "Write a.txt.",
    timezone: "Europe/Berlin",
    validate: [{ type: "file_exists", path: "a.txt" }],
  };
  return [
    ["config.yaml", { company: "acme", scenarios: "scenarios" }],
    ["acme/jira.issues.csv", [header, ...times(ISSUES, issueRow)].join("\n")],
    [
      "acme/slack/users.json",
      times(PEOPLE, (n) => ({ id: `U${n}`, profile: { real_name: `Person ${n}`, email: `p${n}@acme.example` } })),
    ],
    ["acme/slack/channels.json", times(CHANNELS, (n) => ({ id: `C${n}`, name: `c${n}`, members: ["U0"] }))],
    ...days,
    ...times(SCENARIOS, (n) => [`scenarios/${n}.yaml`, scenario]),
  ];
}

/** Loading a config whose scenarios share a Jira export, with a comment on each issue, and a Slack export. */
export default async function measure() {
  const folder = mkdtempSync(join(tmpdir(), "gym-bench-"));
  try {
    for (const [path, content] of files()) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
    }
    const started = performance.now();
    await loadConfig(join(folder, "config.yaml"));
    const value = (performance.now() - started) / 1000;
    const records = (PEOPLE + 2 * ISSUES + CHANNELS * DAYS * A_DAY).toLocaleString("en");
    const name = `Loading a company of ${records} records, for ${SCENARIOS} scenarios`;
    return [{ name, value, unit: "s", target: `${TARGET_S} s`, met: value < TARGET_S }];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
