// The one client, which the gym and `loop` share, against servers that use the corners of the specification.
import { expect, onTestFinished, test } from "vitest";
import { listenLoopback, readBody } from "../../mcp-harness/lib/loopback.ts";
import { startHost } from "../../mcp-harness/server/host.ts";
import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { connectClient } from "../../runners/shared/mcp-client.ts";
import { connectTo } from "../../src/mcp/client.ts";
import { declineQuestions } from "../../src/mcp/decline-questions.ts";
import { reachHttpServer } from "../../src/mcp/http-server.ts";
import { openRelay } from "../../src/mcp/relay.ts";

const HELLO = { protocolVersion: "2025-11-25", capabilities: { tools: {} }, serverInfo: { name: "s", version: "1" } };

/** `reply` gets each request and its headers, and returns `{result}` or `{error}`, with any `status` and `headers`. */
async function httpServer(reply) {
  const { port, close } = await listenLoopback(0, async (request, response) => {
    if (request.method !== "POST") return void response.writeHead(405).end();
    const message = JSON.parse((await readBody(request, 1e6)).toString());
    if (message.id === undefined) return void response.writeHead(202).end();
    const { status = 200, headers, ...body } = reply(message, request.headers);
    response.writeHead(status, { "content-type": "application/json", ...headers });
    response.end(JSON.stringify({ jsonrpc: "2.0", id: message.id, ...body }));
  });
  onTestFinished(close);
  return reachHttpServer({ type: "http", url: `http://127.0.0.1:${port}/`, headers: {} });
}

/** A server of only 2026-07-28. */
const statelessServer = (tool, call) =>
  httpServer(({ method, params }, headers) => {
    if (method === "initialize") return { status: 400, error: { code: -32022, message: "Too old." } };
    const known = {
      "server/discover": { supportedVersions: ["2026-07-28"], capabilities: { tools: {} } },
      "tools/list": { tools: [tool] },
    };
    const result = known[method] ?? call(params, headers);
    return { result: { resultType: "complete", ttlMs: 0, cacheScope: "private", ...result } };
  });

test("a marked argument goes into a header, and values that are not ASCII are encoded", async () => {
  const inputSchema = { type: "object", properties: { depot: { type: "string", "x-mcp-header": "Depot" } } };
  const server = await statelessServer({ name: "größe", inputSchema }, (_, headers) => ({ content: [], headers }));
  const client = await connectTo(server);
  await client.tools();
  const { result } = await client.request("tools/call", { name: "größe", arguments: { depot: "Malmö" } });
  const encoded = (text) => `=?base64?${Buffer.from(text).toString("base64")}?=`;
  expect(result.headers).toMatchObject({ "mcp-param-depot": encoded("Malmö"), "mcp-name": encoded("größe") });
});

test("a question that comes as a result is declined, and the call goes on", async () => {
  const question = { method: "elicitation/create", params: { message: "Sure?" } };
  const server = await statelessServer({ name: "wipe", inputSchema: {} }, ({ inputResponses, requestState }) =>
    inputResponses
      ? { content: [], got: [inputResponses, requestState] }
      : { resultType: "input_required", inputRequests: { sure: question }, requestState: "step 1" },
  );
  const asked = [];
  const client = await connectTo({ exchange: declineQuestions(server, (text) => asked.push(text)) });
  const { result } = await client.request("tools/call", { name: "wipe" });
  expect([result.got, asked]).toEqual([[{ sure: { action: "decline" } }, "step 1"], ["Sure?"]]);
});

test.each([
  ["leads to a further page", { result: { tools: [{ name: "b" }] } }, ["a", "b"]],
  ["leads to the first page again", { result: { tools: [{ name: "a" }], nextCursor: "" } }, ["a"]],
  ["is refused", { error: { code: -32602, message: "Bad cursor." } }, ["a"]],
])("a list is whole when an empty cursor %s", async (_, next, names) => {
  const server = await httpServer(({ method, params }) => {
    if (method === "initialize") return { result: HELLO };
    return params?.cursor === "" ? next : { result: { tools: [{ name: "a" }], nextCursor: "" } };
  });
  expect((await (await connectTo(server)).tools()).map(({ name }) => name)).toEqual(names);
});

test("nothing is dropped from a reply that the specification does not foresee", async () => {
  const odd = { content: [{ type: "hologram", depth: 3 }], extra: true };
  const server = await httpServer(({ method }) => ({ result: method === "initialize" ? HELLO : odd, error: null }));
  expect(await (await connectTo(server)).request("tools/call", { name: "x" })).toEqual({ result: odd });
});

test("when a session ends, the call is sent again in a new one, and the relay logs it once", async () => {
  let sessions = 0;
  const upstream = await httpServer(({ method }, headers) => {
    if (method === "initialize") return { result: HELLO, headers: { "mcp-session-id": String(++sessions) } };
    return headers["mcp-session-id"] === "1" ? { status: 404 } : { result: { content: [] } };
  });
  const world = (await loadWorkplace([])).open({ clock: { now: "2026-02-03T09:00:00Z", timezone: "UTC" } });
  const host = await startHost();
  onTestFinished(host.close);
  const { url } = host.serveEndpoint(openRelay({ server: "s", upstream, beginCall: world.beginRealCall }));
  const client = await connectClient({ url, fetch, clientInfo: HELLO.serverInfo, startMs: 9000, replyMs: 9000 });
  expect(await client.request("tools/call", { name: "book" })).toEqual({ result: { content: [] } });
  expect(world.calls.map(({ status, crashed, error }) => [status, crashed, error])).toEqual([
    ["accepted", undefined, undefined],
  ]);
});
