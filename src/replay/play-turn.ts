import { isDeepStrictEqual } from "node:util";
import type { ToolCall } from "../../mcp-harness/world/contract.ts";
import type { AgentEvent } from "../../runners/transcript.ts";
import { excerpt, replyText } from "../checks/wording.ts";
import type { Step } from "../config/scenario.ts";
import { readResult } from "../gateway/scripted/play.ts";
import { inWorkspace, resolveStep } from "../gateway/scripted/references.ts";
import { messageOf } from "../lib/errors.ts";
import { withoutReasoning } from "../lib/reasoning.ts";
import { describeFailure } from "../system/process/shell.ts";
import { writeFiles } from "../workspace/files.ts";
import type { ReplayWorkspace } from "./replay-workspace.ts";

export interface Played {
  written: Step;
  /** The step with each `${…}` reference resolved. Absent if one could not be. */
  step?: Step;
  call?: ToolCall;
  /** Whether the call changed a record. */
  wrote?: boolean;
  /** Why the step failed, if it did. An injected fault does not count. */
  failure?: string;
}

interface PlayOptions {
  workspace: ReplayWorkspace;
  call(step: Extract<Step, { call: string }>): Promise<ToolCall>;
  results: Record<string, unknown>;
  fallback?(step: Step): Step | undefined;
}

/** Plays a turn's steps as the scripted model would through an agent, and returns the answer that it would give. */
export async function playTurn(steps: readonly Step[], options: PlayOptions) {
  const played: Played[] = [];
  for (const written of steps) played.push(await playStep(written, options));

  const events = played.flatMap(eventsOf);
  const messages = [""];
  for (const event of events) {
    if (event.type === "text") messages.push(`${messages.pop()}\n${event.text}`.trim());
    else messages.push("");
  }
  return {
    played,
    events,
    answer: messages.map(withoutReasoning).findLast(Boolean) ?? (messages.some(Boolean) ? "" : "Done."),
  };
}

async function playStep(written: Step, { workspace, call: make, results, fallback }: PlayOptions): Promise<Played> {
  let step: Step | undefined;
  try {
    step = resolveStep(written, results);
  } catch (error) {
    step = fallback?.(written);
    if (!step) return { written, failure: messageOf(error) };
  }
  if ("say" in step) return { written, step };
  if ("run" in step) {
    const failure = describeFailure(await workspace.run(step.run, { timeoutMs: workspace.scenario.timeoutMs }));
    return { written, step, failure: failure && `"${excerpt(step.run, 60)}" ${excerpt(failure)}` };
  }
  if ("write" in step) {
    try {
      writeFiles(workspace.cwd, { [step.write]: { text: step.content } });
      return { written, step };
    } catch (error) {
      return { written, step, failure: `${step.write} could not be written: ${messageOf(error)}` };
    }
  }
  const call = await make(inWorkspace(step, workspace.cwd) as typeof step);
  if (step.as) results[step.as] = call.server || call.raw ? readResult(JSON.stringify(call.result)) : call.result;
  const failure = call.status === "refused" ? `${call.tool} was refused: ${excerpt(replyText(call), 300)}` : undefined;
  const wrote = workspace.world.changesBy(call).some(({ before, after }) => !isDeepStrictEqual(before, after));
  return { written, step, call, failure, wrote };
}

function eventsOf({ step, call, failure }: Played, index: number): AgentEvent[] {
  if (!step) return [];
  if ("say" in step) return [{ type: "text", text: step.say }];
  const id = `step${index + 1}`;
  const [name, args] = "call" in step ? [step.call, step.args] : ["run" in step ? "run" : "write", step];
  const output = call ? JSON.stringify(call.result) : (failure ?? "");
  return [
    { type: "tool_call", id, name, args },
    { type: "tool_result", id, output, isError: call ? call.status !== "accepted" : failure !== undefined },
  ];
}
