import { isIPv6 } from "node:net";
import type { Protocol } from "../../runners/driver.ts";
import { ALL_PROTOCOLS } from "../../runners/driver.ts";
import type { Model } from "../config/config.ts";

type Env = Readonly<Record<string, string | undefined>>;

/** Where the gateway sends a model's requests. */
export interface Upstream {
  /** `custom` is a server of the user's choosing, whose key is optional unless `apiKeyEnv` names one. */
  kind: "scripted" | "ollama" | "hosted" | "custom";
  url: string;
  /** The protocols that it accepts, in order of preference. */
  protocols: readonly Protocol[];
  key?: string;
  /** The variable that the key is read from, set or not. */
  keyName?: string;
}

interface Provider {
  url: string;
  /** The variable that overrides the address in the provider's own SDK. */
  urlName: string;
  keyNames: string[];
  protocols: Protocol[];
}

const openai: Provider = {
  url: "https://api.openai.com/v1",
  urlName: "OPENAI_BASE_URL",
  keyNames: ["OPENAI_API_KEY"],
  protocols: ["responses", "chat"],
};

const google: Provider = {
  url: "https://generativelanguage.googleapis.com",
  urlName: "GOOGLE_GEMINI_BASE_URL",
  keyNames: ["GEMINI_API_KEY", "GOOGLE_API_KEY"],
  protocols: ["gemini"],
};

const anthropic: Provider = {
  url: "https://api.anthropic.com",
  urlName: "ANTHROPIC_BASE_URL",
  keyNames: ["ANTHROPIC_API_KEY"],
  protocols: ["anthropic"],
};

const ollama: Provider = {
  url: "http://localhost:11434",
  urlName: "OLLAMA_HOST",
  keyNames: [],
  protocols: ["chat", "anthropic", "responses"],
};

/** A placeholder for a served model's address until its server runs. Nothing is sent there. */
export const SERVED_URL = "serve://localhost";

const PROVIDERS = new Map(Object.entries({ anthropic, openai, google, gemini: google, ollama }));

/** Undefined if the agent is to go direct: `gateway: false`, or an unknown provider with no `baseUrl`. */
export function upstreamOf(model: Model, env: Env): Upstream | undefined {
  if (model.provider === "scripted") {
    return { kind: "scripted", url: "scripted://gym", protocols: model.protocol ? [model.protocol] : ALL_PROTOCOLS };
  }
  const provider = PROVIDERS.get(model.provider) ?? (model.baseUrl || model.serve ? openai : undefined);
  if (!model.gateway || !provider) return undefined;

  const given = model.baseUrl ?? (model.serve ? SERVED_URL : env[provider.urlName]?.trim() || provider.url);
  const url = provider === ollama ? ollamaUrl(given) : given;
  const isOwn = originOf(url) === originOf(provider.url);
  const usual: Protocol[] = provider === openai && !isOwn ? ["chat", "responses"] : provider.protocols;
  return {
    kind: provider === ollama ? "ollama" : isOwn ? "hosted" : "custom",
    url,
    protocols: model.protocol ? [model.protocol] : usual,
    ...keyOf(model, env),
  };
}

/** Where a model is served, whether its agent goes through the gateway or direct. */
export const serverOf = (model: Model) => upstreamOf({ ...model, gateway: true }, process.env);

/** By its host or, behind a proxy, by its path or query. */
export const isAzure = ({ url }: Upstream) =>
  /^\w+:\/\/[^/]+\.(azure\.(com|us|cn)|azure-api\.net)(:\d+)?(\/|$)|\/openai\/deployments\/|[?&]api-version=/.test(url);

/** The variables that may hold this model's key. */
export function keyNames(model: Model): string[] {
  if (model.apiKeyEnv) return [model.apiKeyEnv];
  return PROVIDERS.get(model.provider)?.keyNames ?? [`${model.provider.toUpperCase().replace(/\W/g, "_")}_API_KEY`];
}

/** What an agent that goes direct needs: the key and the address, under the names that agents look for. */
export function directEnv(model: Model, env: Env): Record<string, string> {
  const provider = PROVIDERS.get(model.provider);
  const { key } = keyOf(model, env);
  const names = [...keyNames(model), ...keyNames({ ...model, apiKeyEnv: undefined })];
  const url = provider && (model.baseUrl ?? env[provider.urlName]);
  return {
    ...(key && Object.fromEntries(names.map((name) => [name, key]))),
    ...(url && { [provider.urlName]: url }),
  };
}

/** The address of a path such as `/v1/messages`, whether the upstream's URL ends in a version, an endpoint or neither. */
export function addressOf({ url, kind, protocols }: Upstream, path: string): URL {
  const address = new URL(url);
  const given = address.pathname.replace(/\/+$/, "");
  const base = given.replace(/\/(chat\/completions|responses|messages)$/, "");
  // OpenAI's convention is that a base URL holds the version, which need not be `/v1`.
  const isOpenAi = protocols.includes("chat") || protocols.includes("responses");
  const holdsVersion = kind !== "ollama" && isOpenAi && given !== "" && path.startsWith("/v1");
  address.pathname = holdsVersion ? base + path.replace(/^\/v1/, "") : base.replace(/\/v1(beta)?$/, "") + path;
  return address;
}

function keyOf(model: Model, env: Env): Pick<Upstream, "key" | "keyName"> {
  const { baseUrl, apiKeyEnv } = model;
  const own = PROVIDERS.get(model.provider)?.url;
  // A provider's key goes to somebody else's machine only if the user says so.
  const isElsewhere = own && baseUrl && originOf(baseUrl) !== originOf(own) && !isLoopback(baseUrl);
  const names = (isElsewhere || model.serve) && !apiKeyEnv ? [] : keyNames(model);
  const keyName = names.find((name) => env[name]?.trim()) ?? names[0];
  return { key: (keyName && env[keyName]?.trim()) || undefined, keyName };
}

/**
 * As Ollama reads OLLAMA_HOST (envconfig/config.go): it may be in quotes, the scheme, host and port are each optional,
 * and 0.0.0.0 means this machine.
 */
function ollamaUrl(given: string): string {
  const bare = given.replace(/^[\s"']+|[\s"']+$/g, "") || ollama.url;
  if (bare === "ollama.com") return "https://ollama.com";
  const host = isIPv6(bare) ? `[${bare}]` : bare.replace(/^(\w+:\/\/)?:/, (_, scheme = "") => `${scheme}127.0.0.1:`);
  const withPort = host.replace(/^(\[.*\]|[^:/]+)(?=\/|$)/, "$1:11434");
  return (host.includes("://") ? host : `http://${withPort}`).replace(/\/\/0\.0\.0\.0\b/, "//127.0.0.1");
}

function originOf(url: string): string | undefined {
  return URL.canParse(url) ? new URL(url).origin : undefined;
}

function isLoopback(url: string): boolean {
  return URL.canParse(url) && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
}
