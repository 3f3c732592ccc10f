import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Driver, ModelAccess } from "../../runners/driver.ts";
import type { Model, Runner } from "../config/config.ts";
import type { Channel } from "../gateway/gateway.ts";
import { directEnv, keyNames, serverOf, upstreamOf } from "../gateway/providers.ts";
import { failed, ok, type Result } from "../records/attempt-error.ts";
import { pickEnv } from "../system/base-env.ts";

/** All that an agent is given so that it can reach its model. */
export interface ModelRoute {
  access: ModelAccess;
  env: Record<string, string>;
  secrets: string[];
}

/** Why this agent cannot use this model, if it cannot. */
export function protocolMismatch(model: Model, driver: Driver, runner: string): string | undefined {
  if (driver.wires.length === 0) {
    if (!usesGateway(model)) return undefined;
    return `${runner} can only reach its own service; give it a model with \`gateway: false\``;
  }
  const spoken = serverOf(model)?.protocols;
  if (!spoken && driver.builtIn) {
    return `${runner} has no model or login of its own; give it a model of a known provider, such as --model scripted/reference, or one with a \`baseUrl\``;
  }
  if (!spoken || spoken.some((wire) => driver.wires.includes(wire))) return undefined;
  return `${runner} speaks the ${driver.wires.join(" or ")} protocol, and ${model.name} only ${spoken.join(" or ")}`;
}

export const usesGateway = (model: Model) => upstreamOf(model, process.env) !== undefined;
export const hasKey = (model: Model) => keyNames(model).some((name) => process.env[name]?.trim());
export const hasLogin = ({ loginFiles = {} }: Driver) =>
  Object.keys(loginFiles).some((file) => existsSync(resolve(homedir(), file)));

/** Without a channel the agent goes direct: with the provider's key if there is one, else with its own login. */
export function routeTo(model: Model, driver: Driver, channel: Channel | undefined, root: string): ModelRoute {
  const { provider, contextWindow, protocol } = model;
  const upstream = serverOf(model);
  const access = { provider, model: model.model, contextWindow, protocol, hosted: upstream?.kind === "hosted" };
  const shared = upstream?.protocols.filter((one) => driver.wires.includes(one)) ?? [];
  // A `body` or a `seed` for the loop is taken to be meant for chat completions, where Responses would refuse or lose it.
  const keepsChat = driver.builtIn && (model.body || model.seed !== undefined) && shared.includes("chat");
  const wire = keepsChat ? "chat" : shared[0];
  if (channel && wire) {
    const { url, key } = channel;
    return { access: { ...access, endpoint: { url, key, wire } }, env: {}, secrets: [key] };
  }
  // An agent knows only the hosted providers' addresses, and the built-in loop knows none.
  const endpoint =
    upstream && wire && (upstream.kind !== "hosted" || driver.builtIn)
      ? { url: upstream.url.replace(/(\/v1(beta)?)?\/*$/, ""), key: upstream.key ?? "none", wire }
      : undefined;
  const secrets = hasKey(model) ? [] : copyLogin(driver, root);
  return { access: { ...access, endpoint }, env: directEnv(model, process.env), secrets };
}

/** Checks that the agent will have a key or a login, and returns the variables that its driver requires. */
export function checkCredentials(model: Model, runner: Runner, driver: Driver): Result<Record<string, string>> {
  const unset = (name: string, more: string) => failed("auth", `${name} is not set`, `Set ${name}. ${more}`);
  const { requiredEnv = [] } = driver;
  const missing = requiredEnv.filter((name) => !process.env[name]?.trim());
  if (missing.length > 0) return unset(missing.join(" and "), `Runner "${runner.name}" cannot run without it.`);
  const goesDirect = serverOf(model)?.kind === "hosted" && !usesGateway(model);
  // On macOS a login may be in the keychain, where the gym cannot look.
  const mayHaveLogin = driver.opaque || !driver.loginFiles || process.platform === "darwin" || hasLogin(driver);
  if (goesDirect && !hasKey(model) && !mayHaveLogin) {
    return unset(keyNames(model)[0] ?? "", `Or log in with ${runner.type} itself: no login of its was found.`);
  }
  return ok(pickEnv(requiredEnv));
}

/** Finds tokens in a login file of any format, as long runs of the characters that tokens are made of. */
const TOKEN = /[\w.~+/=-]{16,}/g;

/** Copies the user's login for this agent into its root, and returns the values in it that must be masked. */
function copyLogin(driver: Driver, root: string): string[] {
  return Object.entries(driver.loginFiles ?? {}).flatMap(([from, to]) => {
    const source = resolve(homedir(), from);
    if (!existsSync(source)) return [];
    const text = readFileSync(source, "utf8");
    mkdirSync(dirname(join(root, to)), { recursive: true });
    writeFileSync(join(root, to), text, { mode: 0o600 });
    return text.match(TOKEN) ?? [];
  });
}
