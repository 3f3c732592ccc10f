import type { Driver, SessionContext, Setup } from "../driver.ts";
import { argumentsFor, promptFor } from "../shared/invocation.ts";
import { loginFile, MCP_WAIT_MS, mapServers, modelWaitMs } from "../shared/settings.ts";
import { deltaTracker } from "../shared/tokens.ts";
import type { Tokens } from "../transcript.ts";
import { readCodex } from "./output.ts";

export const codex: Driver = {
  agent: { package: "@openai/codex", version: "0.177.3", bin: "codex" },
  wires: ["responses"],
  defaultModel: { provider: "openai", model: "gpt-6.3-astra" },
  takesInstructions: true,
  loginFiles: loginFile("CODEX_HOME", ".codex", "auth.json"),
  async open(context) {
    const { files, env } = await setUpCodex(context);
    const flags = argumentsFor(context.runner, { json: true, "skip-git-repo-check": true });
    const deltaOf = deltaTracker<Tokens>();
    let thread: string | undefined;
    return {
      files,
      defersTools: true,
      turn: (prompt) => ({
        argv: [...context.command, "exec", ...flags, ...(thread ? ["resume", thread] : []), "-"],
        env,
        stdin: promptFor(context.runner, prompt),
        ...readCodex(deltaOf, (id) => {
          thread = id;
        }),
      }),
    };
  },
};

export async function setUpCodex(context: SessionContext): Promise<Setup> {
  const { stringify } = await import("smol-toml");
  const { provider, model, endpoint } = context.model;
  const key = endpoint?.key ?? context.env.CODEX_API_KEY ?? context.env.OPENAI_API_KEY;
  const config = {
    ...(provider !== "agent" && { model }),
    ...(context.model.contextWindow && { model_context_window: context.model.contextWindow }),
    ...(endpoint && {
      model_provider: "gym",
      model_providers: {
        gym: {
          name: "gym",
          base_url: `${endpoint.url}/v1`,
          env_key: "CODEX_API_KEY",
          wire_api: "responses",
          stream_idle_timeout_ms: modelWaitMs(context),
        },
      },
    }),
    ...(context.instructions && { developer_instructions: context.instructions }),
    approval_policy: "never",
    // The gym sandboxes every agent in the same way. Codex's own sandbox would also block the network.
    sandbox_mode: "danger-full-access",
    projects: { [context.workspace]: { trust_level: "trusted" } },
    // Web search runs at the provider, where `network: closed` cannot block it, and most providers reject it.
    web_search: "disabled",
    check_for_update_on_startup: false,
    analytics: { enabled: false },
    features: { plugins: false, apps: false, unbounded_connection_retries: false },
    // A login shell sets PATH anew, and loses the user's toolchains and the environment's programs.
    allow_login_shell: false,
    shell_environment_policy: { exclude: ["CODEX_API_KEY"] },
    mcp_servers: mapServers(context, (server) => ({
      ...(server.type === "http"
        ? { url: server.url, http_headers: server.headers }
        : { command: server.command, args: server.args, env: server.env, env_vars: Object.keys(context.env) }),
      // Codex otherwise continues without a server that is slow to start.
      required: true,
      startup_timeout_sec: MCP_WAIT_MS / 1000,
      default_tools_approval_mode: "approve",
    })),
  };
  return { files: { "home/.codex/config.toml": stringify(config) }, env: key ? { CODEX_API_KEY: key } : {} };
}
