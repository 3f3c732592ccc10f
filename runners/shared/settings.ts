import { join, posix } from "node:path";
import { type Driver, type McpServer, type SessionContext, WORKPLACE } from "../driver.ts";

/** How long an agent is told to wait for an MCP server to start, or to answer a call. */
export const MCP_WAIT_MS = 120_000;

const MARGIN_MS = 10_000;
/** A longer timeout overflows 32 bits and fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** How long an agent is told to wait for its model: past the attempt's limit, so that the gym's timer fires first. */
export function modelWaitMs({ timeoutMs }: SessionContext): number {
  return Math.min(Math.ceil(timeoutMs) + MARGIN_MS, MAX_TIMER_MS);
}

/** Builds `Driver.loginFiles` for a file under `folder` in the home folder. The user's `variable` overrides `folder`. */
export function loginFile(variable: string, folder: string, file: string): Driver["loginFiles"] {
  return { [posix.join(process.env[variable] || folder, file)]: posix.join("home", folder, file) };
}

/** The session's MCP servers by name, each in an agent's own shape. */
export function mapServers<Entry>(context: SessionContext, entry: (server: McpServer, name: string) => Entry) {
  return Object.fromEntries(Object.entries(context.mcpServers).map(([name, server]) => [name, entry(server, name)]));
}

/** The session's instructions, if it has any, as the file under `root` from which an agent reads them. */
export function instructionsAt({ instructions }: SessionContext, path: string): Record<string, string> {
  return instructions === undefined ? {} : { [path]: instructions };
}

const MCP_CONFIG = "mcp.json";
const INSTRUCTIONS = "instructions.md";

/** The environment variables and MCP config file that tell an arbitrary program its model, tools and cell. */
export function gymVariables(context: SessionContext) {
  const { model, mcpServers, runner, labels, root, instructions } = context;
  const workplace = mcpServers[WORKPLACE];
  const env: Record<string, string> = {
    ...(workplace?.type === "http" && { GYM_MCP_URL: workplace.url }),
    ...(model.endpoint && { GYM_MODEL_URL: model.endpoint.url, GYM_MODEL_KEY: model.endpoint.key }),
    GYM_MCP_CONFIG: join(root, MCP_CONFIG),
    ...(instructions !== undefined && { GYM_INSTRUCTIONS_FILE: join(root, INSTRUCTIONS) }),
    MODEL: model.provider === "agent" ? "" : model.model,
    EVAL_SCENARIO: labels.scenario,
    EVAL_AGENT: runner.name,
    EVAL_HARNESS: labels.environment ?? "",
    EVAL_VERSION: labels.version,
    PERSONA: labels.variant ?? "",
    PLAN_MODE: String(runner.planMode),
  };
  return { env, files: { [MCP_CONFIG]: JSON.stringify({ mcpServers }), ...instructionsAt(context, INSTRUCTIONS) } };
}
