import { join } from "node:path";
import { readText } from "../../../mcp-harness/lib/decode.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { isFile } from "../../lib/stat.ts";

/** `NAME=value` at the start of a line. Node 20's `parseEnv` takes some comments, and lines with no `=`, for entries. */
const ENTRY = /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:(["'`])(.*?)\2|([^#\n]*))/gms;

const loaded = new Map<string, string>();
const values = new Set<string>();

/** Adds the variables of a folder's `.env` to the gym's own. They replace only those from an earlier `.env`. */
export function loadDotenv(folder: string): void {
  const file = join(folder, ".env");
  // A Python virtual environment can have this name too.
  if (!isFile(file)) return;
  for (const [name, value] of parse(file)) {
    values.add(value.trim());
    if (process.env[name] !== undefined && process.env[name] !== loaded.get(name)) continue;
    process.env[name] = value;
    loaded.set(name, value);
  }
}

/** Every value that a `.env` held, even if the real environment won. */
export const dotenvValues = () => [...values];

function parse(file: string): [string, string][] {
  try {
    const entries = readText(file).replace(/\r\n?/g, "\n").matchAll(ENTRY);
    return [...entries].map(([, name = "", quote, quoted = "", bare]) => [
      name,
      bare?.trim() ?? (quote === '"' ? quoted.replaceAll("\\n", "\n") : quoted),
    ]);
  } catch (error) {
    throw new BadInput(messageOf(error));
  }
}
