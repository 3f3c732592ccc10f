import { basename } from "node:path";
import type { ServerSettings } from "./mcp-servers.ts";

/** `${NAME}` and `${NAME:-default}`, and the same with `env:` as editors and opencode spell it. */
const BRACED = /(?:\$\{(?:env:)?|\{env:)([A-Za-z_]\w*)(?::-([^}]*))?\}/g;
/** Some agents expand `$NAME` in a header or a variable, so the gym does it for all. */
const BARE = /(?<![\w$])\$([A-Z_][A-Z\d_]+)\b/g;
const SHELL = /^(ba|da|z)?sh$/;

const braced = (text: string) => text.replace(BARE, (_, name) => `\${${name}}`);
export const hasVariable = (text: string) => braced(text).search(BRACED) >= 0;

/**
 * Expands the variables in MCP servers' settings, from a scenario's `env` or else the gym's environment.
 * `${WORKSPACE}` is the attempt's workspace, and is left as it is until there is one.
 */
export function expandServers(
  given: Readonly<Record<string, ServerSettings>>,
  scenarioEnv: Readonly<Record<string, string>>,
  workspace = "${WORKSPACE}",
) {
  const env: Record<string, string> = { WORKSPACE: workspace, ...scenarioEnv };
  /** The variables that were taken from the gym's environment. */
  const used: Record<string, string> = {};
  const unset: { server: string; name: string }[] = [];

  function expandServer(server: string, settings: ServerSettings): ServerSettings {
    if (settings.type === "mock") return settings;
    const expand = (text: string) =>
      text.replace(BRACED, (_, name: string, fallback?: string) => {
        const own = process.env[name]?.trim();
        if (own && env[name] === undefined) used[name] = own;
        const value = env[name] ?? (own || fallback);
        if (value === undefined) unset.push({ server, name });
        return value ?? "";
      });
    const expandAll = (values: Record<string, string>) =>
      Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expand(braced(value))]));
    if (settings.type === "http")
      return { ...settings, url: expand(settings.url), headers: expandAll(settings.headers) };
    // The variables in a shell's script are the shell's to expand.
    const script = SHELL.test(basename(settings.command))
      ? settings.args.findIndex((word) => /^-\w*c$/.test(word))
      : -1;
    const args = settings.args.map((word, index) => (script >= 0 && index === script + 1 ? word : expand(word)));
    const forShell = script >= 0 && /WORKSPACE/.test(args[script + 1] ?? "") && { WORKSPACE: expand("${WORKSPACE}") };
    const cwd = settings.cwd && { cwd: expand(settings.cwd) };
    return {
      ...settings,
      ...cwd,
      command: expand(settings.command),
      args,
      env: { ...forShell, ...expandAll(settings.env) },
    };
  }

  const servers = Object.fromEntries(Object.entries(given).map(([name, one]) => [name, expandServer(name, one)]));
  return { servers, used, unset };
}
