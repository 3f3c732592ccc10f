import type { IncomingMessage, ServerResponse } from "node:http";
import { objectOf } from "../lib/json.ts";
import { listenLoopback, readBody } from "../lib/loopback.ts";
import {
  type Answer,
  bodyPart,
  type Endpoint,
  type Exchange,
  isStream,
  jsonAnswer,
  refusal,
  streamAnswer,
} from "./endpoint.ts";
import { isStateless } from "./mcp-server.ts";
import { CODES, isWellFormed, MAX_BYTES, type Message, messageOf, tooLarge } from "./messages.ts";

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
/** Some clients give up on a stream that is silent for long. */
const KEEP_ALIVE_MS = 15_000;

type Route = (path: string) => Endpoint | undefined;

/**
 * Serves streamable HTTP on loopback. `route` returns what is served at a path, if anything. `hangUp` ends a path's
 * open requests, and settles once they have been dealt with.
 */
export async function listenHttp(port: number, route: Route) {
  const open = new Map<ServerResponse, { path: string; done: Promise<unknown> }>();
  const server = await listenLoopback(port, (request, response) => {
    const [path = ""] = (request.url ?? "").split("?");
    // A client cancels by hanging up. That also keeps a delayed reply from holding the process.
    const gone = new AbortController();
    response.once("close", () => response.writableEnded || gone.abort());
    const done = answerTo(request, () => route(path), gone.signal)
      .then((answer) => write(answer, response))
      .catch(() => response.destroy())
      .finally(() => open.delete(response));
    open.set(response, { path, done });
  });

  async function hangUp(path: string): Promise<void> {
    const ending = [...open].filter(([, each]) => each.path === path);
    for (const [response] of ending) response.destroy();
    await Promise.all(ending.map(([, { done }]) => done));
  }

  return { ...server, hangUp };
}

async function answerTo(request: IncomingMessage, find: () => Endpoint | undefined, signal: AbortSignal) {
  const { method, headers } = request;
  const { host = "", origin } = headers;
  if (!LOOPBACK.test(host) || (origin !== undefined && !LOOPBACK.test(origin.replace(/^https?:\/\//, ""))))
    return refusal(403, "Host and Origin must be localhost or 127.0.0.1.");
  const maxBytes = find()?.maxBytes ?? MAX_BYTES;
  const body = find() && method === "POST" ? await readBody(request, maxBytes) : undefined;
  // It is looked up again, as the attempt may have ended while the body was being read.
  const endpoint = find();
  if (!endpoint) return refusal(404, "Nothing is served at this address.");
  if (method === "GET" || method === "DELETE") return endpoint.exchange({ method, headers, signal });
  if (!body) return refusal(405, "Send each message as a POST.");
  if (body.length > maxBytes) return refusal(413, tooLarge(maxBytes));

  const text = body.toString();
  let json: ReturnType<typeof JSON.parse>;
  try {
    json = JSON.parse(text);
  } catch {
    return refusal(400, "The body is not JSON.", CODES.notJson);
  }
  const exchange = { method: "POST", headers, signal } as const;
  if (!Array.isArray(json)) return endpoint.exchange({ ...exchange, message: { text, json: objectOf(json) } });
  const batch = json.map((each) => messageOf({ jsonrpc: undefined, ...objectOf(each) }));
  return answerBatch(batch, endpoint, exchange);
}

/** Revision 2025-03-26 lets a client send several messages at once. Each goes on by itself. */
async function answerBatch(batch: Message[], endpoint: Endpoint, exchange: Exchange): Promise<Answer> {
  if (batch.length === 0 || !batch.every(isWellFormed) || batch.some(isStateless))
    return refusal(400, "The body is not a JSON-RPC 2.0 message.", CODES.invalidRequest);
  const answers = await Promise.all(batch.map((message) => endpoint.exchange({ ...exchange, message })));
  async function* all(): AsyncGenerator<Message> {
    for (const { messages } of answers) yield* messages;
  }
  if (answers.some(isStream)) return streamAnswer(all());
  const replies: string[] = [];
  for await (const { text } of all()) replies.push(text);
  const refused = answers.find(({ status }) => status >= 300);
  const status = refused?.status ?? (replies.length > 0 ? 200 : 202);
  return jsonAnswer(
    { text: refused || replies.length === 0 ? (replies[0] ?? "") : `[${replies}]`, json: {} },
    {},
    status,
  );
}

async function write(answer: Answer, response: ServerResponse): Promise<void> {
  if (!isStream(answer)) {
    let body = "";
    for await (const { text } of answer.messages) body += text;
    return void response
      .writeHead(answer.status, { ...answer.headers, "content-length": Buffer.byteLength(body) })
      .end(body);
  }
  response.writeHead(answer.status, answer.headers).flushHeaders();
  const keepAlive = setInterval(() => response.write(":\n\n"), KEEP_ALIVE_MS);
  try {
    for await (const message of answer.messages) response.write(bodyPart(message, answer));
  } finally {
    clearInterval(keepAlive);
  }
  response.end();
}
