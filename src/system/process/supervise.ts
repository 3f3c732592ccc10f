import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { packageFolder } from "../../lib/package.ts";
import { killProcesses } from "./find.ts";
import type { Exit, Launch } from "./run-process.ts";
import { scratch } from "./scratch.ts";
import type { Request, SpawnerMessage } from "./spawner.child.ts";

export type { Exit, Launch };

let marks = 0;
export const newMark = () => `${scratch().mark}${++marks}.`;

let spawner: ChildProcess | undefined;
let ids = 0;
let losses = 0;
/** How often the spawner has died with programs running. */
export const spawnerLosses = () => losses;
const listeners = new Map<number, (reply: SpawnerMessage) => void>();

/**
 * Runs a program to its end, as `runProcess` describes, in a small child process. Node starts a program by forking
 * itself, which takes several times as long in a process as large as the gym.
 */
export async function supervise({ signal, stdin, onOutput, ...launch }: Launch): Promise<Exit> {
  if (signal?.aborted) return { code: null, timedOut: false };
  spawner ??= startSpawner();
  const [child, id, mark] = [spawner, ++ids, launch.lasting ?? newMark()];
  const send = (request: Request) => child.send(request, () => {});
  const abort = () => send({ id, type: "abort" });

  const streams = typeof stdin === "object";
  send({ id, type: "start", mark, launch: { ...launch, stdin: streams ? undefined : stdin }, streams });
  if (streams) {
    stdin.setEncoding("utf8").on("data", (text: string) => send({ id, type: "input", text }));
    stdin.once("end", () => send({ id, type: "input", text: null }));
  }
  signal?.addEventListener("abort", abort);
  const ending = await new Promise<Exclude<SpawnerMessage, { type: "output" }>>((resolve) => {
    listeners.set(id, (reply) => (reply.type === "output" ? onOutput(reply.stream, reply.text) : resolve(reply)));
    child.channel?.ref();
  });
  signal?.removeEventListener("abort", abort);
  listeners.delete(id);
  if (listeners.size === 0) spawner?.channel?.unref();
  if (ending.type === "exit") return ending.exit;
  await killProcesses(mark);
  return { code: null, timedOut: false, failure: ending.message, lost: spawner !== child };
}

function startSpawner(): ChildProcess {
  // The small heap keeps its forks quick.
  const argv = ["--max-semi-space-size=1", join(packageFolder, "dist/spawner.child.js"), scratch().mark];
  const child = spawn(process.execPath, argv, {
    cwd: "/",
    env: { PATH: process.env.PATH },
    // It must outlive Ctrl-C, to end the programs in order.
    detached: true,
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  child.unref();
  child.on("message", (reply: SpawnerMessage) => listeners.get(reply.id)?.(reply));
  function lost(message: string) {
    if (spawner !== child) return;
    spawner = undefined;
    if (listeners.size > 0) losses++;
    for (const [id, listener] of listeners) listener({ id, type: "failure", message });
  }
  child.on("error", ({ message }) => lost(message));
  child.once("disconnect", () => lost("the gym's spawner process was killed"));
  return child;
}
