import type { ModelAccess, SessionContext, Setup } from "../driver.ts";
import { instructionsAt, MCP_WAIT_MS, mapServers, modelWaitMs } from "../shared/settings.ts";

/** These are on unless the config turns them off. So is `skills`, which always stays. */
const ON_BY_DEFAULT = ["developer", "analyze", "apps", "extensionmanager", "summon", "todo", "tom"];
/** These are in seconds. goose's Google provider has no such setting. */
const MODEL_TIMERS = ["OLLAMA_TIMEOUT", "OLLAMA_STREAM_TIMEOUT", "OPENAI_TIMEOUT", "ANTHROPIC_TIMEOUT"];

export function setUpGoose(context: SessionContext): Setup {
  const { model } = context;
  const timeout = MCP_WAIT_MS / 1000;
  const servers = mapServers(context, (server, name) =>
    server.type === "http"
      ? { enabled: true, type: "streamable_http", name, timeout, uri: server.url, headers: server.headers }
      : { enabled: true, type: "stdio", name, timeout, cmd: server.command, args: server.args, envs: server.env },
  );
  const config = { extensions: { ...builtInExtensions(context.runner.extensions), ...servers } };
  return {
    files: {
      "home/.config/goose/config.yaml": JSON.stringify(config),
      ...instructionsAt(context, "home/.config/goose/.goosehints"),
    },
    // With `code_execution`, the model reaches all other tools through code.
    defersTools: context.runner.extensions?.includes("code_execution"),
    env: {
      ...(model.provider !== "agent" && { ...providerVariables(model), GOOSE_MODEL: model.model }),
      ...(model.contextWindow && { GOOSE_CONTEXT_LIMIT: String(model.contextWindow) }),
      ...Object.fromEntries(MODEL_TIMERS.map((name) => [name, String(Math.ceil(modelWaitMs(context) / 1000))])),
      GOOSE_MODE: "auto",
      // Without it, a provider's error is printed as the model's answer.
      GOOSE_STATE_MACHINE: "1",
      GOOSE_DISABLE_KEYRING: "1",
      GOOSE_DISABLE_SESSION_NAMING: "true",
      GOOSE_TELEMETRY_OFF: "1",
    },
  };
}

function builtInExtensions(wanted: readonly string[] | undefined) {
  if (!wanted) return {};
  const entries = [...new Set([...ON_BY_DEFAULT, ...wanted])].map((name) => {
    const type = ON_BY_DEFAULT.includes(name) ? "platform" : "builtin";
    return [name, { enabled: wanted.includes(name), type, name }];
  });
  return Object.fromEntries(entries);
}

function providerVariables({ provider, endpoint, protocol }: ModelAccess): Record<string, string> {
  if (!endpoint) return { GOOSE_PROVIDER: provider };
  const { url, key, wire } = endpoint;
  if (wire === "anthropic") return { GOOSE_PROVIDER: "anthropic", ANTHROPIC_HOST: url, ANTHROPIC_API_KEY: key };
  if (wire === "gemini") return { GOOSE_PROVIDER: "google", GOOGLE_HOST: url, GOOGLE_API_KEY: key };
  if (provider === "ollama" && wire === "chat") return { GOOSE_PROVIDER: "ollama", OLLAMA_HOST: url };
  // goose otherwise picks the protocol by the model's name, which a server of the user's own may not speak.
  const api = new URL(`${url}/v1/${wire === "chat" ? "chat/completions" : "responses"}`);
  const path = (wire === "chat" || protocol) && { OPENAI_BASE_PATH: api.pathname };
  return { GOOSE_PROVIDER: "openai", OPENAI_BASE_URL: `${url}/v1`, OPENAI_API_KEY: key, ...path };
}
