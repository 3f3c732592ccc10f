// What a provider refuses leads to the key that changes it, and what a server does wrong is not the model's fail.
import { expect, test } from "vitest";
import { failureInReply, failureOf } from "../../src/gateway/failure.ts";
import { refusalRemedy, refusedTool } from "../../src/gateway/refusal-advice.ts";
import { RepeatedCalls } from "../../src/gateway/repetition.ts";
import { agentProject, served } from "../runners/agents.ts";
import { serverSentEvent } from "../support/model-protocols.ts";
import { modelServer } from "../support/model-server.ts";

const refusal = (message, more) => JSON.stringify({ error: { message, ...more } });

test.for([
  [
    refusal("Only the default is supported.", { param: "temperature" }),
    { temperature: 0 },
    "remove the model's `temperature`.",
  ],
  [refusal("Give top_p or temperature."), { temperature: 1, topP: 1 }, "`temperature` or `topP`"],
  ['{"detail":[{"loc":["body","seed"],"msg":"Extra inputs are not permitted"}]}', { seed: 1 }, "`seed`"],
  [refusal("max_tokens is too large: 8192."), {}, "Set the model's `maxOutputTokens`"],
  [refusal("Use max_completion_tokens, not max_tokens."), { maxOutputTokens: 9 }, "max_completion_tokens: 9}"],
  [refusal("Bad effort."), { body: { reasoning: { effort: "huge" } } }, "`body.reasoning.effort`"],
  [refusal("Unknown parameter.", { param: "store" }), {}, "`body: {store: null}`"],
  [refusal("No such model.", { param: "model" }), { temperature: 0 }, "Check the model's id"],
])("%s with %j leads to %s", ([body, model, remedy]) => {
  expect(refusalRemedy(failureOf(400, body), model)).toContain(remedy);
});

test.for([
  [400, refusal("This model is only supported in v1/responses."), "needs_responses"],
  [400, refusal("Function calling is not enabled for this model"), "no_tools"],
  [
    400,
    refusal("String too long.", { code: "string_above_max_length", param: "tools[1].function.name" }),
    "tool_refused",
    "b",
  ],
  [400, refusal("tools.1.custom.input_schema: JSON schema is invalid"), "tool_refused", "b"],
  [400, refusal("* tools[0].function_declarations[2].name: Invalid function name."), "tool_refused", "c"],
  [413, "<html><title>413 Request Entity Too Large</title></html>", "too_many_bytes"],
])("%i %s is %s", ([status, body, detail, tool]) => {
  const failure = failureOf(status, body, {});
  expect([failure.kind, failure.detail, refusedTool(failure, ["a", "b", "c"])]).toEqual(["rejected", detail, tool]);
});

test("Azure's rate limit inside a stream is a rate limit", () => {
  expect(failureInReply({ type: "too_many_requests", message: "Too Many Requests" }).kind).toBe("rate_limit");
});

test.for([
  ["differ only in spaces", (step) => " ".repeat(step), 24],
  ["go round in a circle", (step) => step % 2, 49],
  ["differ in a word", String, -1],
])("the gateway tells repeats among calls that %s, native or prompted", ([, differ, stopsAt]) => {
  for (const isPrompted of [false, true]) {
    const watch = new RepeatedCalls();
    const prompt = isPrompted
      ? { results: [], texts: ["<tool_response>No."] }
      : { results: [{ text: "No." }], texts: [] };
    const calls = new Map(isPrompted ? [] : [["0", "send"]]);
    const reasons = Array.from({ length: 60 }, (_, step) => `to${differ(step)}`).map((text) =>
      watch.add(prompt, { calls, text, callArguments: text }, Date.now()),
    );
    expect(reasons.findIndex(Boolean)).toBe(stopsAt);
  }
});

const TOOL = "slack_list_channels";
const JOB = { tools: [TOOL], prompt: "List them.", validate: [{ type: "answer_matches", regex: "Done" }] };
const stream = (...deltas) => ({
  raw: (response) =>
    response.end([...deltas.map((delta) => ({ choices: [{ delta }] })), "[DONE]"].map(serverSentEvent).join("")),
});
const CALL = { tool_calls: [{ index: 0, id: "a", function: { name: TOOL, arguments: "{}" } }] };

/** Runs one model for each script, and gives the attempts by the script's name. */
async function runEach(scripts, { runner = { type: "loop" }, settings = {} } = {}) {
  const server = await modelServer((request) => scripts[request.model](request));
  const models = Object.keys(scripts).map((name) => served("openai", server, { name, model: name, ...settings[name] }));
  const { attempts } = await agentProject({ models, runners: [runner] }, { "scenarios/job.yaml": JOB }).run();
  return Object.fromEntries(attempts.map((attempt) => [attempt.model, attempt]));
}

test("the loop asks again without what a server refuses, if it can do without", async () => {
  const unless = (word, error) => (request) => (request.raw.includes(word) ? { status: 400, error } : "Done");
  const attempts = await runEach(
    {
      echo: (request) =>
        request.toolResults === 0
          ? stream({ reasoning: "Look.", mood: "calm" }, CALL)
          : request.raw.includes("Look.")
            ? unless("mood", "property 'mood' is unsupported")(request)
            : "I forgot.",
      options: unless("stream_options", "Unknown field stream_options"),
      include: unless("encrypted_content", { error: { message: "Not supported with this model.", param: "include" } }),
      role: unless('"system"', "System role not supported"),
    },
    { settings: { include: { protocol: "responses" } } },
  );
  expect(Object.values(attempts).map(({ verdict }) => verdict)).toEqual(Array(4).fill("pass"));
});

