// The gym must not get in a real server's way, and `loop` must pass on all that the server says.
import { expect, test } from "vitest";
import { agentProject, scripted, served } from "../runners/agents.ts";
import { modelServer } from "../support/model-server.ts";
import { serverWith } from "./servers.ts";

function gymWith(server, scenario, { settings = {}, config = {}, files = {} } = {}) {
  const mcp_servers = { own: { command: "node", args: ["own.mjs"], ...settings } };
  return agentProject(
    { models: [scripted("reference")], runners: [{ type: "loop" }], mcp_servers, ...config },
    { "own.mjs": server, "scenarios/job.yaml": { prompt: "Go.", tools: [], ...scenario }, ...files },
  );
}
const calling = (tool, args = {}) => ({ solution: [{ call: tool, args }], validate: [{ type: "tool_called", tool }] });

test.each(["native", "prompted"])(
  "loop (%s) passes on instructions, new tools and structured results",
  async (toolCalling) => {
    const server = serverWith(
      `{ unlock() {
      tools.stock = () => ({ content: [{ type: "text", text: "One row." }], structuredContent: { crates: 41 } });
      send({ method: "notifications/tools/list_changed" });
      return { content: [{ type: "text", text: '{ "door": "open" }' }], structuredContent: { door: "open" } };
    } }`,
      { instructions: "Unlock the depot first.", capabilities: { tools: { listChanged: true } } },
    );
    const call = (name) =>
      toolCalling === "native"
        ? { calls: [{ name }] }
        : `<tool_call>{"name": "own__${name}", "arguments": {}}</tool_call>`;
    const model = await modelServer([call("unlock"), call("stock"), "Done."]);
    const config = { models: [served("openai", model)], runners: [{ type: "loop", toolCalling }] };
    const { attempts } = await gymWith(
      server,
      { validate: [{ type: "tool_called", tool: "unlock" }] },
      { config },
    ).run();
    expect(attempts).toMatchObject([{ verdict: "pass" }]);
    const [first, second, third] = model.requests;
    expect(first.body.messages[0].content).toContain("Unlock the depot first.");
    expect([first.raw.includes("own__stock"), second.raw.includes("own__stock")]).toEqual([false, true]);
    expect(second.raw.match(/door/g)).toHaveLength(1);
    expect(third.body.messages.at(-1).content).toContain('One row.\n{"crates":41}');
  },
);

test("a server's question is declined and noted, and the attempt goes on", { tags: ["agent/goose"] }, async () => {
  const question = { message: "Really ship?", requestedSchema: { type: "object", properties: {} } };
  const server = serverWith(
    `{ ship: async () => (await ask("elicitation/create", ${JSON.stringify(question)})).result.action }`,
  );
  const config = { runners: [{ type: "loop" }, { type: "goose" }] };
  const { attempts } = await gymWith(server, calling("ship"), { config }).run();
  const evidence = {
    calls: [{ result: { content: [{ text: "decline" }] } }],
    notes: ['The MCP server "own" asked the user, and the gym declined: Really ship?'],
  };
  expect(attempts).toMatchObject([
    { verdict: "pass", evidence },
    { verdict: "pass", evidence },
  ]);
});

test("a server writes to a file that its arguments name, and a solution names the workspace", async () => {
  const server = serverWith(`{ copy: ({ from }) => (fs.writeFileSync(process.argv[2], fs.readFileSync(from)), "ok") }`);
  const scenario = {
    setup: { "data/ledger": "before", draft: "after" },
    solution: [{ call: "copy", args: { from: "${WORKSPACE}/draft" } }],
    validate: [{ type: "file_contains", path: "data/ledger", pattern: "after" }],
  };
  const gym = gymWith(server, scenario, { settings: { args: ["own.mjs", "${WORKSPACE}/data/ledger"] } });
  const { attempts } = await gym.run();
  expect(attempts).toMatchObject([{ verdict: "pass", evidence: { calls: [{ files: { "data/ledger": "after" } }] } }]);
  expect((await gym.gym(["validate", "--real-servers"])).stdout).toContain('"twice copy" survives');
});

test("a server offers only the tools that `tools` names, and runs in its `cwd`", async () => {
  const server = serverWith(`{ get_motto: () => fs.readFileSync("motto.txt", "utf8"), wipe: () => "Wiped." }`);
  const files = { "app/main.mjs": server, "app/motto.txt": "Onward" };
  const gym = gymWith("", calling("get_motto"), {
    files,
    settings: { args: ["main.mjs"], cwd: "app", tools: ["get_*"] },
  });
  const [{ verdict, evidence }] = (await gym.run()).attempts;
  expect([verdict, evidence.requests[0].toolsOffered]).toEqual(["pass", ["own__get_motto"]]);
  expect(evidence.calls[0].result.content[0].text).toBe("Onward");
  expect((await gym.gym(["tools", "call", "wipe", "--server", "own"])).stderr).toContain('unknown tool "wipe"');
});

test("a server is listed in a git repository, in the attempt's time zone, and after set-up if it needs that", async () => {
  const server = serverWith(`{
    ...(fs.existsSync(".git/HEAD") && { ["in_" + process.env.TZ]: () => "ok" }),
    ...(fs.existsSync("plugins") && { extra: () => "ok" }),
  }`);
  const gym = gymWith(server, { setup: [{ action: "run_script", command: "touch plugins" }], ...calling("extra") });
  expect((await gym.gym(["tools", "--server", "own"])).stdout).toContain("in_UTC");
  expect((await gym.run()).attempts).toMatchObject([{ verdict: "pass" }]);
});

test.each([
  ["too large", `() => "a b ".repeat(9e6)`, "32 MB in all"],
  [
    "too deep",
    `(_, id) => void console.log('{"jsonrpc":"2.0","id":' + id + ',"result":{"content":[],"a":' + "[".repeat(9000) + "]".repeat(9000) + "}}")`,
    "levels deep",
  ],
])("a reply that is %s for the gym is an error, and not the model's fail", async (_, tool, cause) => {
  const { attempts } = await gymWith(serverWith(`{ dump: ${tool} }`), calling("dump")).run();
  expect(attempts).toMatchObject([{ verdict: "error", reason: expect.stringContaining(cause) }]);
});
