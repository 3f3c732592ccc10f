import type { z } from "zod";
import type { MockSource } from "../../mcp-harness/authoring/mock-source.ts";
import type { UserModule } from "../../mcp-harness/authoring/user-module.ts";
import type { McpServer } from "../../runners/driver.ts";
import type {
  configSchema,
  environmentSchema,
  matrixRowSchema,
  modelSchema,
  modelSettingsSchema,
  priceSchema,
  RUN_KEYS,
  runnerSchema,
} from "./config-schema.ts";
import type { Files, Scenario, Skill } from "./scenario.ts";

// The schemas describe each key. These types list only what the loader adds or converts.

/** A loaded config.yaml with its scenarios. It is plain JSON, and every name in it is known to be valid. */
export interface Config extends Pick<z.output<typeof configSchema>, (typeof RUN_KEYS)[number] | "matrix"> {
  /** The config file's absolute path, and its folder, where all output goes. */
  file: string;
  folder: string;
  /** Absolute paths of the folders that scenarios were read from. */
  scenarioFolders: string[];
  /** Absolute paths of the run's exports. They may hold an earlier run's results, so agents must not read them. */
  exportPaths?: string[];
  /** If empty, each runner uses its driver's default model. */
  models: Model[];
  runners: Runner[];
  environments: Environment[];
  scenarios: Scenario[];
  mockTools: MockSource[];
  /** The company outside a scenario, in this machine's time zone. It is read only on request. */
  company?: Scenario["company"];
  /** The top-level `mcp_servers`, which each scenario also holds. */
  mcpServers?: Record<string, McpServer>;
  /** What is valid in the user's files but probably not meant, each as `file:line:column  warning: cause`. */
  warnings?: string[];
  judge?: { model: Model; passScore: number; factCheck?: boolean };
}

/** What the gateway sets in each of a model's requests. `${NAME}` in `headers` is expanded when a request is sent. */
export type ModelSettings = z.output<typeof modelSettingsSchema>;

/** With `serve`, `baseUrl` may hold `${PORT}`. An attempt gets a copy that has the running server's address. */
export interface Model extends Omit<z.output<typeof modelSchema>, "serve" | "serveTimeout"> {
  name: string;
  serve?: ServeCommand;
}

/** The command that starts a model's server, in the config's folder. Its variables and paths are not expanded. */
export interface ServeCommand {
  env: Record<string, string>;
  words: string[];
  /** How long the server may take to get ready. */
  readyMs: number;
}

/** Dollars per million tokens. A tier's rates apply to the whole of a request with more than `above` input tokens. */
export type Price = z.output<typeof priceSchema>;

export interface Runner extends Omit<z.output<typeof runnerSchema>, "bin" | "stdio" | "mcp_servers" | "skills"> {
  name: string;
  /** Set if `type` names one of the config's `adapters`. */
  adapter?: UserModule;
  /** A bare name or an absolute path, and any leading arguments. If absent, the pinned agent is used. */
  bin?: string[];
  /** From `stdio` and `mcp_servers`, without the workplace. */
  mcpServers: Record<string, McpServer>;
  skills: Skill[];
  /** Set if only other runners name the workplace in `stdio`. In Open Model Gym, this one would go without. */
  workplaceImplied?: true;
}

/** `installScript` holds the script's text, even if the config gave a path. */
export interface Environment
  extends Omit<z.output<typeof environmentSchema>, "mcp_servers" | "mockTools" | "files" | "skills"> {
  files?: Files;
  skills?: Skill[];
  mcpServers?: Record<string, McpServer>;
  /** Loaded after the config's own. */
  mockTools?: MockSource[];
}

/** A row has either `scenario` or `tag`. */
export type MatrixRow = z.output<typeof matrixRowSchema>;
