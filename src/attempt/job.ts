import type { Host } from "../../mcp-harness/server/host.ts";
import type { Workplace } from "../../mcp-harness/workplace.ts";
import type { Driver } from "../../runners/driver.ts";
import type { BuiltEnvironment } from "../agents/environment.ts";
import type { LocatedAgent } from "../agents/locate.ts";
import type { Config } from "../config/config.ts";
import type { Gateway } from "../gateway/gateway.ts";
import type { Cell } from "../plan/cell.ts";
import type { Evidence, TranscriptEntry } from "../records/evidence.ts";
import type { Grade } from "../records/grade.ts";
import type { ModelActivity } from "../records/model-request.ts";
import type { Sandbox } from "../system/sandbox/sandbox.ts";

/** Which attempt to run. */
export interface Job {
  cell: Cell;
  /** Counted from 1. */
  number: number;
  fingerprint: string;
  logFile: string;
}

/** What an attempt needs from this machine. The executor finds or starts each part once for the whole run. */
export interface Resources {
  driver: Driver;
  agent: LocatedAgent;
  environment?: BuiltEnvironment;
  /** The config's, or else the one that the model's server reports. */
  contextWindow?: number;
  workplace: Workplace;
  /** The HTTP server on which each attempt's world is served over MCP. */
  host: Host;
  gateway: Gateway;
  sandbox: Sandbox;
  /** The user's variables that the agent gets. */
  env: Readonly<Record<string, string>>;
  /** Values to mask in all that is stored or shown. */
  secrets: readonly string[];
  judge: Config["judge"];
  flags: { score: boolean; keep: boolean; debug: boolean };
}

/** Receives an attempt's live progress, and can cancel it. */
export interface Watcher {
  signal: AbortSignal;
  onStart(): void;
  /** The attempt had started, and is waiting to start over. */
  onWait(): void;
  onEntry(entry: TranscriptEntry): void;
  onActivity(activity: ModelActivity | null): void;
  /** The provider answered 429. `waitMs` is its Retry-After. */
  onRateLimit(waitMs: number | undefined): void;
}

export interface AttemptOutcome {
  grade: Grade;
  evidence: Evidence;
  /** The folder that `--keep` left. */
  kept?: string;
}
