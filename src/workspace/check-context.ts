import type { Clock, World } from "../../mcp-harness/world/contract.ts";
import type { Files, Scenario } from "../config/scenario.ts";
import type { FileChange, TranscriptEntry } from "../records/evidence.ts";
import type { CommandResult } from "../system/process/shell.ts";
import type { ServerSet } from "./server-set.ts";

/** What checks can look at once a turn has ended. No process of the agent's is left by then. */
export interface CheckContext {
  /** Counted from 0. */
  turn: number;
  /** With its dates expanded. */
  scenario: Scenario;
  clock: Clock;
  world: World;
  /** Of all turns so far. */
  transcript: readonly TranscriptEntry[];
  /** This turn's. */
  answer: string;
  workspace: string;
  /** How the workspace differs from the end of set-up. */
  files: readonly FileChange[];
  /** Absent where the checks run with no folders. */
  servers?: ServerSet;
  /** Runs a shell command, contained as the agent was, in the workspace or else in a throw-away copy of it. */
  run(command: string, options: CommandOptions): Promise<CommandResult>;
}

export interface CommandOptions {
  timeoutMs: number;
  isolated?: boolean;
  /** Files that are added for this command and removed after it, so that no later turn can read them. */
  files?: Files;
}
