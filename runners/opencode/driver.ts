import type { Driver } from "../driver.ts";
import { ALL_PROTOCOLS } from "../driver.ts";
import { argumentsFor, promptFor } from "../shared/invocation.ts";
import { loginFile } from "../shared/settings.ts";
import { readOpencode } from "./output.ts";
import { setUpOpencode } from "./setup.ts";

export const opencode: Driver = {
  agent: { package: "opencode-ai", version: "1.19.5", bin: "opencode", ripgrep: true },
  wires: ALL_PROTOCOLS,
  takesInstructions: true,
  loginFiles: loginFile("XDG_DATA_HOME", ".local/share", "opencode/auth.json"),
  open(context) {
    const { files, env } = setUpOpencode(context);
    let session: string | undefined;
    return {
      files,
      turn(prompt) {
        // Without `auto`, a permission prompt would end the run.
        const flags = { format: "json", thinking: true, auto: true, session: session ?? false };
        return {
          argv: [...context.command, "run", ...argumentsFor(context.runner, flags)],
          env,
          stdin: promptFor(context.runner, prompt),
          ...readOpencode((id) => {
            session ??= id;
          }),
        };
      },
    };
  },
};
