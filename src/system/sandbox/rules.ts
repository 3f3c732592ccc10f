import { existsSync, readdirSync, realpathSync } from "node:fs";
import { homedir, tmpdir, userInfo } from "node:os";
import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { ownData } from "../../../mcp-harness/services/own/company.ts";
import type { Config } from "../../config/config.ts";
import { ancestors } from "../../lib/ancestors.ts";
import { isWithin } from "../../lib/inside.ts";
import { packageFolder } from "../../lib/package.ts";
import { userPath } from "../base-env.ts";
import { tempFolder } from "../temp-folder.ts";
import { toolchainEnv } from "../toolchains.ts";
import { monorepoPaths } from "./monorepo.ts";
import type { Access, Rule } from "./sandbox.ts";

export type Project = Pick<Config, "file" | "folder" | "scenarioFolders" | "scenarios" | "mockTools" | "exportPaths"> &
  Partial<Pick<Config, "environments">>;

/** Hidden even where a toolchain or the project opens the folder around them. */
const CREDENTIALS = [
  ...[".ssh", ".gnupg", ".aws", ".azure", ".kube", ".docker", ".config", ".netrc", ".npmrc", ".pypirc"],
  ...[".git-credentials", ".cargo/credentials", ".cargo/credentials.toml", ".gem/credentials", ".local/share"],
  ...[".claude", ".claude.json", ".codex", ".gemini", ".cursor", ".pi"],
];

/** The rules for every program of a run: home folders, temporary folders and sockets are hidden, and toolchains are not. */
export function machineRules(project: Project): Rule[] {
  const homes = homeFolders();
  const closed = [...homes, tmpdir(), "/tmp", "/var/tmp", "/run"].flatMap(real);
  const programs = [...userPath(), dirname(process.execPath)].flatMap(real);
  const linked = programs.filter((folder) => closed.some((one) => isWithin(one, folder))).flatMap(linkTargets);
  const installs = [...programs, ...linked].flatMap((folder) => [folder, ...installOf(folder, closed)]);
  const toolchains = Object.values(toolchainEnv()).filter(isAbsolute);
  const certificates = [process.env.SSL_CERT_FILE, process.env.NODE_EXTRA_CA_CERTS].flatMap((file) => file || []);
  const system = ["/etc/resolv.conf", "/run/current-system", ...certificates];
  return [
    ...rules("read", [...installs, ...toolchains, ...system, ...ownCode()].flatMap(real)),
    ...projectRules(project, [...homes, "/tmp", "/var/tmp", tempFolder()].flatMap(real)),
    ...rules("hidden", [...closed, ...homes.flatMap((home) => CREDENTIALS.flatMap((name) => real(join(home, name))))]),
  ];
}

/** The rules in the order to apply them, without redundant ones. On one path, the later rule wins. */
export function effectiveRules(machine: readonly Rule[], { reads, writes }: Access): Rule[] {
  const all = [...rules("read", reads.flatMap(real)), ...machine, ...rules("write", writes)];
  const byPath = new Map(all.map((rule) => [rule.path, rule]));
  const kept: Rule[] = [];
  for (const rule of [...byPath.values()].sort((a, b) => a.path.length - b.path.length)) {
    const around = kept.findLast(({ path }) => isWithin(path, rule.path))?.access ?? "read";
    if (rule.access !== around && rule.path !== "/") kept.push(rule);
  }
  return kept;
}

/** Exposes only the entries that the project folder had at the start, so that later reports and exports stay hidden. */
function projectRules(
  { file, folder, scenarioFolders, scenarios, mockTools, environments = [], exportPaths = [] }: Project,
  closed: readonly string[],
): Rule[] {
  const [base = folder] = real(folder);
  const monorepo = monorepoPaths(base, closed);
  const isOpen = (name: string) => name === ".venv" || !/^(\.|logs$|report\.html)/.test(name);
  const entries = readdirSync(base)
    .filter(isOpen)
    .map((name) => join(base, name));
  const files = scenarios.map((scenario) => resolve(folder, scenario.file));
  const checks = scenarios.flatMap(({ turns }) => turns.flatMap((turn) => turn.checks));
  const mocks = [...mockTools, ...environments.flatMap((one) => one.mockTools ?? [])];
  const privatePaths = [
    file,
    ...scenarioFolders,
    ...scenarios.flatMap(({ company }) => ownData(company)?.folder ?? []),
    ...exportPaths.flatMap(real).filter((path) => isWithin(monorepo.root, path)),
    ...files.flatMap((path) => [path, path.slice(0, -extname(path).length)]),
    ...[...mocks, ...checks.flatMap((check) => check.module ?? [])].map(({ path }) => resolve(folder, path)),
    ...[".gym", "logs", ".env"].map((name) => join(base, name)),
    ...monorepo.hidden,
    join(packageFolder, "suite"),
    ...[base, packageFolder].flatMap(ancestors).map((path) => join(path, ".git")),
  ].flatMap(real);
  const shown = [...entries, ...entries.flatMap(real), ...monorepo.shown];
  return [...rules("read", shown), ...rules("hidden", [base, ...privatePaths])];
}

/** The gym's own child programs, and the packages that they import. */
function ownCode(): string[] {
  return [
    ...["dist", "package.json"].map((name) => join(packageFolder, name)),
    ...ancestors(packageFolder).map((path) => join(path, "node_modules")),
  ];
}

function homeFolders(): string[] {
  try {
    return [homedir(), userInfo().homedir];
  } catch {
    return [homedir()];
  }
}

/** A `bin` folder's programs need the rest of their install, unless that is a folder that holds much else. */
function installOf(folder: string, closed: readonly string[]): string[] {
  if (!["bin", "sbin", "shims", ".bin"].includes(basename(folder))) return [];
  const install = dirname(folder);
  const shared = basename(install) === ".local" || closed.some((one) => isWithin(install, one));
  return [shared ? join(install, "lib") : install];
}

function linkTargets(folder: string): string[] {
  try {
    const links = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isSymbolicLink());
    return links.flatMap(({ name }) => real(join(folder, name))).map((target) => dirname(target));
  } catch {
    return [];
  }
}

const rules = (access: Rule["access"], paths: readonly string[]): Rule[] => paths.map((path) => ({ path, access }));
const real = (path: string) => (existsSync(path) ? [realpathSync(path)] : []);
