import { Writable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { clearStatus } from "../status-line.ts";
import { hasColour } from "../text.ts";

// Escape codes that enter and leave the alternate screen, with the cursor hidden and line wrapping off.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE = "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l";
const CLEAR = "\x1b[2J";

interface Line {
  row: number;
  text: string;
}

/**
 * Takes Ink's output, and writes it to the terminal's alternate screen, which it enters with the first frame.
 * On its own, Ink erases the scrollback whenever a frame is as tall as the window.
 */
export class Screen extends Writable {
  private state: "unused" | "entered" | "left" = "unused";
  private drawn: string[] = [];
  private drawnSize = "";
  private pending: Line[] = [];

  constructor(private readonly terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false });
  }

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  private get size(): string {
    return `${this.columns}×${this.rows}`;
  }

  /** The lines that differ from those on the screen. Ink's next frame must hold just these, as it is slow on a full one. */
  changed(lines: string[]): Line[] {
    const drawn = this.size === this.drawnSize ? this.drawn : [];
    this.pending = lines.flatMap((text, row) => (text === drawn[row] ? [] : [{ row, text }]));
    return this.pending;
  }

  leave(): void {
    if (this.state === "entered") this.terminal.write(LEAVE);
    this.state = "left";
  }

  override _write(frame: string, _: string, done: () => void): void {
    if (this.state !== "left" && this.pending.length > 0) this.draw(frame);
    done();
  }

  private draw(frame: string): void {
    const given = (hasColour(this.terminal) ? frame : stripVTControlCharacters(frame)).split("\n");
    const changes = this.pending.map(({ row }, index) => `\x1b[${row + 1}H\x1b[2K${given[index] ?? ""}`);
    const start = (this.state === "unused" ? ENTER : "") + (this.size === this.drawnSize ? "" : CLEAR);
    clearStatus();
    this.terminal.write(start + changes.join(""));
    for (const { row, text } of this.pending) this.drawn[row] = text;
    [this.state, this.drawnSize, this.pending] = ["entered", this.size, []];
  }
}
