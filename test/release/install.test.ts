// @module-tag registry
// @module-tag agent/goose
// @module-tag agent/opencode
// @module-tag agent/pi
import { randomUUID } from "node:crypto";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { execa } from "execa";
import { globSync } from "tinyglobby";
import { afterAll, beforeAll, expect, test } from "vitest";
import { agentCache, repo } from "../support/project.ts";
import { copyOfTree, install, pack } from "./installs.ts";

// The oldest Node that package.json allows, and the newest that the gym is tested on.
const NODES = { 20: "node@20.19.0", 24: "node@24.11.1" };
const NOBODY = 65534;

const base = join(realpathSync(tmpdir()), `gym-install-${randomUUID()}`);
const [fromTarball, fromGit] = ["from tarball", "from git"].map((name) => join(base, name));
const packageIn = (folder) => join(folder, "node_modules/agent-gym");
const nodeFolder = (major) => join(base, `node-${major}/node_modules/node/bin`);
const filesIn = (cwd, glob = "**") => globSync(glob, { cwd, dot: true }).sort();
const read = (...path) => readFileSync(join(...path), "utf8");

beforeAll(async () => {
  mkdirSync(base);
  chmodSync(base, 0o755);
  const tree = await copyOfTree(join(base, "tree"));
  await Promise.all([
    pack(tree).then((tarball) => install(fromTarball, tarball)),
    install(fromGit, `git+file://${tree}`),
    ...Object.entries(NODES).map(([major, spec]) => install(join(base, `node-${major}`), spec)),
  ]);
  // If this Node's binary were missing, the next one on PATH would be used unnoticed.
  for (const major of Object.keys(NODES))
    expect((await execa(join(nodeFolder(major), "node"), ["--version"])).stdout).toMatch(`v${major}.`);
});
afterAll(() => rmSync(base, { recursive: true, force: true }), 120_000);

/** The installed `gym`, started as a shell would start it, with this Node first on PATH and a made-up HOME. */
function gymIn(installed, major, { cwd = installed, env: more, ...options } = {}) {
  const PATH = [nodeFolder(major), join(installed, "node_modules/.bin"), process.env.PATH].join(delimiter);
  const HOME = mkdtempSync(join(base, "home-"));
  const env = { PATH, HOME, GYM_CACHE_DIR: agentCache, OLLAMA_HOST: "http://127.0.0.1:9", ...more };
  return (...args) => execa("gym", args, { cwd, env, extendEnv: false, ...options });
}

async function summaryOf(gym, ...flags) {
  return JSON.parse((await gym("run", "--json", "--run-count", "1", ...flags)).stdout).summary;
}

const allPassed = (passed) => ({ passed, failed: 0, errors: 0, skipped: 0 });

test("from a git URL, on the oldest Node: gym init, then the starter scenarios", async () => {
  const gym = gymIn(fromGit, 20);
  await gym("init");
  expect(await summaryOf(gym, "--runner", "goose")).toEqual(allPassed(3));
  expect(read(fromGit, "report.html")).toContain("everyday-app-automation");
});

test("from the tarball, on Node 24: gym init, then each starter agent", async () => {
  const gym = gymIn(fromTarball, 24);
  await gym("init");
  expect(await summaryOf(gym, "--scenario", "everyday-app-automation")).toEqual(allPassed(3));
});

test("the shipped suite runs in place, and is copied whole", async () => {
  const cwd = join(base, "suite");
  cpSync(join(repo, "config.yaml"), join(cwd, "config.yaml"));
  const gym = gymIn(fromTarball, 24, { cwd });
  expect(await summaryOf(gym, "--scenario", "refund-totals", "--runner", "goose")).toEqual(allPassed(1));
  await gym("init", "--suite");
  expect(filesIn(cwd, "suite/**")).toEqual(filesIn(join(base, "tree"), "suite/scenarios/**"));
});

test("a user's TypeScript tool, check and adapter type-check, and run for a user other than root", async () => {
  const cwd = join(fromTarball, "own");
  cpSync(join(repo, "test/release/own-project"), cwd, { recursive: true });
  const strict = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "--types",
    "node",
  ];
  const types = ["--typeRoots", join(repo, "node_modules/@types")];
  await execa(join(repo, "node_modules/.bin/tsc"), [...strict, ...types, ...filesIn(cwd, "*.ts")], { cwd });

  // Under root, this user can read the package and not write to it.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const HOME = join(base, "own-home");
  mkdirSync(HOME);
  for (const folder of [cwd, HOME]) chmodSync(folder, 0o777);
  const gym = gymIn(fromTarball, 24, { cwd, env: { HOME, GYM_CACHE_DIR: undefined }, ...user });
  expect(await summaryOf(gym)).toEqual(allPassed(1));
});

test("the package holds only what it needs, by either way", () => {
  const needed =
    /^(dist|mcp-harness\/dist|schemas|suite)\/|^docs\/[\w-]+\.md$|^(README\.md|CONTRIBUTING\.md|CHANGELOG\.md|config\.yaml|package\.json)$/;
  const own = (folder) => filesIn(packageIn(folder)).filter((file) => !file.startsWith("node_modules/"));
  expect(own(fromTarball).filter((file) => !needed.test(file))).toEqual([]);
  // A chunk's name holds a hash of the paths that it was built from.
  const unhashed = (folder) => own(folder).map((file) => file.replace(/-[A-Z0-9]{8}\.js$/, ".js"));
  expect(unhashed(fromGit).sort()).toEqual(unhashed(fromTarball).sort());
});

test("a default install brings no agent and no test tool", () => {
  const installed = filesIn(fromTarball, "**/node_modules/{*,@*/*}/package.json").map(dirname);
  expect(installed).toContain("node_modules/esbuild");
  const unwanted = /goose|opencode|pi-coding|claude|codex|gemini|vitest|playwright|biome|typescript|knip|fast-check/;
  expect(installed.filter((path) => unwanted.test(path))).toEqual([]);
});

test("each package that the built code loads is a dependency, and no dependency is unused", () => {
  const folder = packageIn(fromTarball);
  // A `require` inside a string is code that ajv can generate, and never loads.
  const LOAD =
    /(?:^(?:import|\}) .*from |\bimport\(|(?<![`'])\b(?:require\d*|createRequire\d*\(.*?\))\()"((?:@[\w-]+\/)?[\w-]+)["/]/gm;
  const code = filesIn(folder, "dist/{*.js,types/**}").map((file) => read(folder, file));
  const loaded = new Set(code.flatMap((text) => [...text.matchAll(LOAD)].map(([, name]) => name)));
  const { dependencies, devDependencies } = JSON.parse(read(folder, "package.json"));
  expect([...loaded].filter((name) => name in dependencies || name in devDependencies).sort()).toEqual(
    Object.keys(dependencies).sort(),
  );
});

test("bundled code goes with its licences, into report.html too", async () => {
  const licence = (name) => read(repo, "node_modules", name, "LICENSE").trim();
  const notices = read(packageIn(fromTarball), "dist/THIRD-PARTY-NOTICES.txt");
  for (const name of ["zod", "@modelcontextprotocol/client", "commander", "preact"])
    expect(notices).toContain(licence(name));
  const page = read(packageIn(fromTarball), "dist/report-page.js");
  for (const name of ["preact", "diff"]) expect(page).toContain(licence(name));
});

test("the lock file names no registry", () => {
  const { packages } = JSON.parse(read(repo, "package-lock.json"));
  expect(Object.entries(packages).filter(([, { resolved }]) => resolved)).toEqual([]);
});
