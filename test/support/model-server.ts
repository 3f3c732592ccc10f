import { once } from "node:events";
import { createServer } from "node:http";
import { text as readAll } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { protocols, serverSentEvent } from "./model-protocols.ts";

const PATHS = {
  chat: /\/chat\/completions$/,
  responses: /\/responses$/,
  anthropic: /\/messages$/,
  gemini: /enerateContent$/,
};
const USAGE = { input: 100, cacheRead: 0, cacheWrite: 0, output: 10, reasoning: 0 };

/**
 * A model provider on loopback, until the test ends. It speaks chat completions, Responses, Anthropic Messages and
 * Gemini, streamed or not, and enough of Ollama's API for `models` (names, or {name, digest, size, numCtx}) to count as pulled.
 * `routes` answers other paths, each with `[status, body]` or a function of the request that returns that.
 *
 * `script` is one reply, a list (the last one repeats), or `(request, index) => reply`, which may be async. A reply is
 *   "text", or {text?, calls?: [{name, args}], usage?: {input, cacheRead, cacheWrite, output, reasoning} | null}
 *     in disjoint buckets; a call's name may leave out the agent's prefix;
 *   {status, error?: "message" | body, headers?} for a refusal;
 *   {hang: true}, {drop: true} (cuts the connection), or {raw: (response) => …}. Any of them may have `delayMs`.
 *
 * `requests` holds the completions asked for, each {protocol, path, headers, key, raw, body, model, tools, toolResults}:
 * `raw` is the body's text, `tools` the names on offer, `toolResults` a count. `others` holds all other requests.
 */
export async function modelServer(script = "Done.", { models = [], routes = {} } = {}) {
  const [requests, others] = [[], []];
  const server = createServer(async (incoming, response) => {
    const request = describe(incoming, await readAll(incoming).catch(() => ""));
    if (!request.protocol) {
      others.push(request);
      const route = routes[request.path];
      if (route) return sendJson(response, ...(typeof route === "function" ? route(request) : route));
      return answerOther(request, models, response);
    }
    const index = requests.push(request) - 1;
    const list = [script].flat();
    const entry = list[Math.min(index, list.length - 1)];
    const reply = typeof entry === "function" ? await entry(request, index) : entry;
    await answer(typeof reply === "string" ? { text: reply } : reply, request, index, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, others, close };
}

function describe({ url, method, headers }, raw) {
  const path = url.split("?")[0];
  const body = /^\s*\{/.test(raw) ? JSON.parse(raw) : {};
  const offered = [body.tools ?? []].flat().flatMap((tool) => {
    if (tool.type === "namespace") return tool.tools.map(({ name }) => ({ name, namespace: tool.name }));
    return tool.functionDeclarations ?? [{ name: tool.function?.name ?? tool.name ?? tool.type }];
  });
  return {
    protocol: method === "POST" ? Object.keys(PATHS).find((protocol) => PATHS[protocol].test(path)) : undefined,
    method,
    url,
    path,
    headers,
    key: headers["x-api-key"] ?? headers["x-goog-api-key"] ?? headers.authorization?.replace("Bearer ", ""),
    raw,
    body,
    model: body.model ?? /models\/(.+):/.exec(path)?.[1],
    offered,
    tools: offered.map(({ name, namespace }) => (namespace ? `${namespace}__${name}` : name)),
    toolResults:
      raw.match(/"role":\s*"tool"|"type":\s*"(tool_result|function_call_output)"|"functionResponse":/g)?.length ?? 0,
  };
}

async function answer(reply, request, index, response) {
  if (reply.delayMs) await sleep(reply.delayMs);
  if (reply.hang) return;
  if (reply.drop) return response.destroy();
  if (reply.raw) return reply.raw(response);
  if (reply.status) {
    const { status, error = `refused with ${status}`, headers } = reply;
    const body =
      typeof error === "string" ? { type: "error", error: { type: "error", code: status, message: error } } : error;
    return sendJson(response, status, body, headers);
  }
  const calls = (reply.calls ?? []).map(({ name, args = {} }, position) => {
    const tool =
      request.offered.find((t) => t.name === name) ?? request.offered.find((t) => t.name.endsWith(`_${name}`));
    return { id: `call_${index}_${position}`, name: tool?.name ?? name, namespace: tool?.namespace, args };
  });
  const usage = reply.usage === null ? undefined : { ...USAGE, ...reply.usage };
  const content = { id: `reply_${index}`, model: request.model, text: reply.text ?? "", calls, usage };
  const { whole, events } = protocols[request.protocol](content);
  if (!request.body.stream && !request.path.includes(":stream")) return sendJson(response, 200, whole);
  response.writeHead(200, { "content-type": "text/event-stream" });
  for (const event of events) response.write(serverSentEvent(event));
  response.end();
}

function answerOther({ path, body }, models, response) {
  const pulled = models.map((model) => ({ digest: "0".repeat(64), ...(model.name ? model : { name: model }) }));
  const asked = pulled.find(({ name }) => name === body.model || name === `${body.model}:latest`);
  if (path === "/api/tags")
    return sendJson(response, 200, { models: pulled.map(({ name, digest, size }) => ({ name, digest, size })) });
  if (path === "/api/generate" && asked) return sendJson(response, 200, { done: true, done_reason: "load" });
  if (path === "/api/show" && asked) {
    return sendJson(response, 200, { parameters: asked.numCtx ? `num_ctx    ${asked.numCtx}` : "" });
  }
  sendJson(response, 404, { error: "not found" });
}

function sendJson(response, status, body, headers) {
  response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
}
