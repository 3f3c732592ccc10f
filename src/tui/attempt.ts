import { kindOf } from "../../mcp-harness/world/change.ts";
import { withCommandPrefix } from "../lib/command-prefix.ts";
import { messageOf } from "../lib/errors.ts";
import { oneLine } from "../lib/printable.ts";
import { plural } from "../lib/text.ts";
import type { Evidence, ModelInput } from "../records/evidence.ts";
import type { CheckResult, FactCheck, RubricResult } from "../records/grade.ts";
import type { AttemptResult } from "../records/run-event.ts";
import { formatDuration, formatTokens, formatUsd } from "../results/format.ts";
import { readAttempt } from "../results/store.ts";
import { conductOf } from "./failures.ts";
import { capped, MARKS, paint, paragraphs, wrap, wrapParts } from "./text.ts";
import { entryLines } from "./transcript.ts";

const MAX_CHANGES = 12;
const MAX_CALL_LINES = 60;

/** A finished attempt: its verdict and checks, its changes, and its transcript. `expanded` shows long text whole. */
export function attemptLines(
  folder: string,
  runId: string,
  attempt: AttemptResult,
  width: number,
  expanded = false,
): string[] {
  return paragraphs(
    verdictLines(attempt, width),
    section(
      "Checks",
      attempt.checks
        .toSorted((a, b) => Number(a.passed) - Number(b.passed))
        .flatMap((check) => checkLines(check, width, expanded)),
    ),
    attempt.rubric ? rubricLines(attempt.rubric, width) : [],
    attempt.factCheck ? factCheckLines(attempt.factCheck, width) : [],
    ...evidenceBlocks(() => readAttempt(folder, runId, attempt).evidence, width, expanded),
    [
      ...(attempt.log ? wrap(attempt.log, width, paint("dim", "Log: ")) : []),
      ...(attempt.kept ? wrap(attempt.kept, width, paint("dim", "Kept: ")) : []),
    ],
  );
}

const section = (title: string, lines: string[]) => (lines.length > 0 ? [paint("bold", title), ...lines] : []);

function verdictLines(attempt: AttemptResult, width: number): string[] {
  const { number, verdict, cause, reason, remedy, diagnoses, notes, retried, score, signals, usage, cost } = attempt;
  const figures = [
    score !== null && `score ${Math.round(score)}`,
    formatDuration(attempt.durationMs),
    plural(signals.toolCalls, "tool call"),
    usage && `${formatTokens(usage.tokensUsed)} tokens`,
    cost && formatUsd(cost.usd),
    attempt.cached && "cached",
  ];
  const why = [cause ?? [], conductOf(attempt)].flat().join(", ");
  const remarks = [...notes, ...retried.map((earlier) => `Tried again after: ${earlier.reason}`)];
  return [
    ...wrap(`Attempt ${number}: ${verdict}${why ? ` (${why})` : ""}`, width, `${MARKS[verdict]} `, "bold"),
    ...wrapParts(
      figures.flatMap((figure) => figure || []),
      " · ",
      width,
      "  ",
      "dim",
    ),
    // The reason is omitted for failed checks, which are listed below.
    ...(reason && cause !== "checks" ? wrap(oneLine(reason), width, "  ") : []),
    ...(remedy ? wrap(withCommandPrefix(remedy), width, "  → ", "yellow") : []),
    ...diagnoses.flatMap(({ message }) => wrap(oneLine(message), width, "  ", "yellow")),
    ...remarks.flatMap((remark) => wrap(oneLine(remark), width, "  ", "dim")),
  ];
}

