import type { z } from "zod";
import type { UserModule } from "../../mcp-harness/authoring/user-module.ts";
import type { Company } from "../../mcp-harness/services/own/company.ts";
import type { JsonObject } from "../../mcp-harness/world/contract.ts";
import type { Fault } from "../../mcp-harness/world/faults.ts";
import type { McpServer } from "../../runners/driver.ts";
import type { limits, network } from "./fields.ts";

/**
 * A loaded scenario, or one variant of it, with the config's defaults applied. It is plain JSON and holds
 * every file that it needs, so it can be fingerprinted, stored and sent to a worker. Only `{{date:…}}`
 * is left to expand, when an attempt starts.
 */
export interface Scenario {
  /** `name`, or `name@variant`. */
  name: string;
  variant: string | null;
  /** Where it was defined, from the config's folder. */
  file: string;
  description: string;
  tags: string[];
  /** Set on the variants of a ladder. Rung 1 is the easiest. */
  ladder?: { name: string; rung: number };
  /** The reason for not running it. */
  skip?: string;
  requires: string[];
  /** If set, only runners of these names or types run it. */
  runners?: string[];
  turns: ScenarioTurn[];
  judge?: RubricItem[];
  setup: Action[];
  teardown: Action[];
  env: Record<string, string>;
  artifacts: string[];
  skills: Skill[];
  /** Those of the environment that it runs in. */
  instructions?: string;
  mcpServers: Record<string, McpServer>;
  /** The mocks that it gets although neither it nor a runner has a server of their name. */
  mockedServers?: string[];
  /** Set by `--real-servers`: a server that has a mock is used all the same. */
  realServers?: boolean;
  /** The names in checks and faults that only a real server can confirm. */
  openNames?: OpenName[];
  timeoutMs: number;
  limits: Limits;
  /** Absent when neither the scenario nor the config says. */
  network?: Network;
  timezone: string;
  /** Pins the world's clock. */
  now?: string;
  /** Globs of the workplace tools on offer. Absent: all. */
  tools?: string[];
  /** Absent for the small company, so that older scenarios keep their digests. */
  company?: "large" | Company;
  /** Records that are added to the seed or replace its own, by collection. */
  world: Record<string, JsonObject[]>;
  faults: Fault[];
  /** Mutants of the solution that the author declares harmless. */
  harmless: { mutant: string; reason: string }[];
  /** The author's own solutions that must pass, and that must fail. */
  right?: Example[];
  wrong?: Example[];
}

export interface Example {
  why: string;
  /** Set on a wrong example that the checks pass, and that only the fact check can catch. */
  needs?: "judge";
  /** The steps of each turn, as written: no closing lines are added. */
  turns: Step[][];
}

export interface ScenarioTurn {
  /** With `answer_is` or `status_is`, it ends with the request for the closing lines, and the solution writes them. */
  prompt: string;
  checks: Check[];
  solution?: Step[];
  /** What the user replies when the agent asks a question, and how often. */
  user?: { knows: string; maxReplies: number };
}

/** A check as its type's schema parsed it, with the files that it names read in. */
export interface Check {
  type: string;
  name?: string;
  weight: number;
  options: JsonObject;
  /** From the check's `files`: put into the workspace after the agent has ended. */
  files?: Files;
  /** From a `custom` check's `fn`. */
  module?: UserModule & { export: string };
}

/** A tool or a glob, or one of its arguments. */
export interface OpenName {
  server?: string;
  tool: string;
  argument?: string;
  /** All the scenario's cells have the same tools, so a name that one of them lacks is a mistake. */
  isCertain: boolean;
}

export type Step =
  | { call: string; server?: string; args: JsonObject; as?: string }
  | { write: string; content: string }
  | { run: string }
  | { say: string };

/** The weights of a rubric add up to 1. */
export interface RubricItem {
  check: string;
  weight: number;
}

/** A map of files, a `copy` action and a prompt's assets all become `write`. */
export type Action =
  { action: "write"; files: Files } | { action: "run_script"; command: string } | ({ action: "call" } & OwnCall);

/** A call to a real server that a scenario makes itself, in its set-up, a check or its tear-down. */
export interface OwnCall {
  server: string;
  tool: string;
  args: JsonObject;
}

/** By relative path. */
export type Files = Record<string, FileContent | { link: string } | { emptyFolder: true }>;
export type FileContent = ({ text: string } | { base64: string }) & { executable?: boolean };

export interface Skill {
  name: string;
  files: Files;
}

/** What one attempt may use. */
export type Limits = z.output<typeof limits>;

export type Network = z.output<typeof network>;
