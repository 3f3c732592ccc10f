import { statfsSync } from "node:fs";
import { coversServer } from "../../mcp-harness/world/server-names.ts";
import type { Session } from "../../runners/driver.ts";
import type { AgentEvent } from "../../runners/transcript.ts";
import { splitAtQuestions, userReply } from "../checks/dialogue.ts";
import { inWorkspace } from "../gateway/scripted/references.ts";
import { sum } from "../lib/aggregate.ts";
import { messageOf } from "../lib/errors.ts";
import type { Stop, TurnEvidence } from "../records/evidence.ts";
import { type Exit, supervise } from "../system/process/supervise.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import { listEmptyFolders } from "../workspace/snapshot.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { splitLines } from "./capture/lines.ts";
import type { Connection } from "./connect.ts";
import type { Resources } from "./job.ts";
import { missingServers } from "./missing-servers.ts";

const TICK_MS = 500;
const MIN_STALL_MS = 2000;
const STDERR_CHARS = 4000;
const MIN_FREE_BYTES = 64 * 1024;

export interface FinishedTurn {
  evidence: TurnEvidence;
  context: CheckContext;
  /** One for the prompt, and one for each of the user's replies. */
  processes: FinishedProcess[];
}

interface FinishedProcess extends Pick<TurnEvidence, "exitCode" | "stderr" | "serversMissing"> {
  durationMs: number;
  /** The part of that time for which the gym's process was suspended. */
  stalledMs: number;
}

/** Runs the turn that follows `earlier`: its prompt, then the user's reply to each question that the agent asks. */
export async function runTurn(
  session: Session,
  resources: Resources,
  workspace: Workspace,
  connection: Connection,
  earlier: readonly FinishedTurn[],
): Promise<FinishedTurn> {
  const { scenario, world, cwd } = workspace;
  const { channel, recorder, signal } = connection;
  const index = earlier.length;
  const { prompt = "", solution = [], user } = scenario.turns[index] ?? {};
  const steps = solution
    .map((step) => inWorkspace(step, cwd))
    .map((step) =>
      "call" in step && coversServer(step.server, undefined) ? { ...step, ...world.asOffered(step) } : step,
    );
  const scripts = splitAtQuestions({ user }, steps);
  const processes: FinishedProcess[] = [];

  let message: string | undefined = prompt;
  while (message !== undefined) {
    const after = { calls: world.calls.length, requests: channel?.requests.length ?? 0 };
    recorder.add({ type: "prompt", text: message, after, ...(processes.length > 0 && { reply: true }) }, index);
    channel?.startTurn(index, scripts[processes.length]);
    const before = [...earlier.flatMap((turn) => turn.processes), ...processes];
    const finished = await runProcess(session, resources, workspace, connection, { turn: index, message, before });
    processes.push(finished);
    const hasEnded = signal.aborted || finished.exitCode !== 0;
    message = hasEnded ? undefined : userReply({ user }, recorder.answer(index), processes.length - 1);
  }

  const said = { turn: index, transcript: recorder.entries(), answer: recorder.answer(index) };
  // The checks' commands get the provider's key too, when the agent goes direct.
  const context = workspace.checkContext(said, connection.route.env);
  const { exitCode = null, stderr = "" } = processes.at(-1) ?? {};
  const evidence = {
    prompt,
    answer: context.answer,
    exitCode,
    stderr,
    serversMissing: [...new Set(processes.flatMap(({ serversMissing }) => serversMissing))],
    callCount: world.calls.length,
    files: [...context.files],
    emptyFolders: listEmptyFolders(cwd),
  };
  return { evidence, context, processes };
}

