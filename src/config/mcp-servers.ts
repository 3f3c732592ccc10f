import { existsSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import type { ServerMock } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import { type McpServer, WORKPLACE } from "../../runners/driver.ts";
import { fromFolder, readCommandLine, resolveFile, resolveProgram } from "./command-line.ts";
import type { SourceNode } from "./source/source-node.ts";

/** A real server, or the imported mock that stands in for one. */
export type ServerSettings = (RealServer | { type: "mock"; mock: ServerMock }) & {
  /** Globs of the tools that the agent is offered. The default is all. */
  tools?: string[];
};

type RealServer = McpServer & { cwd?: string };

type Servers = Record<string, RealServer>;

/** Makes the file paths in server commands absolute, each from the first of `folders` that has the file. */
export function resolveServers(servers: Servers | undefined, folders: readonly string[]): Servers {
  const entries = Object.entries(servers ?? {}).flatMap(([name, server]): [string, RealServer][] => {
    if (server.type === "http") return [[name, server]];
    if (isWorkplace([server.command, ...server.args])) return [];
    const cwd = server.cwd && (folders.map((one) => fromFolder(one, server.cwd ?? "")).find(existsSync) ?? server.cwd);
    // A `cwd` that is no folder of the user's is one in the workspace.
    const own = cwd && isAbsolute(cwd) ? [cwd] : [];
    const locate = (word: string) => [...own, ...folders].reduce((path, folder) => resolveFile(path, folder), word);
    const found = server.command.includes("/") ? locate(server.command) : server.command;
    const command = resolveProgram(found, own[0] ?? folders.at(-1) ?? ".");
    return [[name, { ...server, command, args: server.args.map(locate), ...(cwd && { cwd }) }]];
  });
  return Object.fromEntries(entries);
}

/** Adds a runner's `stdio` lines to its named servers. Each new server is named after its program. */
export function withStdio(
  named: Servers,
  lines: readonly string[],
  folder: string,
  runner: SourceNode,
  workplace: boolean,
): Servers {
  const servers = { ...named };
  for (const [index, line] of lines.entries()) {
    const node = runner.at("stdio", index);
    const { env = {}, words = [] } = readCommandLine(line, folder, node) ?? {};
    const [command, ...args] = words;
    if (command === undefined) continue;
    if (!isWorkplace(words)) servers[freeName(words, servers)] = { type: "stdio", command, args, env };
    else if (!workplace) node.report('this is the mock workplace, but the runner says "workplace: false". Remove one.');
  }
  return servers;
}

/** Whether a runner has the `stdio` line by which Open Model Gym gives it the workplace. */
export function namesWorkplace(runner: SourceNode): boolean {
  return runner
    .at("stdio")
    .scalars()
    .some(({ typed }) => isWorkplace(typed?.split(/[\s"']+/) ?? []));
}

function isWorkplace(words: readonly string[]): boolean {
  return words.some((word) => /(^|\/)mcp-harness\/dist\/index\.js$/.test(word));
}

function freeName(words: readonly string[], taken: Servers): string {
  const launched = /^(node|npx|bunx?|deno|tsx|uvx?|python[\d.]*|sh|bash)$/.test(basename(words[0] ?? ""));
  const program = words.slice(launched ? 1 : 0).find((word) => !word.startsWith("-")) ?? "";
  const stem =
    basename(program)
      .replace(/[.@].*/s, "")
      .replace(/[^\w-]+/g, "-")
      .slice(0, 24) || "server";
  let name = stem;
  for (let count = 2; name === WORKPLACE || Object.hasOwn(taken, name); count++) name = `${stem}-${count}`;
  return name;
}
