import type { Driver } from "../driver.ts";
import { argumentsFor, childProgram, promptFor } from "../shared/invocation.ts";
import type { SdkJob } from "./claude-sdk.child.ts";
import { claudeOutput } from "./output.ts";
import { claudeTraits, setUpClaude } from "./setup.ts";

export const claudeSdk: Driver = {
  ...claudeTraits,
  agent: { package: "@anthropic-ai/claude-agent-sdk", version: "0.3.353" },
  open(context) {
    const { files, env, flags } = setUpClaude(context);
    const output = claudeOutput(context.model);
    const extraArgs = byName(argumentsFor(context.runner, flags));
    return {
      files,
      turn(prompt) {
        const job: SdkJob = {
          prompt: promptFor(context.runner, prompt),
          instructions: context.instructions,
          resume: output.session(),
          extraArgs,
        };
        return {
          argv: [...childProgram("claude-sdk"), ...context.command],
          env,
          stdin: JSON.stringify(job),
          ...output.reader(),
        };
      },
    };
  },
};

/** The SDK takes a command line as an object. */
function byName(words: string[]): SdkJob["extraArgs"] {
  const flags = words.flatMap((word, index) => {
    const [, name, joined] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const next = words[index + 1];
    return name ? [[name, joined ?? (next === undefined || next.startsWith("--") ? null : next)]] : [];
  });
  return Object.fromEntries(flags);
}
