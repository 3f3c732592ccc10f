import { stripVTControlCharacters, styleText } from "node:util";
import stringWidth from "string-width";
import wrapAnsi from "wrap-ansi";
import { oneLine, printable } from "../lib/printable.ts";
import type { RunInfo } from "../records/run-event.ts";
import { cellMarks, MAX_MARKS, type Status } from "../results/cell-marks.ts";
import type { CellState } from "../results/run-state.ts";
import { clearStatus } from "./status-line.ts";

// Lines are always built with colour, which is stripped on the way to a stream that wants none.
// Text from a user, an agent or a provider goes through `fit`, `wrap` or `oneLine` before it is painted.

export type Style = "green" | "red" | "yellow" | "cyan" | "dim" | "bold" | "inverse";

export interface Size {
  width: number;
  height: number;
}

const graphemes = new Intl.Segmenter();

export function paint(style: Style | undefined, text: string): string {
  return style && text ? styleText(style, text, { validateStream: false }) : text;
}

export function hasColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? stream.isTTY === true && TERM !== "dumb" : !/^(0|false)$/.test(FORCE_COLOR);
}

/** Output to a file or pipe is not wrapped, so that its lines can be searched. */
export const widthOf = (stream: NodeJS.WriteStream) => (stream.isTTY ? stream.columns || 80 : Number.POSITIVE_INFINITY);

export function print(stream: NodeJS.WriteStream, lines: string[]): void {
  clearStatus();
  // Ignore EPIPE: a reader that exits, such as `head`, must not end the run.
  if (!stream.listeners("error").includes(ignore)) stream.on("error", ignore);
  const text = lines.map((line) => `${line.trimEnd()}\n`).join("");
  if (text) stream.write(hasColour(stream) ? text : stripVTControlCharacters(text));
}

function ignore(): void {}

/** One line of at most `width` columns. */
export function fit(raw: string, width: number): string {
  const text = oneLine(raw);
  return stringWidth(text) <= width ? text : width < 1 ? "" : `${take(split(text), width - 1).join("")}…`;
}

/** Like `fit`, but keeps both ends, as names often differ only in their last letters. */
export function fitName(raw: string, width: number): string {
  const text = oneLine(raw);
  if (stringWidth(text) <= width || width < 5) return fit(text, width);
  const tail = take(split(text).reverse(), Math.floor(width / 2))
    .reverse()
    .join("");
  return `${take(split(text), width - 1 - stringWidth(tail)).join("")}…${tail}`;
}

const split = (text: string) => Array.from(graphemes.segment(text), ({ segment }) => segment);

function take(letters: string[], width: number): string[] {
  let used = 0;
  const end = letters.findIndex((letter) => {
    used += stringWidth(letter);
    return used > width;
  });
  return end < 0 ? letters : letters.slice(0, end);
}

/** Lines of at most `width` columns: the first after `lead`, which may be painted, and the rest indented as far. */
export function wrap(raw: string, width: number, lead = "", style?: Style): string[] {
  const indent = stringWidth(lead);
  const text = printable(raw).trimEnd();
  const fill = (line: string) => {
    if (stringWidth(line) <= width - indent) return line;
    return wrapAnsi(line, Math.max(8, width - indent), { hard: true }).split("\n");
  };
  return text
    .split("\n")
    .flatMap(fill)
    .map((line, index) => (index === 0 ? lead : " ".repeat(indent)) + paint(style, line));
}

export const padEnd = (text: string, width: number) => text + " ".repeat(Math.max(0, width - stringWidth(text)));
export const padStart = (text: string, width: number) => " ".repeat(Math.max(0, width - stringWidth(text))) + text;
export const widest = (texts: string[]) => texts.reduce((max, text) => Math.max(max, stringWidth(text)), 0);

/** Blocks of lines, with a blank line between each two that are not empty. */
export function paragraphs<Line = string>(...blocks: Line[][]): (Line | string)[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : ["", ...block]));
}

/** The first `limit` lines, and a count of the rest. */
export function capped(lines: string[], limit: number, indent = 2, noun?: string): string[] {
  if (lines.length <= limit + 1) return lines;
  const rest = `… and ${lines.length - limit} more${noun ? ` ${noun}s` : ""}`;
  return [...lines.slice(0, limit), " ".repeat(indent) + paint("dim", rest)];
}

/** Joins as many leading parts as fit in `width`. */
export function joinFitting(parts: string[], separator: string, width: number): string {
  const over = parts.findIndex((_, last) => stringWidth(parts.slice(0, last + 1).join(separator)) > width);
  return (over < 0 ? parts : parts.slice(0, over)).join(separator);
}

/** A horizontal rule, with a label at each end if they fit. */
export function rule(width: number, left = "", right = ""): string {
  const [start, end] = [left && `─ ${left} `, right && ` ${right} ─`];
  const gap = width - stringWidth(start + end);
  return paint("dim", gap < 0 ? "─".repeat(width) : start + "─".repeat(gap) + end);
}

/** Like `wrap`, but a line breaks between two parts rather than within one. */
export function wrapParts(parts: string[], separator: string, width: number, lead = "", style?: Style): string[] {
  const lines: string[] = [];
  for (const part of parts.map((raw) => oneLine(raw))) {
    const longer = `${lines.at(-1)}${separator}${part}`;
    if (lines.length > 0 && stringWidth(lead + longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(part);
  }
  return wrap(lines.join("\n"), width, lead, style);
}

/** Each status has its own symbol, so the marks are readable without colour. */
export const MARKS: Record<Status | "cached", string> = {
  pass: paint("green", "✓"),
  fail: paint("red", "✗"),
  error: paint("yellow", "!"),
  skipped: paint("dim", "–"),
  running: paint("cyan", "●"),
  waiting: paint("dim", "·"),
  cached: paint("dim", "*"),
};

export function drawMarks(cell: CellState, { runCount, stopOnFail }: RunInfo): string {
  const { status, marks, passes, collapsed, cached } = cellMarks(cell, runCount);
  const unstarted = cell.stopped || (stopOnFail && status === "fail") ? "skipped" : "waiting";
  const drawn = marks.map((mark) => MARKS[mark === "waiting" ? unstarted : mark]).join("");
  return drawn + (collapsed && passes ? ` ${passes}` : "") + (cached ? MARKS.cached : "");
}

/** The most columns that `drawMarks` takes. */
export const marksWidth = (runCount: number) => (runCount > MAX_MARKS ? 2 * String(runCount).length + 4 : runCount + 1);

export function legend(names: (keyof typeof MARKS)[], waiting = "waiting"): string {
  return names.map((name) => `${MARKS[name]} ${paint("dim", name === "waiting" ? waiting : name)}`).join("  ");
}
