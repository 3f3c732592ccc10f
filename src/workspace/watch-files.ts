import { type FSWatcher, lstatSync, readdirSync, watch } from "node:fs";
import { join } from "node:path";

/** The kernel drops events without a word once this many are waiting. */
const MAX_EVENTS = 16_000;

interface Folder {
  /** From the root, with a `/` at its end. */
  path: string;
  /** A file is known by a stamp that changes when the file does. */
  entries: Map<string, string | Folder>;
  watcher?: FSWatcher;
}

/** A path that was written or removed. A folder's ends in `/`. */
export interface Touched {
  path: string;
  isGone: boolean;
}

/**
 * Tells what has changed under a folder. On Linux it looks only where inotify saw a change, and so its caller must let
 * the event loop turn once first. Elsewhere, or when no more watches are to be had, it looks at every file.
 */
export function watchFiles(root: string) {
  const top: Folder = { path: "", entries: new Map() };
  const watchers = new Set<FSWatcher>();
  const marked = new Map<Folder, Set<string>>();
  let [isWatching, events] = [process.platform === "linux", 0];
  let found: Touched[] = [];

  function unwatch({ watcher }: Folder): void {
    if (watcher && watchers.delete(watcher)) watcher.close();
  }

  function scan(folder: Folder): void {
    // Another folder may have taken its place.
    unwatch(folder);
    let names: string[] = [];
    try {
      if (isWatching) {
        folder.watcher = watch(join(root, folder.path), { persistent: false }, (_, name) => {
          events++;
          marked.set(folder, (marked.get(folder) ?? new Set<string>()).add(String(name)));
        }).on("error", () => (isWatching = false));
        watchers.add(folder.watcher);
      }
    } catch {
      isWatching = false;
    }
    try {
      names = readdirSync(join(root, folder.path));
    } catch {
      // A folder that cannot be read counts as empty.
    }
    for (const name of new Set([...folder.entries.keys(), ...names])) look(folder, name);
  }

  function look(folder: Folder, name: string, isMarked = false): void {
    const path = folder.path + name;
    const [was, stamp] = [folder.entries.get(name), stampOf(join(root, path))];
    if (typeof was === "object" && stamp === "folder") {
      scan(was);
      return;
    }
    if (typeof was === "object" || stamp === undefined || stamp === "folder") forget(folder, name);
    // A quick change can leave the stamp as it was.
    if (stamp === undefined || (stamp === was && !isMarked)) return;
    const entry = stamp === "folder" ? { path: `${path}/`, entries: new Map() } : stamp;
    folder.entries.set(name, entry);
    found.push({ path: typeof entry === "object" ? entry.path : path, isGone: false });
    if (typeof entry === "object") scan(entry);
  }

  function forget(folder: Folder, name: string): void {
    const was = folder.entries.get(name);
    if (was === undefined) return;
    folder.entries.delete(name);
    if (typeof was === "object") {
      for (const child of was.entries.keys()) forget(was, child);
      unwatch(was);
      marked.delete(was);
    }
    found.push({ path: typeof was === "object" ? was.path : folder.path + name, isGone: true });
  }

  /** What has changed since the last call, in an order in which it can be repeated. */
  function changes(): Touched[] {
    if (!isWatching || events >= MAX_EVENTS || !top.watcher) scan(top);
    else for (const [folder, names] of marked) for (const name of names) look(folder, name, true);
    const all = found;
    [found, events] = [[], 0];
    marked.clear();
    return all;
  }

  changes();
  return {
    changes,
    close(): void {
      for (const watcher of watchers) watcher.close();
      isWatching = false;
    },
  };
}

function stampOf(file: string): string | undefined {
  try {
    const entry = lstatSync(file);
    return entry.isDirectory() ? "folder" : `${entry.ino}:${entry.size}:${entry.ctimeMs}`;
  } catch {
    return undefined;
  }
}
