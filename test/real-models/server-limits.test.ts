// @module-tag model
// What real servers do with a context that is too small, and with a damaged download.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { startServer } from "../../src/executor/serve/server.ts";
import { serverFactsFinder } from "../../src/executor/server-facts.ts";
import { startGateway } from "../../src/gateway/gateway.ts";
import { graded } from "../grade/graded.ts";
import { need } from "../support/needs.ts";
import { realOllama, stopOllama } from "./ollama.ts";

afterAll(stopOllama);

const SLOW = { timeout: 600_000 };
const factsOf = (model) => serverFactsFinder(new AbortController().signal)(model);
const onOllama = (model, baseUrl) => ({ name: model, provider: "ollama", model, baseUrl, gateway: true });

/** Grades an attempt whose only request is a little over 256 tokens long. */
async function overflow(model) {
  const gateway = await startGateway();
  onTestFinished(() => gateway.close());
  const channel = gateway.open({ model, limits: {}, debug: false, onRequest() {}, onStop() {} });
  const messages = [{ role: "user", content: "The lamp is lit. ".repeat(60) }];
  const reply = await fetch(`${channel.url}/v1/chat/completions`, {
    method: "POST",
    headers: { authorization: `Bearer ${channel.key}` },
    body: JSON.stringify({ model: model.model, messages, max_tokens: 1 }),
  });
  await reply.text();
  return graded({ requests: channel.requests, model });
}

test("Ollama gives its context size, and a prompt that it cuts slightly is an error", SLOW, async (context) => {
  const { url, create } = await realOllama(context);
  await create("small");
  const model = onOllama("small", url);
  expect((await factsOf(model)).value.contextWindow).toBe(256);
  expect(await overflow(model)).toMatchObject({ verdict: "error", cause: "context" });
});

test("a damaged blob is an error before any attempt", SLOW, async (context) => {
  const { url, gguf, create } = await realOllama(context);
  await create("damaged", "PARAMETER seed 424242");
  const blobs = readdirSync(dirname(gguf)).map((name) => join(dirname(gguf), name));
  const blob = blobs.find((path) => statSync(path).size < 100 && readFileSync(path, "utf8").includes("424242"));
  writeFileSync(blob, Buffer.alloc(statSync(blob).size));
  expect((await factsOf(onOllama("damaged", url))).error.remedy).toContain("ollama pull");
});

test("llama-server gives its context and slots, and a prompt that is too long is an error", SLOW, async (context) => {
  const { gguf } = await realOllama(context);
  const words = [need(context, "llama-server"), "-m", gguf, "-c", "256", "-t", "1", "--no-warmup", "--port", "${PORT}"];
  const serve = { env: {}, words, readyMs: SLOW.timeout };
  const server = startServer(
    { name: "m", provider: "openai", model: "m", gateway: true, serve },
    { folder: dirname(gguf), mask: String, makeRoom: async () => {} },
  );
  onTestFinished(() => server.stop());
  const live = await server.ready;
  expect(live.contextWindow).toBe(256);
  expect((await factsOf({ ...live, serve: undefined })).value).toEqual({ slots: 4, contextWindow: 256 });
  expect(await overflow(live)).toMatchObject({ verdict: "error", cause: "context" });
});
