import {
  type Agent,
  request as http,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type OutgoingHttpHeaders,
} from "node:http";
import { request as https } from "node:https";
import { createRequire } from "node:module";
import { pipeline } from "node:stream";
import { createUnzip } from "node:zlib";
import { getProxyForUrl } from "proxy-from-env";

const require = createRequire(import.meta.url);
const agents = new Map<string, Agent>();

/** An HTTP response whose body may still be streaming. */
export interface UpstreamResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: AsyncIterable<Buffer> | Iterable<Buffer>;
}

interface Outgoing {
  headers?: OutgoingHttpHeaders;
  /** By default, a POST if there is a body, and else a GET. */
  method?: string;
  body?: Buffer | string;
  signal: AbortSignal;
}

/** Unlike `fetch`, this has no timeout, as models can be slow, and follows no redirects, which would leak the key. */
export async function send(url: URL, outgoing: Outgoing): Promise<UpstreamResponse> {
  const reply = await open(url, outgoing);
  const { "content-encoding": encoding = "", ...headers } = reply.headers;
  const body = /gzip|deflate/.test(encoding) ? pipeline(reply, createUnzip(), () => {}) : reply;
  return { status: reply.statusCode ?? 0, headers, body };
}

/** The start of a body, as text. */
export async function readBodyText(body: UpstreamResponse["body"], maxBytes = 1024 * 1024): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) break;
  }
  return Buffer.concat(chunks).toString();
}

/** Node leaves the message empty when every address of a host refuses. */
export function causeOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return message || code || String(error);
}

function open(url: URL, outgoing: Outgoing): Promise<IncomingMessage> {
  const { body, signal, method = body === undefined ? "GET" : "POST" } = outgoing;
  const headers = { "content-type": "application/json", ...outgoing.headers, "accept-encoding": "identity" };
  const options = { method, headers, signal, agent: agentFor(url) };
  return new Promise((resolve, reject) => {
    let answered = false;
    const request = (url.protocol === "https:" ? https : http)(url, options, (reply) => {
      answered = true;
      resolve(reply);
    });
    request.on("error", (error: NodeJS.ErrnoException) => {
      // The server closed an idle connection just as it was reused, so retry.
      if (!answered && request.reusedSocket && error.code === "ECONNRESET") resolve(open(url, outgoing));
      else reject(error);
    });
    request.end(body);
  });
}

/**
 * The proxy agent for an https URL, from HTTPS_PROXY and NO_PROXY, which Node itself ignores. Undefined means direct.
 */
function agentFor(url: URL): Agent | undefined {
  const proxy = url.protocol === "https:" && getProxyForUrl(url.href);
  if (!proxy) return undefined;
  const { HttpsProxyAgent }: typeof import("https-proxy-agent") = require("https-proxy-agent");
  const agent = agents.get(proxy) ?? new HttpsProxyAgent(proxy, { keepAlive: true });
  agents.set(proxy, agent);
  return agent;
}

/** Aborts with `signal`, or after a time. Node 20 collects an `AbortSignal.timeout` that only `AbortSignal.any` holds. */
export function withDeadline(signal: AbortSignal, ms: number): AbortSignal {
  const timeout = new AbortController();
  setTimeout(() => timeout.abort(), ms).unref();
  return AbortSignal.any([signal, timeout.signal]);
}
