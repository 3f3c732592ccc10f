// Runs programs for `supervise`, which it talks to over Node's IPC channel: `spawner <the gym's mark>`.
import { PassThrough } from "node:stream";
import { killProcesses } from "./find.ts";
import { type Exit, type Launch, runProcess } from "./run-process.ts";

export type Request = { id: number } & (
  | { type: "start"; mark: string; launch: Omit<Launch, "signal" | "onOutput">; streams: boolean }
  /** Null ends the input. */
  | { type: "input"; text: string | null }
  | { type: "abort" }
);

export type SpawnerMessage = { id: number } & (
  | { type: "output"; stream: "stdout" | "stderr"; text: string }
  | { type: "exit"; exit: Exit }
  | { type: "failure"; message: string }
);

const running = new Map<number, { stop: AbortController; input?: PassThrough }>();

/** Settles once the reply is written, so that a program cannot print faster than the gym reads. */
const send = (reply: SpawnerMessage) => new Promise((resolve) => process.send?.(reply, resolve));

async function start({ id, mark, launch, streams }: Extract<Request, { type: "start" }>) {
  const [stop, input] = [new AbortController(), streams ? new PassThrough() : undefined];
  running.set(id, { stop, input });
  const onOutput: Launch["onOutput"] = (stream, text) => send({ id, type: "output", stream, text });
  await runProcess({ ...launch, stdin: input ?? launch.stdin, signal: stop.signal, onOutput }, mark).then(
    (exit) => send({ id, type: "exit", exit }),
    ({ message }: Error) => send({ id, type: "failure", message }),
  );
  running.delete(id);
}

process.on("message", (request: Request) => {
  if (request.type === "start") void start(request);
  else if (request.type === "abort") running.get(request.id)?.stop.abort();
  else if (request.text === null) running.get(request.id)?.input?.end();
  else running.get(request.id)?.input?.write(request.text);
});

// The gym has ended. Its own clean-up cannot have seen a program that was started just now.
process.once("disconnect", async () => {
  const [mark] = process.argv.slice(2);
  if (mark && running.size > 0) await killProcesses(mark);
  process.exit();
});
