import { unwatchFile, watchFile } from "node:fs";
import { dirname, resolve } from "node:path";
import type { MockSource } from "../../../mcp-harness/authoring/mock-source.ts";
import type { ToolSource } from "../../../mcp-harness/server/tool-server.ts";
import { messageOf } from "../../lib/errors.ts";
import { printable } from "../../lib/printable.ts";
import { type ChosenWorld, openChosenWorld, type WorldChoice } from "./open-workplace.ts";

/** Polling sees a file that an editor replaces, and one that does not exist yet. */
const POLLING = { interval: 200, persistent: false };

/** `gym mcp --watch`: the tools of `first`, loaded again whenever a file that they come from changes. */
export function watchWorld(first: ChosenWorld, choice: WorldChoice): ToolSource {
  const changes = new EventTarget();
  let current = first;
  let watched = new Set<string>();
  let reloading = Promise.resolve();
  let isQueued = false;

  function watch(more: string[] = []): void {
    const files = new Set([...filesOf(current, choice), ...more]);
    for (const file of watched) if (!files.has(file)) unwatchFile(file);
    for (const file of files) {
      if (!watched.has(file))
        watchFile(file, POLLING, (now, before) => now.ctimeMs !== before.ctimeMs && queueReload());
    }
    watched = files;
  }

  function queueReload(): void {
    if (!isQueued) reloading = reloading.then(reload);
    isQueued = true;
  }

  async function reload(): Promise<void> {
    isQueued = false;
    try {
      current = await openChosenWorld(choice, current.world);
      watch();
      console.error(`Reloaded ${current.source.tools.length} tools.`);
      changes.dispatchEvent(new Event("change"));
    } catch (error) {
      const message = messageOf(error);
      // The mistake may be in a file that has only just been added.
      watch([...message.matchAll(/^(\S.*?)(?::\d+)* {2}/gm)].map(([, file = ""]) => resolve(file)));
      console.error(`${printable(message)}\nThe earlier tools are still served.`);
    }
  }

  watch();
  return {
    get tools() {
      return current.source.tools;
    },
    call: (...call) => current.source.call(...call),
    onToolsChanged: (listener, signal) => changes.addEventListener("change", listener, { signal }),
  };
}

function filesOf({ config, scenario }: ChosenWorld, choice: WorldChoice): string[] {
  if (!config) return [resolve(choice.config)];
  return [
    config.file,
    ...(scenario ? [resolve(dirname(config.file), scenario.file)] : []),
    ...config.mockTools.flatMap(sourceFiles),
  ];
}

/** A module's source map names all that it imports. */
function sourceFiles(source: MockSource): string[] {
  const imported: string[] = "map" in source && source.map ? JSON.parse(source.map).sources : [];
  const own = imported.filter((file) => !/^gym:|node_modules\//.test(file));
  return [source.path, ...own.map((file) => resolve(dirname(source.path), file))];
}
