import type { AgentEvent } from "./transcript.ts";

/**
 * A driver connects one kind of agent to the gym. It turns a session into config files, a turn into a command line,
 * and the agent's output into events. The gym handles spawning, time limits, sandboxing and clean-up.
 *
 * To add one, list it in drivers.ts, as CONTRIBUTING.md shows. Its key there is the runner's `type` in config.yaml.
 * shared/ has helpers for flags, MCP settings and JSON output, and pi/ is a full example.
 * The agent must call `model.endpoint` and connect to `mcpServers`, or its attempts are errors (but see `opaque`).
 */
export interface Driver {
  /** The npm package to install when a runner has no `bin`. */
  agent?: PinnedAgent;
  /** For an agent that the gym cannot install: the program to find on PATH when a runner has no `bin`. */
  program?: string;
  /** Set if the agent ships with the gym. It needs no install, and has no model or login of its own. */
  builtIn?: boolean;
  /** The model APIs that the agent supports. With none, it can only use its vendor's own service. */
  wires: readonly Protocol[];
  /** Used when a config has no `models`. Without it, the agent is left to its own choice. */
  defaultModel?: { provider: string; model: string };
  /** Variables that the agent cannot run without, whatever the model. They are checked first and passed on. */
  requiredEnv?: readonly string[];
  /** For `gateway: false`: login files to copy, from the user's path (relative to their home) to a path under `root`. */
  loginFiles?: Readonly<Record<string, string>>;
  /** Where in its home the agent looks for skills, if not in `.agents/skills`. */
  skillsFolder?: string;
  /** Set if the driver gives `instructions` to its agent. Without it, a cell that has some is skipped. */
  takesInstructions?: boolean;
  /** Set if the agent may bypass MCP or the gateway, so that seeing no requests from it is not an error. */
  opaque?: boolean;
  /** Called once per attempt, which is one run of one scenario. */
  open(context: SessionContext): Session | Promise<Session>;
}

/** OpenAI Chat Completions, Anthropic Messages, OpenAI Responses and Google generateContent. */
export const ALL_PROTOCOLS = ["chat", "anthropic", "responses", "gemini"] as const;
export type Protocol = (typeof ALL_PROTOCOLS)[number];

export interface PinnedAgent {
  /** The npm package. */
  package: string;
  version: string;
  /** The program's usual name on PATH. Without one the package is a library, and `command` is its main file. */
  bin?: string;
  /** What `--version` prints, where another program goes by the same name. */
  versionOutput?: RegExp;
  /** The oldest Node that runs it. On an older one, the gym installs a Node for the agent alone. */
  node?: string;
  /** Set if its search tools need `rg`, which it would otherwise download. */
  ripgrep?: boolean;
}

export interface SessionContext {
  /** The agent's program and any leading arguments. */
  command: readonly string[];
  runner: RunnerOptions;
  model: ModelAccess;
  /** The MCP servers to connect. The mock workplace is named `WORKPLACE`, and is absent with `workplace: false`. */
  mcpServers: Readonly<Record<string, McpServer>>;
  /** Text to add to the agent's own system prompt. */
  instructions?: string;
  /** Each is a folder in the root that holds a SKILL.md. */
  skills: readonly { name: string; path: string }[];
  /** The attempt's temporary folder. `home` is `<root>/home`, with the XDG folders in their usual places. */
  root: string;
  home: string;
  /** The agent's working directory, which holds the scenario's files. */
  workspace: string;
  /** The agent's environment variables, before `Turn.env` is added. */
  env: Readonly<Record<string, string>>;
  /** The attempt's time limit. None of the agent's own timers may end the attempt sooner. */
  timeoutMs: number;
  /** False if the scenario is plainly about MCP tools alone, and needs no files and no shell. */
  usesFiles: boolean;
  /** The date in the workplace, such as `Monday, 2026-03-02`. */
  today: string;
  labels: { scenario: string; variant: string | null; environment: string | null; version: string };
}

export const WORKPLACE = "workplace";

/** The part of a runner's entry in config.yaml that drivers read. */
export interface RunnerOptions {
  name: string;
  args: readonly string[];
  /** These override the driver's default flags: `true` gives a bare flag, and `false` removes one. */
  flags: Readonly<Record<string, string | number | boolean>>;
  extensions?: readonly string[];
  planMode: boolean;
  toolCalling?: ToolCalling;
}

export type ToolCalling = "native" | "prompted";

export interface ModelAccess {
  /** As in config.yaml. `agent` leaves provider and model to the agent. */
  provider: string;
  model: string;
  contextWindow?: number;
  /** Set if the model's entry chose its protocol. An agent must then not pick another by the model's name. */
  protocol?: Protocol;
  /** The server is the provider's own, and not one at a `baseUrl`. */
  hosted?: boolean;
  /**
   * Absent when the agent is to find the provider by itself. `url` is where the API's own paths
   * start: `<url>/v1/chat/completions`, `<url>/v1/responses`, `<url>/v1/messages`, `<url>/v1beta/models/…`.
   */
  endpoint?: { url: string; key: string; wire: Protocol };
}

export type McpServer =
  | { type: "stdio"; command: string; args: string[]; env: Record<string, string> }
  | { type: "http"; url: string; headers: Record<string, string> };

export interface Session {
  /** Config files to write before the first turn: their content, by path relative to `root`. */
  files: Readonly<Record<string, string>>;
  /** Set if the agent's model requests do not list MCP tools under their server's name. */
  defersTools?: boolean;
  /** Called after each turn. Returns the reason if the agent stopped the model at a step limit. */
  limitReached?(): string | undefined;
  /** Each turn is one process, and `index` counts from 0. Later turns go on with the same conversation. */
  turn(prompt: string, index: number): Turn | Promise<Turn>;
}

interface Turn {
  argv: readonly string[];
  env: Readonly<Record<string, string>>;
  /** Written to the agent's stdin, which is then closed. */
  stdin: string;
  /** Called with each line of stdout, without its line ending. The `text` after the last tool call is the answer. */
  read(line: string): AgentEvent[];
  /** Called once the process has exited for any reason. Returns any events that are still buffered. */
  end(exit: { code: number | null; stderr: string }): AgentEvent[] | Promise<AgentEvent[]>;
}

/** An agent's configuration, which its command-line driver and its ACP driver share. */
export interface Setup extends Omit<Session, "turn"> {
  env: Turn["env"];
}

export type Reader = Pick<Turn, "read" | "end">;
