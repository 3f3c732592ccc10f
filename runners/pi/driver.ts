import type { Driver } from "../driver.ts";
import { ALL_PROTOCOLS } from "../driver.ts";
import { argumentsFor, promptFor } from "../shared/invocation.ts";
import { loginFile } from "../shared/settings.ts";
import { readPi } from "./output.ts";
import { setUpPi } from "./setup.ts";

export const pi: Driver = {
  agent: { package: "@earendil-works/pi-coding-agent", version: "1.10.0", bin: "pi", node: "22.19.0", ripgrep: true },
  wires: ALL_PROTOCOLS,
  takesInstructions: true,
  loginFiles: loginFile("PI_CODING_AGENT_DIR", ".pi/agent", "auth.json"),
  open(context) {
    const { files, env, modelFlags } = setUpPi(context);
    // `approve` trusts the workspace, without which its skills do not load.
    const flags = { print: true, mode: "json", "session-id": "gym", approve: true, ...modelFlags };
    return {
      files,
      turn: (prompt) => ({
        argv: [...context.command, ...argumentsFor(context.runner, flags)],
        env,
        stdin: promptFor(context.runner, prompt),
        ...readPi(),
      }),
    };
  },
};
