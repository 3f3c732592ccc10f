// @module-tag model
// Real servers take back the reasoning that the loop sends. SmolLM2 neither reasons nor calls tools, so a stand-in
// gives the first reply. The loop's next request goes to the real server, whose token count shows that it was read.
import { execa } from "execa";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { agentProject } from "../runners/agents.ts";
import { serverSentEvent } from "../support/model-protocols.ts";
import { modelServer } from "../support/model-server.ts";
import { need } from "../support/needs.ts";
import { realOllama, stopOllama } from "./ollama.ts";

afterAll(stopOllama);

const TOOL = "slack_get_user_info";
const JOB = {
  prompt: "Who is U001?",
  tools: [TOOL],
  limits: { requests: 2 },
  validate: [{ type: "tool_called", tool: TOOL }],
};
const CALL = { name: TOOL, arguments: '{"userId":"U001"}' };
const WORDS = "one two three four five six seven eight nine ten eleven twelve";

function firstReply(protocol, field, thought) {
  const delta = { [field]: thought, tool_calls: [{ index: 0, id: "a", type: "function", function: CALL }] };
  if (protocol === "chat") return { choices: [{ delta, finish_reason: "tool_calls" }] };
  const content = [{ type: "reasoning_text", text: thought }];
  const reasoning = { type: "reasoning", id: "rs_1", summary: [], content, encrypted_content: thought };
  const call = { type: "function_call", id: "fc_1", call_id: "a", status: "completed", ...CALL };
  return { type: "response.completed", response: { output: [reasoning, call] } };
}

/** How many more prompt tokens the server at `url` reads when the reasoning is longer by `WORDS`. */
async function tokensOfReasoning(url, model, protocol, field) {
  const standIn = await modelServer(async ({ toolResults, path, raw, headers }) => {
    const thought = `Look it up. ${headers["x-more"] ?? ""}`.trim();
    const request = { method: "POST", body: raw, headers: { "content-type": "application/json" } };
    const real = toolResults > 0 && (await fetch(url + path, request));
    const body = real ? await real.text() : serverSentEvent(firstReply(protocol, field, thought));
    return { raw: (response) => response.writeHead(real ? real.status : 200).end(body) };
  });
  const short = {
    name: "short",
    provider: "openai",
    model,
    baseUrl: standIn.url,
    protocol,
    temperature: 0,
    maxOutputTokens: 16,
  };
  const models = [short, { ...short, name: "long", headers: { "x-more": WORDS } }];
  const config = { models, runners: [{ type: "loop" }], concurrency: 1 };
  const { attempts } = await agentProject(config, { "scenarios/job.yaml": JOB }).run();
  const [without, withWords] = attempts.map(({ evidence }) => {
    const { status, failure, tokens } = evidence.requests[1];
    expect([status, failure]).toEqual([200, null]);
    return tokens.inputTokens + tokens.cacheReadTokens;
  });
  return withWords - without;
}

const OLLAMA_TEMPLATE = `{{ range .Tools }}{{ .Function.Name }}{{ end }}
{{ range .Messages }}<|im_start|>{{ .Role }}
{{ if .Thinking }}<think>{{ .Thinking }}</think>{{ end }}{{ .Content }}{{ range .ToolCalls }}{{ .Function.Name }}{{ end }}<|im_end|>
{{ end }}<|im_start|>assistant
`;

test.for(["chat", "responses"])(
  "Ollama reads reasoning that comes back over %s",
  { timeout: 600_000 },
  async (protocol, context) => {
    const { url, create } = await realOllama(context);
    await create("thinker", `PARAMETER num_ctx 2048\nTEMPLATE """${OLLAMA_TEMPLATE}"""`);
    expect(await tokensOfReasoning(url, "thinker", protocol, "reasoning")).toBeGreaterThanOrEqual(12);
  },
);

const JINJA_TEMPLATE = `{% for message in messages %}<|im_start|>{{ message.role }}
{% if message.reasoning_content %}<think>{{ message.reasoning_content }}</think>{% endif %}{{ message.content }}<|im_end|>
{% endfor %}{% if add_generation_prompt %}<|im_start|>assistant
{% endif %}`;

test("llama-server reads reasoning that comes back over either protocol", { timeout: 600_000 }, async (context) => {
  const program = need(context, "llama-server");
  const { gguf } = await realOllama(context);
  const { url, close } = await modelServer();
  close();
  const flags = ["--jinja", "--chat-template", JINJA_TEMPLATE, "-c", "2048", "-np", "1", "-t", "1"];
  const server = execa(program, ["-m", gguf, ...flags, "--port", new URL(url).port], {
    reject: false,
    stdio: "ignore",
  });
  onTestFinished(async () => {
    server.kill();
    await server;
  });
  await vi.waitFor(async () => expect((await fetch(`${url}/health`)).ok).toBe(true), {
    timeout: 120_000,
    interval: 200,
  });
  for (const protocol of ["chat", "responses"]) {
    expect(await tokensOfReasoning(url, "smol", protocol, "reasoning_content")).toBeGreaterThanOrEqual(12);
  }
});
