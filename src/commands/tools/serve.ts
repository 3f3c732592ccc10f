import { fstatSync } from "node:fs";
import { listenHttp } from "../../../mcp-harness/server/http.ts";
import { endpointOf } from "../../../mcp-harness/server/server-endpoint.ts";
import { serveStdio } from "../../../mcp-harness/server/stdio.ts";
import { toolServer } from "../../../mcp-harness/server/tool-server.ts";
import { BadInput } from "../../lib/errors.ts";
import { openChosenWorld, type WorldChoice } from "./open-workplace.ts";
import { watchWorld } from "./watch-world.ts";

/** `gym mcp`: one world, over stdio or, given a port, over HTTP. Port 0 is any free one. */
export async function serveWorkplace({
  http: port,
  watch,
  ...flags
}: WorldChoice & { http?: number; watch?: boolean }): Promise<void> {
  const choice = { ...flags, log: flags.log || undefined, serverMocks: true };
  const chosen = await openChosenWorld(choice);
  const source = watch ? watchWorld(chosen, choice) : chosen.source;
  if (port === undefined) {
    if (process.stdin.isTTY)
      console.error(`Serving ${source.tools.length} tools over stdio. An MCP client should start this command.`);
    return serveStdio(toolServer(source));
  }
  const endpoint = endpointOf(toolServer(source));
  const server = await listenHttp(port, (path) => (path === "/mcp" ? endpoint : undefined)).catch((error) => {
    const cause = error.code === "EADDRINUSE" ? "it is in use" : error.message;
    throw new BadInput(
      `Cannot listen on port ${port}: ${cause}. Choose another, or give --http alone for any free one.`,
    );
  });
  console.log(`http://127.0.0.1:${server.port}/mcp`);
  // Stop when the parent process ends, which closes a pipe on stdin. A terminal or /dev/null gives no such signal.
  const stdin = fstatSync(0);
  if (!stdin.isFIFO() && !stdin.isSocket()) return;
  process.stdin.resume().on("end", () => {
    console.error("Stopped, as stdin has closed. To go on without it, start with </dev/null.");
    void server.close();
  });
}
