import { readFileSync, statSync } from "node:fs";
import { Unreadable } from "../../../mcp-harness/lib/decode.ts";
export const MIB = 1024 * 1024;

/** These limits are far above real use. A file that exceeds one is refused before it can exhaust the machine. */
export const INPUT_LIMITS = {
  /** A config or a scenario file. */
  documentBytes: 2 * MIB,
  /** One asset, or one file that is copied. */
  fileBytes: 20 * MIB,
  /** All that one scenario inserts and copies. */
  scenarioBytes: 100 * MIB,
  /** One CSV or JSON file of a company. */
  companyFileBytes: 200 * MIB,
  scenarioFiles: 10_000,
  depth: 64,
  /** Values and characters in one document, with every alias written out. */
  values: 500_000,
  characters: 20 * MIB,
  variants: 1000,
};

export function readBytes(file: string, maxBytes: number): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Unreadable(stats.isDirectory() ? "is a folder, not a file" : "is not a plain file");
    if (stats.size > maxBytes) throw new Unreadable(`is larger than the limit of ${maxBytes / MIB} MiB`);
    return readFileSync(file);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    const { code } = error as NodeJS.ErrnoException;
    throw new Unreadable(code === "ENOENT" ? "does not exist" : `cannot be read (${code})`);
  }
}
