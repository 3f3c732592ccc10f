import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { SSEServerTransport } from "@modelcontextprotocol/sdk/server/sse.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { CreateMessageRequestSchema, ResourceUpdatedNotificationSchema } from "@modelcontextprotocol/sdk/types.js";
import { expect, onTestFinished, test } from "vitest";
import { listenLoopback, readBody } from "../../mcp-harness/lib/loopback.ts";
import { startHost } from "../../mcp-harness/server/host.ts";
import { loadWorkplace } from "../../mcp-harness/workplace.ts";
import { faultSchema } from "../../mcp-harness/world/faults.ts";
import { connectTo } from "../../src/mcp/client.ts";
import { openServer } from "../../src/mcp/open-server.ts";
import { openRelay } from "../../src/mcp/relay.ts";
import { message } from "../support/mcp-client.ts";
import { project } from "../support/project.ts";
import { entryOf, NOTES_SERVER } from "./servers.ts";

const EVERYTHING = { command: process.execPath, args: [entryOf("everything"), "stdio"] };

/** A server behind the gym's relay, with no sandbox. */
async function relayed(settings, faults = []) {
  const { folder, env, read } = project({ "notes.mjs": NOTES_SERVER });
  const clock = { now: "2026-02-03T09:00:00Z", timezone: "UTC" };
  const world = (await loadWorkplace([])).open({ clock, faults: faults.map((fault) => faultSchema.parse(fault)) });
  const place = { sandbox: { wrap: async (argv) => argv }, access: { cwd: folder, reads: [], writes: [] }, env };
  const upstream = openServer({ type: settings.url ? "http" : "stdio", headers: {}, env: {}, ...settings }, place);
  const failures = [];
  const relay = openRelay({
    server: "real",
    upstream,
    beginCall: world.beginRealCall,
    onStartFailure: (cause) => failures.push(cause),
  });
  const host = await startHost();
  onTestFinished(() => Promise.all([host.close(), upstream.close()]));
  const { url } = host.serveEndpoint(relay);
  async function post(body, headers = {}) {
    const accept = "application/json, text/event-stream";
    const reply = await fetch(url, {
      method: "POST",
      body,
      headers: { accept, "content-type": "application/json", ...headers },
    });
    return reply.text();
  }
  const connect = () => clientOn(new StreamableHTTPClientTransport(new URL(url)));
  return { url, world, upstream, failures, read, post, connect };
}

async function clientOn(transport) {
  const client = new Client({ name: "test", version: "1" }, { capabilities: { sampling: {} } });
  client.setRequestHandler(CreateMessageRequestSchema, () => ({
    model: "m",
    role: "assistant",
    content: { type: "text", text: "A sampled reply." },
  }));
  await client.connect(transport);
  onTestFinished(() => client.close());
  return client;
}

async function listen(listener) {
  const { port, close } = await listenLoopback(0, listener);
  onTestFinished(close);
  return `http://127.0.0.1:${port}`;
}

const notes = (faults) => relayed({ command: process.execPath, args: ["notes.mjs"] }, faults);
const addNote = (text) => ({ name: "add_note", arguments: { text } });

test("a client gets through the gym all that it gets from the server itself", async () => {
  async function tour(client) {
    const call = (name, args, options) => client.callTool({ name, arguments: args }, undefined, options);
    const progress = [];
    const { resources } = await client.listResources();
    const updated = new Promise((resolve) => client.setNotificationHandler(ResourceUpdatedNotificationSchema, resolve));
    await client.subscribeResource({ uri: resources[0].uri });
    await call("toggle-subscriber-updates", {});
    await call(
      "trigger-long-running-operation",
      { duration: 0.3, steps: 3 },
      { onprogress: (step) => progress.push(step) },
    );
    return {
      about: [client.getServerVersion(), client.getServerCapabilities(), client.getInstructions()],
      lists: [await client.listTools(), await client.listPrompts(), resources],
      read: [await client.readResource({ uri: resources[0].uri }), await client.getPrompt({ name: "simple-prompt" })],
      image: await call("get-tiny-image", {}),
      structured: await call("get-structured-content", { location: "Chicago" }),
      sampled: await call("trigger-sampling-request", { prompt: "Hello." }),
      refused: await call("get-sum", { a: "two" }),
      progress: progress[0],
      updated: await updated,
    };
  }
  const { connect, world } = await relayed(EVERYTHING);
  const direct = clientOn(new StdioClientTransport({ ...EVERYTHING, stderr: "ignore" }));
  const [theirs, ours] = await Promise.all([direct.then(tour), connect().then(tour)]);
  expect(ours).toEqual(theirs);
  expect(JSON.stringify([ours.sampled, ours.progress])).toMatch(/A sampled reply.*"progress":1/);
  expect(world.calls.slice(2)).toMatchObject([
    { server: "real", tool: "get-tiny-image", status: "accepted", result: theirs.image, readOnly: true },
    { arguments: { location: "Chicago" }, result: theirs.structured },
    { status: "accepted" },
    { status: "refused", result: theirs.refused },
  ]);
});

test("clients share one stdio server that allows one handshake, though their ids collide", async () => {
  const { connect, post, world, read } = await notes();
  const clients = await Promise.all([connect(), connect()]);
  const results = await Promise.all(clients.map((client, index) => client.callTool(addNote(`note ${index}`))));
  expect(results.map(({ content }) => JSON.parse(content[0].text).saved)).toEqual(["note 0", "note 1"]);
  await expect(clients[0].callTool({ name: "nope" })).rejects.toThrow("Unknown tool");
  expect(world.calls[2]).toMatchObject({ status: "refused", result: null, error: { code: -32602 } });

  const batch = await post(`[${message(7, "tools/call", addNote("a"))},${message(8, "tools/call", addNote("b"))}]`);
  expect(batch).toMatch(/"id":7.*"id":8/s);
  expect([world.calls.length, read("notes.txt").split("\n").length - 1]).toEqual([5, 4]);
});