function checkLines(
  { name, passed, message, expected, actual }: CheckResult,
  width: number,
  expanded: boolean,
): string[] {
  const title = wrap(oneLine(name), width, `${passed ? MARKS.pass : MARKS.fail} `);
  if (passed) return title;
  const field = (label: string, text: string) => {
    const lines = wrap(expanded ? text : text.slice(0, 2000), width, `    ${paint("dim", label.padEnd(10))}`);
    return expanded ? lines : capped(lines, 12, 14, "line");
  };
  return [
    ...title,
    ...(actual.includes(message) ? [] : wrap(oneLine(message), width, "    ")),
    ...field("expected", expected),
    ...field("actual", actual),
  ];
}

function rubricLines({ model, score, passScore, items }: RubricResult, width: number): string[] {
  return [
    ...wrap(oneLine(`Rubric: ${Math.round(score)}, needs ${passScore} (judged by ${model})`), width, "", "bold"),
    ...items.flatMap((item) => [
      ...wrap(oneLine(item.check), width, `${String(Math.round(item.score)).padStart(3)} `),
      ...wrap(oneLine(item.reason), width, "    ", "dim"),
    ]),
  ];
}

function factCheckLines({ model, findings }: FactCheck, width: number): string[] {
  return [
    ...wrap(oneLine(`Fact check: ${plural(findings.length, "finding")} (judged by ${model})`), width, "", "bold"),
    ...findings.flatMap(({ quote, why }) => [
      ...wrap(oneLine(`"${quote}"`), width, `${MARKS.fail} `),
      ...wrap(oneLine(why), width, "    ", "dim"),
    ]),
  ];
}

function evidenceBlocks(read: () => Evidence, width: number, expanded: boolean): string[][] {
  let evidence: Evidence;
  try {
    evidence = read();
  } catch (error) {
    return [wrap(`Its transcript cannot be read: ${messageOf(error)}`, width, "", "yellow")];
  }
  const records = evidence.changes.map((change) => `${kindOf(change)} ${change.collection} ${change.id}`);
  const files = (evidence.turns.at(-1)?.files ?? []).map(({ kind, path }) => `${kind} ${path}`);
  const changes = [...records, ...files].flatMap((change) => wrap(oneLine(change), width, "  "));
  const transcript = evidence.transcript.flatMap((entry) => entryLines(entry, width, expanded));
  // A custom agent may not report its tool calls, so fall back to the workplace's call log.
  const unreported = evidence.transcript.some(({ type }) => type === "tool_call") ? [] : evidence.calls;
  const calls = unreported.flatMap(({ server, tool, arguments: args, status, result, error }) => [
    ...wrap(oneLine(`${tool}${server ? ` (${server})` : ""} ${JSON.stringify(args)}`, 300), width, "  ", "cyan"),
    ...(status === "accepted" ? [] : wrap(oneLine(JSON.stringify(error ?? result), 300), width, "    ", "yellow")),
  ]);
  return [
    section("Changes", expanded ? changes : capped(changes, MAX_CHANGES)),
    section(
      unreported.some(({ server }) => server) ? "MCP calls" : "Workplace calls",
      expanded ? calls : capped(calls, MAX_CALL_LINES, 2, "line"),
    ),
    section("Transcript", transcript),
    ...(evidence.modelInput ? modelInputBlocks(evidence.modelInput, width, expanded) : []),
  ];
}

function modelInputBlocks({ systemPrompt, tools }: ModelInput, width: number, expanded: boolean): string[][] {
  const prompt = systemPrompt ? wrap(systemPrompt, width, "  ", "dim") : [];
  const names = tools.map(({ name }) => name);
  const described = () =>
    tools.flatMap(({ name, description, parameters }) => [
      ...wrap(oneLine(name), width, "  ", "cyan"),
      ...wrap([description, JSON.stringify(parameters)].join("\n").trim(), width, "    ", "dim"),
    ]);
  const listed = names.length > 0 ? capped(wrapParts(names, ", ", width, "  ", "dim"), 3, 2, "line") : [];
  return [
    section("System prompt", expanded ? prompt : capped(prompt, 3, 2, "line")),
    section(`Tools given (${tools.length})`, expanded ? described() : listed),
  ];
}
