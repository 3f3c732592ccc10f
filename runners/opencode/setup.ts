import type { ModelAccess, Protocol, SessionContext, Setup } from "../driver.ts";
import { instructionsAt, MCP_WAIT_MS, mapServers, modelWaitMs } from "../shared/settings.ts";

const CONFIG = "home/.config/opencode";
const PLUGIN = { dependencies: { "@opencode-ai/plugin": "*" } };
const MAX_OUTPUT_TOKENS = 32_000;

/** Under a vendor's own id, a model keeps what opencode's catalogue knows of it. */
const PROVIDERS: Record<Protocol, { id: string; npm: string; path: string }> = {
  chat: { id: "gym", npm: "@ai-sdk/openai-compatible", path: "/v1" },
  responses: { id: "openai", npm: "@ai-sdk/openai", path: "/v1" },
  anthropic: { id: "anthropic", npm: "@ai-sdk/anthropic", path: "/v1" },
  gemini: { id: "google", npm: "@ai-sdk/google", path: "/v1beta" },
};

export function setUpOpencode(context: SessionContext): Setup {
  const timeout = MCP_WAIT_MS;
  const config = {
    ...modelSettings(context.model, modelWaitMs(context)),
    mcp: mapServers(context, (server) =>
      server.type === "http"
        ? { type: "remote", url: server.url, headers: server.headers, oauth: false, timeout }
        : { type: "local", command: [server.command, ...server.args], environment: server.env, timeout },
    ),
    autoupdate: false,
    share: "disabled",
    snapshot: false,
    // opencode would spend a model request on naming the session.
    agent: { title: { disable: true } },
  };
  return {
    files: {
      [`${CONFIG}/opencode.json`]: JSON.stringify(config),
      ...instructionsAt(context, `${CONFIG}/AGENTS.md`),
      // Without these, opencode installs its plugin package at every start. npm's offline flag would affect its shell too.
      [`${CONFIG}/package.json`]: JSON.stringify(PLUGIN),
      [`${CONFIG}/package-lock.json`]: JSON.stringify({ lockfileVersion: 3, packages: { "": PLUGIN } }),
      [`${CONFIG}/node_modules/.keep`]: "",
      // Reading the model catalogue takes half of opencode's start-up, and only vendors' models need it.
      ...(context.model.endpoint?.wire === "chat" && { "home/.cache/opencode/models.json": "{}" }),
    },
    env: {
      // opencode prefers this to the real working folder.
      PWD: context.workspace,
      // opencode reports an MCP server that did not start only in its log.
      OPENCODE_PRINT_LOGS: "1",
      OPENCODE_LOG_LEVEL: "WARN",
      OPENCODE_DISABLE_MODELS_FETCH: "1",
      OPENCODE_DISABLE_LSP_DOWNLOAD: "1",
      // The default plugins only handle logins.
      ...(context.model.endpoint && { OPENCODE_DISABLE_DEFAULT_PLUGINS: "1" }),
    },
  };
}

function modelSettings({ provider, model, endpoint, contextWindow }: ModelAccess, waitMs: number) {
  if (provider === "agent") return {};
  const limit = contextWindow && {
    context: contextWindow,
    output: Math.min(MAX_OUTPUT_TOKENS, Math.floor(contextWindow / 4)),
  };
  const models = { [model]: limit ? { limit } : {} };
  const timers = { headerTimeout: waitMs, chunkTimeout: waitMs };
  if (!endpoint) return { model: `${provider}/${model}`, provider: { [provider]: { options: timers, models } } };
  const { id, npm, path } = PROVIDERS[endpoint.wire];
  return {
    model: `${id}/${model}`,
    small_model: `${id}/${model}`,
    enabled_providers: [id],
    provider: { [id]: { npm, options: { baseURL: endpoint.url + path, apiKey: endpoint.key, ...timers }, models } },
  };
}
