// The SDK's server is not used: it is slow to load, and rejects malformed arguments unlogged.
import { isObject, type JsonObject, objectOf } from "../lib/json.ts";
import { CODES, errorReply, type Message, messageOf, metaOf, paramsOf, TOOLS_CHANGED } from "./messages.ts";
import {
  CAPABILITIES_KEY,
  hasHandshake,
  SERVER_INFO_KEY,
  STATELESS,
  SUBSCRIPTION_KEY,
  VERSION_KEY,
  WITH_HANDSHAKE,
} from "./revisions.ts";

/** An MCP server of the gym's own: the workplace, or an imported mock. `answer` adds all that depends on the revision. */
export interface Server {
  /** Its `serverInfo`, `capabilities` and any `instructions`. */
  info: JsonObject;
  /** Answers a request other than the handshake. Undefined means that it lacks the method. */
  handle(method: string, params: JsonObject, channel: Channel): Promise<Handled | undefined> | Handled | undefined;
  /** Present if the tools can change between requests. It calls `listener` after each change, until `signal` aborts. */
  onToolsChanged?(listener: () => void, signal?: AbortSignal): void;
}

type Handled = { result?: object; error?: object };

/** The way back to the client that sent a request. */
interface Channel {
  /** Aborts when the client cancels the request, or has gone. */
  signal: AbortSignal;
  notify(message: Message): void;
}

const VERSIONS = [STATELESS, ...WITH_HANDSHAKE];
const CACHEABLE = /\/list$|^resources\/read$|^server\/discover$/;
/** Another attempt may offer other tools, and `--watch` changes them. */
const UNCACHED = { ttlMs: 0, cacheScope: "private" };

export function isStateless(request: Message): boolean {
  const version = metaOf(request)[VERSION_KEY];
  return request.json.method === "server/discover" || (version !== undefined && !hasHandshake(version));
}

/** Answers one request, in the revision that it was made in. */
export async function answer(request: Message, server: Server, channel: Channel): Promise<Message> {
  const { id, method } = request.json;
  const stateless = isStateless(request);
  const mistake = stateless && checkMeta(request);
  if (mistake) return mistake;
  try {
    const handled = await handle(request, server, channel);
    if (!handled) return errorReply(id, "Method not found", CODES.methodNotFound);
    const { result = {}, error } = handled;
    if (error) return messageOf({ id, error });
    if (!stateless) return messageOf({ id, result });
    const _meta = { [SERVER_INFO_KEY]: server.info.serverInfo, ...objectOf((result as JsonObject)._meta) };
    const cache = CACHEABLE.test(String(method)) && UNCACHED;
    return messageOf({ id, result: { resultType: "complete", ...cache, ...result, _meta } });
  } catch (error) {
    return errorReply(id, (error as Error).message);
  }
}

function handle(request: Message, server: Server, channel: Channel): ReturnType<Server["handle"]> {
  const [method, params, stateless] = [String(request.json.method), paramsOf(request), isStateless(request)];
  if (method === "server/discover")
    return { result: { supportedVersions: VERSIONS, ...server.info, serverInfo: undefined } };
  if (method === "subscriptions/listen" && stateless) return listen(request, server, channel);
  if (method === "initialize" && !stateless) {
    const protocolVersion = hasHandshake(params.protocolVersion) ? params.protocolVersion : WITH_HANDSHAKE[0];
    return { result: { protocolVersion, ...server.info } };
  }
  return method === "ping" && !stateless ? {} : server.handle(method, params, channel);
}

/** The error for a request that lacks what every one must carry from revision 2026-07-28. */
export function checkMeta(request: Message): Message | undefined {
  const { [VERSION_KEY]: version, [CAPABILITIES_KEY]: capabilities } = metaOf(request);
  if (typeof version === "string" && version !== STATELESS) return unsupportedVersion(request, version);
  if (version === STATELESS && isObject(capabilities)) return undefined;
  const text = `params._meta must have ${VERSION_KEY} and ${CAPABILITIES_KEY}.`;
  return errorReply(request.json.id, text, CODES.invalidParams);
}

export function unsupportedVersion({ json }: Message, requested: string): Message {
  const text = `Unsupported protocol version. Supported: ${VERSIONS.join(", ")}.`;
  return errorReply(json.id, text, CODES.unsupportedVersion, { supported: VERSIONS, requested });
}

function listen(request: Message, server: Server, { notify, signal }: Channel): Promise<Handled> {
  const _meta = { [SUBSCRIPTION_KEY]: request.json.id };
  const isWanted = objectOf(paramsOf(request).notifications).toolsListChanged === true;
  const notifications = isWanted && server.onToolsChanged ? { toolsListChanged: true } : {};
  notify(messageOf({ method: "notifications/subscriptions/acknowledged", params: { _meta, notifications } }));
  if (isWanted) server.onToolsChanged?.(() => notify(messageOf({ method: TOOLS_CHANGED, params: { _meta } })), signal);
  return new Promise((resolve) => signal.addEventListener("abort", () => resolve({ result: { _meta } })));
}
