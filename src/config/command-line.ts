import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { isFile } from "../lib/stat.ts";
import type { SourceNode } from "./source/source-node.ts";

const PIECE = /\s+|'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\]+|./gs;
const OPERATOR = /^(\|\|?|&&?|\d?>.*|<.*|.*;)$/;

export interface CommandLine {
  /** From leading `NAME=value` words. */
  env: Record<string, string>;
  words: string[];
}

/** Splits a line into words by a shell's quoting rules, and resolves its paths. No shell ever sees it. */
export function readCommandLine(line: string, folder: string, node: SourceNode): CommandLine | undefined {
  if (/\s/.test(line) && isFile(fromFolder(folder, line))) return { env: {}, words: [fromFolder(folder, line)] };
  const command = splitCommandLine(line, node);
  if (!command) return undefined;
  const [program = "", ...args] = command.words;
  return { ...command, words: [resolveProgram(program, folder), ...args.map((word) => resolveWord(word, folder))] };
}

export function splitCommandLine(line: string, node: SourceNode): CommandLine | undefined {
  const words: string[] = [];
  let open = false;
  for (const [piece] of line.matchAll(PIECE)) {
    if (/^['"\\]$/.test(piece)) return node.report(`the ${piece} in this command is not closed.`);
    if (/^[^'"\\]/.test(piece) && OPERATOR.test(piece)) {
      return node.report(`"${piece}" needs a shell, and this command is started without one. Use sh -c '…'.`);
    }
    const space = /^\s/.test(piece);
    if (!space) words.push((open ? words.pop() : "") + unquote(piece));
    open = !space;
  }
  const start = words.findIndex((word) => !/^[A-Za-z_]\w*=/.test(word));
  if (start < 0) return node.report("this command names no program.");
  const env = Object.fromEntries(words.slice(0, start).map((word) => word.split(/=(.*)/s, 2)));
  return { env, words: words.slice(start) };
}

/** A path from a folder, with `~` and `$HOME` for the user's home. */
export function fromFolder(folder: string, path: string): string {
  const [home] = /^(~|\$HOME|\$\{HOME\})(?=\/|$)/.exec(path) ?? [];
  return home ? join(homedir(), path.slice(home.length)) : resolve(folder, path);
}

/** A bare name is left to PATH. */
export function resolveProgram(program: string, folder: string): string {
  return program.includes("/") ? fromFolder(folder, program) : program;
}

/** Programs run in the workspace, so an argument that names a file of the user's needs its whole path. */
export function resolveFile(word: string, folder: string): string {
  return /[./]/.test(word) && !isAbsolute(word) && isFile(fromFolder(folder, word)) ? fromFolder(folder, word) : word;
}

/** A slash alone does not make a path: `@scope/package` and URLs have them too. */
function resolveWord(word: string, folder: string): string {
  const isPath = /^(\.\.?|~)(\/|$)/.test(word) || (word.includes("/") && existsSync(fromFolder(folder, word)));
  return isPath && !isAbsolute(word) ? fromFolder(folder, word) : resolveFile(word, folder);
}

function unquote(piece: string): string {
  if (piece.startsWith("'")) return piece.slice(1, -1);
  if (piece.startsWith('"')) return piece.slice(1, -1).replace(/\\(["\\$`])/g, "$1");
  return piece.startsWith("\\") ? piece.slice(1) : piece;
}
