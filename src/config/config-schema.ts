import { z } from "zod";
import { ALL_PROTOCOLS } from "../../runners/driver.ts";
import {
  artifacts,
  baseUrl,
  company,
  count,
  duration,
  httpUrl,
  limits,
  lowerCaseName,
  mcpServers,
  name,
  network,
  skills,
  text,
  variableName,
} from "./fields.ts";

const RESERVED_HEADERS = /^(content-length|transfer-encoding|connection|accept-encoding)$/i;

const headerName = z
  .string()
  .regex(/^[\w!#$%&'*+.^`|~-]+$/, "expected a header's name, such as X-Team")
  .refine((name) => !RESERVED_HEADERS.test(name), "the gateway sets this header itself");
const headerValue = z.string().regex(/^[ -~]*$/, "a header's value is one line of ASCII");

export const modelSettingsSchema = z.strictObject({
  protocol: z
    .enum(ALL_PROTOCOLS)
    .optional()
    .describe("The API that every runner must use: chat, responses, anthropic or gemini."),
  temperature: z.number().min(0).optional().describe("The sampling temperature."),
  topP: z.number().min(0).max(1).optional().describe("The nucleus sampling threshold."),
  seed: z.number().int().min(0).optional().describe("The sampling seed. Attempt n gets `seed` + n - 1."),
  maxOutputTokens: count.optional().describe("The most tokens in one reply."),
  body: z.record(z.string(), z.unknown()).optional().describe("Merged into each request. `null` removes a field."),
  headers: z.record(headerName, headerValue).optional().describe("Added to each request. `${NAME}` is a variable."),
});

const dollars = z.number().min(0);
const rates = { input: dollars, cachedInput: dollars.optional(), cacheWrite: dollars.optional(), output: dollars };
export const priceSchema = z.strictObject({
  ...rates,
  tiers: z.array(z.strictObject({ above: count, ...rates })).optional(),
});

export const modelSchema = z.strictObject({
  name: name.optional().describe("What the grid and the filters call it. Default: its `model`."),
  provider: lowerCaseName.describe("anthropic, openai, google, ollama, scripted, or one that the agent knows."),
  model: name.describe("The provider's id for the model."),
  baseUrl: baseUrl.optional().describe("The provider's address, if it is not the usual one."),
  serve: text.optional().describe("The command that starts the model's server, on `${PORT}` or at `baseUrl`."),
  serveTimeout: duration.optional().describe("How long that server may take to get ready. Default: `10m`."),
  apiKeyEnv: variableName.optional().describe("The variable that holds the key."),
  gateway: z.boolean().default(true).describe("False lets the agent go direct, with its own login."),
  concurrency: count.optional().describe("The most attempts at once on this model."),
  contextWindow: count.optional().describe("The size of the model's context, in tokens."),
  price: z
    .union([priceSchema, name])
    .optional()
    .describe("Dollars per million tokens, or the id of a model whose published price applies."),
  ...modelSettingsSchema.shape,
});

export const runnerSchema = z.strictObject({
  name: name.optional().describe("What the grid and the filters call it. Default: its `type`."),
  type: lowerCaseName.describe("A built-in driver, or one of `adapters`."),
  bin: text.optional().describe("The agent's program and any leading arguments. Default: the pinned agent."),
  version: z
    .string()
    .regex(/^\d+\.\d+\.\d+(-[\w.-]+)?$/, "expected an exact release, such as 1.52.0")
    .optional()
    .describe("The release to install in place of the pinned one."),
  args: z.array(z.string()).default([]).describe("Further arguments for the agent."),
  flags: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
    .default({})
    .describe("Overrides the driver's flags: true gives a bare flag, and false removes one."),
  extensions: z.array(name).optional().describe("goose's built-in extensions."),
  planMode: z.boolean().default(false).describe("Asks the agent to plan before it acts."),
  toolCalling: z
    .enum(["native", "prompted"])
    .optional()
    .describe("For `type: loop`. `prompted` describes the tools in the prompt. Default: `native`."),
  workplace: z.boolean().default(true).describe("False leaves out the mock workplace."),
  stdio: z.array(text).default([]).describe("Command lines of further MCP servers."),
  mcp_servers: mcpServers,
  skills,
});

const paths = z.union([z.array(text), text.transform((path) => [path])]);

export const environmentSchema = z.strictObject({
  name: name.describe("What the grid and the filters call it."),
  instructions: text.optional().describe("A file, or text, to add to the agent's system prompt."),
  files: z
    .union([text, z.record(z.string(), z.string().nullable())], "expected a folder, or a map of paths to their text")
    .optional()
    .describe("A folder, or a map of paths to text, to put in the workspace before the scenario's set-up."),
  skills,
  installScript: text.optional().describe("A shell script, or the path of one, that installs the tools."),
  tools: z.array(name).default([]).describe("Programs that must be on the agent's PATH once it is built."),
  network: network.optional().describe("`closed` closes the network of every attempt in this environment."),
  mcp_servers: mcpServers.describe("Further MCP servers, by name. Each replaces any other of its name."),
  mockTools: paths.default([]).describe("Further files of mock tools. Each tool replaces any other of its name."),
});

export const matrixRowSchema = z.strictObject({
  scenario: name.optional().describe("A scenario with all its variants, or `name@variant`."),
  tag: name.optional().describe("Every scenario with this tag."),
  models: z.array(name).optional().describe("Names of models. Default: all."),
  runners: z.array(name).optional().describe("Names of runners. Default: all."),
  environments: z.array(name).optional().describe("Names of environments. Default: all."),
});

export const judgeSchema = z.strictObject({
  model: z.union([name, modelSchema]).describe("One of `models`, `provider/id`, or a model's whole entry."),
  passScore: z.number().min(0).max(100).default(70).describe("The rubric score that a pass needs."),
  factCheck: z.boolean().default(false).describe("Has the judge read what the agent wrote, for ungrounded statements."),
});

export const configSchema = z.strictObject({
  models: z.array(modelSchema).optional().describe("The models. Default: each runner's own."),
  runners: z.array(runnerSchema).optional().describe("The agents, and how each is set up."),
  matrix: z.array(matrixRowSchema).optional().describe("Which scenarios run on what. Default: everything."),
  environments: z
    .array(environmentSchema)
    .optional()
    .describe("Named set-ups of the agent: a further axis of the matrix."),
  scenarios: paths.optional().describe("The folder of scenarios, or several. Default: `suite/scenarios`."),
  company: company.describe("`small`, `large`, `none`, or a folder of your own records. Default: `small`."),
  me: name.optional().describe("The person whom the agent works for. Default: the first person."),
  mockTools: paths.default([]).describe("TypeScript, JavaScript or YAML files that add tools to the workplace."),
  adapters: z.record(name, text).default({}).describe("Your own drivers: a runner `type`, and the module for it."),
  runCount: count.max(100_000).default(3).describe("Attempts per cell."),
  concurrency: count.optional().describe("The most attempts at once. Default: by cores and memory."),
  endpoints: z
    .record(httpUrl, z.strictObject({ concurrency: count }))
    .default({})
    .describe("The most attempts at once on a provider's address, whatever the model."),
  timeout: duration.prefault("10m").describe("The time limit of an attempt."),
  limits: limits.default({}).describe("What an attempt may use: `tokens`, `usd`, `requests`."),
  retries: z.number().int().min(0).max(100).default(1).describe("Further tries after a transient error."),
  env: z.array(variableName).default([]).describe("Names of variables to pass on to agents."),
  sandbox: z
    .enum(["auto", "on", "off"])
    .default("auto")
    .describe("`on` contains agents, `auto` does where it can, and `off` does not."),
  network: network.optional().describe("`closed` leaves an agent only the gateway and the workplace. Default: `open`."),
  judge: judgeSchema
    .optional()
    .describe("`model` grades rubrics, and with `factCheck: true` reads what agents wrote. `passScore` (70) passes."),
  skills,
  artifacts,
  mcp_servers: mcpServers,
  $schema: z.string().optional(),
});

/** The keys that a loaded `Config` holds as they were parsed, except that `endpoints` is keyed by origin. */
export const RUN_KEYS = ["runCount", "concurrency", "endpoints", "retries", "env", "sandbox"] as const;
