import { isObject, parseJson } from "../../mcp-harness/lib/json.ts";
import type { Model } from "../config/config.ts";
import { expandHeaders } from "../config/model-settings.ts";
import { keyHeaders } from "./forward.ts";
import { hideKey } from "./hide-key.ts";
import { addressOf, serverOf } from "./providers.ts";
import { readBodyText, send } from "./send.ts";

/** Sends a model's server a request that is not a completion. It rejects if the server does not answer. */
export async function askServer(model: Model, path: string, signal: AbortSignal, body?: object) {
  const upstream = serverOf(model);
  if (!upstream) throw new Error(`model "${model.name}" has no address`);
  const headers = { ...keyHeaders(upstream, { protocol: upstream.protocols[0] ?? "chat" }), ...expandHeaders(model) };
  const answer = await send(addressOf(upstream, path), { headers, body: body && JSON.stringify(body), signal });
  return { status: answer.status, body: hideKey(await readBodyText(answer.body), upstream.key) };
}

/** The same, as an object, which is empty if the answer is not one. */
export async function askJson(model: Model, path: string, signal: AbortSignal, body?: object) {
  const value = parseJson((await askServer(model, path, signal, body)).body);
  return isObject(value) ? value : {};
}
