import { randomUUID } from "node:crypto";
import type { PassThrough } from "node:stream";
import { type Json, objectOf } from "../../mcp-harness/lib/json.ts";
import { ACCEPTED, type Answer, type Exchange, SESSION, streamAnswer } from "../../mcp-harness/server/endpoint.ts";
import { isRequest, isResponse, type Message, messageOf, metaOf, paramsOf } from "../../mcp-harness/server/messages.ts";
import { SUBSCRIPTION_KEY, VERSION_KEY } from "../../mcp-harness/server/revisions.ts";
import { openStream } from "../../mcp-harness/server/server-endpoint.ts";

const MAX_HELD = 1000;

interface Pending {
  request: Message;
  session: unknown;
  stream: PassThrough;
}

/**
 * Puts streamable HTTP in front of a server that has one two-way connection, as over stdio. Every turn and sub-agent
 * is a client of its own, and all of them share that connection.
 */
export function openBridge(write: (line: string) => void) {
  /** By the id that the server knows. */
  const pending = new Map<Json | undefined, Pending>();
  const listeners = new Set<PassThrough>();
  /** What the server sent while no client had a stream open. */
  const held: Message[] = [];
  let handshake: Promise<Message | undefined> | undefined;
  let isInitialized = false;
  let failure: Error | undefined;

  function streamWithHeld(signal: AbortSignal): PassThrough {
    const stream = openStream(signal);
    for (const message of held.splice(0)) stream.write(message);
    return stream;
  }

  const send = ({ text }: Message) => write(text.replace(/[\r\n]+/g, " "));

  function ask(request: Message, { headers, signal }: Exchange): PassThrough {
    const id = pending.has(request.json.id) ? randomUUID() : (request.json.id ?? null);
    const stream = streamWithHeld(signal);
    pending.set(id, { request, session: headers[SESSION], stream });
    send(id === request.json.id ? request : messageOf({ ...request.json, id }));
    // From 2026-07-28, a client cancels over HTTP by hanging up.
    if (metaOf(request)[VERSION_KEY]) {
      stream.once("close", () => {
        if (pending.get(id)?.stream !== stream) return;
        send(messageOf({ method: "notifications/cancelled", params: { requestId: id } }));
      });
    }
    return stream;
  }

  /** Many servers refuse a second `initialize`, so later clients get the reply that the first one got. */
  async function* initialize(request: Message, exchange: Exchange): AsyncGenerator<Message> {
    const earlier = await handshake;
    if (earlier) {
      // A client gives up on a later revision than the one that it asked for.
      const result = objectOf(earlier.json.result);
      const [protocolVersion] = [result.protocolVersion, paramsOf(request).protocolVersion].sort();
      return yield messageOf({ id: request.json.id, result: { ...result, protocolVersion } });
    }
    const messages: Message[] = [];
    const reading = ask(request, { ...exchange, signal: new AbortController().signal }).forEach((message) => {
      messages.push(message);
    });
    handshake = reading.then(
      () => messages.findLast(({ json }) => "result" in json),
      () => undefined,
    );
    await reading;
    // A client expects the reply before anything else.
    held.push(...messages.slice(0, -1));
    yield* messages.slice(-1);
  }

  function tell(message: Message, session: unknown): void {
    const { method } = message.json;
    if (method === "notifications/initialized") {
      if (!isInitialized) send(message);
      isInitialized = true;
    } else if (method === "notifications/cancelled") {
      const params = paramsOf(message);
      const [requestId] =
        [...pending].findLast(([, one]) => one.session === session && one.request.json.id === params.requestId) ?? [];
      if (requestId !== undefined) send(messageOf({ ...message.json, params: { ...params, requestId } }));
    } else send(message);
  }

  /** A message that is no reply goes with the request that it names, or else to the newest client that listens. */
  function streamFor(message: Message): PassThrough | undefined {
    const { progressToken } = paramsOf(message);
    const waiting = [...pending.values()].filter(({ stream }) => !stream.destroyed);
    const owner =
      pending.get(metaOf(message)[SUBSCRIPTION_KEY]) ??
      waiting.findLast(({ request }) => progressToken !== undefined && metaOf(request).progressToken === progressToken);
    return owner?.stream ?? [...listeners].at(-1) ?? waiting.at(-1)?.stream;
  }

  return {
    async exchange(exchange: Exchange): Promise<Answer> {
      const { method, message, headers, signal } = exchange;
      if (failure) throw failure;
      if (method === "GET") {
        const stream = streamWithHeld(signal).once("close", () => listeners.delete(stream));
        listeners.add(stream);
        return streamAnswer(stream);
      }
      if (!message) return { status: 200, headers: {}, messages: [] };
      if (!isRequest(message)) {
        tell(message, headers[SESSION]);
        return ACCEPTED;
      }
      if (message.json.method !== "initialize") return streamAnswer(ask(message, exchange));
      // Some clients listen for the server's own messages only if they have a session.
      return streamAnswer(initialize(message, exchange), { [SESSION]: randomUUID() });
    },

    /** Takes a message from the server. */
    receive(message: Message): void {
      if (!isResponse(message)) {
        const stream = streamFor(message);
        if (stream) stream.write(message);
        else if (held.length < MAX_HELD) held.push(message);
        return;
      }
      const waiting = pending.get(message.json.id);
      if (!waiting) return;
      pending.delete(message.json.id);
      const { id = null } = waiting.request.json;
      waiting.stream.end(id === message.json.id ? message : messageOf({ ...message.json, id }));
    },

    /** Fails all that waits for the server, and all later requests. */
    fail(cause: string): void {
      failure ??= new Error(cause);
      for (const { stream } of pending.values()) stream.destroy(failure);
      for (const stream of listeners) stream.destroy(failure);
      pending.clear();
    },
  };
}
