import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { MessageChannel, Worker } from "node:worker_threads";
import type { World } from "../../mcp-harness/world/contract.ts";
import type { Check } from "../config/scenario.ts";
import { packageFolder } from "../lib/package.ts";
import { defaultOf } from "./changes/roles.ts";
import { type CheckType, type Evaluation, type Finding, Undecided } from "./define-check.ts";

/** How long a check may keep the gym's own thread, which serves the tools and models of every other attempt. */
const TURN_MS = 250;
const LIMIT_SECONDS = 10;

const script = new Script("work()");
const scope = createContext({ work: undefined });
let idleWorkers: Worker[] = [];

/** Evaluates a check so that it holds up no other attempt. A user's function, or a check that proves slow, gets a thread. */
export async function evaluateApart(type: CheckType, check: Check, context: Evaluation): Promise<Finding> {
  const work = () => type.evaluate(check.options, context, check);
  if (check.module) return inThread(check, context);
  // A check that waits, as for a command, keeps no thread. Nor does one that reads no text, and a time limit has a cost.
  const { reads = ["shell"] } = type;
  if (reads.includes("shell") || reads.includes("servers") || reads.join() === "path") return work();
  // A collection is seeded on first use, which should not be cut short.
  for (const { records } of context.declared) if (records) context.world.records(records.collection);
  try {
    return script.runInContext(Object.assign(scope, { work }), { timeout: TURN_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return inThread(check, context);
  }
}

export type CheckJob = ReturnType<typeof jobOf>;

/** All that a check can read, as plain data. Records are many, so the thread asks for each collection that it needs. */
function jobOf(check: Check, { world, run: _, servers: __, ...context }: Evaluation) {
  const { clock, tools, calls, me } = world;
  const writes = calls.map((call) => world.changesBy(call));
  const data = { clock, tools, calls, me, writes, changes: world.changes(), collections: world.collections() };
  return { check, context, data, answered: new Int32Array(new SharedArrayBuffer(4)), port: new MessageChannel() };
}

export function collectionOf(world: World, name: string) {
  const { key, roles, schema } = world.specOf(name) ?? {};
  const defaults = Object.keys(schema?.shape ?? {}).map((field) => [field, defaultOf(world, name, field)] as const);
  return { key, roles, defaults, records: world.records(name) };
}

function startWorker(): Worker {
  const worker = new Worker(join(packageFolder, "dist/check.child.js"), { execArgv: [] });
  // What a user's function left running can end its thread after it has returned.
  return worker.once("exit", () => {
    idleWorkers = idleWorkers.filter((each) => each !== worker);
  });
}

function inThread(check: Check, context: Evaluation): Promise<Finding> {
  const worker = idleWorkers.pop() ?? startWorker();
  const { port, ...job } = jobOf(check, context);
  port.port1.on("message", (name: string) => {
    port.port1.postMessage(collectionOf(context.world, name));
    Atomics.store(job.answered, 0, 1);
    Atomics.notify(job.answered, 0);
  });
  let timer: NodeJS.Timeout;
  return new Promise<Finding>((resolve, reject) => {
    worker.unref();
    worker.postMessage({ ...job, port: port.port2 }, [port.port2]);
    // Time in which the machine slept does not count. Nor does time spent on other programs, but a function may wait.
    let seconds = 0;
    const started = process.cpuUsage();
    timer = setInterval(() => {
      if (++seconds < LIMIT_SECONDS || (!check.module && process.cpuUsage(started).user < LIMIT_SECONDS * 1e6)) return;
      reject(new Undecided(`it ran past its limit of ${LIMIT_SECONDS} s`));
      void worker.terminate();
    }, 1000);
    worker.removeAllListeners("error").on("error", (error: Error) => reject(new Undecided(error.message)));
    worker.once("message", (reply: { finding: Finding } | { problem: string }) => {
      idleWorkers.push(worker);
      if ("finding" in reply) resolve(reply.finding);
      else reject(new Undecided(reply.problem));
    });
  }).finally(() => {
    clearInterval(timer);
    port.port1.close();
  });
}
