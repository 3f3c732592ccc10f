import { type ModelAccess, type Protocol, type SessionContext, type Setup, WORKPLACE } from "../driver.ts";
import { instructionsAt, MCP_WAIT_MS, mapServers, modelWaitMs } from "../shared/settings.ts";

const FOLDER = "home/.pi/agent";

const APIS: Record<Protocol, { api: string; path: string; vendor?: string }> = {
  chat: { api: "openai-completions", path: "/v1" },
  responses: { api: "openai-responses", path: "/v1", vendor: "openai" },
  anthropic: { api: "anthropic-messages", path: "", vendor: "anthropic" },
  gemini: { api: "google-generative-ai", path: "/v1beta", vendor: "google" },
};

export function setUpPi(context: SessionContext): Setup & { modelFlags: Record<string, string> } {
  const { model } = context;
  const { id, settings, fromCatalogue } = providerOf(model);
  // Without direct exposure the model gets one tool that runs code, in place of the servers' tools.
  const mcpServers = mapServers(context, ({ type, ...server }) => ({
    ...server,
    exposure: "direct",
    timeout: MCP_WAIT_MS / 1000,
  }));
  const others = Object.keys(mcpServers).filter((name) => name !== WORKPLACE);
  return {
    files: {
      [`${FOLDER}/mcp.json`]: JSON.stringify({ mcpServers }),
      ...instructionsAt(context, `${FOLDER}/APPEND_SYSTEM.md`),
      [`${FOLDER}/settings.json`]: JSON.stringify({
        cacheWarming: "off",
        enableInstallTelemetry: false,
        httpIdleTimeoutMs: modelWaitMs(context),
      }),
      ...(settings && { [`${FOLDER}/models.json`]: JSON.stringify({ providers: { [id]: settings } }) }),
      [`${FOLDER}/extensions/own-context.js`]: WORKSPACE_CONTEXT_ONLY,
      ...(fromCatalogue && { [`${FOLDER}/extensions/exact-model.js`]: exactModel(model.model) }),
      ...(others.length > 0 && { [`${FOLDER}/extensions/patient-mcp.js`]: waitForMcp(others) }),
    },
    env: { PI_SKIP_VERSION_CHECK: "1" },
    modelFlags: model.provider === "agent" ? {} : { provider: id, model: model.model },
  };
}

/** A vendor's model keeps what pi's catalogue knows of it, such as how it reasons. */
function providerOf({ provider, model, endpoint, contextWindow, hosted }: ModelAccess) {
  if (!endpoint) return { id: provider, fromCatalogue: Object.values(APIS).some(({ vendor }) => vendor === provider) };
  const { api, path, vendor } = APIS[endpoint.wire];
  const access = { baseUrl: endpoint.url + path, apiKey: endpoint.key };
  // pi takes an unknown model for OpenAI's newest, and would offer tools in a form that other servers do not read.
  if (vendor === provider && (hosted || vendor !== "openai")) {
    const settings = { ...access, modelOverrides: { [model]: { contextWindow } } };
    return { id: vendor, settings, fromCatalogue: true };
  }
  return { id: "gym", settings: { ...access, api, models: [{ id: model, contextWindow }] }, fromCatalogue: false };
}

// The source of the extensions that pi is given, where it has no setting for what the gym needs.

/** pi's own MCP support, but it waits longer than 10 s, and says so if it goes on without one of these servers. */
const waitForMcp = (servers: string[]) => `import { createMcpExtension } from "@earendil-works/pi-coding-agent";
const plain = (name) => name.replace(/\\W/g, "_");
export default async (pi) => {
  await createMcpExtension({ startupWaitMs: ${MCP_WAIT_MS} })(pi);
  pi.on("agent_start", () => {
    for (const server of ${JSON.stringify(servers)}) {
      if (pi.getAllTools().some(({ name }) => plain(name).startsWith("mcp__" + plain(server) + "__"))) continue;
      console.error('No tools came from the MCP server "' + server + '".');
    }
  });
};
`;

/** The agent would otherwise read instruction files in the workspace's ancestors, even above a repository's root. */
const WORKSPACE_CONTEXT_ONLY = `export default (pi) =>
  pi.on("before_agent_start", ({ systemPromptOptions: options }) => {
    options.contextFiles = options.contextFiles.filter(({ path }) => path.startsWith(options.cwd + "/"));
  });
`;

/** `--model` is a pattern, so an id that pi's catalogue lacks could otherwise run as a similar one. */
const exactModel = (model: string) => `export default (pi) =>
  pi.on("before_provider_request", ({ payload }) => ({ ...payload, model: ${JSON.stringify(model)} }));
`;
