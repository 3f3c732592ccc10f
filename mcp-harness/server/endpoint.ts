import type { IncomingHttpHeaders } from "node:http";
import { CODES, errorReply, type Message } from "./messages.ts";

/** What answers the requests of streamable HTTP, with or without a socket: a server of the gym's, a real one, or a relay. */
export interface Endpoint {
  /** It rejects, or its messages do, if the server is down. */
  exchange(request: Exchange): Promise<Answer>;
  /** The largest body that it takes, if that is not `MAX_BYTES`. */
  maxBytes?: number;
}

export interface Exchange {
  method: "POST" | "GET" | "DELETE";
  headers: IncomingHttpHeaders;
  message?: Message;
  /** Aborts when the client hangs up. */
  signal: AbortSignal;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  /** The events of a stream, or else the body as one message. */
  messages: AsyncIterable<Message> | Iterable<Message>;
}

export const SESSION = "mcp-session-id";
export const EVENT_STREAM = "text/event-stream";
export const ACCEPTED: Answer = { status: 202, headers: {}, messages: [] };

export const isStream = ({ headers }: Pick<Answer, "headers">) => headers["content-type"]?.startsWith(EVENT_STREAM);

export function jsonAnswer(message: Message, headers: IncomingHttpHeaders = {}, status = 200): Answer {
  return { status, headers: { "content-type": "application/json", ...headers }, messages: [message] };
}

export function streamAnswer(messages: Answer["messages"], headers: IncomingHttpHeaders = {}): Answer {
  return { status: 200, headers: { "content-type": EVENT_STREAM, "cache-control": "no-cache", ...headers }, messages };
}

export function refusal(status: number, text: string, code = CODES.refused): Answer {
  return jsonAnswer(errorReply(null, text, code), status === 405 ? { allow: "POST" } : {}, status);
}

/** The text that carries a message in an answer's body. */
export function bodyPart({ text, event: { id, event = "message" } = {} }: Message, answer: Answer): string {
  if (!isStream(answer)) return text;
  return `event: ${event}\n${id === undefined ? "" : `id: ${id}\n`}data: ${text.replaceAll("\n", "\ndata: ")}\n\n`;
}
