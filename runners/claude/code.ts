import type { Driver } from "../driver.ts";
import { argumentsFor, promptFor } from "../shared/invocation.ts";
import { instructionsAt } from "../shared/settings.ts";
import { claudeOutput } from "./output.ts";
import { claudeTraits, setUpClaude } from "./setup.ts";

const INSTRUCTIONS = "instructions.md";

export const claudeCode: Driver = {
  ...claudeTraits,
  agent: { package: "@anthropic-ai/claude-code", version: "2.1.353", bin: "claude" },
  open(context) {
    const { files, env, flags } = setUpClaude(context);
    const output = claudeOutput(context.model);
    return {
      files: { ...files, ...instructionsAt(context, INSTRUCTIONS) },
      turn(prompt) {
        const defaults = {
          print: true,
          "output-format": "stream-json",
          verbose: true,
          ...flags,
          "append-system-prompt-file": context.instructions !== undefined && `${context.root}/${INSTRUCTIONS}`,
          "permission-mode": "dontAsk",
          resume: output.session() ?? false,
        };
        return {
          argv: [...context.command, ...argumentsFor(context.runner, defaults)],
          env,
          stdin: promptFor(context.runner, prompt),
          ...output.reader(),
        };
      },
    };
  },
};
