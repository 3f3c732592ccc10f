import { formatSeconds } from "../../results/format.ts";
import type { Progress } from "../../results/progress.ts";
import type { RunState } from "../../results/run-state.ts";
import { runTitle } from "../summary.ts";
import { fitName, joinFitting, MARKS, padEnd, padStart, paint, rule, widest } from "../text.ts";

const MIN_BAR = 8;
/** The width reserved for the times, so that the bar keeps its length as they change. */
const TIMES_WIDTH = "59m 59s · about 59m left".length;

/** Two lines: the run's progress or how it ended, then the attempts by verdict (which double as the legend) and the cost. */
export function headerLines(state: RunState, progress: Progress, now: number, width: number): string[] {
  const title = width >= 60 ? `${paint("bold", "Agent Gym")}  ` : "";
  const counts = countsOf(progress, width, widest([progress.spent().slice(0, 2).join(" · ")]) + 2);
  const spent = joinFitting(progress.spent(), " · ", width - widest([counts]) - 2);
  const room = width - widest([title]);
  return [
    title + (state.ended ? endedLine(state, state.ended, room) : progressLine(state, progress, now, room)),
    padEnd(counts, width - widest([spent])) + paint("dim", spent),
  ];
}

/** The tabs and, on the grid, its filter. */
export function tabsLine(current: string, filter: string, width: number): string {
  const names = ["Grid", "Leaderboard"].map((name) => paint(name === current ? "inverse" : "dim", ` ${name} `));
  const tabs = `${names.join("")} `;
  const room = width - widest([tabs]);
  const label = filter && current === "Grid" && room > 4 ? ` ${fitName(filter, room - 3)} ` : "";
  return tabs + rule(room - widest([label])) + paint("yellow", label);
}

function endedLine({ run }: RunState, ended: NonNullable<RunState["ended"]>, width: number): string {
  const time = formatSeconds(ended.at - run.startedAt);
  const ending = ended.status === "completed" ? time : paint("yellow", `${ended.status} after ${time}`);
  const room = width - widest([ending]);
  return padEnd(paint("dim", fitName(runTitle(run), room - 2)), room) + ending;
}

function progressLine(state: RunState, progress: Progress, now: number, width: number): string {
  const total = progress.finished + progress.due;
  const count = ` ${padStart(`${progress.finished}/${total}`, 2 * String(total).length + 1)}  `;
  const room = width - widest([count]);
  const left = progress.remainingMs(now);
  const times = [
    formatSeconds(Math.floor((now - state.run.startedAt) / 1000) * 1000),
    ...(left === null ? [] : [`${roughly(left)} left`]),
  ];
  const timesWidth = Math.max(0, Math.min(TIMES_WIDTH, room - MIN_BAR));
  const clock = padStart(joinFitting(times, " · ", timesWidth), timesWidth);
  return bar(progress.finished / total, room - timesWidth) + count + clock;
}

function bar(share: number, width: number): string {
  const done = Math.max(0, Math.floor(share * width));
  return paint("cyan", "━".repeat(done)) + paint("dim", "─".repeat(Math.max(0, width - done)));
}

function roughly(ms: number): string {
  if (ms < 57_500) return `about ${Math.max(5, Math.round(ms / 5000) * 5)}s`;
  return ms < 3_570_000 ? `about ${Math.round(ms / 60_000)}m` : `about ${formatSeconds(ms)}`;
}

function countsOf({ counts, cached }: Progress, width: number, wanted: number): string {
  const all = { ...counts, cached };
  const shown = (["pass", "fail", "error", "cached"] as const).filter((name, index) => index < 2 || all[name] > 0);
  const parts = (named: boolean) =>
    shown.map((name) => `${MARKS[name]} ${all[name]}${named ? paint("dim", ` ${name}`) : ""}`);
  const forms = [[paint("dim", "Attempts"), ...parts(true)], parts(true)];
  return joinFitting(forms.find((form) => widest([form.join("  ")]) <= width - wanted) ?? parts(false), "  ", width);
}
