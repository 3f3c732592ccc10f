import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

const clientInfo = { name: "bench", version: "1" };

/** Starts a stdio server and speaks to it as a client does, each message after the reply to the last. */
export async function connect(server, env = {}, cwd = undefined) {
  const child = spawn(process.execPath, [server], {
    cwd,
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, ...env },
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const send = (message) => child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  async function ask(method, params) {
    send({ id: 1, method, params });
    const { result, error } = JSON.parse((await lines.next()).value);
    if (error || result.isError) throw new Error(`${method} failed: ${JSON.stringify(error ?? result)}`);
    return result;
  }
  await ask("initialize", { protocolVersion: "2025-06-18", capabilities: {}, clientInfo });
  send({ method: "notifications/initialized" });
  await ask("tools/list");
  return { ask, close: () => Promise.all([once(child, "exit"), child.stdin.end()]) };
}