test("the loop cuts tools' descriptions once a server has refused their length", async () => {
  const lengthOf = ({ body }) => body.tools[0].function.description.length;
  const error = "Invalid 'tools[0].function.description': string too long.";
  const server = await modelServer((request) => (lengthOf(request) > 1024 ? { status: 400, error } : "Done"));
  const config = { models: [served("openai", server)], runners: [{ type: "loop" }], mockTools: ["tools.yaml"] };
  const tools = [{ name: "tide", description: "x".repeat(1500), effect: "read", replies: [{ reply: { is: "low" } }] }];
  const files = { "tools.yaml": { tools }, "scenarios/job.yaml": { ...JOB, tools: ["tide"] } };
  const { attempts } = await agentProject(config, files).run();
  expect([attempts[0].verdict, ...server.requests.map(lengthOf)]).toEqual(["pass", 1500, 1024]);
});

test("a server's refusal or empty reply is an error with a remedy, also in mid-task", async () => {
  const later = (reply) => (request) => (request.toolResults === 0 ? stream(CALL) : reply);
  const attempts = await runEach(
    {
      proxy: later({ status: 413, error: "Payload Too Large" }),
      empty: later({ text: "", usage: { output: 0 } }),
      responses: () => ({ text: "", usage: { output: 0 } }),
      silent: later({ text: "", usage: { output: 1 } }),
      full: () => ({ text: "", usage: { input: 5000, output: 1 } }),
      tool: () => ({ status: 400, error: "Invalid 'tools[0].function.parameters'" }),
      hot: () => ({ status: 400, error: "temperature must be 1" }),
    },
    { settings: { full: { contextWindow: 4096 }, hot: { temperature: 0 }, responses: { protocol: "responses" } } },
  );
  const error = (remedy) => ({ verdict: "error", remedy: expect.stringContaining(remedy) });
  expect(attempts).toMatchObject({
    proxy: error("client_max_body_size"),
    empty: error("larger context"),
    responses: error("larger context"),
    silent: { verdict: "fail" },
    full: { verdict: "error", cause: "context" },
    tool: { ...error("`tools`"), reason: expect.stringContaining(TOOL) },
    hot: error("`temperature`"),
  });
});

test.for(["pi", "goose", "opencode"].map((type) => ({ type })))(
  "a stream with no finish reason is not held against the model under $type",
  { tags: ["agent/pi", "agent/goose", "agent/opencode"] },
  async (runner) => {
    const call = ({ tools }) => ({ name: tools.find((name) => name.endsWith(TOOL)), arguments: "{}" });
    const attempts = await runEach(
      {
        call: (request) =>
          request.toolResults ? "Done" : stream({ tool_calls: [{ index: 0, id: "a", function: call(request) }] }),
        answer: () => stream({ content: "Done" }),
      },
      { runner },
    );
    for (const { verdict, cause, reason } of Object.values(attempts))
      expect(cause ?? verdict, reason).toMatch(/^(pass|provider)$/);
  },
);

test("behind a proxy, an Azure deployment gets its limit as max_completion_tokens", async () => {
  const server = await modelServer("Done");
  const models = [served("openai", server, { baseUrl: `${server.url}/openai/deployments/a`, maxOutputTokens: 7 })];
  await agentProject({ models, runners: [{ type: "loop" }] }, { "scenarios/job.yaml": JOB }).run();
  expect(server.requests.map(({ body }) => [body.max_tokens, body.max_completion_tokens])).toEqual([[undefined, 7]]);
});

test("a call that the server left unparsed is named as such, and the prompted loop carries it out", async () => {
  const once = (delta) => (request) => (request.raw.includes("general") ? "Done" : stream(delta));
  const scripts = {
    reasoning: once({ reasoning: `I need the list.\n<tool_call>\n<function=${TOOL}>\n</function>\n</tool_call>` }),
    text: once({ content: `[${TOOL}(limit=5)]` }),
  };
  for (const { reason, diagnoses } of Object.values(await runEach(scripts))) {
    expect(diagnoses.map(({ kind }) => kind)).toEqual(["call_as_text"]);
    expect(reason).toMatch(/server did not parse.*toolCalling: prompted/);
  }
  const prompted = await runEach(scripts, { runner: { type: "loop", toolCalling: "prompted" } });
  expect(prompted).toMatchObject({ reasoning: { verdict: "pass" }, text: { verdict: "pass" } });
});

test("a run says when Ollama will not use the Modelfile's sampling", async () => {
  const routes = { "/api/show": [200, { parameters: "temperature 0.6\ntop_p 0.95" }] };
  const server = await modelServer("Done", { models: ["test-model:latest"], routes });
  const config = { models: [served("ollama", server, { topP: 0.5 })], runners: [{ type: "loop" }] };
  const { stderr, attempts } = await agentProject(config, { "scenarios/job.yaml": JOB }).run();
  expect(stderr).toContain("`temperature: 0.6`");
  expect(attempts[0].notes.join()).toContain("temperature 1 and top_p 0.5.");
});
