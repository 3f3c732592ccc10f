import { joinFitting, MARKS, padEnd, paint, widest, wrap } from "../text.ts";

/** The keys of each command. A key is a character, or a name such as `pageUp`. */
const BINDINGS = {
  up: ["upArrow", "k"],
  down: ["downArrow", "j"],
  left: ["leftArrow", "h"],
  right: ["rightArrow", "l"],
  pageUp: ["pageUp", "b"],
  pageDown: ["pageDown", " "],
  home: ["home", "g"],
  end: ["end", "G"],
  enter: ["return"],
  back: ["escape"],
  switch: ["tab"],
  search: ["/"],
  failures: ["f"],
  next: ["n"],
  expand: ["e"],
  report: ["o"],
  help: ["?"],
  quit: ["q"],
};
export type Command = keyof typeof BINDINGS;

export function commandOf(key: string): Command | undefined {
  return (Object.keys(BINDINGS) as Command[]).find((command) => BINDINGS[command].includes(key));
}

export type Hint = [key: string, effect: string];

const HELP: Hint[] = [
  ["↑↓←→ hjkl", "Move. In a cell's detail, ↑↓ scroll and ←→ change the attempt."],
  ["space b g G", "Go a page down, a page up, to the top, to the end."],
  ["enter", "Open the cell. On the leaderboard, show the row's failures."],
  ["tab", "Switch between the grid and the leaderboard."],
  ["/", "Search names, tags, causes and reasons."],
  ["f", "Show only failures and errors, or everything again."],
  ["n", "Go to the next failure or error."],
  ["e", "In a cell's detail, expand or shorten long text."],
  ["o", "Open report.html."],
  ["esc", "Go back, or clear the filters."],
  ["q", "Go back, or quit. It asks before it stops a run."],
  ["ctrl-c", "Quit, or stop a run without asking. Finished attempts are kept."],
];

export function helpLines(width: number): string[] {
  const keyWidth = widest(HELP.map(([key]) => key)) + 2;
  const marks = Object.entries(MARKS).map(([name, mark]) => `${mark} ${name}`);
  return [
    ...HELP.flatMap(([key, effect]) => wrap(effect, width, padEnd(paint("bold", key), keyWidth))),
    "",
    ...(widest([marks.join("  ")]) <= width ? [marks.join("  ")] : marks),
  ];
}

/** The key hints that fit in `width`. List the most important first. */
export function keyHints(hints: Hint[], width: number): string {
  const parts = hints.map(([key, effect]) => `${paint("bold", key)} ${paint("dim", effect)}`);
  return joinFitting(parts, width < 100 ? "  " : "   ", width);
}

/** How many rows a command moves down in a list whose last row is `last`. */
export function rowsMoved(command: Command, page: number, last: number): number {
  const moves: { [key in Command]?: number } = {
    up: -1,
    down: 1,
    pageUp: -page,
    pageDown: page,
    home: -last,
    end: last,
  };
  return moves[command] ?? 0;
}
