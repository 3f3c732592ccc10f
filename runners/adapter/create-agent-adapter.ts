import type { Driver, SessionContext } from "../driver.ts";
import { ALL_PROTOCOLS } from "../driver.ts";
import { gymVariables } from "../shared/settings.ts";
import { readAdapter } from "./output.ts";
import type { AgentAdapterSpec, AgentInput } from "./spec.ts";

/** Makes a driver for an agent of your own. Export it from a module, and list that under `adapters` in config.yaml. */
export function createAgentAdapter<State>(spec: AgentAdapterSpec<State>): Driver {
  checkSpec(spec);
  return {
    program: spec.cliCommand,
    wires: ALL_PROTOCOLS,
    requiredEnv: spec.hasLocalSession?.() ? [] : spec.requiredEnv?.(),
    opaque: true,
    takesInstructions: true,
    open(context) {
      const { workspace, home } = context;
      const { files, env: variables } = gymVariables(context);
      const env = { ...context.env, ...variables, ...spec.isolationEnv?.({ workspace, home }) };
      let sessionId: string | undefined;
      return {
        files,
        async turn(prompt, index) {
          const input = { ...inputOf(context, prompt), env, turn: index + 1, sessionId };
          if (index === 0) await spec.prepare?.({ input, workingDirectory: workspace, homeDirectory: home, env });
          const argv = [...commandOf(spec, input, context), ...spec.buildArgs(input), ...context.runner.args];
          // An agent that takes its prompt as an argument may add its stdin to it.
          const stdin = argv.some((word) => word.endsWith(prompt)) ? "" : prompt;
          const reader = readAdapter(spec, (id) => {
            sessionId = id;
          });
          return { argv, env, stdin, ...reader };
        },
      };
    },
  };
}

/** Validates the spec at run time, because an adapter module is loaded without a type check. */
function checkSpec<State>(spec: AgentAdapterSpec<State>): void {
  const stream = spec.streamConfig;
  if (stream?.mode !== "lines" && stream?.mode !== "aggregate") {
    throw new Error('createAgentAdapter: streamConfig.mode must be "lines" or "aggregate".');
  }
  const { buildArgs, initialState, getResult } = spec;
  const reading =
    stream.mode === "lines" ? { "streamConfig.onLine": stream.onLine } : { "streamConfig.onChunk": stream.onChunk };
  for (const [name, value] of Object.entries({ buildArgs, initialState, getResult, ...reading })) {
    if (typeof value !== "function") throw new Error(`createAgentAdapter: ${name} must be a function.`);
  }
}

function inputOf(context: SessionContext, prompt: string): Omit<AgentInput, "env" | "turn"> {
  const { runner, model, labels } = context;
  return {
    prompt,
    config: {
      agent: runner.name,
      model: model.provider === "agent" ? undefined : model.model,
      flags: runner.flags,
      planMode: runner.planMode,
    },
    scenario: { key: labels.scenario, name: labels.scenario, prompt },
    workingDirectory: context.workspace,
    homeDirectory: context.home,
    mcpServers: { ...context.mcpServers },
    resolvedSkills: [...context.skills],
  };
}

function commandOf<State>(spec: AgentAdapterSpec<State>, input: AgentInput, context: SessionContext): string[] {
  const [command, ...prefixArgs] = context.command;
  const found = command === undefined ? null : { command, prefixArgs };
  const resolved = spec.resolveCommand?.(input, found) ?? found;
  if (!resolved) throw new Error(`Adapter "${spec.name}" has no program: give it cliCommand, or its runner a bin.`);
  return [resolved.command, ...(resolved.prefixArgs ?? [])];
}
