import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { execa } from "execa";

export const cli = join(import.meta.dirname, "../../dist/cli.js");

/** Gives `use` a temporary folder with these files. An object is written as JSON, which is YAML too. */
export async function inProject(files, use) {
  const folder = mkdtempSync(join(tmpdir(), "gym-bench-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content), {
        mode: 0o755,
      });
    }
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Different scenarios, each of which passes once a shell script has made a file. */
export function scriptFiles(script, config, count = 10) {
  const scenario = (index) =>
    `prompt: Make done.txt for task ${index}.\nvalidate:\n  - {type: file_exists, path: done.txt}\n`;
  return {
    "agent.sh": `#!/bin/sh\n${script}\n: > done.txt\n`,
    "config.yaml": {
      models: [{ provider: "scripted", model: "idle" }],
      runners: [{ type: "command", bin: "./agent.sh" }],
      sandbox: "off",
      ...config,
    },
    ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`scenarios/s${index}.yaml`, scenario(index)])),
  };
}

export async function seconds(work) {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

export async function median(count, measure) {
  const values = [];
  for (let round = 0; round < count; round++) values.push(await measure());
  return values.sort((a, b) => a - b)[Math.floor(count / 2)];
}

/** The time and the peak memory of a `gym run`, which must pass. */
export async function timeRun(folder, flags = []) {
  const [probe, peak] = [join(folder, ".peak.cjs"), join(folder, ".peak")];
  const report = `require("node:fs").writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on("exit", () => ${report});`);
  const argv = ["--require", probe, cli, "run", "--no-open", ...flags];
  const env = { OLLAMA_HOST: "http://127.0.0.1:9" };
  const time = await seconds(() => execa(process.execPath, argv, { cwd: folder, env, stdout: "ignore" }));
  return { time, megabytes: Number(readFileSync(peak, "utf8")) / 1024 };
}

export function ratio(name, value, floor, most, unit = "s") {
  return { name, value, unit, floor, target: `${most}×`, met: value / floor <= most };
}

export function under(name, value, most, unit) {
  return { name, value, unit, target: `under ${most} ${unit}`, met: value < most };
}
