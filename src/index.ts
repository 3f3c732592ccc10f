export { z } from "zod";
export { type Context, defineTool, Refusal } from "../mcp-harness/services/define.ts";
export { defineCollection, defineService } from "../mcp-harness/world/service.ts";
export { createAgentAdapter } from "../runners/adapter/create-agent-adapter.ts";
export type { AgentAdapterSpec, AgentInput } from "../runners/adapter/spec.ts";
export type { Driver } from "../runners/driver.ts";
export type { CheckEvidence, CustomCheck } from "./checks/custom.ts";
export {
  type LoadedConfig,
  listRuns,
  loadConfig,
  type Results,
  readEvidence,
  readRun,
  run,
} from "./commands/api.ts";
export { type RunningWorkplace, startWorkplace, type WorkplaceOptions } from "./commands/tools/start-workplace.ts";
export { BadInput } from "./lib/errors.ts";
export type { Evidence } from "./records/evidence.ts";
export type { RunEvent } from "./records/run-event.ts";
export type { RunOptions } from "./run/settings.ts";
