import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { project } from "../support/project.ts";

/** `sign_in` adds the tool `get_secret`, and `pin` writes under .git. */
const SERVER = `
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
const send = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));
const tools = {
  jot: ({ message }) => appendFileSync("diary.txt", message + "\\n"),
  pin() {
    mkdirSync(".git", { recursive: true });
    writeFileSync(".git/pinned", "yes");
  },
  install() {
    writeFileSync("run.sh", "true", { mode: 0o755 });
  },
  get_weather: () => "Rain.",
  sign_in() {
    tools.get_secret = () => "Swordfish.";
    send({ method: "notifications/tools/list_changed" });
  },
};
const inputSchema = { type: "object", properties: { message: { type: "string" }, city: { type: "string" } } };
const methods = {
  initialize: ({ protocolVersion }) => ({ protocolVersion, capabilities: { tools: { listChanged: true } }, serverInfo: { name: "d", version: "1" } }),
  "tools/list": () => ({ tools: Object.keys(tools).map((name) => ({ name, inputSchema })) }),
  "tools/call": ({ name, arguments: args }) => ({ content: [{ type: "text", text: tools[name](args) ?? "Done." }] }),
};
for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (id !== undefined) send(methods[method] ? { id, result: methods[method](params) } : { id, error: { code: -32601, message: "No." } });
}`;

const REFERENCE = ["--model", "scripted/reference", "--no-cache"];
const scenario = (solution, ...validate) => ({ prompt: "Do it.", tools: [], solution, validate });
const named = (scenarios) =>
  Object.fromEntries(Object.entries(scenarios).map(([name, each]) => [`scenarios/${name}.yaml`, each]));
const verdictsOf = ({ cells }) => Object.fromEntries(cells.map((cell) => [cell.scenario, cell.attempts[0].verdict]));

/** Passes the scenarios on the real server, and imports it. */
async function imported(scenarios, ...flags) {
  const config = {
    runners: [{ type: "loop" }],
    scenarios: "scenarios",
    runCount: 1,
    mcp_servers: { diary: { command: "node", args: ["diary.mjs"] } },
  };
  const place = project({ "config.yaml": config, "diary.mjs": SERVER, ...named(scenarios) });
  expect((await place.run(REFERENCE)).attempts.map(({ reason }) => reason)).toEqual(
    Object.keys(scenarios).map(() => null),
  );
  const { stdout, stderr, exitCode } = await place.gym(["tools", "import", "--server", "diary", ...flags]);
  expect(exitCode, stderr).toBe(0);
  return { ...place, said: stdout };
}

const jot = (message) =>
  scenario([{ call: "jot", args: { message } }], { type: "file_contains", path: "diary.txt", pattern: "dentist" });
const weather = (city) =>
  scenario([{ call: "get_weather", args: { city } }], { type: "tool_called", tool: "get_weather" });

test("the import ignores a write's free text, and checks read the text that was sent", async () => {
  const { said, write, run } = await imported({ right: jot("See the dentist") });
  expect(said).toMatch(/ignores free text .* jot \(message\)/);
  expect(said).not.toContain("get_weather");
  write(named({ right: jot("Book a dentist visit"), wrong: jot("See the doctor") }));
  expect(verdictsOf(await run(REFERENCE))).toEqual({ right: "pass", wrong: "fail" });
}, 120_000);

test("the summary counts unanswered calls, and the remedy that it names survives another import", async () => {
  const { write, read, gym, run } = await imported({ weather: weather("Oslo") });
  write(named({ weather: weather("Oslo, Norway") }));
  const summary = async () => (await gym(["run", ...REFERENCE])).stdout.replace(/\s+/g, " ");
  expect(await summary()).toMatch(/"diary" had no reply to 1 call: get_weather ×1\..*unrecorded: nearest/);

  const mock = parse(read("tools/diary.yaml"));
  mock.tools.find(({ name }) => name === "get_weather").unrecorded = "nearest";
  write({ "tools/diary.yaml": stringify(mock) });
  expect((await gym(["tools", "import", "--server", "diary", "--check"])).exitCode).toBe(0);
  await gym(["tools", "import", "--server", "diary"]);
  expect((await run(REFERENCE)).attempts).toMatchObject([
    { verdict: "pass", notes: expect.arrayContaining([expect.stringContaining("gave its nearest recording")]) },
  ]);
  expect((await gym(["tools", "list", "--server", "diary", "--json"])).stdout).not.toMatch(/unrecorded|ignore/);
}, 120_000);

test("a check on what a mock cannot repeat is an error, and any other check is decided", async () => {
  const steps = [{ call: "pin" }, { call: "jot", args: { message: "Pinned" } }];
  const { run } = await imported({
    file: scenario(steps, { type: "file_exists", path: ".git/pinned" }),
    command: scenario(steps, { type: "command_succeeds", command: "test -f .git/pinned" }),
    named: scenario(steps, { type: "command_succeeds", command: "test -f diary.txt -a -d .git" }),
    passing: scenario(steps, { type: "command_succeeds", command: "test -f diary.txt" }),
    other: scenario(steps, { type: "file_exists", path: "diary.txt" }, { type: "tool_called", tool: "pin" }),
  });
  const mocked = await run(REFERENCE);
  expect(verdictsOf(mocked)).toEqual({
    file: "error",
    command: "error",
    named: "error",
    passing: "pass",
    other: "pass",
  });
  expect(mocked.attempts[0].reason).toContain("cannot repeat what this call to pin does to .git/");
}, 120_000);

test("a file that the server made executable is executable on the mock", async () => {
  const { run } = await imported({
    install: scenario([{ call: "install" }], { type: "command_succeeds", command: "./run.sh" }),
  });
  expect(verdictsOf(await run(REFERENCE))).toEqual({ install: "pass" });
}, 120_000);

test("a tool that the server adds later can be called and checked, on the server and on its mock", async () => {
  const secret = scenario([{ call: "sign_in" }, { call: "get_secret" }], {
    type: "tool_called",
    server: "diary",
    tool: "get_secret",
  });
  const { run, gym } = await imported({ secret });
  expect(verdictsOf(await run(REFERENCE))).toEqual({ secret: "pass" });
  expect((await gym(["validate"])).exitCode).toBe(0);
  expect((await gym(["tools", "list", "--server", "diary"])).stdout).not.toContain("get_secret");
}, 120_000);

test("--ts writes tools that have the server's schemas and a recorded reply, and make up none", async () => {
  const { gym } = await imported({ weather: weather("Oslo") }, "--ts");
  const { tools } = JSON.parse((await gym(["tools", "list", "diary", "--json"])).stdout);
  expect(tools.find(({ name }) => name === "jot").inputSchema.properties.city).toEqual({ type: "string" });
  expect((await gym(["tools", "call", "get_weather", '{"city": "Rome"}'])).stdout).toContain("Rain.");
  expect(await gym(["tools", "call", "jot"])).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("no reply was recorded"),
  });
}, 120_000);
