import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "./workplace/client.mjs";

const cli = process.env.GYM_BENCH_CLI ?? join(import.meta.dirname, "../dist/cli.js");
const [server, agent] = ["server.mjs", "agent.mjs"].map((name) => join(import.meta.dirname, "relay", name));
const CALLS = 200;
const FILL = "for a in $(seq 1000); do mkdir -p lib/$a; for b in $(seq 20); do echo $b >lib/$a/$b.js; done; done";

/** What the relay adds to a call that writes a file, in a workspace of 20,000 files. */
export default async function relay() {
  const folder = mkdtempSync(join(tmpdir(), "gym-bench-"));
  try {
    const value = relayed(folder) - (await direct(folder));
    return [{ name: "Relay: added to a write, among 20,000 files", value, unit: "ms", target: "5 ms", met: value < 5 }];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function direct(folder) {
  const client = await connect(server, {}, folder);
  const start = performance.now();
  for (let count = 0; count < CALLS; count++) await client.ask("tools/call", { name: "store", arguments: { count } });
  const ms = (performance.now() - start) / CALLS;
  await client.close();
  return ms;
}

function relayed(folder) {
  const config = {
    models: [{ provider: "scripted", model: "idle" }],
    runners: [{ type: "command", bin: `node ${agent}` }],
    runCount: 1,
    mcp_servers: { counter: { command: "node", args: [server] } },
  };
  const scenario = {
    prompt: "Count.",
    setup: [{ action: "run_script", command: FILL }],
    validate: [{ type: "tool_called", tool: "store", count: CALLS }],
  };
  mkdirSync(join(folder, "scenarios"));
  writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
  writeFileSync(join(folder, "scenarios/count.yaml"), JSON.stringify(scenario));
  const run = spawnSync(process.execPath, [cli, "run", "--no-open"], { cwd: folder, encoding: "utf8" });
  if (run.status !== 0) throw new Error(`The attempt did not pass:\n${run.stdout}${run.stderr}`);
  const attempts = join(folder, ".gym/runs", readdirSync(join(folder, ".gym/runs"))[0], "attempts");
  const [, stored] = readFileSync(join(attempts, readdirSync(attempts)[0]), "utf8").split("\n");
  return Number.parseFloat(JSON.parse(stored).evidence.turns[0].answer);
}
