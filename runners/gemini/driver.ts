import type { Driver } from "../driver.ts";
import { argumentsFor, promptFor } from "../shared/invocation.ts";
import { loginFile } from "../shared/settings.ts";
import { readGemini } from "./output.ts";
import { geminiFlags, setUpGemini } from "./setup.ts";

export const gemini: Driver = {
  agent: { package: "@google/gemini-cli", version: "0.72.0", bin: "gemini" },
  wires: ["gemini"],
  defaultModel: { provider: "google", model: "gemini-2.5-pro" },
  takesInstructions: true,
  loginFiles: loginFile("GEMINI_CLI_HOME", ".", ".gemini/oauth_creds.json"),
  open(context) {
    const { files, env } = setUpGemini(context);
    let session: string | undefined;
    return {
      files,
      turn(prompt) {
        const flags = { "output-format": "stream-json", ...geminiFlags(context), resume: session ?? false };
        return {
          argv: [...context.command, ...argumentsFor(context.runner, flags)],
          env,
          stdin: promptFor(context.runner, prompt),
          ...readGemini((id) => {
            session = id;
          }),
        };
      },
    };
  },
};
