import { closeSync, existsSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server.ts";
import { repo } from "../support/project.ts";
import { served, servedProject } from "../support/served-project.ts";

const soon = (read) => expect.poll(read, { timeout: 60_000 });
const verdicts = ({ attempts }) => attempts.map(({ verdict }) => verdict);

test("served models take turns, cost nothing, and start only for attempts that are due", async () => {
  const gym = await servedProject([served("good"), served("bad")], { runCount: 2 });
  await gym.gym(["run", "--dry-run"]);
  expect(gym.events()).toEqual([]);

  const first = await gym.run(["--max-cost=1"]);
  expect(verdicts(first)).toEqual(["pass", "pass", "fail", "fail"]);
  expect(first.attempts[0].cost).toMatchObject({ usd: 0, source: "local" });
  expect(gym.events()).toEqual(["start good", "stop good", "start bad", "stop bad"]);

  gym.write({ "bad.gguf": "Done" });
  expect(verdicts(await gym.run())).toEqual(["pass", "pass", "pass", "pass"]);
  expect(gym.events().slice(4)).toEqual(["start bad", "stop bad"]);
});

test("one changed byte in a large model file makes its attempts due, and a log file does not", async () => {
  const gym = await servedProject([served("good", "ok --model=big.gguf --log-file events.txt")]);
  gym.write({ "big.gguf": Buffer.alloc(24 * 2 ** 20) });
  const due = async () => JSON.parse((await gym.gym(["run", "--dry-run", "--json"])).stdout).summary.due;
  await gym.run();
  expect(await due()).toBe(0);
  const file = openSync(gym.path("big.gguf"), "r+");
  writeSync(file, "x", 16 * 2 ** 20 + 1);
  closeSync(file);
  expect(await due()).toBe(1);
});

test("a server ends after its last attempt, while other models go on", async () => {
  const { url } = await modelServer(async () => {
    await soon(() => gym.events()).toContain("stop good");
    return "Done";
  });
  const models = [served("good"), { name: "other", provider: "openai", model: "m", baseUrl: url }];
  const gym = await servedProject(models);
  const run = await gym.run();
  expect(verdicts(run)).toEqual(["pass", "pass"]);
});

test("loading is shown, and ends before the attempt's clock starts", async () => {
  const gym = await servedProject([served("good")]);
  gym.write({
    "watch.mjs": `import { loadConfig, run } from ${JSON.stringify(join(repo, "dist/index.js"))};
      import { readFileSync } from "node:fs";
      await run(await loadConfig("config.yaml"), { onEvent({ type, activity }) {
        if (activity?.phase === "loading") console.log("loading");
        if (type === "attempt_started") console.log("started after", readFileSync("ready.txt", "utf8"));
      } });`,
  });
  const { stdout } = await execa(process.execPath, ["watch.mjs"], { cwd: gym.folder, env: gym.env, extendEnv: false });
  expect(stdout).toBe("loading\nstarted after ready");
});

test.for([
  ["broken", {}, /exited with code 7 before it was ready.*failed to load model, key \[masked\]/s],
  ["stuck", { serveTimeout: "3s" }, /not ready after 3.*answered 503.*loading tensors/s],
  ["crash", {}, /exited with code 7 during the run.*out of memory/s],
])("a %s server is an error with its output, and is started once", async ([mode, more, reason]) => {
  const gym = await servedProject([served("bad", mode, more), served("good")], { runCount: 2, retries: 1 });
  const run = await gym.run();
  expect(verdicts(run)).toEqual(["error", "error", "pass", "pass"]);
  for (const attempt of run.attempts.slice(0, 2)) expect(attempt.reason).toMatch(reason);
  const logs = globSync("logs/*/*bad*.log", { cwd: gym.folder }).map(gym.read);
  expect(logs).toEqual(Array(2).fill(expect.stringMatching(/server's last output:\n(failed to load|loading tensors)/)));
  expect(gym.events().filter((event) => event === "start bad")).toHaveLength(1);
  expect(gym.alive()).toEqual([]);
});

test("a fixed port works, but not while another server has it", async () => {
  const other = await modelServer("Done");
  const serve = `./server.cjs ${new URL(other.url).port} good.gguf`;
  const gym = await servedProject([served("good", "", { serve, baseUrl: `${other.url}/v1` })]);
  expect((await gym.run()).attempts).toMatchObject([{ verdict: "error", reason: expect.stringMatching(/is in use/) }]);
  expect(other.requests).toEqual([]);
  other.close();
  expect(verdicts(await gym.run())).toEqual(["pass"]);
});

test.for([
  ["SIGINT", "stuck", "start good"],
  ["SIGINT", "hang", "asked good"],
  ["SIGKILL", "hang", "asked good"],
])("no server is left after %s (%s)", async ([signal, mode, event]) => {
  const gym = await servedProject([served("good", mode)]);
  const running = gym.gym(["run"]);
  await soon(gym.events).toContain(event);
  expect(gym.alive()).not.toEqual([]);
  running.kill(signal);
  await running;
  await soon(gym.alive).toEqual([]);
});

test("gym doctor starts the server, and names a program that is missing", async () => {
  const runners = [{ name: "mine", type: "command", bin: "touch hello.txt", workplace: false }];
  const gym = await servedProject([served("good"), served("bad", "", { serve: "no-such-server ${PORT}" })], {
    runners,
  });
  const { stdout } = await gym.gym(["doctor"]);
  expect(stdout.replace(/\s+/g, " ")).toContain('there is no program "no-such-server"');
  expect(gym.events()).toEqual(["start good", "stop good"]);
});

test.for([
  [{ models: [served("good", "", { serve: "server --port 80" })] }, /yaml:5:12 .*Put \$\{PORT\} in the command/],
  [{ judge: { model: "good" } }, /the judge cannot be a model with "serve"/],
  [{ models: [{ provider: "openai", model: "m", gateway: false, seed: 0 }] }, /yaml:5:5 +"seed" .*"gateway: false"/],
  [{ models: [{ provider: "acme", model: "m", topP: 1 }] }, /yaml:4:5 +"topP" .*does not know provider "acme"/],
])("a config that cannot work is refused at load: %#", async ([config, message]) => {
  const gym = await servedProject([served("good")], config);
  expect(await gym.gym(["run"])).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
});

test("a second run does not start a server on a fixed port that the first is still loading for", async () => {
  const { url, close } = await modelServer();
  close();
  const model = { ...served("good"), baseUrl: `${url}/v1`, serve: "sh -c 'touch loading; exec sleep 600'" };
  const [first, second] = [await servedProject([model]), await servedProject([{ ...model, serveTimeout: "1s" }])];
  const running = first.gym(["run"]);
  await soon(() => existsSync(first.path("loading"))).toBe(true);
  const { attempts } = await second.run();
  running.kill("SIGINT");
  await running;
  expect(attempts).toMatchObject([{ verdict: "error", reason: expect.stringContaining("is in use") }]);
});

test("an Ollama model and a served one take turns, and Ollama's is unloaded first", async () => {
  let eventsDuringReply = [];
  const reply = async () => {
    await sleep(500);
    eventsDuringReply = gym.events();
    return "Done";
  };
  const routes = { "/api/ps": [200, { models: [{ name: "m:latest", context_length: 4096 }] }] };
  const { url, others } = await modelServer(reply, { models: ["m:latest"], routes });
  const gym = await servedProject([{ provider: "ollama", model: "m", baseUrl: url }, served("good")]);
  const { attempts } = await gym.run();
  expect(verdicts({ attempts })).toEqual(["pass", "pass"]);
  expect(eventsDuringReply).toEqual([]);
  expect(others.filter(({ body }) => body.keep_alive === 0)).toHaveLength(1);
  expect(attempts[0].notes.join()).toContain("Ollama sampled with temperature 1 and top_p 1.");
});
