import { paint, rule, type Size } from "../text.ts";
import type { Scope } from "./filter.ts";
import { type Command, rowsMoved } from "./keys.ts";
import { clamp } from "./viewport.ts";

/** A line of a page. One with a scope can be selected. */
export type PageLine = string | { text: string; scope: Scope };

/** The width that a pager keeps for the selection's mark. */
export const GUTTER = 2;

/** Scrolls a page, and moves a selection over the lines that have a scope. */
export class Pager {
  #lines: PageLine[] = [];
  #top = 0;
  #height = 1;
  #selected: number | undefined;

  get scope(): Scope | undefined {
    const line = this.#lines[this.#selected ?? -1];
    return typeof line === "object" ? line.scope : undefined;
  }

  handleKey(command: Command): void {
    const step = rowsMoved(command, this.#height, this.#lines.length);
    const from = this.#selected ?? (step > 0 ? -1 : this.#lines.length);
    const near = Math.abs(step) === 1 ? this.#selectable(1) : [];
    const next = step > 0 ? near.find((row) => row > from) : near.findLast((row) => row < from);
    this.#top = next === undefined ? this.#top + step : clamp(this.#top, next - this.#height + 1, next);
    this.#selected = command === "home" ? undefined : (next ?? this.#selected);
  }

  lines(lines: PageLine[], { width, height }: Size): string[] {
    const overflows = lines.length > height;
    this.#lines = lines;
    this.#height = Math.max(1, overflows ? height - 1 : height);
    this.#top = clamp(this.#top, 0, lines.length - this.#height);
    const visible = this.#selectable(0);
    this.#selected = visible.find((row) => row >= (this.#selected ?? 0)) ?? visible.at(-1);
    const shown = lines.slice(this.#top, this.#top + this.#height).map((line, index) => {
      const text = typeof line === "string" ? line : line.text;
      return this.#top + index === this.#selected ? paint("cyan", `› ${paint("bold", text)}`) : `  ${text}`;
    });
    const position = `lines ${this.#top + 1}–${this.#top + this.#height} of ${lines.length}`;
    return overflows ? [...shown, rule(width, "", position)] : shown;
  }

  /** The selectable rows that are on the screen, or within `margin` rows of it. */
  #selectable(margin: number): number[] {
    const isNear = (row: number) => row >= this.#top - margin && row < this.#top + this.#height + margin;
    return this.#lines.flatMap((line, row) => (typeof line === "object" && isNear(row) ? [row] : []));
  }
}
