import type { RunnerOptions, SessionContext, Setup } from "../driver.ts";
import { instructionsAt, mapServers, modelWaitMs } from "../shared/settings.ts";

export function setUpGemini(context: SessionContext): Setup {
  const { endpoint } = context.model;
  const key = endpoint?.key ?? context.env.GEMINI_API_KEY ?? context.env.GOOGLE_API_KEY;
  const settings = {
    security: { auth: { selectedType: key ? "gemini-api-key" : "oauth-personal" } },
    context: { fileName: ["GEMINI.md", "AGENTS.md"] },
    telemetry: { enabled: false },
    privacy: { usageStatisticsEnabled: false },
    // The default of ten attempts takes four minutes.
    general: { enableAutoUpdate: false, enableAutoUpdateNotification: false, maxAttempts: 4 },
    mcpServers: mapServers(context, (server) => server),
  };
  return {
    files: {
      "home/.gemini/settings.json": JSON.stringify(settings),
      ...instructionsAt(context, "home/.gemini/GEMINI.md"),
    },
    env: {
      ...(key && { GEMINI_API_KEY: key }),
      ...(endpoint && { GOOGLE_GEMINI_BASE_URL: endpoint.url }),
      // Gemini CLI also uses this as the idle timeout of the response body.
      GEMINI_API_HEADERS_TIMEOUT_MS: String(modelWaitMs(context)),
      // Gemini CLI otherwise relaunches itself, to get a larger heap.
      GEMINI_CLI_NO_RELAUNCH: "true",
      // Without credentials, Gemini CLI would open a login page in the browser.
      NO_BROWSER: "true",
    },
  };
}

/** Without `yolo`, the tools that write are not offered at all. */
export function geminiFlags({ model }: SessionContext): RunnerOptions["flags"] {
  return { "approval-mode": "yolo", "skip-trust": true, model: model.provider !== "agent" && model.model };
}
