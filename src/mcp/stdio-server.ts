import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { PassThrough } from "node:stream";
import { splitMessages } from "../../mcp-harness/server/lines.ts";
import { parseMessage } from "../../mcp-harness/server/messages.ts";
import type { McpServer } from "../../runners/driver.ts";
import { supervise } from "../system/process/supervise.ts";
import type { Access, Sandbox } from "../system/sandbox/sandbox.ts";
import { openBridge } from "./bridge.ts";
import type { Upstream } from "./upstream.ts";

const STDERR_CHARS = 4000;
const MAX_LINE_BYTES = 64_000_000;
const NO_LIMIT_MS = 2 ** 31 - 1;
/** How long a server may take to exit once its stdin is closed. */
const EXIT_MS = 500;

/** Where a stdio server runs. */
export interface ServerPlace {
  sandbox: Sandbox;
  access: Access;
  env: Readonly<Record<string, string>>;
}

export function startStdioServer(
  { command, args, env }: Extract<McpServer, { type: "stdio" }>,
  place: ServerPlace,
): Upstream {
  const stdin = new PassThrough().on("error", () => {});
  const bridge = openBridge((line) => stdin.write(`${line}\n`));
  const stopping = new AbortController();
  let stderr = "";
  let cause: string | undefined;
  if (/\s/.test(command) && !existsSync(resolve(place.access.cwd, command)))
    cause = `could not be run, as no program is named "${command}". Put the arguments under "args"`;
  if (!existsSync(place.access.cwd)) cause = `could not be run, as its cwd ${place.access.cwd} does not exist`;

  function keep(text: string): void {
    stderr = (stderr + text).slice(-STDERR_CHARS);
  }

  const read = splitMessages(MAX_LINE_BYTES, (line) => {
    if (line === undefined) {
      cause = `sent a message of more than ${MAX_LINE_BYTES / 1e6} MB`;
      return stopping.abort();
    }
    const message = parseMessage(line);
    // A server that logs to stdout still works with most clients.
    if (message.json.jsonrpc === undefined) keep(`${line}\n`);
    else bridge.receive(message);
  });

  const ended = place.sandbox
    .wrap([command, ...args], place.access)
    .then((argv) =>
      supervise({
        argv,
        cwd: place.access.cwd,
        env: { ...place.env, ...env },
        stdin,
        timeoutMs: NO_LIMIT_MS,
        signal: stopping.signal,
        onOutput: (stream, text) => (stream === "stdout" ? read(text) : keep(text)),
      }),
    )
    .then(
      ({ code, failure }) =>
        cause ?? (failure ? `could not be run (${failure})` : code === null ? "was killed" : `exited with ${code}`),
      (error: Error) => `could not be run (${error.message})`,
    );
  void ended.then(bridge.fail);

  return {
    exchange: bridge.exchange,
    ended,
    stderr: () => stderr,
    async close() {
      stdin.end();
      const timer = setTimeout(() => stopping.abort(), EXIT_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}
