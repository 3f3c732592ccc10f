import { randomBytes } from "node:crypto";
import type { Endpoint } from "./endpoint.ts";
import { listenHttp } from "./http.ts";
import { endpointOf } from "./server-endpoint.ts";
import { type ToolSource, toolServer } from "./tool-server.ts";

export type Host = Awaited<ReturnType<typeof startHost>>;

/** One loopback server for all the worlds and relays of a run, each at an address that cannot be guessed. */
export async function startHost() {
  const endpoints = new Map<string, Endpoint>();
  const { port, close, hangUp } = await listenHttp(0, (path) => endpoints.get(path));

  function serveEndpoint(endpoint: Endpoint) {
    const path = `/${randomBytes(16).toString("hex")}/mcp`;
    endpoints.set(path, endpoint);
    return {
      url: `http://127.0.0.1:${port}${path}`,
      /** Refuses all later requests. */
      close: () => void endpoints.delete(path),
      /** Ends the requests that are still open. Once it settles, a relay's call log no longer changes. */
      hangUp: () => hangUp(path),
    };
  }

  function serve(world: ToolSource) {
    let listed = false;
    const server = toolServer({
      get tools() {
        listed = true;
        return world.tools;
      },
      call: (...call) => world.call(...call),
    });
    return { ...serveEndpoint(endpointOf(server)), listed: () => listed };
  }

  return { port, serve, serveEndpoint, close };
}
