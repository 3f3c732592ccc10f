import type { IncomingHttpHeaders } from "node:http";
import { createParser } from "eventsource-parser";
import { objectOf } from "../../mcp-harness/lib/json.ts";
import { type Answer, EVENT_STREAM, type Exchange, isStream } from "../../mcp-harness/server/endpoint.ts";
import { CODES, type Message, parseMessage } from "../../mcp-harness/server/messages.ts";
import type { McpServer } from "../../runners/driver.ts";
import { causeOf, readBodyText, send, type UpstreamResponse } from "../gateway/send.ts";
import { openBridge } from "./bridge.ts";
import type { Upstream } from "./upstream.ts";

const MAX_BODY_BYTES = 64_000_000;
const MAX_REDIRECTS = 5;
/** The headers that belong to the protocol. The rest describe one connection. */
const RELAYED = /^(accept|content-type|user-agent|last-event-id|retry-after|allow|mcp-.*)$/;

const relayed = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => RELAYED.test(name)));

/** Forwards to a server's URL, with the configured headers, which the agent never sees. */
export function reachHttpServer(server: Extract<McpServer, { type: "http" }>): Upstream {
  const closing = new AbortController();
  const own = Object.fromEntries(Object.entries(server.headers).map(([name, value]) => [name.toLowerCase(), value]));
  let legacy: Upstream["exchange"] | undefined;

  /** Follows a redirect only within the origin, since the headers may hold a key. */
  async function forward(url: URL, exchange: Exchange, redirects = 0): Promise<Answer> {
    const { method, message, signal } = exchange;
    const headers = { ...relayed(exchange.headers), ...own };
    const reply = await send(url, { method, headers, body: message?.text, signal }).catch((error) => {
      throw new Error(`could not be reached at ${url.origin} (${causeOf(error)})`);
    });
    const next = [307, 308].includes(reply.status) && new URL(reply.headers.location ?? "", url);
    if (next && next.origin === url.origin && redirects < MAX_REDIRECTS) {
      await readBodyText(reply.body);
      return forward(next, exchange, redirects + 1);
    }
    const text = isStream(reply) ? undefined : await readBodyText(reply.body, MAX_BODY_BYTES);
    const messages = text === undefined ? eventsOf(reply) : text ? [parseMessage(text)] : [];
    return { status: reply.status, headers: relayed(reply.headers), messages };
  }

  /** The HTTP+SSE transport of 2024-11-05: one stream has all replies, and its first event says where to post. */
  async function openLegacy(url: URL): Promise<Upstream["exchange"] | undefined> {
    const { signal } = closing;
    const answer = await forward(url, { method: "GET", headers: { accept: EVENT_STREAM }, signal });
    if (!(Symbol.asyncIterator in answer.messages)) return undefined;
    const events = answer.messages[Symbol.asyncIterator]();
    const first: Message | undefined = (await events.next()).value;
    const endpoint = first?.event?.event === "endpoint" && new URL(first.text, url);
    if (!endpoint || endpoint.origin !== url.origin) return undefined;
    let posting: Promise<unknown> = Promise.resolve();
    const bridge = openBridge((line) => {
      posting = posting
        .then(() => forward(endpoint, { method: "POST", headers: {}, message: parseMessage(line), signal }))
        .then(({ status }) => status < 400 || bridge.fail(`answered HTTP ${status}`))
        .catch((error) => bridge.fail(causeOf(error)));
    });
    async function listen(): Promise<void> {
      for (let next = await events.next(); !next.done; next = await events.next()) bridge.receive(next.value);
    }
    void listen()
      .catch(() => {})
      .then(() => bridge.fail("closed its stream"));
    return bridge.exchange;
  }

  return {
    async exchange(exchange) {
      if (legacy) return legacy(exchange);
      const url = new URL(server.url);
      const answer = await forward(url, { ...exchange, signal: AbortSignal.any([exchange.signal, closing.signal]) });
      if (exchange.message?.json.method !== "initialize" || !mayBeLegacy(answer)) return answer;
      legacy = await openLegacy(url).catch(() => undefined);
      return legacy ? legacy(exchange) : answer;
    },
    ended: new Promise(() => {}),
    stderr: () => "",
    close: async () => closing.abort(),
  };
}

/** Whether a server refused `initialize` as one with HTTP+SSE does, and not as one of a later revision. */
function mayBeLegacy({ status, messages }: Answer): boolean {
  const [body]: Message[] = Array.isArray(messages) ? messages : [];
  return [400, 404, 405].includes(status) && objectOf(body?.json.error).code !== CODES.unsupportedVersion;
}

async function* eventsOf({ body }: UpstreamResponse): AsyncGenerator<Message> {
  const found: Message[] = [];
  const parser = createParser({ onEvent: ({ data, ...event }) => found.push({ ...parseMessage(data), event }) });
  const decoder = new TextDecoder();
  for await (const chunk of body) {
    parser.feed(decoder.decode(chunk, { stream: true }));
    yield* found.splice(0);
  }
}
