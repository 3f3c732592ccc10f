import { dirname, join } from "node:path";
import type { Driver, ModelAccess, SessionContext, Setup } from "../driver.ts";
import { loginFile, MCP_WAIT_MS, mapServers, modelWaitMs } from "../shared/settings.ts";

const MCP_CONFIG = "claude-mcp.json";
const INSTRUCTIONS = ["CLAUDE.md", "CLAUDE.local.md", "AGENTS.md", ".claude/**"];

const MODEL_TIMERS = [
  "API_TIMEOUT_MS",
  "CLAUDE_STREAM_FIRST_BYTE_TIMEOUT_MS",
  "CLAUDE_STREAM_IDLE_TIMEOUT_MS",
  "CLAUDE_BYTE_STREAM_IDLE_TIMEOUT_MS",
];
const TOOLS = "Bash Read Edit Write Glob Grep NotebookEdit WebFetch WebSearch Skill Agent".split(" ");

/** What the program and its SDK have in common. */
export const claudeTraits = {
  wires: ["anthropic"],
  defaultModel: { provider: "anthropic", model: "claude-opus-5-5" },
  loginFiles: loginFile("CLAUDE_CONFIG_DIR", ".claude", ".credentials.json"),
  skillsFolder: ".claude/skills",
  takesInstructions: true,
} satisfies Partial<Driver>;

export function setUpClaude(context: SessionContext): Setup & { flags: Record<string, string> } {
  const { model, root } = context;
  // Without `alwaysLoad`, a server's tools are left out of the request until the model searches for them.
  const mcpServers = mapServers(context, (server) => ({ ...server, alwaysLoad: true }));
  // Claude Code refuses to skip its permission checks for root, so every tool is allowed by name.
  const allow = [...TOOLS, ...Object.keys(mcpServers).map((name) => `mcp__${name}`)];
  // The agent would otherwise read instruction files in the workspace's ancestors, even above a repository's root.
  const claudeMdExcludes = ancestors(context.workspace).flatMap((folder) =>
    INSTRUCTIONS.map((name) => join(folder, name)),
  );
  return {
    files: {
      [MCP_CONFIG]: JSON.stringify({ mcpServers }),
      "home/.claude/settings.json": JSON.stringify({ permissions: { allow }, claudeMdExcludes }),
    },
    env: {
      ...modelVariables(model),
      ...Object.fromEntries(MODEL_TIMERS.map((name) => [name, String(modelWaitMs(context))])),
      // Claude Code caps its idle timers, so they are switched off too.
      API_FORCE_IDLE_TIMEOUT: "0",
      CLAUDE_ENABLE_STREAM_WATCHDOG: "0",
      MCP_TIMEOUT: String(MCP_WAIT_MS),
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
      DISABLE_AUTOUPDATER: "1",
      // The default of ten retries takes three minutes.
      CLAUDE_CODE_MAX_RETRIES: "3",
    },
    flags: {
      "mcp-config": `${root}/${MCP_CONFIG}`,
      ...(model.provider !== "agent" && { model: model.model }),
    },
  };
}

function modelVariables({ provider, model, endpoint }: ModelAccess): Record<string, string> {
  if (!endpoint) return {};
  const access = { ANTHROPIC_BASE_URL: endpoint.url, ANTHROPIC_API_KEY: endpoint.key };
  if (provider === "anthropic") return access;
  // Claude Code sends side tasks to Claude models that another provider does not have.
  const aliases = ["HAIKU", "SONNET", "OPUS"].map((size) => [`ANTHROPIC_DEFAULT_${size}_MODEL`, model]);
  // The attribution line starts the system prompt and differs by task, which would defeat prefix caching.
  return { ...access, ...Object.fromEntries(aliases), CLAUDE_CODE_ATTRIBUTION_HEADER: "0" };
}

function ancestors(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...ancestors(parent)];
}
