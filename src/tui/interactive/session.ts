import { printable } from "../../lib/printable.ts";
import { plural } from "../../lib/text.ts";
import type { RunEvent } from "../../records/run-event.ts";
import { Progress } from "../../results/progress.ts";
import type { RunState } from "../../results/run-state.ts";
import { fit, fitName, paint, type Size } from "../text.ts";
import type { CellReader } from "./cell-reader.ts";
import { Filter } from "./filter.ts";
import { GridPage } from "./grid-page.ts";
import { headerLines, tabsLine } from "./header.ts";
import { type Command, commandOf, type Hint, helpLines, keyHints } from "./keys.ts";
import { leaderboardPage } from "./leaderboard-page.ts";
import { GUTTER, type PageLine, Pager } from "./pager.ts";

export interface SessionOptions {
  /** The config's folder. */
  folder: string;
  /** Whether quitting stops the run, and does not just close the view. */
  ownsRun: boolean;
  /** For `q` and Ctrl-C, which raises no signal while the view reads the keys. */
  onQuit(): void;
  onOpenReport(): void;
}

const MESSAGE_MS = 4000;
/** A run's process also serves the agents' requests, so costly drawing waits this many times as long as it last took. */
export const IDLE_RATIO = 20;

/** What the user is looking at, and what each key does there. */
export class Session {
  readonly #state: RunState;
  readonly #options: SessionOptions;
  readonly #progress: Progress;
  readonly #filter: Filter;
  readonly #grid: GridPage;
  readonly #leaderboard = new Pager();
  #tab: "Grid" | "Leaderboard" = "Grid";
  /** The help or a cell's detail, which covers the tab. */
  #overlay: Pager | CellReader | undefined;
  /** What the footer is asking for. */
  #prompt: "search" | "stop" | undefined;
  #message = { text: "", until: 0 };
  #bodySize: Size = { width: 80, height: 20 };
  #laidOut = { width: 0, lines: [] as PageLine[], isOutdated: false, keepUntil: 0 };

  constructor(state: RunState, options: SessionOptions) {
    this.#state = state;
    this.#options = options;
    this.#progress = new Progress(state);
    this.#filter = new Filter(state.run);
    this.#grid = new GridPage(options.folder, state, this.#progress, this.#filter);
  }

  update(event: RunEvent): void {
    this.#progress.update(event);
    if (event.type !== "attempt_finished" && event.type !== "notice" && event.type !== "run_ended") return;
    this.#laidOut.isOutdated = true;
    this.#grid.outdate();
  }

