import type { Clock, ToolCall, World } from "../../mcp-harness/world/contract.ts";
import { realChanges } from "../checks/changes/roles.ts";
import { inputsOf } from "../checks/check-types.ts";
import { splitAtQuestions, userReply } from "../checks/dialogue.ts";
import { runCheck } from "../checks/run-checks.ts";
import type { Check, Scenario, Step } from "../config/scenario.ts";
import type { TranscriptEntry } from "../records/evidence.ts";
import type { CheckResult } from "../records/grade.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import type { WorkspaceOptions } from "../workspace/workspace.ts";
import { type Played, playTurn } from "./play-turn.ts";
import { isRealCall, needsNoFiles, openReplayWorkspace } from "./replay-workspace.ts";

export type ValidationContext = Pick<
  WorkspaceOptions,
  "workplace" | "sandbox" | "path" | "reads" | "env" | "signal" | "servers"
> & {
  /** Treats every scenario as if it had `no_other_changes` with `strict`, when deciding what is only a warning. */
  strict?: boolean;
};

/** A solution applied directly to the workplace and the workspace, with no agent and no model. */
export interface Replay {
  /** The scenario, with its dates expanded. */
  scenario: Scenario;
  world: World;
  /** The files that set-up made. */
  given: string[];
  /** One item for each turn that was played. */
  turns: { played: Played[]; answer: string; files: CheckContext["files"]; changes: ReturnType<World["changes"]> }[];
  transcript: TranscriptEntry[];
  /** The first check that did not hold. */
  failed?: CheckResult;
}

export interface ReplayOptions {
  clock: Clock;
  /** One list for each turn, in place of the scenario's own. */
  steps?: readonly (readonly Step[])[];
  /** Replaces a step whose `${…}` reference cannot be resolved. Without it, the step is skipped. */
  fallback?(step: Step): Step | undefined;
  /** Returning true ends the replay before its checks run. */
  abandon?(step: Step, call: ToolCall): boolean;
  /**
   * Set for a mutant, where only the verdict matters. It names what the mutant shares with the solution's replay, which
   * need not be done again: the number of whole turns, and the results of reads by their place in the call log.
   */
  shared?: { turns: number; reads: readonly (ToolCall | undefined)[] };
}

/** Throws `SetupFailed` or `ServerFailed`. Like an attempt, it ends with the first turn that fails. */
export async function replaySolution(
  written: Scenario,
  validation: ValidationContext,
  options: ReplayOptions,
): Promise<Replay> {
  const { clock, steps, fallback, abandon, shared } = options;
  const faults = written.faults.filter(({ type }) => type !== "latency");
  const all = steps?.flat() ?? written.turns.flatMap(({ solution = [] }) => solution);
  const workspace = await openReplayWorkspace({ ...validation, scenario: { ...written, faults }, clock, seed: 1 }, all);
  const { scenario, world } = workspace;
  const transcript: TranscriptEntry[] = [];
  const replay: Replay = { scenario, world, given: workspace.given, turns: [], transcript };
  const results = {};
  const { workplace } = validation;
  const { servers: set } = workspace;
  async function call(step: Extract<Step, { call: string }>): Promise<ToolCall> {
    const read = shared?.reads[world.calls.length];
    if (read) {
      world.replay([read]);
      return read;
    }
    const server = isRealCall(step, workplace) ? (step.server ?? (await set?.having(step.call))?.[0]) : undefined;
    return set && server ? set.call(world, server, step.call, step.args) : world.call(step.call, step.args);
  }
  async function playDialogue(turn: number) {
    const { prompt = "", solution = [], user } = scenario.turns[turn] ?? {};
    const scripts = splitAtQuestions({ user }, steps?.[turn] ?? solution);
    const whole = { played: [] as Played[], answer: "" };
    let text: string | undefined = prompt;
    for (let sent = 0; text !== undefined; sent++) {
      const after = { calls: world.calls.length, requests: 0 };
      transcript.push({ type: "prompt", text, after, at: 0, turn, ...(sent > 0 && { reply: true }) });
      const { played, answer, events } = await playTurn(scripts[sent] ?? [], { workspace, call, results, fallback });
      transcript.push(...events.map((event) => ({ ...event, at: 0, turn })));
      whole.played.push(...played);
      whole.answer = answer;
      text = userReply({ user }, answer, sent);
    }
    return whole;
  }
  try {
    for (const [turn, { checks }] of scenario.turns.entries()) {
      const { played, answer } = await playDialogue(turn);
      const context = workspace.checkContext({ turn, transcript, answer });
      replay.turns.push({ played, answer, files: context.files, changes: realChanges(world) });
      if (played.some(({ written, call }) => call && abandon?.(written, call))) break;
      const open = shared && turn < shared.turns ? checks.filter((check) => !isQuick(check)) : checks;
      for (const check of open.toSorted((a, b) => Number(isQuick(b)) - Number(isQuick(a)))) {
        const result = await runCheck(check, context);
        if (!result.passed) return { ...replay, failed: result };
      }
    }
    return replay;
  } finally {
    await workspace.close();
  }
}

/** No command can affect these checks, so they run first, and most mutants fail without spawning a process. */
const isQuick = (check: Check) => needsNoFiles(check) || inputsOf(check).join() === "fileChanges";
