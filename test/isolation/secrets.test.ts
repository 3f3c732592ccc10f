import { readFileSync } from "node:fs";
import fc from "fast-check";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { Masker } from "../../src/system/secrets/masker.ts";
import { ASK_LAST_SERVER } from "../mcp/servers.ts";
import { modelProject } from "../support/model-project.ts";
import { modelServer } from "../support/model-server.ts";
import { scriptProject, TASK } from "../support/script-project.ts";

const env = { LAB_KEY: "dummy-key-0123456789", PASSED_ON: "dummy-passed-9876543210", HELD_BACK: "dummy-held-back" };

test.for([true, false])(
  "gateway: %s: an agent that prints its environment leaves no secret anywhere",
  async (gateway) => {
    const { url } = await modelServer();
    const script = `env | tee done.txt; env >&2; printf %s "$PASSED_ON" | head -c 9; sleep 0.2; printf %s "$PASSED_ON" | tail -c +10`;
    const models = [{ name: "lab", provider: "openai", model: "m", baseUrl: url, apiKeyEnv: "LAB_KEY", gateway }];
    const validate = [
      { type: "file_contains", name: "has the key", path: "done.txt", pattern: "LAB_KEY" },
      { type: "file_matches", name: "checks see the value", path: "done.txt", regex: "PASSED_ON=dummy" },
      { type: "file_contains", name: "has the rest", path: "done.txt", pattern: "HELD_BACK" },
    ];
    const scenario = { ...TASK, validate, artifacts: ["done.txt"] };
    const gym = scriptProject(script, { config: { models, env: ["PASSED_ON"] }, scenario });
    const exports = ["--junit", "out/j.xml", "--csv", "out/c.csv", "--markdown", "out/m.md", "--atif", "out/atif"];
    const output = await gym.run(["--debug", ...exports], { env });
    expect(output.attempts[0].checks.map(({ passed }) => passed)).toEqual([!gateway, true, false]);

    const files = globSync([".gym/**", "logs/**", "out/**", "report.html"], {
      cwd: gym.folder,
      dot: true,
      absolute: true,
    });
    const all = [JSON.stringify(output), ...files.map((file) => readFileSync(file, "utf8"))].join("\n");
    expect(all).toContain("PASSED_ON=[masked]");
    expect(all.match(/dummy-(key|passed|held)[\w-]*|gym-[0-9a-f]{36}/g)).toBeNull();
  },
);

test("a stream is masked as its whole text is, however it is chunked", () => {
  const secrets = ["abababab", "abcabcabcX", "Xyz-secret"];
  const text = fc.array(fc.constantFrom(...secrets, "ab", "abc", "X", "yz-", " ", "\n")).map((parts) => parts.join(""));
  const masker = new Masker(secrets);
  const property = fc.property(text, fc.integer({ min: 1, max: 12 }), (whole, size) => {
    const stream = masker.stream();
    const chunks = whole.match(new RegExp(`[^]{1,${size}}`, "g")) ?? [];
    const masked = chunks.map(stream.push).join("") + stream.end();
    expect(masked).toBe(masker.text(whole));
    expect(secrets.filter((secret) => masked.includes(secret))).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test("a secret is masked inside JSON text and in a binary file", () => {
  const secret = 'pass"word\\123';
  const base64 = Buffer.from(`\0${secret}\0`).toString("base64");
  const masked = new Masker([secret]).json({ line: JSON.stringify({ secret }), file: { base64 } });
  expect(masked).toEqual({ line: '{"secret":"[masked]"}', file: { base64: btoa("\0[masked]\0") } });
});

test("a check's message that is cut short leaves no part of a secret", async () => {
  const validate = [{ type: "command_succeeds", command: "cat out.txt; false" }];
  const script = `printf '%0180d %s' 0 "$PASSED_ON" > out.txt`;
  const gym = scriptProject(script, { config: { env: ["PASSED_ON"] }, scenario: { validate } });
  const [{ reason }] = (await gym.run([], { env })).attempts;
  expect(reason).toMatch(/0 \[masked\]…$/);
});

test("an install script that fails leaves no secret in its error", async () => {
  const environments = [{ name: "loud", installScript: 'echo "key $LAB_KEY"; exit 1' }];
  const gym = scriptProject("", { config: { environments } });
  const { attempts } = await gym.run([], { env: { ...env, GYM_CACHE_DIR: gym.tmp } });
  expect(attempts).toMatchObject([{ cause: "setup", reason: expect.stringMatching(/key \[masked\]$/) }]);
});

test("a key in a server's URL is kept from the agent, and masked where the server repeats it", async () => {
  const { url } = await modelServer("Done.", { routes: { "/mcp": (request) => [401, { refused: request.url }] } });
  const mcpServers = { more: { type: "http", url: `${url}/mcp?team=a&api_key=dummy-in-a-url` } };
  const gym = scriptProject(`cat "$GYM_MCP_CONFIG"; ${ASK_LAST_SERVER}`, {
    config: { retries: 0 },
    scenario: { mcp_servers: mcpServers },
  });
  expect((await gym.run()).attempts[0].reason).toContain("?team=a&api_key=[masked]");
  expect(gym.stored()[0].evidence.log).toMatch(/"more":\{"type":"http","url":"[^?"]+"/);
});

test("a variable that holds a plain word does not corrupt the run log", async () => {
  const script = `echo '::gym:: {"type":"thinking","text":"A transcript."}'; touch done.txt`;
  const gym = scriptProject(script, { config: { env: ["ONE", "TWO"] } });
  expect((await gym.run([], { env: { ONE: "transcript", TWO: "thinking" } })).exitCode).toBe(0);
  expect(gym.stored()[0].evidence.transcript[1]).toMatchObject({ type: "thinking", text: "A [masked]." });
});

test("a key in a model's body reaches the provider, and nothing that is stored", async () => {
  const body = { auth: { accessToken: "dummy-written-out" }, api_key: "${BODY_KEY}", prompt_cache_key: "team-cache" };
  const gym = await modelProject("Done", { model: { body } });
  const { stdout } = await gym.gym(["run", "--json", "--debug"], { env: { BODY_KEY: "dummy-from-variable" } });
  expect(gym.server.requests[0].body).toMatchObject({ ...body, api_key: "dummy-from-variable" });
  const files = globSync(["report.html", "logs/**", ".gym/**"], { cwd: gym.folder, dot: true });
  const stored = [stdout, ...files.map((file) => gym.read(file))].join();
  expect(stored).not.toMatch(/dummy-(written-out|from-variable)/);
  expect(stored).toContain("team-cache");
});

test("a comment in .env sets nothing, and a quoted value may hold one", async () => {
  const gym = scriptProject('echo "<$ONE|$TWO|$THREE|$FOUR>"', { config: { env: ["ONE", "TWO", "THREE", "FOUR"] } });
  gym.write({ ".env": "export ONE = a # b\r\n\t# TWO=c\r\n \r\n#THREE=d\r\nFOUR='e\r\n# f'\r\n" });
  await gym.run();
  expect(gym.stored()[0].evidence.log).toContain("<a|||e\n# f>");
});
