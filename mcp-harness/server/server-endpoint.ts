import type { IncomingHttpHeaders } from "node:http";
import { addAbortSignal, PassThrough } from "node:stream";
import { objectOf } from "../lib/json.ts";
import { ACCEPTED, type Answer, type Endpoint, jsonAnswer, refusal, streamAnswer } from "./endpoint.ts";
import { answer, checkMeta, isStateless, type Server, unsupportedVersion } from "./mcp-server.ts";
import {
  CODES,
  errorReply,
  isRequest,
  isWellFormed,
  type Message,
  messageOf,
  metaOf,
  paramsOf,
  TOOLS_CHANGED,
} from "./messages.ts";
import { hasHandshake, STATELESS, VERSION_KEY } from "./revisions.ts";

/** A server of the gym's own over streamable HTTP, with no sessions. */
export function endpointOf(server: Server): Endpoint {
  return {
    async exchange({ method, headers, message, signal }) {
      if (method === "GET" && server.onToolsChanged) {
        const stream = openStream(signal);
        server.onToolsChanged(() => stream.write(messageOf({ method: TOOLS_CHANGED })), signal);
        return streamAnswer(stream);
      }
      if (!message) return refusal(405, "Send each message as a POST.");
      if (!isWellFormed(message)) return refusal(400, "The body is not a JSON-RPC 2.0 message.", CODES.invalidRequest);
      if (!isRequest(message)) return ACCEPTED;
      const mistake = checkHeaders(message, headers);
      return mistake ? jsonAnswer(mistake, {}, 400) : reply(message, server, signal);
    },
  };
}

export function openStream(signal: AbortSignal): PassThrough {
  return addAbortSignal(signal, new PassThrough({ objectMode: true })).on("error", () => {});
}

/** A reply is JSON, so that a client such as curl need not accept a stream. Only a notification opens one. */
function reply(request: Message, server: Server, signal: AbortSignal): Promise<Answer> {
  return new Promise((resolve) => {
    let stream: PassThrough | undefined;
    function notify(message: Message): void {
      stream ??= openStream(signal);
      stream.write(message);
      resolve(streamAnswer(stream));
    }
    void answer(request, server, { notify, signal }).then((message) => {
      const isUnknown = isStateless(request) && objectOf(message.json.error).code === CODES.methodNotFound;
      if (stream) stream.end(message);
      else resolve(jsonAnswer(message, {}, isUnknown ? 404 : 200));
    });
  });
}

/** The error for a request whose headers name an unknown revision or, from 2026-07-28, differ from its body. */
function checkHeaders(request: Message, headers: IncomingHttpHeaders): Message | undefined {
  const { id, method } = request.json;
  const version = headers["mcp-protocol-version"];
  if (!isStateless(request)) {
    if (version === undefined || hasHandshake(version) || method === "initialize") return undefined;
    return version === STATELESS ? checkMeta(request) : unsupportedVersion(request, String(version));
  }
  if (metaOf(request)[VERSION_KEY] === undefined) return checkMeta(request);
  const mirrored = {
    "mcp-protocol-version": metaOf(request)[VERSION_KEY],
    "mcp-method": method,
    "mcp-name": method === "tools/call" ? paramsOf(request).name : undefined,
  };
  const [name, value] =
    Object.entries(mirrored).find(([name, value]) => value !== undefined && decoded(headers[name]) !== value) ?? [];
  if (!name) return checkMeta(request);
  return errorReply(id, `The header ${name} must be ${JSON.stringify(value)}, as in the body.`, CODES.headerMismatch);
}

function decoded(header: string | string[] | undefined) {
  const encoded = /^=\?base64\?(.*)\?=$/.exec(String(header))?.[1];
  return encoded === undefined ? header : Buffer.from(encoded, "base64").toString();
}
