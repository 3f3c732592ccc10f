import { once } from "node:events";
import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { ProviderFailure } from "../records/model-request.ts";
import { failureOf } from "./failure.ts";
import { hideKey, withoutKey } from "./hide-key.ts";
import type { ReplyReader } from "./reply-reader.ts";
import { causeOf, readBodyText, type UpstreamResponse } from "./send.ts";

export interface RelayResult {
  status: number | null;
  failure: ProviderFailure | null;
  /** The reply as text. */
  reply: string;
}

interface RelayOptions {
  reader: ReplyReader;
  key: string | undefined;
  /** Fires when the agent hangs up or the channel closes. */
  signal: AbortSignal;
}

/** Hop-by-hop headers, and headers that would let the agent bypass the gateway. */
const NOT_RELAYED = /^(connection|keep-alive|transfer-encoding|content-length|trailer|set-cookie|location|alt-svc)$/;

/** Streams the upstream's response to the agent, and returns the outcome. The caller must end `response`. */
export async function relay(
  pending: Promise<UpstreamResponse>,
  response: ServerResponse,
  options: RelayOptions,
): Promise<RelayResult> {
  const { reader, key, signal } = options;
  let status: number | null = null;
  try {
    const received = await pending;
    status = received.status;
    if (status >= 300) {
      const reply = hideKey(await readBodyText(received.body), key);
      // The 407 of the gym's proxy would be a network error to an agent's `fetch`, and be retried.
      response.writeHead(status === 407 ? 403 : status, headersOf(received, key)).write(reply);
      return { status, failure: failureOf(status, reply, received.headers), reply };
    }
    response.writeHead(status, headersOf(received, key)).flushHeaders();
    for await (const chunk of withoutKey(received.body, key)) {
      const hasRoom = response.write(chunk);
      reader.feed(chunk);
      if (!hasRoom) await once(response, "drain", { signal });
    }
    return { status, failure: reader.end(), reply: reader.body };
  } catch (error) {
    const { failure = null, body: reply } = reader;
    if (failure || reader.reading.finished) return { status, failure, reply };
    if (signal.aborted) return { status: null, failure: null, reply };

    const what = status === null ? "The provider could not be reached" : "The reply broke off";
    const message = `${what}: ${hideKey(causeOf(error), key)}`;
    // Destroy the connection, so that the agent cannot mistake a partial reply for a complete one.
    if (response.headersSent) response.destroy();
    else refuse(response, 502, message);
    return { status, failure: { kind: "unavailable", message }, reply };
  }
}

/** Writes one of the gateway's own errors, in a shape that clients of every protocol can read. */
export function refuse(response: ServerResponse, status: number, message: string): ServerResponse {
  const error = { type: status < 500 ? "invalid_request_error" : "api_error", code: status, message };
  response.writeHead(status, { "content-type": "application/json" }).write(JSON.stringify({ type: "error", error }));
  return response;
}

function headersOf({ headers }: UpstreamResponse, key: string | undefined): OutgoingHttpHeaders {
  const kept = Object.entries(headers).filter(([name]) => !NOT_RELAYED.test(name));
  return Object.fromEntries(kept.map(([name, value]) => [name, hideKey(String(value), key)]));
}
