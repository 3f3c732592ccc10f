import type { Driver } from "../driver.ts";
import { ALL_PROTOCOLS } from "../driver.ts";
import { argumentsFor, promptFor } from "../shared/invocation.ts";
import { loginFile } from "../shared/settings.ts";
import { deltaTracker } from "../shared/tokens.ts";
import type { Tokens } from "../transcript.ts";
import { readGoose } from "./output.ts";
import { setUpGoose } from "./setup.ts";

export const goose: Driver = {
  agent: {
    package: `@aaif/goose-binary-${process.platform}-${process.arch}`,
    version: "1.52.0",
    bin: "goose",
    // The database migration tool of the same name prints "goose version: v3…".
    versionOutput: /^\s*(goose\s+)?\d+\.\d+/,
    ripgrep: true,
  },
  wires: ALL_PROTOCOLS,
  takesInstructions: true,
  loginFiles: loginFile("XDG_CONFIG_HOME", ".config", "goose/secrets.yaml"),
  open(context) {
    const { env, ...setup } = setUpGoose(context);
    const deltaOf = deltaTracker<Tokens>();
    return {
      ...setup,
      turn(prompt, index) {
        const flags = {
          quiet: true,
          "output-format": "stream-json",
          name: "gym",
          resume: index > 0,
          instructions: "-",
        };
        return {
          argv: [...context.command, "run", ...argumentsFor(context.runner, flags)],
          env,
          stdin: promptFor(context.runner, prompt),
          ...readGoose(deltaOf),
        };
      },
    };
  },
};
