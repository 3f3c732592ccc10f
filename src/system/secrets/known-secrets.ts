import { existsSync } from "node:fs";
import type { ModelSettings } from "../../config/config.ts";
import type { ServerSettings } from "../../config/mcp-servers.ts";
import { bodySecrets, expandBody, expandHeaders, headerVariables, SECRET_NAME } from "../../config/model-settings.ts";
import { hasVariable } from "../../config/server-variables.ts";
import { dotenvValues } from "./dotenv.ts";

const SECRET_FLAG = /^[\w-]*(api[_-]?key|token|secret|password|authorization)$/i;

/** The values of these variables, of those in `.env`, and of any other whose name suggests a secret. */
export function secretsInEnv(names: readonly string[]): string[] {
  const passed = names.filter((name) => !/^no_proxy$/i.test(name)).flatMap((name) => process.env[name]?.trim() ?? []);
  const values = [...passed, ...dotenvValues()];
  return [...values, ...values.flatMap((value) => secretsInUrl(value)), ...secretsIn(process.env)].filter(
    (value) => !(value.startsWith("/") && existsSync(value)),
  );
}

/** A reference to a variable is not a secret. Its value is, once it is expanded. */
export function secretsInServers(servers: Readonly<Record<string, ServerSettings>>): string[] {
  return Object.values(servers)
    .filter((server) => server.type !== "mock")
    .flatMap((server) =>
      server.type === "http" ? [...secretsIn(server.headers), ...secretsInUrl(server.url)] : secretsIn(server.env),
    )
    .filter((value) => !hasVariable(value));
}

/** What stdio servers get after a flag such as `--token`, or in a URL among their arguments and variables. */
export function secretsInCommands(servers: Readonly<Record<string, ServerSettings>>): string[] {
  return Object.values(servers).flatMap((server) => {
    if (server.type !== "stdio") return [];
    const words = server.args.flatMap((word) => /^([\w-]+)(?:=|: )(.*)$/s.exec(word)?.slice(1) ?? word);
    const flagged = words.flatMap((word, at) => (SECRET_FLAG.test(word) ? secretsIn({ token: words[at + 1] }) : []));
    return [...flagged, ...[...words, ...Object.values(server.env)].flatMap((word) => secretsInUrl(word))];
  });
}

/** The variables that a model's headers and body use, and any header or field whose name suggests a secret. */
export function secretsInHeaders(model: ModelSettings): string[] {
  return [
    ...headerVariables(model).flatMap((name) => process.env[name]?.trim() ?? []),
    ...secretsIn(expandHeaders(model)),
    ...bodySecrets(expandBody(model)).flatMap((token) => secretsIn({ token })),
  ];
}

/** The URL's password, and any query parameter whose name suggests a secret. */
export function secretsInUrl(url = ""): string[] {
  if (!URL.canParse(url)) return [];
  const { password, search } = new URL(url);
  // The values stay percent-encoded, since that is how a program prints them.
  const parameters = [...search.matchAll(/[?&]([^=&]+)=([^&]*)/g)].map(([, name, value]) => [name, value]);
  return secretsIn({ ...Object.fromEntries(parameters), password });
}

function secretsIn(values: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value && SECRET_NAME.test(name) ? value.trim().replace(/^(Bearer|Basic) /i, "") : [],
  );
}
