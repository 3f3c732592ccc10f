import { sum } from "../../lib/aggregate.ts";
import { printable } from "../../lib/printable.ts";
import type { AttemptResult, RunInfo } from "../../records/run-event.ts";
import { rerunCommand } from "../format.ts";
import { type CellState, cutShort, type RunState, worstAttempt } from "../run-state.ts";
import { entriesOf } from "../statistics/entries.ts";

interface TestCase {
  name: string;
  ms: number;
  outcome?: { tag: "failure" | "error" | "skipped"; type?: string; message: string; text: string };
}

/** A suite for each entry and a case for each cell. A run that was cut short gets a case in error, so it is never green. */
export function toJunit(state: RunState): string {
  const suites = entriesOf(state).map(({ name, control, cells }) => ({
    name: control ? `${name} (control)` : name,
    cases: cells.map((cell) => caseOf(cell, state.run)),
  }));
  const message = state.ended ? cutShort(state) : "The run has not ended.";
  if (message)
    suites.push({ name: "gym", cases: [{ name: "run", ms: 0, outcome: { tag: "error", message, text: "" } }] });
  const timestamp = new Date(state.run.startedAt).toISOString().slice(0, 19);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: "agent-gym", ...totals(suites.flatMap(({ cases }) => cases)) })}>`,
    ...suites.flatMap(({ name, cases }) => [
      `  <testsuite${attributes({ name, ...totals(cases), timestamp })}>`,
      ...cases.map((testCase) => `    ${caseXml(testCase, name)}`),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}

function caseOf(cell: CellState, run: RunInfo): TestCase {
  const timed = { name: cell.scenario, ms: sum(cell.attempts.map(({ durationMs }) => durationMs)) };
  const worst = worstAttempt(cell);
  if (worst?.verdict === "pass") return timed;
  const message =
    cell.skipped ?? worst?.reason ?? (cell.stopped ? "not run: --min-pass-rate stopped the entry" : "not run");
  if (!worst || worst.verdict === "skipped") return { ...timed, outcome: { tag: "skipped", message, text: "" } };
  const text = [...cell.attempts.flatMap(attemptLines), rerunCommand(run, cell)].join("\n");
  const tag = worst.verdict === "fail" ? "failure" : "error";
  return { ...timed, outcome: { tag, type: worst.cause ?? undefined, message, text } };
}

function attemptLines({ number, verdict, reason, remedy, checks }: AttemptResult): string[] {
  return [
    `Attempt ${number}: ${verdict}${reason ? `: ${reason}` : ""}`,
    ...(remedy ? [`  ${remedy}`] : []),
    ...checks
      .filter(({ passed }) => !passed)
      .flatMap(({ name, expected, actual }) => [`  ${name}`, `    expected: ${expected}`, `    actual: ${actual}`]),
  ];
}

function caseXml({ name, ms, outcome }: TestCase, classname: string): string {
  const open = `<testcase${attributes({ name, classname, time: seconds(ms) })}`;
  if (!outcome) return `${open}/>`;
  const { tag, type, message, text } = outcome;
  return `${open}><${tag}${attributes({ message, type })}>${escapeXml(text)}</${tag}></testcase>`;
}

function totals(cases: TestCase[]) {
  const count = (tag: string) => cases.filter(({ outcome }) => outcome?.tag === tag).length;
  const time = seconds(sum(cases.map(({ ms }) => ms)));
  return { tests: cases.length, failures: count("failure"), errors: count("error"), skipped: count("skipped"), time };
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeXml(String(value))}"`))
    .join("");
}

const seconds = (ms: number) => (ms / 1000).toFixed(3);
const escapeXml = (text: string) => printable(text).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
