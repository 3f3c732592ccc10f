import { z } from "zod";
import { faultSchema } from "../../../mcp-harness/world/faults.ts";
import {
  artifacts,
  company,
  duration,
  limits,
  mcpServers,
  name,
  network,
  ownCallFields,
  skills,
  text,
  variableName,
  workspacePath,
} from "../fields.ts";

const jsonObject = z.record(z.string(), z.json());

export const fileMap = z.record(workspacePath, z.string().nullable());

export const actionSchema = z.discriminatedUnion("action", [
  z.strictObject({ action: z.literal("run_script"), command: text.describe("Run by `sh` in the workspace.") }),
  z.strictObject({ action: z.literal("call"), ...ownCallFields }),
  z.strictObject({
    action: z.literal("copy"),
    match: text.describe("A glob, from the scenario's assets or else from the config's folder."),
    destination: workspacePath.default(".").describe("A folder in the workspace."),
  }),
]);

const actions = z.union([fileMap, z.array(actionSchema)]).optional();

export const stepSchema = z.union([
  z.strictObject({ call: name, server: name.optional(), args: jsonObject.default({}), as: name.optional() }),
  z.strictObject({ write: workspacePath, content: z.string() }),
  z.strictObject({ run: text }),
  z.strictObject({ say: z.string() }),
]);

/** What every check may have beside its type's options. */
export const commonCheckFields = {
  name: z.string().optional().describe("What results call this check."),
  weight: z.number().positive().default(1).describe("Its share of the score."),
};

/** Keys that name files, which are read at load time, by the type of check that has them. */
export const fileCheckFields = {
  command_succeeds: {
    files: z
      .union([fileMap, z.array(text)])
      .optional()
      .describe("Put into the workspace after the agent has ended: a map of files, or a list of assets."),
  },
  custom: { fn: text.describe("A module, and after # the name of its export.") },
};

/** A placeholder for a check of any type. The loader applies the type's own schema when it reads a file. */
export const anyCheck = z.looseObject({ type: z.string() });

export const userSchema = z.strictObject({
  knows: text.describe("All of it is sent to the agent when it asks a question."),
  maxReplies: z.int().min(1).max(20).default(2).describe("How often the user replies."),
});

export const turnSchema = z.strictObject({
  prompt: text.describe("What the agent is asked."),
  user: userSchema.optional().describe("A user who answers the agent's questions: `knows`, `maxReplies` (2)."),
  validate: z.array(anyCheck).optional().describe("The checks that must hold afterwards."),
  solution: z.array(stepSchema).optional().describe("One right way to do it. Never shown to an agent."),
});

export const exampleSchema = z.strictObject({
  why: text.describe("What makes it right or wrong."),
  needs: z.enum(["judge"]).optional().describe("In a `wrong` example: only the fact check can catch it."),
  solution: z.array(stepSchema).optional().describe("Its steps."),
  turns: z.array(z.array(stepSchema)).optional().describe("With several turns, the steps of each."),
});

const rubric = z
  .union([text, z.array(z.strictObject({ check: text, weight: z.number().min(0).optional() })).min(1)])
  .optional();

/** What a variant can override. */
const overridable = {
  description: z.string().default("").describe("What it tests. Never shown to an agent."),
  tags: z.array(name).default([]).describe("For `--tag`, the matrix and the profile."),
  ...turnSchema.partial().shape,
  turns: z.array(turnSchema).optional().describe("Several prompts in one session, each with its checks."),
  judge: rubric.describe("A rubric for the judge: text, or a list of `{check, weight}`."),
  rubric: rubric.describe("AXIS's other word for `judge`."),
  setup: actions.describe("A map of files, or a list of actions, before the agent starts."),
  teardown: actions.describe("The same, after the checks. It always runs."),
  env: z.record(variableName, z.string()).default({}).describe("Variables to set for the agent, scripts and checks."),
  skip: z.union([z.boolean(), text]).default(false).describe("True, or the reason for not running it."),
  requires: z.array(name).default([]).describe("Programs without which it is skipped."),
  agents: z.array(name).min(1).optional().describe("Only runners of these names or types run it."),
  artifacts,
  skills,
  mcp_servers: mcpServers,
  timeout: duration.optional().describe("The time limit of an attempt. Default: the config's."),
  limits: limits
    .extend({ time_minutes: z.number().positive().max(10_080).optional().describe("AXIS's word for `timeout`.") })
    .default({})
    .describe("What an attempt may use: `tokens`, `usd`, `requests`."),
  network: network.optional().describe("`closed` leaves the agent only the gateway and the workplace."),
  timezone: name.default("UTC").describe("The user's IANA time zone."),
  now: text.optional().describe("Pins the world's clock to an ISO 8601 moment."),
  tools: z.array(name).optional().describe("Globs of the workplace tools on offer. Default: all."),
  company: company.describe("`small`, `large`, `none`, or a folder of your own records. Default: the config's."),
  me: name.optional().describe("The person whom the agent works for. Default: the config's."),
  world: z.record(z.string(), z.array(jsonObject)).default({}).describe("Records to add or replace, by collection."),
  faults: z.array(faultSchema).default([]).describe("Failures that the workplace plays."),
  harmless: z
    .array(z.strictObject({ mutant: text, reason: text }))
    .default([])
    .describe("Mutants of the solution that `gym validate` may let pass."),
  right: z.array(exampleSchema).default([]).describe("Other solutions, which `gym validate` expects to pass."),
  wrong: z.array(exampleSchema).default([]).describe("Solutions that `gym validate` expects to fail."),
};

export const variantSchema = z.strictObject({
  name: z
    .string()
    .regex(/^[\p{L}\p{M}\d_.-]{1,100}$/u, "a variant's name has only letters, digits, _, . and -")
    .normalize("NFC"),
  ...overridable,
});

export const scenarioSchema = z.strictObject({
  name: name
    .optional()
    .describe("What results call it. Default: the file's path in the scenarios folder, less its ending."),
  ...overridable,
  variants: z.array(variantSchema).optional().describe("Versions that override keys, and run as `name@variant`."),
  ladder: z.boolean().default(false).describe("The variants are rungs, from the easiest to the hardest."),
  $schema: z.string().optional(),
});
