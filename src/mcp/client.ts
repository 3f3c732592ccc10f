import { Readable } from "node:stream";
import { isObject, objectOf } from "../../mcp-harness/lib/json.ts";
import { bodyPart, type Endpoint, type Exchange, isStream } from "../../mcp-harness/server/endpoint.ts";
import { isResponse, type Message, messageOf, parseMessage } from "../../mcp-harness/server/messages.ts";
import type { McpClient } from "../../runners/shared/mcp-client.ts";
import { gymVersion } from "../lib/package.ts";

/** The gym's own connection to a server, with no socket between. It rejects with what the server did, such as "exited with 1". */
export async function connectTo(server: Endpoint, signal?: AbortSignal): Promise<McpClient> {
  // The SDK is slow to load, and most commands never need it.
  const { connectClient } = await import("../../runners/shared/mcp-client.ts");
  const down = new AbortController();
  return connectClient({
    url: "http://localhost/mcp",
    fetch: (_, request = {}) => respond(server, request, (error) => down.abort(error)),
    clientInfo: { name: "agent-gym", version: gymVersion },
    startMs: 60_000,
    replyMs: 600_000,
    signal: signal ? AbortSignal.any([signal, down.signal]) : down.signal,
  });
}

/** `onDown` gets what cuts a stream short, as the SDK would wait for the reply until its time is up. */
async function respond(server: Endpoint, request: RequestInit, onDown: (error: unknown) => void): Promise<Response> {
  const method = request.method as Exchange["method"];
  const headers = Object.fromEntries(new Headers(request.headers));
  // A stream of the gym's own would get the messages that a stdio server means for the agent.
  if (method === "GET" && !headers["last-event-id"]) return new Response(null, { status: 405 });
  const message = typeof request.body === "string" ? parseMessage(request.body) : undefined;
  const signal = request.signal ?? new AbortController().signal;
  const answer = await server.exchange({ method, headers, message, signal });
  const init = { status: answer.status, headers: answer.headers as Record<string, string> };

  if (!isStream(answer)) {
    let body: string | null = null;
    for await (const each of answer.messages) body = tidied(each).text;
    return new Response(body, init);
  }
  async function* events(): AsyncGenerator<Uint8Array> {
    let isSettled = !message;
    try {
      for await (const each of answer.messages) {
        isSettled ||= isResponse(each) || each.event?.id !== undefined;
        yield Buffer.from(bodyPart(tidied(each), answer));
      }
      if (!isSettled) throw new Error("ended its reply without a result");
    } catch (error) {
      if (!signal.aborted) onDown(error);
    }
  }
  return new Response(Readable.toWeb(Readable.from(events())) as ReadableStream, init);
}

/** The SDK ignores a response with any further field, such as `error: null`. */
function tidied(message: Message): Message {
  const { jsonrpc, id, error, result } = message.json;
  if (!jsonrpc || !isResponse(message)) return message;
  return { ...message, ...messageOf(isObject(error) ? { id, error } : { id, result: objectOf(result) }) };
}
