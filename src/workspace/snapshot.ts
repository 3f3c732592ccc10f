import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { type Dirent, lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import type { FileContent } from "../config/scenario.ts";
import type { FileChange } from "../records/evidence.ts";

const MAX_FILES = 50_000;
const MAX_FILE_BYTES = 1_000_000;
const MAX_BYTES = 8_000_000;
const MAX_HASHED_BYTES = 32_000_000;

/** A folder's files by path. Links are never followed. */
export type Snapshot = Map<string, { stamp: string; digest: string; content?: FileContent }>;

/** Files that have not been touched since `earlier` are not read again. */
export function takeSnapshot(folder: string, earlier?: Snapshot): Snapshot {
  const snapshot: Snapshot = new Map();
  let room = MAX_BYTES;
  for (const path of listFiles(folder, earlier)) {
    try {
      const file = join(folder, path);
      const entry = lstatSync(file);
      const stamp = `${entry.ino}:${entry.size}:${entry.ctimeMs}`;
      const known = earlier?.get(path);
      // A quick change can leave the timestamp as it was, so small files are always read.
      if (known?.stamp === stamp && !known.content) snapshot.set(path, known);
      else if (!entry.isFile())
        snapshot.set(path, { stamp, digest: entry.isSymbolicLink() ? `link:${readlinkSync(file)}` : "special" });
      else if (entry.size > MAX_HASHED_BYTES) snapshot.set(path, { stamp, digest: stamp });
      else {
        const bytes = readFileSync(file);
        const keep = entry.size <= Math.min(MAX_FILE_BYTES, room);
        if (keep) room -= entry.size;
        const content = keep ? contentOf(bytes, entry.mode) : undefined;
        snapshot.set(path, { stamp, digest: createHash("sha256").update(bytes).digest("base64"), content });
      }
    } catch {
      snapshot.set(path, { stamp: "", digest: "unreadable" });
    }
  }
  return snapshot;
}

export function changesBetween(before: Snapshot, after: Snapshot): FileChange[] {
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap((path): FileChange[] => {
    const [was, is] = [before.get(path), after.get(path)];
    if (was?.digest === is?.digest) return [];
    return [{ path, kind: !was ? "created" : is ? "changed" : "deleted", before: was?.content, after: is?.content }];
  });
}

export function contentOf(bytes: Buffer, mode: number): FileContent {
  const content =
    isUtf8(bytes) && !bytes.includes(0) ? { text: bytes.toString() } : { base64: bytes.toString("base64") };
  return mode & 0o100 ? { ...content, executable: true } : content;
}

/** Lists files breadth-first, so that a build's output cannot use up the limit. `known` files are listed past the limit too. */
export function listFiles(folder: string, known?: Snapshot): string[] {
  const files: string[] = [];
  const folders = [""];
  for (const parent of folders) {
    for (const entry of entriesOf(join(folder, parent))) {
      const path = parent + entry.name;
      if (!entry.isDirectory()) {
        if (files.length < MAX_FILES || known?.has(path)) files.push(path);
      } else if (entry.name !== ".git" && folders.length < MAX_FILES) folders.push(`${path}/`);
    }
  }
  return files;
}

/** The folders within a folder, each with a `/` at its end. */
export function listFolders(folder: string): string[] {
  const folders = [""];
  for (const parent of folders) {
    for (const entry of entriesOf(join(folder, parent))) {
      if (entry.isDirectory() && entry.name !== ".git" && folders.length < MAX_FILES)
        folders.push(`${parent}${entry.name}/`);
    }
  }
  return folders.slice(1);
}

/** The folders that no list of files shows. */
export function listEmptyFolders(folder: string): string[] {
  return listFolders(folder).filter((path) => entriesOf(join(folder, path)).every(({ name }) => name === ".git"));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
