import type { McpClient } from "../../runners/shared/mcp-client.ts";
import type { ServerSettings } from "../config/mcp-servers.ts";
import { expandServers } from "../config/server-variables.ts";
import { messageOf } from "../lib/errors.ts";
import { connectTo } from "../mcp/client.ts";
import { startFailure, withStderr } from "../mcp/open-server.ts";
import type { Upstream } from "../mcp/upstream.ts";
import { secretsInEnv, secretsInServers } from "../system/secrets/known-secrets.ts";
import { Masker } from "../system/secrets/masker.ts";

/** A server that the gym itself is connected to. Its replies are not masked. */
export interface OpenedServer extends McpClient {
  /** What `${WORKSPACE}` stands for. */
  workspace: string;
  /** A masked message for what a request threw, with the server's stderr. */
  explain(error: unknown): string;
}

export class ServerFailed extends Error {}

/** Connects to a server that has been started, and lists its tools. Throws `ServerFailed`. */
export async function connectServer(
  name: string,
  upstream: Upstream,
  { workspace, masker, signal }: { workspace: string; masker: Masker; signal?: AbortSignal },
): Promise<OpenedServer> {
  const explain = (error: unknown) =>
    masker.excerpts(withStderr(`the MCP server "${name}" ${messageOf(error)}`, upstream));
  const client = await connectTo(upstream, signal).catch((error) => {
    throw new ServerFailed(masker.excerpts(startFailure(name, messageOf(error), upstream)));
  });
  await client.tools().catch((error) => {
    throw new ServerFailed(explain(error));
  });
  return { ...client, workspace, explain };
}

/** Masks the secrets in these servers' settings, and the values of the variables that `passed` names. */
export function maskerFor(
  given: Readonly<Record<string, ServerSettings>>,
  variables: Readonly<Record<string, string>> = {},
  passed: readonly string[] = [],
): Masker {
  const { servers, used } = expandServers(given, variables);
  return new Masker([...secretsInServers(servers), ...secretsInEnv([...passed, ...Object.keys(used)])]);
}