  press(key: string): void {
    const prompt = this.#prompt;
    const command = commandOf(key);
    const page = this.#overlay ?? this.#tab;
    this.#prompt = undefined;
    if (Number.isFinite(this.#message.until)) this.#message.until = 0;
    if (key === "ctrl-c" || (prompt === "stop" && key.toLowerCase() === "y")) this.#quit();
    else if (prompt === "search") this.#type(key);
    else if (!prompt && command) this.#run(command);
    // The next key may come before the next frame, and needs the new page's layout.
    if (page !== (this.#overlay ?? this.#tab)) this.#body(this.#bodySize, Date.now());
  }

  lines({ width, height }: Size, now: number, hasKeys = true): string[] {
    const tabs = tabsLine(this.#tab, this.#grid.describeFilter(), width);
    const top = [...headerLines(this.#state, this.#progress, now, width), tabs];
    const header = top.slice(0, height >= 12 ? 3 : height >= 8 ? 2 : 1);
    const size = { width, height: Math.max(0, height - header.length - 1) };
    this.#bodySize = size;
    const body = this.#body(size, now);
    const filled = Array.from({ length: size.height }, (_, row) => body[row] ?? "");
    return [...header, ...filled, hasKeys ? this.#footer(width, now) : ""];
  }

  #run(command: Command): void {
    const isBack = command === "back" || command === "quit";
    if (command === "help") this.#overlay = this.#overlay instanceof Pager ? undefined : new Pager();
    else if (command === "report") this.#openReport();
    else if (command === "switch") this.#show(this.#tab === "Grid" ? "Leaderboard" : "Grid");
    else if (command === "search" || command === "failures") this.#startFilter(command);
    else if (this.#overlay && (isBack || command === "enter")) this.#overlay = undefined;
    else if (this.#overlay && (command !== "next" || this.#overlay instanceof Pager)) this.#overlay.handleKey(command);
    else if (command === "quit" && this.#options.ownsRun) this.#prompt = "stop";
    else if (command === "quit") this.#quit();
    else if (this.#tab === "Leaderboard") this.#runOnLeaderboard(command);
    else if (command === "back" && this.#filter.labels.length > 0) this.#clearFilter();
    else {
      this.#grid.handleKey(command);
      if (command === "enter" || this.#overlay) this.#overlay = this.#grid.openCell();
    }
  }

  #runOnLeaderboard(command: Command): void {
    const { scope } = this.#leaderboard;
    if (command === "back") this.#show("Grid");
    else if (command !== "enter" || !scope) this.#leaderboard.handleKey(command);
    else {
      this.#filter.clear();
      this.#filter.scope = scope;
      this.#grid.outdate();
      this.#show("Grid");
    }
  }

  #show(tab: "Grid" | "Leaderboard"): void {
    [this.#tab, this.#overlay] = [tab, undefined];
  }

  #startFilter(command: "search" | "failures"): void {
    if (command === "failures") this.#filter.failuresOnly = !this.#filter.failuresOnly;
    else [this.#prompt, this.#filter.search] = ["search", ""];
    this.#grid.outdate();
    this.#show("Grid");
  }

  /** If the filter came from the leaderboard, the user goes back there. */
  #clearFilter(): void {
    if (this.#filter.scope) this.#show("Leaderboard");
    this.#filter.clear();
    this.#grid.outdate();
  }

  /** The grid follows the search as it is typed. */
  #type(key: string): void {
    const filter = this.#filter;
    if (key === "escape" || key === "ctrl-u") filter.search = "";
    else if (key === "backspace") filter.search = [...filter.search].slice(0, -1).join("");
    else if ([...key].length === 1) filter.search += printable(key).replace("\n", " ");
    if (!["escape", "return", "upArrow", "downArrow"].includes(key)) this.#prompt = "search";
    this.#grid.outdate();
  }

  #openReport(): void {
    this.#message = { text: `The report is report.html in ${this.#options.folder}`, until: Date.now() + MESSAGE_MS };
    this.#options.onOpenReport();
  }

  #quit(): void {
    if (this.#options.ownsRun)
      this.#message = { text: "Stopping. What has finished is kept.", until: Number.POSITIVE_INFINITY };
    this.#options.onQuit();
  }

  #body(size: Size, now: number): string[] {
    const width = size.width - GUTTER;
    if (this.#overlay instanceof Pager) return this.#overlay.lines(helpLines(width), size);
    if (this.#overlay) return this.#overlay.lines(size);
    if (this.#tab === "Grid") return this.#grid.lines(size, now);
    return this.#leaderboard.lines(this.#leaderboardLines(width), size);
  }

  #leaderboardLines(width: number): PageLine[] {
    const [began, old] = [Date.now(), this.#laidOut];
    if (old.width === width && (!old.isOutdated || began < old.keepUntil)) return old.lines;
    const lines = leaderboardPage(this.#state, width);
    this.#laidOut = { width, lines, isOutdated: false, keepUntil: began + IDLE_RATIO * (Date.now() - began) };
    return lines;
  }

  #footer(width: number, now: number): string {
    if (this.#prompt === "search") {
      const typed = `/${fitName(this.#filter.search, width - 3)}${this.#filter.search.endsWith(" ") ? " " : ""}█`;
      return this.#filter.search ? typed : `${typed} ${paint("dim", fit("a name, tag, cause or reason", width - 3))}`;
    }
    const question = `Stop the run? y/n (${plural(this.#progress.due, "attempt")} to go; what has finished is kept)`;
    if (this.#prompt === "stop") return paint("bold", paint("yellow", fit(question, width)));
    if (now < this.#message.until) return paint("yellow", fit(this.#message.text, width));
    return keyHints([["?", "keys"], ...this.#hints()], width);
  }

  #hints(): Hint[] {
    const quit: Hint = ["q", this.#options.ownsRun ? "stop" : "quit"];
    if (this.#overlay instanceof Pager) return [["esc", "back"]];
    if (this.#overlay) return CELL_HINTS;
    if (this.#tab === "Leaderboard") return [quit, ...LEADERBOARD_HINTS];
    return [this.#filter.labels.length > 0 ? ["esc", "clear"] : quit, ...GRID_HINTS];
  }
}

const GRID_HINTS: Hint[] = [
  ["enter", "details"],
  ["tab", "leaderboard"],
  ["/", "search"],
  ["f", "failures"],
  ["n", "next failure"],
  ["o", "open report"],
];
const LEADERBOARD_HINTS: Hint[] = [
  ["↑↓", "move"],
  ["enter", "show its failures"],
  ["tab", "grid"],
  ["o", "open report"],
];
const CELL_HINTS: Hint[] = [
  ["esc", "back"],
  ["↑↓", "scroll"],
  ["←→", "attempt"],
  ["e", "expand"],
  ["n", "next failure"],
  ["o", "open report"],
];