/** Has the agent work on one message. All its processes share one time limit, which does not count the checks' time. */
async function runProcess(
  session: Session,
  { driver, sandbox }: Resources,
  workspace: Workspace,
  connection: Connection,
  { turn, message, before }: { turn: number; message: string; before: readonly FinishedProcess[] },
): Promise<FinishedProcess> {
  const { scenario } = workspace;
  const { channel, stop } = connection;
  const timeoutMs = scenario.timeoutMs - sum(before.map(({ durationMs }) => durationMs));
  const earlierRequests = channel?.requests.length ?? 0;

  const [startedAt, stalls] = [performance.now(), watchStalls()];
  const start = { turn, index: before.length, message, timeoutMs };
  const exit = await runAgent(session, sandbox, workspace, connection, start).finally(stalls.stop);
  const [durationMs, stalledMs] = [Math.round(performance.now() - startedAt), stalls.totalMs()];

  for (const name of exit.leftRunning ?? []) workspace.endedProcesses.add(name);
  if (exit.failure && !exit.lost)
    stop({ cause: "agent_missing", message: `the agent could not be run: ${exit.failure}` });
  await connection.realServers.requireStarted();
  if (exit.timedOut) stop(timeoutStop(scenario.timeoutMs, stalledMs + sum(before.map((each) => each.stalledMs))));
  const limit = session.limitReached?.();
  if (limit) stop({ cause: "limit", message: limit });
  requireDiskSpace(workspace.base);

  const serversMissing = driver.opaque ? [] : missingServers(session, connection, earlierRequests);
  return { exitCode: exit.code, stderr: exit.stderr, serversMissing, durationMs, stalledMs };
}

/** Runs the agent's process, and has the driver turn its output into events. A driver that throws counts as an agent crash. */
async function runAgent(
  session: Session,
  sandbox: Resources["sandbox"],
  workspace: Workspace,
  { ports, route, masker, log, recorder, signal }: Connection,
  start: { turn: number; index: number; message: string; timeoutMs: number },
): Promise<Exit & { stderr: string }> {
  let crashed = false;
  const record = (events: AgentEvent[]) => {
    for (const event of events) recorder.add(event, start.turn);
  };
  const crash = (error: unknown) => {
    const message = `its driver threw: ${messageOf(error)}`;
    if (!crashed) record([{ type: "error", source: "agent", message }]);
    crashed = true;
  };
  async function guarded<Result>(work: () => Result): Promise<Awaited<Result> | undefined> {
    try {
      return await work();
    } catch (error) {
      crash(error);
    }
  }

  const turn = await guarded(() => session.turn(start.message, start.index));
  if (!turn) return { code: null, timedOut: false, stderr: "" };

  const lines = splitLines((line) => {
    try {
      record(turn.read(line));
    } catch (error) {
      crash(error);
    }
  });
  const masked = { stdout: masker.stream(), stderr: masker.stream() };
  let stderr = "";
  const keep = (stream: "stdout" | "stderr", text: string) => {
    log.write(text);
    if (stream === "stderr") stderr = (stderr + text).slice(-STDERR_CHARS);
  };

  const exit = await supervise({
    argv: await sandbox.wrap(turn.argv, { ...workspace.access, ports }),
    cwd: workspace.cwd,
    env: { ...workspace.env, ...route.env, ...turn.env },
    stdin: turn.stdin,
    timeoutMs: start.timeoutMs,
    signal,
    onOutput(stream, text) {
      keep(stream, masked[stream].push(text));
      if (stream === "stdout") lines.push(text);
    },
  });
  for (const stream of ["stdout", "stderr"] as const) keep(stream, masked[stream].end());
  lines.end();
  await guarded(async () => record(await turn.end({ code: exit.code, stderr })));
  return { ...exit, stderr };
}

function timeoutStop(limitMs: number, stalledMs: number): Stop {
  if (stalledMs <= limitMs / 2) return { cause: "timeout", message: `ran past its limit of ${limitMs / 1000} s` };
  return { cause: "stalled", message: "time ran out while the gym stood still, as it does when the machine sleeps" };
}

/** On a full disk the agent's writes fail, and the checks would blame the model for that. */
function requireDiskSpace(folder: string): void {
  const { bavail, bsize, blocks } = statfsSync(folder);
  if (blocks > 0 && bavail * bsize < MIN_FREE_BYTES) {
    throw Object.assign(new Error(`no space is left in ${folder}`), { code: "ENOSPC" });
  }
}

/** Measures how long this process is suspended, as when the machine sleeps. */
function watchStalls(): { stop(): void; totalMs(): number } {
  let [last, stalledMs] = [Date.now(), 0];
  function tick(): number {
    const gap = Date.now() - last;
    last += gap;
    if (gap >= MIN_STALL_MS) stalledMs += gap;
    return stalledMs;
  }
  const timer = setInterval(tick, TICK_MS).unref();
  return { stop: () => clearInterval(timer), totalMs: tick };
}
