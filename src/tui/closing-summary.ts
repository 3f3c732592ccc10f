import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { withCommandPrefix } from "../lib/command-prefix.ts";
import { oneLine } from "../lib/printable.ts";
import { plural } from "../lib/text.ts";
import { distinctErrors } from "../results/distinct-errors.ts";
import { setupFlags } from "../results/format.ts";
import { type RunState, summarize } from "../results/run-state.ts";
import { bestByAxis } from "../results/statistics/best.ts";
import { attemptsBehind, attemptsByCause, COUNTED } from "../results/statistics/counted-attempts.ts";
import { leaderboard } from "../results/statistics/leaderboard.ts";
import { unrecordedNotice } from "../results/unrecorded-notice.ts";
import { wordingNotice } from "../results/wording-notice.ts";
import { answerLines, shortAnswerLines, standingLines } from "./answer.ts";
import { causeTable, cellLabel, failureLines, subjectCells } from "./failures.ts";
import { errorHeading, errorLines, finalGrid, noticeLines, skipLines, totalLines } from "./summary.ts";
import { table } from "./table.ts";
import { fit, MARKS, paint, paragraphs, type Size, widest, wrap } from "./text.ts";

const RESUME_HINT = "What has finished is kept. To go on, run the same command, without --no-cache or --clear-cache.";
/** With more failed cells than this, the summary counts them by cause in place of listing them. */
const MAX_LISTED = 8;

export interface ClosingOptions extends Size {
  /** The config's folder. */
  folder: string;
  /** What to try next. */
  suggestion?: string[];
  /** Set if the notices were printed as they came, with the `errorKey`s of the errors that are still in sight. */
  reported?: { has(key: string): boolean };
}

/** A block of the summary, in at most `limit` lines. */
type Block = (limit: number) => string[];

/** What `gym run` leaves behind, in at most `height` lines. `gym ui` and `gym reports show` have what it drops. */
export function closingSummary(state: RunState, options: ClosingOptions): string[] {
  const { width, height, folder, suggestion = [], reported } = options;
  const board = leaderboard(state);
  const end = paragraphs(
    [
      ...totalLines(state, width),
      ...unrecordedNotice(state).flatMap((notice) => wrap(notice, width)),
      ...wordingNotice(state, { brief: height < 30 }).flatMap((notice) => wrap(notice, width, "", "dim")),
      ...closingLines(state, folder, width),
    ],
    suggestion,
  );
  const answer = answerLines(state, board, width);
  const hasShortForm = state.run.minPassRate === undefined && bestByAxis(state).length > 0;
  const answers = hasShortForm ? [answer, shortAnswerLines(state, width)] : [answer];
  const briefNotices = state.notices.map((notice) => fit(notice, width));
  const ranked = standingLines(state, board.ranked, width);
  const controls = standingLines(state, board.controls, width);
  // In order of importance, each with the lines that it gets before any other block gets more.
  const shown = shareLines(height - end.length, {
    answer: [4, firstFitting(answers, cutTo(answer))],
    errors: [2, errorBlock(state, options)],
    failures: [4, failureBlock(state, width)],
    notices: [2, reported ? cutTo([]) : firstFitting([noticeLines(state, width)], cutTo(briefNotices))],
    standings: [6, ranked.length > 0 ? standingsBlock(ranked, board.caveats, width) : cutTo(controls)],
    skips: [2, cutTo(skipLines(state, width))],
    controls: [0, cutTo(ranked.length > 0 ? controls : [])],
    grid: [0, firstFitting([finalGrid(state, width)])],
  });
  const order = ["answer", "standings", "controls", "grid", "failures", "errors", "skips", "notices"] as const;
  return paragraphs(...order.map((name) => shown.get(name) ?? []), end);
}

