import { copyFileSync, existsSync, linkSync, renameSync, rmSync, writeFileSync } from "node:fs";

export function writeAtomically(file: string, content: string | Uint8Array): void {
  replaceAtomically(file, (partial) => writeFileSync(partial, content));
}

/** `create` makes a temporary file, which is renamed into place, so a reader or a crash never sees a partial one. */
export function replaceAtomically(file: string, create: (partial: string) => void): void {
  const partial = `${file}.${process.pid}.partial`;
  try {
    create(partial);
    renameSync(partial, file);
  } finally {
    if (existsSync(partial)) rmSync(partial, { force: true });
  }
}

/** Some file systems have no hard links. */
export function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}
