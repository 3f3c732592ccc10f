import { Writable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { hasColour } from "../text.ts";

// Escape codes that enter and leave the alternate screen, with the cursor hidden and line wrapping off.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE = "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l";
const CLEAR = "\x1b[2J";

/**
 * Takes whole frames from Ink, and writes the lines that changed to the terminal's alternate screen.
 * On its own, Ink erases the scrollback whenever a frame is as tall as the window.
 */
export class Screen extends Writable {
  private drawn: string[] | null = null;
  private drawnSize = "";

  constructor(private readonly terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false });
  }

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  enter(): void {
    this.drawn = [];
    this.terminal.write(ENTER);
  }

  leave(): void {
    if (this.drawn) this.terminal.write(LEAVE);
    this.drawn = null;
  }

  override _write(frame: string, _: string, done: () => void): void {
    if (this.drawn && frame) this.draw(frame, this.drawn);
    done();
  }

  private draw(frame: string, drawn: string[]): void {
    const size = `${this.columns}×${this.rows}`;
    const resized = size !== this.drawnSize;
    const given = (hasColour(this.terminal) ? frame : stripVTControlCharacters(frame)).split("\n");
    const lines = Array.from({ length: this.rows }, (_, row) => given[row] ?? "");
    const changes = lines.map((line, row) => (resized || line !== drawn[row] ? `\x1b[${row + 1}H\x1b[2K${line}` : ""));
    this.terminal.write((resized ? CLEAR : "") + changes.join(""));
    this.drawn = lines;
    this.drawnSize = size;
  }
}
