import { posix } from "node:path";
import { z } from "zod";

const UNITS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const MAX_MS = 7 * 24 * UNITS.h;

/** Such as `90s` or `1h 30m`, in milliseconds. A bare number is refused, as its unit would be a guess. */
export const duration = z
  .string()
  .regex(/^\s*(\d+(\.\d+)?\s*(ms|s|min|m|h)\s*)+$/, "expected a length of time with its unit, such as 90s, 10m or 1h")
  .transform((text) => {
    const parts = [...text.matchAll(/([\d.]+)\s*(ms|s|m|h)/g)];
    return Math.ceil(parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * UNITS[unit as "s"], 0));
  })
  .refine((ms) => ms > 0 && ms <= MAX_MS, "expected more than no time, and at most 168h");

/** Accents compare equal however an editor stored them. */
export const name = z
  .string()
  .trim()
  .normalize("NFC")
  .min(1)
  .max(200)
  .refine((text) => !/\p{Cc}/u.test(text), "a name is one line, with no control characters");

export const lowerCaseName = name.normalize("NFKC").toLowerCase();

export const text = z.string().refine((value) => value.trim() !== "", "expected some text, but it is empty");

export const count = z.number().int().min(1);

export const variableName = z.string().regex(/^[A-Za-z_]\w*$/, "expected the name of a variable, such as MY_VAR");

const isHttpUrl = (value: string) => /^https?:\/\//i.test(value) && URL.canParse(value);
const NOT_A_URL = "expected a URL that starts with http:// or https://";

export const httpUrl = z.string().trim().refine(isHttpUrl, NOT_A_URL);

export const baseUrl = z
  .string()
  .trim()
  .refine((value) => isHttpUrl(value.replaceAll("${PORT}", "1")), NOT_A_URL);

export const network = z.enum(["open", "closed"]);

/** A relative path or glob that stays inside the folder it starts from. */
export const workspacePath = z
  .string()
  .min(1)
  .refine((path) => !/^([/\\]|[A-Za-z]:[/\\]|~\/)|\0/.test(path) && !/^\.\.(\/|$)/.test(posix.normalize(path)), {
    error: ({ input }) => `the path "${input}" leaves the workspace. Give a relative path that stays inside it`,
  });

export const limits = z.strictObject({
  tokens: count.optional().describe("The most tokens that an attempt may use."),
  usd: z.number().positive().optional().describe("The most dollars that an attempt may cost."),
  requests: count.optional().describe("The most model requests that an attempt may make."),
});

const strings = z.record(z.string(), z.string());
const serverTools = z
  .array(text)
  .optional()
  .describe("Globs of the tools that the agent is offered. The default is all.");

export const mcpServers = z
  .record(
    z
      .string()
      .regex(/^[\w-]{1,64}$/, "a server's name has only letters, digits, _ and -")
      .refine((key) => key !== "workplace", "this name is the mock workplace's. Choose another"),
    z.union([
      z.strictObject({
        type: z.literal("stdio").default("stdio"),
        command: text,
        args: z.array(z.string()).default([]),
        env: strings.default({}),
        cwd: text.optional().describe("The folder that it runs in. The default is the workspace."),
        tools: serverTools,
      }),
      z.strictObject({
        type: z.literal("http").default("http"),
        url: httpUrl,
        headers: strings.default({}),
        tools: serverTools,
      }),
    ]),
  )
  .default({})
  .describe("Further MCP servers, by name.");

/** A call that a scenario makes itself, in its set-up, a check or its tear-down. */
export const ownCallFields = {
  server: text.refine((name) => !["workplace", "*"].includes(name), "expected the name of a real MCP server"),
  tool: text,
  args: z.record(z.string(), z.json()).default({}),
};

export const skills = z.array(text).default([]).describe("Folders that each hold a SKILL.md.");

export const artifacts = z.array(workspacePath).default([]).describe("Globs of workspace files to keep.");

export const company = z.union([z.enum(["small", "large", "none"]), name]).optional();
