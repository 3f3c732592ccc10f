import { isObject } from "../../mcp-harness/lib/json.ts";
import type { ModelSettings } from "./config.ts";
import { modelSettingsSchema } from "./config-schema.ts";

const VARIABLE = /\$\{([A-Za-z_]\w*)\}/g;
const KEYS = modelSettingsSchema.keyof().options;

export const SECRET_NAME =
  /(^|[_-])(api_?key|key|token|secret|password|passwd|credentials?|authorization|cookie)($|[_-])/i;
/** Fields of a request that only sound like secrets. */
const NOT_SECRET = /cache_key|(^|_)(eos|bos|pad|stop|start|end)_token|token_(ids?|type)/i;

const expand = (value: string) => value.replace(VARIABLE, (_, name: string) => process.env[name]?.trim() ?? "");

/** Only the settings that are given. */
export function settingsOf(model: ModelSettings): ModelSettings {
  return Object.fromEntries(KEYS.flatMap((key) => (model[key] === undefined ? [] : [[key, model[key]]])));
}

/** The names of the variables that a model's headers, and the keys in its body, use. */
export function headerVariables({ headers = {}, body }: ModelSettings): string[] {
  return [...Object.values(headers), ...bodySecrets(body)].flatMap((value) =>
    [...value.matchAll(VARIABLE)].map(([, name = ""]) => name),
  );
}

/** A model's headers with their variables expanded, and their names in lower case. */
export function expandHeaders({ headers = {} }: ModelSettings): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), expand(value)]));
}

/** A body in which each text whose name suggests a secret, at any depth, is replaced. */
export function replaceBodySecrets<Value>(value: Value, replace: (secret: string) => string, name = ""): Value {
  if (Array.isArray(value)) return value.map((item) => replaceBodySecrets(item, replace, name)) as Value;
  if (isObject(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, replaceBodySecrets(item, replace, key)]),
    ) as Value;
  }
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, "_");
  return typeof value === "string" && SECRET_NAME.test(words) && !NOT_SECRET.test(words)
    ? (replace(value) as Value)
    : value;
}

export function bodySecrets(body: ModelSettings["body"]): string[] {
  const found: string[] = [];
  replaceBodySecrets(body, (secret) => String(found.push(secret)));
  return found;
}

export const expandBody = ({ body = {} }: ModelSettings) => replaceBodySecrets(body, expand);
