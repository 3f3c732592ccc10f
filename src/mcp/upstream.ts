import type { Endpoint } from "../../mcp-harness/server/endpoint.ts";

/** A user's MCP server or its mock, which takes the requests of streamable HTTP whatever its own transport is. */
export interface Upstream extends Endpoint {
  /** Settles with how the server ended, if it does so by itself. */
  ended: Promise<string>;
  /** The end of what it wrote to stderr. */
  stderr(): string;
  close(): Promise<void>;
}