/** Gives each block its share of `height`, and then what is left to the first that can use it. */
function shareLines<Name extends string>(height: number, blocks: Record<Name, [share: number, Block]>) {
  const shown = new Map<Name, string[]>();
  const cost = (lines: string[] = []) => (lines.length > 0 ? lines.length + 1 : 0);
  let room = height;
  for (const isFirstPass of [true, false]) {
    for (const name of Object.keys(blocks) as Name[]) {
      const [share, block] = blocks[name];
      room += cost(shown.get(name));
      shown.set(name, block(isFirstPass ? Math.min(share, room - 1) : room - 1));
      room -= cost(shown.get(name));
    }
  }
  return shown;
}

/** As many of `lines` as fit, and a count of the rest. A `note` stays under them if there is room for both. */
function cutTo(lines: string[], note: string[] = []): Block {
  return (limit) => {
    if (lines.length + note.length <= limit) return [...lines, ...note];
    const kept = limit - note.length >= 3 ? note : [];
    const room = limit - kept.length;
    if (lines.length <= room) return lines;
    return room < 2
      ? []
      : [...lines.slice(0, room - 1), paint("dim", `… and ${lines.length - room + 1} more`), ...kept];
  };
}

/** The first of these forms that fits, or else what `otherwise` gives. */
function firstFitting(forms: string[][], otherwise: Block = () => []): Block {
  return (limit) => forms.find((lines) => lines.length <= limit) ?? otherwise(limit);
}

/** A caveat keeps one line even where rows are left out, as it says how the rows could mislead. */
function standingsBlock(rows: string[], caveats: string[], width: number): Block {
  const brief = caveats.slice(0, 1).map((caveat) => paint("dim", fit(caveat, width)));
  const whole = [...rows, ...caveats.flatMap((caveat) => wrap(caveat, width, "", "dim"))];
  return firstFitting([whole], cutTo(rows, brief));
}

function failureBlock(state: RunState, width: number): Block {
  const lists = summarize(state).failed > MAX_LISTED ? [] : [false, true].map((cut) => failureLines(state, width, cut));
  const cells = subjectCells(state);
  const counts = table(causeTable(state), width);
  const [harm = 0, claims = 0] = [COUNTED.harm, COUNTED.falseClaim].map((test) => attemptsBehind(cells, test).length);
  const conduct = [claims > 0 && plural(claims, "false claim"), harm > 0 && `harm in ${plural(harm, "attempt")}`];
  const note = harm + claims > 0 ? [fit(`Among them: ${conduct.filter(Boolean).join(", ")}`, width)] : [];
  const examples = attemptsByCause(cells).map(({ label, attempts: [{ cell, attempt }] }) =>
    paint("dim", fit(`${label}, as in ${cellLabel(state, cell)}: ${attempt.reason}`, width)),
  );
  return firstFitting([...lists, [...counts, ...note, ...examples]], cutTo(counts, note));
}

function errorBlock(state: RunState, { width, reported }: ClosingOptions): Block {
  const brief = distinctErrors(state).flatMap((error) => [
    `${MARKS.error} ${fit(`${errorHeading(error)}: ${error.reason}`, width - 2)}`,
    ...(error.remedy ? [paint("yellow", `  → ${fit(withCommandPrefix(error.remedy), width - 4)}`)] : []),
  ]);
  return firstFitting([errorLines(state, width, reported)], cutTo(brief));
}

/** Where to see the rest, and how to resume a run that was cut short. */
export function closingLines({ run, ended }: RunState, folder: string, width: number): string[] {
  const page = join(folder, "report.html");
  const flags = setupFlags({ ...run, realServers: false, configFile: relative("", join(folder, run.configFile)) });
  const pointers = [
    `${paint("dim", "Explore:")} ${paint("cyan", oneLine(withCommandPrefix(["gym ui", ...flags].join(" "))))}`,
    ...(existsSync(page) ? [`${paint("dim", "Report:")} ${oneLine(relative("", page))}`] : []),
  ];
  const isResumable = ended && ended.status !== "completed" && !run.regradeOf;
  return [
    ...(isResumable ? wrap(RESUME_HINT, width) : []),
    ...(widest([pointers.join("   ")]) <= width ? [pointers.join("   ")] : pointers),
  ];
}
