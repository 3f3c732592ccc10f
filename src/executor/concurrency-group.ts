import type { Config, Model } from "../config/config.ts";
import { SERVED_URL, serverOf } from "../gateway/providers.ts";
import type { ConcurrencyGroup } from "../schedule/scheduler.ts";

/**
 * An Ollama host holds one model, and runs one attempt at a time unless the config says otherwise.
 * All served models share one such endpoint. A llama-server, known by its `slots`, also runs one attempt at a time, as
 * they may share one context. It never gets more attempts than it has slots, since those would wait on their own time.
 */
export function concurrencyGroupOf(model: Model, endpoints: Config["endpoints"], slots?: number): ConcurrencyGroup {
  const upstream = serverOf(model);
  const name = upstream && upstream.kind !== "scripted" ? endpointName(upstream.url) : model.provider;
  const oneModel = upstream?.kind === "ollama" || model.serve !== undefined;
  const configured = Object.entries(endpoints).find(([address]) => endpointName(address) === name)?.[1].concurrency;
  const wanted = model.concurrency ?? (oneModel || slots ? (configured ?? 1) : undefined);
  const concurrency = wanted && Math.min(wanted, slots ?? Infinity);
  const isHere = oneModel && /\/\/localhost(:|$)/.test(name) && !/[:-]cloud$/.test(model.model);
  const endpoint: ConcurrencyGroup["endpoint"] = model.serve
    ? { name: SERVED_URL, oneModel, gpuUser: "serve" }
    : { name, concurrency: configured, oneModel, ...(isHere && { gpuUser: "ollama" }) };
  return { model: model.name, concurrency, endpoint };
}

/** The group of a model whose address is not known here. It shares no limit with another model. */
export function unsharedGroup(model: string): ConcurrencyGroup {
  return { model, endpoint: { name: model, oneModel: false } };
}

/** Every way to write the loopback address names one endpoint. */
function endpointName(url: string): string {
  return (URL.canParse(url) ? new URL(url).origin : url).replace(/\/\/(127\.0\.0\.1|\[::1\])(?=:|$)/, "//localhost");
}
