import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type CommandLine, fromFolder } from "../../config/command-line.ts";
import { statOf } from "../../lib/stat.ts";
import { expandCommand, findProgram } from "./command.ts";

/** This much of a file is hashed in full, which covers a GGUF's metadata and template. The rest is sampled. */
const HEAD_BYTES = 16 * 1024 * 1024;
const SAMPLES = 128;
const SAMPLE_BYTES = 4096;

const WEIGHTS = /\.(gguf|safetensors|bin|npz|pt)$/;
const BESIDE_WEIGHTS = /\.(json|jinja|model)$/;
const SHARD = /-\d{5}-of-\d{5}\.gguf$/;
/** Files that a server writes are ignored, since they would change the fingerprint in every run. */
const OUTPUT_FLAG = /^(--?([\w-]+[-_])?(log|pid)([-_]?(file|path|dir))?|\d?>>?)$/;
const OUTPUT_FILE = /\.(log|pid)$/;

/** Digests of the files that a `serve` command names. Equal copies give equal digests, on any machine. */
export function servedDigests(serve: CommandLine, folder: string): Promise<string[]> {
  return Promise.all(namedFiles(serve, folder).map((file) => sampledDigest(file).catch(() => "unreadable")));
}

/** When the files that are only sampled were last written. This catches a change between the samples. */
export function servedTimes(serve: CommandLine, folder: string): number[] {
  return namedFiles(serve, folder).flatMap((file) => {
    const stats = statOf(file);
    return stats && stats.size > HEAD_BYTES && WEIGHTS.test(file) ? stats.mtimeMs : [];
  });
}

/** The size of the weights that a `serve` command names. Undefined if it names none. */
export function servedBytes(serve: CommandLine, folder: string): number | undefined {
  const weights = namedFiles(serve, folder).filter((file) => WEIGHTS.test(file));
  return weights.reduce((sum, file) => sum + (statOf(file)?.size ?? 0), 0) || undefined;
}

function namedFiles(serve: CommandLine, folder: string): string[] {
  const command = expandCommand(serve, folder);
  const words = [...Object.values(command.env), ...command.words.slice(1)];
  // A path may stand inside a word: `--model=a.gguf`, or the script of `sh -c`.
  const parts = words.flatMap((word) => (statOf(fromFolder(folder, word)) ? word : word.split(/[\s=,;'"]+/)));
  const inputs = parts.filter((part, at) => part && !OUTPUT_FILE.test(part) && !OUTPUT_FLAG.test(parts[at - 1] ?? ""));
  const paths = [findProgram(command) ?? [], inputs.map((part) => fromFolder(folder, part))].flat();
  return [...new Set(paths.flatMap(filesAt))];
}

/** A model may be one file, the first of several shards, or a folder. */
function filesAt(path: string): string[] {
  const stats = statOf(path);
  if (stats?.isDirectory()) {
    const files = filesIn(path);
    const isModel = files.some((file) => WEIGHTS.test(file));
    return isModel ? files.filter((file) => WEIGHTS.test(file) || BESIDE_WEIGHTS.test(file)) : [];
  }
  if (!stats?.isFile()) return [];
  const stem = (file: string) => basename(file).replace(SHARD, "");
  return SHARD.test(path) ? [path, ...filesIn(dirname(path)).filter((file) => stem(file) === stem(path))] : [path];
}

async function sampledDigest(path: string): Promise<string> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const hash = createHash("sha256").update(`${size}:`);
    const add = async (position: number, length: number) =>
      hash.update((await file.read(Buffer.alloc(length), 0, length, position)).buffer);
    await add(0, Math.min(size, HEAD_BYTES));
    for (let sample = 1; size > HEAD_BYTES && sample <= SAMPLES; sample++) {
      await add(HEAD_BYTES + Math.floor(((size - HEAD_BYTES) * sample) / SAMPLES) - SAMPLE_BYTES, SAMPLE_BYTES);
    }
    return hash.digest("hex");
  } finally {
    await file.close();
  }
}

function filesIn(folder: string): string[] {
  try {
    const paths = readdirSync(folder).map((name) => join(folder, name));
    return paths.filter((path) => statOf(path)?.isFile()).sort();
  } catch {
    return [];
  }
}
