import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import type { ServerSettings } from "../config/mcp-servers.ts";
import { isWithin } from "../lib/inside.ts";
import { packagePaths } from "../system/sandbox/monorepo.ts";
import { reachHttpServer } from "./http-server.ts";
import { type MockContext, openMock } from "./open-mock.ts";
import { type ServerPlace, startStdioServer } from "./stdio-server.ts";
import type { Upstream } from "./upstream.ts";

/** Starts a stdio server or a mock, or gets ready to reach an HTTP one. Its variables must be expanded. */
export function openServer(server: ServerSettings, place: ServerPlace & MockContext): Upstream {
  if (server.type === "mock") return openMock(server.mock, place.access.cwd, place);
  if (server.type === "http") return reachHttpServer(server);
  const { access } = place;
  const cwd = resolve(access.cwd, server.cwd ?? ".");
  // A rule that makes a path readable also makes it read-only.
  const needsRule = (path: string) =>
    isAbsolute(path) && existsSync(path) && !access.writes.some((folder) => isWithin(folder, resolve(path)));
  const files = [server.command, ...server.args].filter(needsRule);
  const named = [...files.flatMap((file) => [file, dirname(file), ...packagePaths(file)]), ...[cwd].filter(needsRule)];
  const env = { ...place.env, PWD: cwd };
  return startStdioServer(server, { ...place, env, access: { ...access, cwd, reads: [...access.reads, ...named] } });
}

/** Such as `the MCP server "files" did not start: it exited with 1`, followed by its stderr. */
export function startFailure(name: string, cause: string, upstream: Upstream): string {
  return withStderr(`the MCP server "${name}" did not start: it ${cause}`, upstream);
}

export function withStderr(message: string, upstream: Upstream): string {
  // A stack's frames would push its message out of view.
  const lines = upstream.stderr().split("\n");
  const stderr = lines.filter((line) => line.trim() && !/^\s+at /.test(line)).join("\n");
  return stderr ? `${message}. Its stderr:\n${stderr.slice(-1500)}` : message;
}
