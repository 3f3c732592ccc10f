import type { IncomingHttpHeaders } from "node:http";
import { isObject, type Json, type JsonObject, objectOf } from "../../mcp-harness/lib/json.ts";
import { EVENT_STREAM, SESSION } from "../../mcp-harness/server/endpoint.ts";
import { errorReply, isRequest, isResponse, type Message, messageOf } from "../../mcp-harness/server/messages.ts";
import { CAPABILITIES_KEY, STATELESS, VERSION_KEY, WITH_HANDSHAKE } from "../../mcp-harness/server/revisions.ts";
import { withDeadline } from "../gateway/send.ts";
import { gymVersion } from "../lib/package.ts";
import { truncate } from "../lib/text.ts";
import type { Upstream } from "./upstream.ts";

const START_MS = 60_000;
const REPLY_MS = 600_000;
const MAX_PAGES = 1000;
const METHOD_NOT_FOUND = -32601;
const CLIENT = { name: "agent-gym", version: gymVersion };

/** A JSON-RPC response, exactly as the server sent it. */
type Reply = { result: JsonObject; error?: undefined } | { error: JsonObject; result?: undefined };

/** The gym's own connection to a server. It validates nothing, so that it drops nothing. */
export interface ServerClient {
  /** The result of `initialize` or `server/discover`: `capabilities`, `instructions` and so on. */
  info: JsonObject;
  /** Sends any request. It rejects only if the server is down or silent. */
  request(method: string, params?: JsonObject): Promise<Reply>;
  /** All pages of a list, such as `list("tools/list", "tools")`. Empty if the server lacks the method. */
  list(method: string, key: string): Promise<JsonObject[]>;
  /** Ends the session, but not the server. */
  close(): Promise<void>;
}

/** Rejects with what the server did, such as "exited with 1". */
export async function connectClient(
  upstream: Upstream,
  signal: AbortSignal = new AbortController().signal,
): Promise<ServerClient> {
  const headers: IncomingHttpHeaders = { accept: `application/json, ${EVENT_STREAM}` };
  let meta: JsonObject | undefined;
  let lastId = 0;

  const tell = (message: Message) => upstream.exchange({ method: "POST", headers, message, signal });

  async function ask(method: string, given: JsonObject, ms: number): Promise<Reply> {
    const params = meta ? { ...given, _meta: { ...meta, ...objectOf(given._meta) } } : given;
    const name = params.name ?? params.uri;
    const routing = meta && { "mcp-method": method, ...(typeof name === "string" && { "mcp-name": name }) };
    const message = messageOf({ id: ++lastId, method, params });
    const limited = withDeadline(signal, ms);
    async function read(): Promise<Reply> {
      const answer = await upstream.exchange({
        method: "POST",
        headers: { ...headers, ...routing },
        message,
        signal: limited,
      });
      if (answer.headers[SESSION]) headers[SESSION] = answer.headers[SESSION];
      let body = "";
      for await (const each of answer.messages) {
        const { id = null, error, result } = each.json;
        if (isResponse(each) && each.json.jsonrpc) return isObject(error) ? { error } : { result: objectOf(result) };
        if (!isRequest(each)) body = each.text;
        else if (each.json.method === "ping") await tell(messageOf({ id, result: {} }));
        else await tell(errorReply(id, "Method not found", METHOD_NOT_FOUND));
      }
      throw new Error(`answered ${method} with HTTP ${answer.status}${body && `: ${truncate(body, 300)}`}`);
    }
    const late = new Promise<never>((_, reject) => {
      limited.addEventListener("abort", () => reject(new Error(`did not answer ${method} within ${ms / 1000} s`)));
    });
    return Promise.race([late, read()]);
  }

  async function greet(): Promise<JsonObject> {
    const hello = { protocolVersion: WITH_HANDSHAKE[0], capabilities: {}, clientInfo: CLIENT };
    const { result, error } = await ask("initialize", hello, START_MS);
    if (result) {
      headers["mcp-protocol-version"] = String(result.protocolVersion);
      await tell(messageOf({ method: "notifications/initialized" }));
      return result;
    }
    headers["mcp-protocol-version"] = STATELESS;
    meta = {
      [VERSION_KEY]: STATELESS,
      "io.modelcontextprotocol/clientInfo": CLIENT,
      [CAPABILITIES_KEY]: {},
    };
    const discovered = await ask("server/discover", {}, START_MS).catch(() => undefined);
    if (!discovered?.result) throw new Error(`refused initialize: ${error.message}`);
    return discovered.result;
  }

  return {
    info: await greet(),
    request: (method, params = {}) => ask(method, params, REPLY_MS),
    async list(method, key) {
      const items: Json[] = [];
      let cursor: Json | undefined;
      for (let page = 0; page < MAX_PAGES; page++) {
        const { result, error } = await ask(method, cursor ? { cursor } : {}, START_MS);
        if (error?.code === METHOD_NOT_FOUND) return [];
        if (error) throw new Error(`refused ${method}: ${error.message}`);
        items.push(...[result[key] ?? []].flat());
        cursor = result.nextCursor;
        if (!cursor) return items.filter(isObject);
      }
      throw new Error(`answered ${method} with more than ${MAX_PAGES} pages`);
    },
    async close() {
      if (!headers[SESSION]) return;
      await upstream.exchange({ method: "DELETE", headers, signal: withDeadline(signal, 2000) }).catch(() => {});
    },
  };
}
