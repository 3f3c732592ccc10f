import { expect, test } from "vitest";
import { loop } from "../../runners/loop/driver.ts";
import { routeTo } from "../../src/agents/model-access.ts";
import { addressOf, directEnv, upstreamOf } from "../../src/gateway/providers.ts";

const model = (provider, more) => ({ name: "m", provider, model: "m", gateway: true, ...more });
const CHAT = "/v1/chat/completions";

test.each([
  ["openai", undefined, CHAT, `https://api.openai.com${CHAT}`],
  ["anthropic", undefined, "/v1/messages", "https://api.anthropic.com/v1/messages"],
  ["anthropic", "https://lab.example/claude/v1/", "/v1/messages", "https://lab.example/claude/v1/messages"],
  ["google", "https://lab.example/v1beta", "/v1beta/models/m:x", "https://lab.example/v1beta/models/m:x"],
  ["openai", "http://lab.example:8000", CHAT, `http://lab.example:8000${CHAT}`],
  ["zai", "https://lab.example/api/paas/v4", CHAT, "https://lab.example/api/paas/v4/chat/completions"],
  ["ollama", "http://lab.example:11434/v1", "/api/tags", "http://lab.example:11434/api/tags"],
])("%s at %s takes %s at %s", (provider, baseUrl, path, address) => {
  expect(addressOf(upstreamOf(model(provider, { baseUrl }), {}), path).href).toBe(address);
});

test.each([
  [undefined, "http://localhost:11434"],
  ["0.0.0.0", "http://127.0.0.1:11434"],
  [":8080", "http://127.0.0.1:8080"],
  ["gpu.example", "http://gpu.example:11434"],
  ["[::1]", "http://[::1]:11434"],
  ["https://gpu.example", "https://gpu.example"],
])("OLLAMA_HOST=%s", (OLLAMA_HOST, url) => {
  expect(upstreamOf(model("ollama"), { OLLAMA_HOST }).url).toBe(url);
});

test("a provider's key goes to another machine only if apiKeyEnv names it", () => {
  const keyFor = (more) => upstreamOf(model("openai", more), { OPENAI_API_KEY: " dummy\n" }).key;
  expect(keyFor({})).toBe("dummy");
  expect(keyFor({ baseUrl: "http://127.0.0.1:4000/v1" })).toBe("dummy");
  expect(keyFor({ baseUrl: "https://lab.example/v1" })).toBeUndefined();
  expect(keyFor({ baseUrl: "https://lab.example/v1", apiKeyEnv: "OPENAI_API_KEY" })).toBe("dummy");
});

test("an unknown provider with a baseUrl has a key of its own name", () => {
  const upstream = upstreamOf(model("openrouter", { baseUrl: "https://lab.example/v1" }), {
    OPENROUTER_API_KEY: "dummy",
  });
  expect(upstream).toMatchObject({ kind: "custom", key: "dummy" });
});

test("an agent that bypasses the gateway gets its provider's key and no other", () => {
  const env = { WORK_KEY: "one", OPENAI_API_KEY: "two", GROQ_API_KEY: "three" };
  const [own, unknown] = [model("anthropic", { gateway: false, apiKeyEnv: "WORK_KEY" }), model("groq")];
  expect([upstreamOf(own, env), upstreamOf(unknown, env)]).toEqual([undefined, undefined]);
  expect(directEnv(own, env)).toEqual({ WORK_KEY: "one", ANTHROPIC_API_KEY: "one" });
  expect(directEnv(unknown, env)).toEqual({ GROQ_API_KEY: "three" });
});

test("bypassing the gateway does not take a provider's key to another machine either", () => {
  const elsewhere = model("openai", { gateway: false, baseUrl: "https://lab.example/v1" });
  expect(directEnv(elsewhere, { OPENAI_API_KEY: "two" })).toEqual({ OPENAI_BASE_URL: "https://lab.example/v1" });
});

test.each([
  [{}, "responses"],
  [{ seed: 7 }, "chat"],
  [{ body: { top_k: 5 } }, "chat"],
  [{ protocol: "chat" }, "chat"],
  [{ baseUrl: "https://lab.example/v1" }, "chat"],
])("the loop speaks to an OpenAI model with %j over %s", (settings, wire) => {
  const channel = { url: "http://gateway.invalid", key: "dummy" } as Parameters<typeof routeTo>[2];
  const given = model("openai", { baseUrl: "https://api.openai.com/v1", ...settings });
  expect(routeTo(given, loop, channel, "").access.endpoint.wire).toBe(wire);
});
