import { oneLine } from "../lib/printable.ts";
import { plural } from "../lib/text.ts";
import type { AttemptResult } from "../records/run-event.ts";
import { errorKey } from "../results/distinct-errors.ts";
import { describeActivity, formatDuration } from "../results/format.ts";
import { Progress } from "../results/progress.ts";
import type { RunningAttempt, RunState, View } from "../results/run-state.ts";
import { cellLabel } from "./failures.ts";
import { errorText } from "./summary.ts";
import { MARKS, paint, print, widthOf, wrap } from "./text.ts";

/** After this many lines, an error printed earlier has scrolled away, so the summary repeats it. */
const MAX_VISIBLE_LINES = 50;

/** A phase of a request is logged once it has lasted this long, and at most once in `REPEAT_MS` for an attempt. */
const SLOW_PHASE_MS = 5000;
const REPEAT_MS = 60_000;

export interface PlainView extends View {
  /** The `errorKey`s of the errors that it printed, unless they have scrolled away. */
  errorsInSight(): Set<string>;
}

/** The view for logs and pipes: a line for each finished attempt, and for each slow request. */
export function openPlainView(state: RunState, stream: NodeJS.WriteStream): PlainView {
  const progress = new Progress(state);
  const width = widthOf(stream);
  const reported = new Set<string>();
  const loggedAt = new WeakMap<RunningAttempt, Record<string, number>>();
  let printed = 0;

  function log(lines: string[]): void {
    printed += lines.length;
    print(stream, lines);
  }

  function logSlowRequests(): void {
    const now = Date.now();
    for (const cell of progress.active) {
      for (const attempt of cell.running) {
        const { activity, number } = attempt;
        if (!activity || now - activity.since < SLOW_PHASE_MS) continue;
        const logged = loggedAt.get(attempt) ?? {};
        if (now - (logged[activity.phase] ?? -Infinity) < REPEAT_MS) continue;
        loggedAt.set(attempt, { ...logged, [activity.phase]: now });
        log([`${MARKS.running} ${cellLabel(state, cell)} #${number}: ${describeActivity(activity, now).long}`]);
      }
    }
  }

  function attemptLines(attempt: AttemptResult): string[] {
    const cell = state.cells[attempt.cell];
    if (!cell) return [];
    const total = String(progress.finished + progress.due);
    const count = paint("dim", `[${String(progress.finished).padStart(total.length)}/${total}]`);
    const name = cellLabel(state, cell);
    const time = attempt.cached ? "cached" : formatDuration(attempt.durationMs);
    const line = `${count} ${MARKS[attempt.verdict]} ${attempt.verdict.padEnd(5)} ${name} #${attempt.number} (${time})`;
    if (attempt.verdict !== "error") return [attempt.reason ? `${line}: ${oneLine(attempt.reason, 300)}` : line];
    const known = reported.has(errorKey(attempt));
    reported.add(errorKey(attempt));
    return [`${line}: ${attempt.cause}`, ...(known ? [] : errorText(attempt, width))];
  }

  const cached = progress.cached > 0 ? `, ${progress.cached} of them cached` : "";
  const opening = `Run ${state.run.id}: ${plural(state.cells.length, "cell")}, ${plural(progress.finished + progress.due, "attempt")}${cached}`;
  print(
    stream,
    [opening, ...state.notices].flatMap((line) => wrap(line, width)),
  );

  const timer = setInterval(logSlowRequests, 1000).unref();

  return {
    update(event) {
      progress.update(event);
      if (event.type !== "notice" && event.type !== "attempt_finished") return;
      log(event.type === "notice" ? wrap(event.message, width) : attemptLines(event.result));
    },
    errorsInSight: () => (printed <= MAX_VISIBLE_LINES ? reported : new Set()),
    async close() {
      clearInterval(timer);
      print(stream, [""]);
    },
  };
}
