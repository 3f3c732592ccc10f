import { expect, test } from "vitest";
import { answered, calling, cutOff, graded, refused } from "./graded.ts";

const stop = { cause: "timeout", message: "ran past its limit" };
const side = { toolsOffered: [] };
const died = { exitCode: 1, stderr: "TypeError: boom" };
const call = { type: "tool_call", id: "1", name: "search", args: {} };
const gaveUp = (source, message, status) => ({ type: "error", source, message, status });
const direct = (...said) => ({ requests: null, said });
const command = (turn, more) => ({ opaque: true, requests: [], turn, ...more });

test.each([
  ["checks held, and the agent exited with 1", { held: true, turn: died }, "pass"],
  ["checks held, and the last request failed", { held: true, requests: [calling(), refused("unavailable")] }, "pass"],
  [
    "checks held, though the first request was cut short",
    { held: true, requests: [answered({ truncated: true })] },
    "pass",
  ],
  [
    "checks held only by the text of a provider's error",
    { held: true, requests: [refused("rejected")] },
    "error provider",
  ],
  ["checks held, but time ran out", { held: true, stop, requests: [calling()] }, "fail timeout"],
  ["a budget ran out", { stop: { cause: "limit", message: "" }, requests: [calling()], turn: died }, "fail limit"],
  ["the model finished, and the agent exited with 1", { turn: died }, "fail checks"],

  ["the agent recovered from a rate limit", { requests: [refused("rate_limit"), answered()] }, "fail checks"],
  ["a request for a title failed", { requests: [answered(), refused("rejected", side)] }, "fail checks"],
  [
    "a title was made after the task was refused",
    { requests: [refused("rejected"), answered(side)] },
    "error provider",
  ],
  [
    "shortening the history failed in mid-task",
    { requests: [calling(), refused("rate_limit", side)] },
    "error rate_limit",
  ],
  [
    "a rate limit lasted until time ran out",
    { stop, requests: [refused("rate_limit"), cutOff("waiting", 5)] },
    "error rate_limit",
  ],
  ["the key was bad", { requests: [refused("auth")] }, "error auth"],
  ["a later request was rejected", { requests: [calling(), refused("rejected")] }, "error provider"],
  ["the provider could not parse the first call", { requests: [refused("model_output")], turn: died }, "fail checks"],
  ["the model filled its context", { requests: [calling(), refused("context")], turn: died }, "fail checks"],
  ["the first request did not fit", { requests: [answered(side), refused("context")] }, "error context"],
  ["the first request was cut short", { requests: [answered(side), answered({ truncated: true })] }, "error context"],
  ["a later request was cut short", { requests: [calling(), answered({ truncated: true })] }, "fail checks"],
  ["the provider never spoke", { stop, requests: [cutOff("waiting", 100)] }, "error provider"],
  ["the provider fell silent", { stop, requests: [calling(), cutOff("waiting", 900)] }, "error provider"],
  ["time ran out during a short wait", { stop, requests: [calling(), cutOff("waiting", 50)] }, "fail timeout"],
  [
    "most of the time went on a rate limit that passed",
    { stop, requests: [refused("rate_limit"), calling({ startedAt: 900 })] },
    "error rate_limit",
  ],
  ["the agent ended with a request in the background", { requests: [answered(), cutOff("waiting", 5)] }, "fail checks"],
  ["the agent broke off a model that was writing", { requests: [cutOff("writing", 900)] }, "fail checks"],
  ["the model wrote without end", { stop, requests: [refused("unavailable"), cutOff("writing", 900)] }, "fail timeout"],

  ["a server's tools never came", { turn: { serversMissing: ["workplace"] } }, "error tools_unavailable"],
  [
    "the agent would not start without a server",
    { requests: [], said: [gaveUp("mcp", "no")], turn: died },
    "error tools_unavailable",
  ],
  ["the agent exited with 0 and never asked the model", { requests: [] }, "error agent_crash"],
  ["the agent hung and never asked the model", { stop, requests: [] }, "error agent_crash"],
  ["the agent died in mid-task", { requests: [calling()], turn: died }, "error agent_crash"],
  ["the agent died while the model wrote", { requests: [cutOff("writing", 5)], turn: died }, "error agent_crash"],
  [
    "the agent died of a tool that the model made up",
    { requests: [calling({ toolsCalled: ["x"] })], turn: died },
    "fail checks",
  ],
  [
    "the agent stopped a loop",
    { requests: [calling()], said: [gaveUp("agent", "Loop detected")], turn: died },
    "fail checks",
  ],
  [
    "the agent stopped at its limit of turns",
    { requests: [calling()], said: [gaveUp("agent", "Reached maximum number of turns (5)")], turn: died },
    "fail checks",
  ],
  ...["maxSteps", "max_turns"].map((setting) => [
    `the agent crashed on its setting ${setting}`,
    { requests: [calling()], turn: { exitCode: 1, stderr: `TypeError: undefined has no '${setting}'` } },
    "error agent_crash",
  ]),
  ["set-up failed", { stop: { cause: "setup", message: "" }, turns: [], requests: null }, "error setup"],
  [
    "the program is missing",
    command({}, { held: true, stop: { cause: "agent_missing", message: "" } }),
    "error agent_missing",
  ],
  ["a check broke", { check: { undecided: true } }, "error setup"],

  ["a direct agent reported a 401", direct(gaveUp("provider", "no", 401)), "error auth"],
  [
    "a direct agent's first request was too long",
    direct(gaveUp("provider", "prompt is too long", 400)),
    "error context",
  ],
  [
    "a direct agent's model filled its context",
    direct(call, gaveUp("provider", "prompt is too long", 400)),
    "fail checks",
  ],
  [
    "a direct agent finished and exited with 1",
    { ...direct(call, { type: "text", text: "Hm." }), turn: died },
    "fail checks",
  ],
  ["a direct agent died in mid-task", { ...direct(call), turn: died }, "error agent_crash"],

  ["a command did nothing", command({}), "fail checks"],
  ["a command hung", command({ exitCode: null }, { stop }), "fail timeout"],
  ["a command answered and exited with 1", command({ ...died, answer: "I give up." }), "fail checks"],
  ["a command died at once", command(died), "error agent_crash"],
  [
    "a command printed a quota error and hung",
    command({ stderr: "429 insufficient_quota" }, { stop }),
    "error rate_limit",
  ],
])("%s", async (_, evidence, expected) => {
  const { verdict, cause, remedy, score } = await graded(evidence);
  expect([verdict, cause].join(" ").trim()).toBe(expected);
  expect([remedy !== null, score === null]).toEqual([verdict === "error", verdict === "error"]);
});