test("a fault keeps a call from the server, or loses its reply, and only on the server that it names", async () => {
  const { connect, world, read } = await notes([
    { type: "expired_token", server: "workplace" },
    { type: "server_error", server: "real" },
    { type: "timeout_after_write" },
  ]);
  const client = await connect();
  const said = [];
  for (const text of ["stopped", "lost", "fine"]) said.push((await client.callTool(addNote(text))).content[0].text);
  expect(said).toEqual([/503/, /504/, /"saved":"fine"/].map((pattern) => expect.stringMatching(pattern)));
  expect(read("notes.txt")).toBe("lost\nfine\n");
  expect(world.calls.map(({ status, landed }) => [status, landed])).toEqual([
    ["fault", undefined],
    ["fault", true],
    ["accepted", undefined],
  ]);
});

function pinger() {
  const server = new McpServer({ name: "pinger", version: "1" });
  server.registerTool("ping", {}, () => ({ content: [{ type: "text", text: "pong" }] }));
  return server;
}

test.each([
  ["streams", false],
  ["JSON", true],
])(
  "an HTTP server that replies in %s keeps its sessions, and gets its key from the gym",
  async (_, enableJsonResponse) => {
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: () => "session-1", enableJsonResponse });
    await pinger().connect(transport);
    let isUp = true;
    const origin = await listen((request, response) => {
      if (request.url === "/mcp") response.writeHead(307, { location: "/mcp/" }).end();
      else if (request.headers.authorization !== "Bearer dummy") response.writeHead(401).end("Sign in.");
      else if (isUp) void transport.handleRequest(request, response);
      else response.writeHead(502).end("Bad gateway");
    });
    const { connect, world, failures } = await relayed({
      url: `${origin}/mcp`,
      headers: { Authorization: "Bearer dummy" },
    });
    const client = await connect();
    expect(client.transport.sessionId).toBe("session-1");
    expect(await client.callTool({ name: "ping" })).toEqual({ content: [{ type: "text", text: "pong" }] });
    isUp = false;
    await expect(client.callTool({ name: "ping" })).rejects.toThrow("Bad gateway");
    expect([world.calls, failures]).toMatchObject([[{ status: "accepted" }, { status: "refused", crashed: true }], []]);

    const keyless = await relayed({ url: `${origin}/mcp` });
    await expect(keyless.connect()).rejects.toThrow("Sign in.");
    expect(keyless.failures).toEqual(["answered HTTP 401: Sign in."]);
  },
);

test.each([400, 404, 405])(
  "a server with the old HTTP+SSE transport that answers a POST with %i is reached",
  async (status) => {
    let transport: SSEServerTransport;
    const origin = await listen((request, response) => {
      if (request.url.startsWith("/messages")) return void transport.handlePostMessage(request, response);
      if (request.method !== "GET") return void response.writeHead(status).end();
      transport = new SSEServerTransport("/messages", response);
      void pinger().connect(transport);
    });
    const { connect, world } = await relayed({ url: `${origin}/sse` });
    await (await connect()).callTool({ name: "ping" });
    expect(world.calls).toMatchObject([{ status: "accepted", result: { content: [{ text: "pong" }] } }]);
  },
);

test("a revision with no handshake passes byte for byte, with its headers, and the gym's own client speaks it", async () => {
  const reply = (id) =>
    `{"jsonrpc":"2.0", "id":${JSON.stringify(id)}, "result":{"resultType":"complete","big":12345678901234567890,"tools":[{"name":"t","inputSchema":{"type":"object"}}],"supportedVersions":["2026-07-28"],"capabilities":{},"ttlMs":0,"cacheScope":"private"}}`;
  const seen = [];
  const url = await listen(async (request, response) => {
    const body = (await readBody(request, 1e6)).toString();
    const { id, method } = JSON.parse(body);
    seen.push([body, request.headers["mcp-param-region"]]);
    const refusal = JSON.stringify({ jsonrpc: "2.0", id, error: { code: -32022, message: "Unsupported version" } });
    const isCurrent = request.headers["mcp-method"] === method && body.includes('protocolVersion":"2026-07-28"');
    response
      .writeHead(isCurrent ? 200 : 400, { "content-type": "application/json" })
      .end(isCurrent ? reply(id) : refusal);
  });
  const { post, upstream, world, failures } = await relayed({ url }, [{ type: "server_error", after: 1 }]);
  const _meta = { "io.modelcontextprotocol/protocolVersion": "2026-07-28" };
  const call = `${message(1, "tools/call", { name: "t", _meta })} `;
  const headers = { "mcp-method": "tools/call", "mcp-param-region": "eu" };
  expect([await post(call, headers), seen]).toEqual([reply(1), [[call, "eu"]]]);
  expect(JSON.parse(await post(call, headers)).result).toMatchObject({ isError: true, resultType: "complete" });
  expect([world.calls.length, failures]).toEqual([2, []]);
  expect(await (await connectTo(upstream)).list("tools/list", "tools")).toMatchObject([{ name: "t" }]);
});

test("the relay refuses a request from a web page of another origin", async () => {
  const { url, world } = await notes();
  const body = message(1, "tools/call", addNote("x"));
  const reply = await fetch(url, { method: "POST", body, headers: { origin: "https://example.com" } });
  expect([reply.status, world.calls]).toEqual([403, []]);
});
