import {
  Client,
  type ClientOptions,
  ProtocolError,
  type RequestOptions,
  SdkError,
  SdkErrorCode,
  SdkHttpError,
  StreamableHTTPClientTransport,
} from "@modelcontextprotocol/client";
import { z } from "zod";
import { isObject, type Json, type JsonObject, objectOf, parseJson } from "../../mcp-harness/lib/json.ts";
import { CODES, TOOLS_CHANGED } from "../../mcp-harness/server/messages.ts";
import { STATELESS } from "../../mcp-harness/server/revisions.ts";

const MAX_PAGES = 1000;
const ANY_RESULT = z.looseObject({});

interface Options {
  url: string;
  fetch(url: string | URL, request?: RequestInit): Promise<Response>;
  clientInfo: { name: string; version: string };
  /** How long the handshake or a list may take, and how long any other request. */
  startMs: number;
  replyMs: number;
  /** Its reason is what all requests then reject with. */
  signal?: AbortSignal;
}

/** A JSON-RPC response, as the server sent it. */
export type ServerResponse = { result: JsonObject; error?: undefined } | { error: JsonObject; result?: undefined };

export type McpClient = Awaited<ReturnType<typeof connectClient>>;

/** The SDK's client with as little checking of results as it allows, so that it drops nothing that a server sends. */
class LenientClient extends Client {
  // biome-ignore lint/suspicious/noExplicitAny: it stands for each of the SDK's overloads.
  override request(request: { method: string; params?: Record<string, unknown> }, options?: object): Promise<any> {
    return super.request(request, ANY_RESULT, options as RequestOptions);
  }
}

/** The one MCP client, which the gym and `loop` both use. It rejects with what the server did, such as "refused initialize". */
export async function connectClient(options: Options) {
  const { startMs, replyMs, signal } = options;
  let known: JsonObject[] | undefined;
  let isStale = true;
  let session = await openSession(options, () => (isStale = true));

  function send(method: string, params: JsonObject, timeout: number): Promise<JsonObject> {
    const { client } = session;
    if (method !== "tools/call") return client.request({ method, params }, { timeout, signal });
    // The SDK copies into headers the arguments that the input schema marks with `x-mcp-header`.
    const { name, inputSchema = {} } = known?.find((tool) => tool.name === params.name) ?? {};
    const toolDefinition = { name, inputSchema } as never;
    return client.callTool(params as never, { timeout, signal, toolDefinition }) as Promise<JsonObject>;
  }

  /** Sends any request. It rejects only if the server is down or silent. */
  async function request(method: string, params: JsonObject = {}, timeout = replyMs): Promise<ServerResponse> {
    try {
      const result = await send(method, params, timeout).catch(async (error) => {
        if (!(error instanceof SdkHttpError && error.status === 404 && session.transport.sessionId)) throw error;
        // The server has ended the session, and has not acted on the request.
        await session.client.close();
        session = await openSession(options, () => (isStale = true));
        return send(method, params, timeout);
      });
      // A notification travels apart from the reply, and may come after it.
      if (method === "tools/call" && session.client.getServerCapabilities()?.tools?.listChanged) isStale = true;
      return { result };
    } catch (error) {
      const refusal = refusalIn(error);
      if (refusal) return { error: refusal };
      throw failure(error, method, timeout, signal);
    }
  }

  /** All pages of a list, such as `list("prompts/list", "prompts")`. Empty if the server lacks the method. */
  async function list(method: string, key: string): Promise<JsonObject[]> {
    const items: Json[] = [];
    let cursor: Json | undefined;
    for (let page = 0; page < MAX_PAGES; page++) {
      const { result, error } = await request(method, cursor === undefined ? {} : { cursor }, startMs);
      if (error?.code === CODES.methodNotFound) return [];
      // An empty cursor is a cursor, but some servers end a list with one. They refuse it, or give a page again.
      if (error && cursor !== "") throw new Error(`refused ${method}: ${error.message}`);
      const seen = new Set(items.map((item) => JSON.stringify(item)));
      const fresh = [result?.[key] ?? []].flat().filter((item) => !seen.has(JSON.stringify(item)));
      items.push(...fresh);
      if (cursor === "" && fresh.length === 0) return items.filter(isObject);
      cursor = result?.nextCursor ?? undefined;
      if (cursor === undefined) return items.filter(isObject);
    }
    throw new Error(`answered ${method} with more than ${MAX_PAGES} pages`);
  }

  const { client } = session;
  const info = {
    serverInfo: client.getServerVersion(),
    capabilities: client.getServerCapabilities(),
    instructions: client.getInstructions(),
  };
  return {
    info: info as JsonObject,
    request,
    list,
    /** The server's tools as they are now. It is asked again only if they may have changed. */
    async tools(): Promise<JsonObject[]> {
      if (known && !isStale) return known;
      isStale = false;
      known = await list("tools/list", "tools");
      return known;
    },
    /** Ends the session, but not the server. */
    async close(): Promise<void> {
      const late = new Promise((resolve) => setTimeout(resolve, 2000).unref());
      await Promise.race([session.transport.terminateSession().catch(() => {}), late]);
      await session.client.close();
    },
  };
}

/** Tries `initialize` first, since a probe for a later revision ends some stdio servers. */
async function openSession({ url, fetch, clientInfo, startMs, signal }: Options, onToolsChanged: () => void) {
  async function connect(versionNegotiation?: ClientOptions["versionNegotiation"]) {
    // The gym declines a server's questions before they reach any client. Results are never checked against a schema.
    const settings = { capabilities: { elicitation: {} }, jsonSchemaValidator: {} as never, versionNegotiation };
    const client = new LenientClient(clientInfo, settings);
    client.setNotificationHandler(TOOLS_CHANGED, onToolsChanged);
    const transport = new StreamableHTTPClientTransport(new URL(url), { fetch });
    await client.connect(transport, { timeout: startMs, signal });
    return { client, transport };
  }
  try {
    return await connect();
  } catch (error) {
    const refusal = refusalIn(error);
    if (!refusal) throw failure(error, "initialize", startMs, signal);
    const refused = new Error(`refused initialize: ${refusal.message}`);

    return connect({ mode: { pin: STATELESS } }).catch(() => Promise.reject(refused));
  }
}

/** The JSON-RPC error that a server answered with, whatever the HTTP status. */
function refusalIn(error: unknown): JsonObject | undefined {
  if (error instanceof ProtocolError) {
    const { code, message, data } = error;
    return JSON.parse(JSON.stringify({ code, message, data }));
  }
  const sent = error instanceof SdkHttpError && objectOf(parseJson(String(error.data.text))).error;
  return isObject(sent) ? sent : undefined;
}

function failure(error: unknown, method: string, ms: number, signal?: AbortSignal): unknown {
  if (signal?.aborted) return signal.reason;
  if (error instanceof SdkHttpError) {
    const body = String(error.data.text ?? "").slice(0, 300);
    return new Error(`answered ${method} with HTTP ${error.status}${body && `: ${body}`}`);
  }
  const isLate = error instanceof SdkError && error.code === SdkErrorCode.RequestTimeout;
  return isLate ? new Error(`did not answer ${method} within ${ms / 1000} s`) : error;
}