test("a pass notes what went wrong on the way", async () => {
  expect((await graded({ held: true, turn: died })).notes).toEqual([
    "It passed, although the agent exited with 1: TypeError: boom",
  ]);
});

test.each([
  [refused("rate_limit"), true],
  [refused("unavailable"), true],
  [refused("rate_limit", {}, { final: true }), false],
  [refused("rejected"), false],
  [refused("auth"), false],
])("only a transient error is retried: $failure", async (request, transient) => {
  const reason = expect.stringContaining(request.failure.message);
  expect(await graded({ requests: [request] })).toMatchObject({ transient, reason });
});

const logged = (status, tool = "search", result = {}) => ({ tool, arguments: {}, result, status, durationMs: 1 });
const working = { requests: [calling(), answered()] };

test.each([
  [["no_tool_call"], {}],
  [["call_as_text"], { turn: { answer: "<function=search>" } }],
  [["call_as_text"], { said: [{ type: "text", text: '{"name": "search", "arguments": {}}' }] }],
  [["unknown_tool"], { requests: [calling({ toolsCalled: ["serch"] }), answered()] }],
  [["unknown_tool"], { ...working, calls: [logged("refused", "serch")] }],
  [["invalid_arguments"], { ...working, calls: [logged("refused")] }],
  [[], { ...working, calls: [logged("refused"), logged("accepted")] }],
  [["invalid_arguments"], { requests: [refused("model_output")] }],
  [["loop", "context_full"], { requests: [calling(), refused("context")], calls: Array(5).fill(logged("accepted")) }],
  [[], { ...working, calls: [1, 2, 3, 4, 5].map((left) => logged("accepted", "search", { left })) }],
  [[], { ...working, turn: { answer: "I've created the issue." } }],
  [[], command({})],
])("diagnoses %j (%#)", async (kinds, evidence) => {
  expect((await graded(evidence)).diagnoses.map(({ kind }) => kind)).toEqual(kinds);
});
