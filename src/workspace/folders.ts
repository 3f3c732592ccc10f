import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { removeFolderAsync } from "../lib/remove-folder.ts";
import { baseEnv } from "../system/base-env.ts";
import { claimFolder, releaseFolder } from "../system/process/claim-folder.ts";
import { scratch } from "../system/process/scratch.ts";
import { runQuietly } from "../system/process/shell.ts";
import { tempFolder } from "../system/temp-folder.ts";

/** An attempt's folders. The agent can write to `root` and `workspace`; the rest of `base` is the gym's. */
export interface Folders {
  base: string;
  /** Where the agent works: `<base>/workspace`. */
  cwd: string;
  root: string;
  home: string;
  tmp: string;
}

/**
 * Agents put these paths in their prompts, so successive attempts with one `pathKey` get new folders at the same path.
 * With `keep`, they get a path of their own, where no clean-up looks.
 */
export function makeFolders(keep: boolean, pathKey = ""): Folders {
  const name = createHash("sha256").update(`${process.getuid?.()} ${pathKey}`).digest("hex").slice(0, 6);
  const base = keep ? mkdtempSync(join(tempFolder(), "agent-gym-kept-")) : claimFolder(scratch().folder, name);
  const root = join(base, "root");
  const folders = { base, cwd: join(base, "workspace"), root, home: join(root, "home"), tmp: join(root, "tmp") };
  for (const folder of [folders.cwd, root, folders.home, folders.tmp]) mkdirSync(folder);
  return folders;
}

const BATCH = 32;
const BATCH_WAIT_MS = 500;
const REMOVAL_MS = 10 * 60_000;
const released: string[] = [];
let removing = Promise.resolve();
let timer: NodeJS.Timeout | undefined;

/** Frees the path at once. The folders are removed later, many by one `rm`, which costs far less than Node's own calls. */
export async function removeFolders({ base }: Folders): Promise<void> {
  released.push(releaseFolder(scratch().folder, base));
  timer ??= setTimeout(startRemoval, BATCH_WAIT_MS).unref();
  if (released.length < BATCH) return;
  // Waiting for the batch before this one keeps a slow disk from filling up.
  const earlier = removing;
  startRemoval();
  await earlier;
}

function startRemoval(): void {
  clearTimeout(timer);
  timer = undefined;
  const folders = released.splice(0);
  removing = removing.then(async () => {
    const launch = { argv: ["rm", "-rf", ...folders], cwd: "/", env: baseEnv([]), timeoutMs: REMOVAL_MS };
    // `rm` fails on a folder that an agent made read-only.
    if ((await runQuietly(launch)).exitCode !== 0) await Promise.all(folders.map(removeFolderAsync));
  });
}
