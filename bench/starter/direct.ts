import { join } from "node:path";
import { execa } from "execa";
import { connect } from "../../src/attempt/connect.ts";
import { openSession, setUpWorkspace } from "../../src/attempt/set-up.ts";
import { openResources } from "../../src/executor/resources.ts";
import type { Cell } from "../../src/plan/cell.ts";
import type { Result } from "../../src/records/attempt-error.ts";
import { chooseCells } from "../../src/run/choose-cells.ts";
import { loadConfig } from "../../src/run/load-config.ts";
import { defaultConcurrency } from "../../src/schedule/pool.ts";
import { clockFor } from "../../src/workspace/workspace.ts";

/**
 * The seconds that a project's agent commands take when they are started directly: with their folders made
 * beforehand, and no sandbox, capture, checks or record. They still need a model and a workplace to talk to.
 */
export async function timeDirect(folder: string): Promise<number> {
  const config = await loadConfig(join(folder, "config.yaml"));
  const { signal } = new AbortController();
  const options = {
    score: false,
    keep: false,
    debug: false,
    signal,
    onProgress: console.error,
    onNotice: console.error,
  };
  const { forCell, shared } = await openResources({ ...config, sandbox: "off" }, options);
  const watcher = { signal, onStart() {}, onWait() {}, onEntry() {}, onActivity() {}, onRateLimit() {} };

  async function prepare(cell: Cell) {
    const job = { cell, number: 1, fingerprint: "", logFile: "/dev/null" };
    const resources = valueIn(await forCell(cell));
    const workspace = valueIn(await setUpWorkspace(job, resources, clockFor(cell.scenario), signal));
    const connection = connect(job, resources, workspace, watcher);
    const { channel } = connection;
    const session = valueIn(await openSession(job, resources, workspace, connection));
    return async () => {
      for (const [index, { prompt, solution }] of workspace.scenario.turns.entries()) {
        channel?.startTurn(index, solution);
        const turn = await session.turn(prompt, index);
        const [program = "", ...args] = turn.argv;
        const settings = { cwd: workspace.cwd, env: { ...workspace.env, ...turn.env }, extendEnv: false };
        // A later turn needs the session's id from this one's output.
        for (const line of (await execa(program, args, { ...settings, input: turn.stdin })).stdout.split("\n"))
          turn.read(line);
      }
    };
  }

  const cells = await chooseCells(config, { runCount: config.runCount });
  const ready: (() => Promise<void>)[] = [];
  for (const cell of Array.from({ length: config.runCount }, () => cells).flat()) ready.push(await prepare(cell));
  const waiting = ready.values();
  const work = async () => {
    for (const attempt of waiting) await attempt();
  };
  const startedAt = performance.now();
  await Promise.all(Array.from({ length: defaultConcurrency() }, work));
  const seconds = (performance.now() - startedAt) / 1000;
  await Promise.all([shared.host.close(), shared.gateway.close()]);
  return seconds;
}

function valueIn<Value>(result: Result<Value>): Value {
  if (!result.ok) throw new Error(result.error.reason);
  return result.value;
}
