import { spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { findProcesses, killProcesses, MARK, signalProcess } from "./find.ts";

const GRACE_MS = 2000;

export interface Launch {
  argv: readonly string[];
  cwd: string;
  env: Readonly<Record<string, string>>;
  stdin?: string | Readable;
  timeoutMs: number;
  signal?: AbortSignal;
  /** If it returns a promise, that stream is not read again until the promise settles. */
  onOutput(stream: "stdout" | "stderr", text: string): unknown;
  /** A mark that lets descendants, such as a set-up script's server, keep running until `killProcesses(lasting)`. */
  lasting?: string;
}

export interface Exit {
  /** Null if a signal ended it. */
  code: number | null;
  timedOut: boolean;
  /** Why it could not be started. */
  failure?: string;
  /** The gym's spawner died while the program ran. `failure` says so too. */
  lost?: boolean;
  /** The names of the processes that it left running when it exited by itself. They have been killed. */
  leftRunning?: string[];
}

/** Runs a program until it exits, times out or is aborted (SIGTERM, then SIGKILL). No descendant outlives the promise. */
export async function runProcess(launch: Launch, mark: string): Promise<Exit> {
  const { argv, cwd, env, stdin, timeoutMs, signal, onOutput, lasting } = launch;
  const [program = "", ...args] = argv;
  const child = spawn(program, args, { cwd, env: { ...env, [MARK]: mark }, detached: true });
  const group = child.pid;
  if (group === undefined) {
    const { message } = await new Promise<Error>((resolve) => child.once("error", resolve));
    return { code: null, timedOut: false, failure: message };
  }
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", async (text: string) => {
      // What is left in the pipe after the exit is read at once, or the grace period below could cut it off.
      if (child.exitCode === null && child.signalCode === null) child[stream].pause();
      await onOutput(stream, text);
      child[stream].resume();
    });
  }
  // A program need not read its input.
  child.stdin.on("error", () => {});
  if (typeof stdin === "object") stdin.pipe(child.stdin);
  else child.stdin.end(stdin);

  let timedOut = false;
  let killTimer: NodeJS.Timeout | undefined;
  const terminate = () => {
    if (killTimer) return;
    // Bubblewrap gets no SIGTERM, because it would kill everything in the sandbox with no grace period.
    for (const { pid, name } of findProcesses(mark, group)) if (name !== "bwrap") signalProcess(pid, "SIGTERM");
    killTimer = setTimeout(() => killProcesses(mark, group), GRACE_MS);
  };
  const limit = setTimeout(() => {
    timedOut = !killTimer;
    terminate();
  }, timeoutMs);
  signal?.addEventListener("abort", terminate);

  let open = true;
  const closed = new Promise((resolve) => child.once("close", resolve)).then(() => {
    open = false;
  });
  const code = await new Promise<number | null>((resolve) => child.once("exit", resolve));
  clearTimeout(limit);
  clearTimeout(killTimer);
  signal?.removeEventListener("abort", terminate);
  const killed = !lasting || killTimer ? await killProcesses(mark, group) : [];
  // A surviving descendant can hold the pipes open forever.
  if (open) await Promise.race([closed, sleep(lasting ? 50 : GRACE_MS, undefined, { ref: false })]);
  if (open && !lasting) for (const stream of [child.stdout, child.stderr]) stream.destroy();
  return { code, timedOut, leftRunning: killTimer ? [] : killed.filter((name) => name !== "bwrap") };
}
