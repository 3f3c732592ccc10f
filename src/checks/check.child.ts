// The thread in which `evaluateApart` runs a check.
import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import { z } from "zod";
import { messageOf } from "../lib/errors.ts";
import { typeOf } from "./check-types.ts";
import type { Evaluation } from "./define-check.ts";
import type { CheckJob, collectionOf } from "./evaluate-apart.ts";

parentPort?.on("message", async ({ check, context, data, answered, port }: CheckJob & { port: MessagePort }) => {
  const opened = new Map<string, ReturnType<typeof ask>>();
  function ask(name: string) {
    port.postMessage(name);
    Atomics.wait(answered, 0, 0);
    Atomics.store(answered, 0, 0);
    const { defaults, ...rest }: ReturnType<typeof collectionOf> = receiveMessageOnPort(port)?.message ?? {};
    const shape = defaults.map(([field, value]) => [field, z.any().transform(() => value)]);
    return { ...rest, schema: z.object(Object.fromEntries(shape)) };
  }
  const specOf = (name: string) => opened.get(name) ?? opened.set(name, ask(name)).get(name);
  const writes = new Map(data.calls.map((call, index) => [call, data.writes[index]]));
  const world = {
    ...data,
    specOf,
    records: (name: string) => specOf(name)?.records,
    collections: () => data.collections,
    changes: () => data.changes,
    changesBy: writes.get.bind(writes),
  };
  try {
    const finding = await typeOf(check).evaluate(check.options, { ...context, world } as unknown as Evaluation, check);
    parentPort?.postMessage({ finding });
  } catch (error) {
    parentPort?.postMessage({ problem: messageOf(error) });
  }
});
