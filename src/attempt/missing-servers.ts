import { type Session, WORKPLACE } from "../../runners/driver.ts";
import type { Connection } from "./connect.ts";

/** Agents carry on silently when an MCP server does not start. Its tools are then missing from the turn's model requests. */
export function missingServers(session: Session, connection: Connection, earlierRequests: number): string[] {
  const requests = connection.channel?.requests.slice(earlierRequests) ?? [];
  const offered = [...new Set(requests.flatMap((request) => request.toolsOffered))].map(normalize);
  const canTell = !session.defersTools && requests.length > 0;
  const isOffered = (part: string) => offered.some((name) => name.includes(normalize(part)));
  return Object.keys(connection.mcpServers).filter((server) =>
    server === WORKPLACE
      ? !connection.hasListedTools() || (canTell && !connection.tools.some(isOffered))
      : canTell && !isOffered(server) && !connection.realServers.isToolless(server),
  );
}

/** Each agent rewrites the punctuation in a tool's name in its own way. */
const normalize = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, "");
