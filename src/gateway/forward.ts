import type { IncomingHttpHeaders } from "node:http";
import type { Model } from "../config/config.ts";
import { expandHeaders } from "../config/model-settings.ts";
import type { ApiPath } from "./api-path.ts";
import { formats } from "./protocols/formats.ts";
import { addressOf, isAzure, type Upstream } from "./providers.ts";
import { send, type UpstreamResponse } from "./send.ts";

/** An agent's request, read in full. */
export interface Incoming {
  api: ApiPath;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** The agent's token, and the hop-by-hop headers. */
const NOT_FORWARDED =
  /^(authorization|(x-(goog-)?)?api-key|cookie|host|connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect|content-length|x-http-method.*)$/;

/** Sends a request on as it came, with the real key in place of the agent's token. */
export function forward(
  model: Model,
  upstream: Upstream,
  incoming: Incoming,
  signal: AbortSignal,
): Promise<UpstreamResponse> {
  const { api, query, body } = incoming;
  const url = addressOf(upstream, api.path);
  for (const [name, value] of query) if (name !== "key") url.searchParams.set(name, value);
  const kept = Object.entries(incoming.headers).filter(([name]) => !NOT_FORWARDED.test(name));
  const headers = { ...Object.fromEntries(kept), ...keyHeaders(upstream, api), ...expandHeaders(model) };
  return send(url, { headers, body, signal });
}

export function keyHeaders(upstream: Upstream, { protocol }: Pick<ApiPath, "protocol">): Record<string, string> {
  const { key, kind } = upstream;
  if (!key) return {};
  return {
    ...formats[kind === "ollama" ? "chat" : protocol].keyHeaders(key),
    // Azure's deployment URLs take a key only in this header.
    ...(isAzure(upstream) && { "api-key": key }),
  };
}
