import { withCommandPrefix } from "../../lib/command-prefix.ts";
import type { TranscriptEntry } from "../../records/evidence.ts";
import type { RunInfo } from "../../records/run-event.ts";
import { statusOf } from "../../results/cell-marks.ts";
import { cellName, rerunCommand } from "../../results/format.ts";
import { type CellState, worstAttempt } from "../../results/run-state.ts";
import { attemptLines } from "../attempt.ts";
import { fitName, MARKS, paint, rule, type Size, widest, wrap } from "../text.ts";
import { activityLine, entryLines } from "../transcript.ts";
import { type Command, rowsMoved } from "./keys.ts";
import { clamp } from "./viewport.ts";

export const STOPPED = "Not run: the entry was stopped, as it cannot reach --min-pass-rate.";

/**
 * The detail view of a cell, one attempt at a time. It tails a running attempt, and opens a finished one at the
 * top.
 */
export class CellReader {
  readonly #folder: string;
  readonly #run: RunInfo;
  readonly cell: CellState;
  #number: number;
  /** The first line on the screen. Null until the user scrolls, and again at the end of a live transcript. */
  #top: number | null = null;
  #shown = { top: 0, last: 0, height: 1, live: false };
  #laidOut = new WeakMap<object, string[]>();
  #width = 0;
  #expanded = false;

  constructor(folder: string, run: RunInfo, cell: CellState, worst = worstAttempt(cell)) {
    this.#folder = folder;
    this.#run = run;
    this.cell = cell;
    this.#number = ((worst?.verdict === "pass" ? undefined : worst) ?? cell.running[0] ?? worst)?.number ?? 1;
  }

  handleKey(command: Command): void {
    const { top, last, height, live } = this.#shown;
    if (command === "expand") {
      [this.#expanded, this.#laidOut] = [!this.#expanded, new WeakMap()];
    } else if (command === "left" || command === "right") {
      this.#number = clamp(this.#number + (command === "left" ? -1 : 1), 1, this.#run.runCount);
      this.#top = null;
    } else {
      this.#shown.top = clamp(top + rowsMoved(command, height, last), 0, last);
      this.#top = live && this.#shown.top === last ? null : this.#shown.top;
    }
  }

  lines({ width, height }: Size): string[] {
    if (width !== this.#width) [this.#width, this.#laidOut] = [width, new WeakMap()];
    const live = statusOf(this.cell, this.#number) === "running";
    if (live !== this.#shown.live) this.#top = null;
    const body = this.#body();
    const room = Math.max(1, height - 3);
    const last = Math.max(0, body.length - room);
    const top = Math.min(this.#top ?? (live ? last : 0), last);
    this.#shown = { top, last, height: room, live };
    const position = last > 0 ? `lines ${top + 1}–${top + room} of ${body.length}` : "";
    return [
      paint("bold", fitName(cellName(this.cell), width)),
      this.#tabs(),
      rule(width, live && this.#top === null ? "following" : this.#expanded ? "expanded" : "", position),
      ...body.slice(top, top + room),
    ];
  }

  #tabs(): string {
    if (this.cell.skipped !== undefined) return `${MARKS.skipped} skipped`;
    const tabs = Array.from({ length: this.#run.runCount }, (_, index) => {
      const tab = `${MARKS[statusOf(this.cell, index + 1)]} #${index + 1}`;
      return index + 1 === this.#number ? paint("bold", `[${tab}]`) : ` ${tab} `;
    });
    const fitting = Math.max(1, Math.floor(this.#width / (widest(tabs) + 1)));
    return tabs.slice(Math.max(0, this.#number - fitting), Math.max(fitting, this.#number)).join(" ");
  }

  #body(): string[] {
    const [cell, width] = [this.cell, this.#width];
    const finished = cell.attempts.find(({ number }) => number === this.#number);
    if (finished) {
      const rerun = wrap(withCommandPrefix(rerunCommand(this.#run, cell)), width, paint("dim", "Again: "));
      const layOut = () => attemptLines(this.#folder, this.#run.id, finished, width, this.#expanded);
      return [...this.#once(finished, layOut), ...rerun];
    }
    const running = cell.running.find(({ number }) => number === this.#number);
    const layOut = (entry: TranscriptEntry) => this.#once(entry, () => entryLines(entry, width, this.#expanded));
    const request = running?.activity ? [`${MARKS.running} ${activityLine(running, Date.now(), width - 2)}`] : [];
    const steps = [...(running?.transcript.flatMap(layOut) ?? []), ...request];
    if (steps.length > 0) return steps;
    const unstarted = cell.stopped ? STOPPED : "This attempt has not started.";
    return wrap(cell.skipped ?? (running ? "Setting up." : unstarted), width, "", "dim");
  }

  #once(key: object, layOut: () => string[]): string[] {
    const lines = this.#laidOut.get(key) ?? layOut();
    this.#laidOut.set(key, lines);
    return lines;
  }
}
