import { z } from "zod";
import type { JsonObject } from "../../lib/json.ts";
import { suggest } from "../../lib/nearest.ts";
import { checkRegexes } from "../when.ts";
import { checkedBy } from "../yaml-schema.ts";
import { mistakeInReply } from "./written-reply.ts";

const object = z.record(z.string(), z.json());

/** A record, and not an object schema, so that its keys keep the server's order. */
const having = (fields: Record<string, z.ZodType>) =>
  object.superRefine((value, context) => {
    for (const issue of z.object(fields).safeParse(value, { reportInput: true }).error?.issues ?? [])
      context.addIssue({ ...issue });
  });

const answer = {
  result: object.optional().describe("The server's whole result."),
  error: having({ code: z.int(), message: z.string() }).optional().describe("The JSON-RPC error that it sent instead."),
};

const inWorkspace = z
  .string()
  .refine((path) => !/^\/|^$|(^|\/)\.\.?(\/|$)/.test(path), "expected a path inside the workspace");

/** The keys of a tool that say how its calls are matched. They are the user's, and no client sees them. */
const matching = { ignore: z.array(z.string()).optional(), unrecorded: z.enum(["error", "nearest"]).optional() };
const listedTool = having({ name: z.string(), inputSchema: object, ...matching });

const recordedCall = z
  .strictObject({
    tool: z.string(),
    arguments: object.default({}),
    ...answer,
    lost: z.boolean().optional().describe("The call took effect, but a fault replaced its reply."),
    files: z
      .record(
        inWorkspace,
        z.union([z.string(), z.strictObject({ base64: z.string(), executable: z.boolean().optional() }), z.null()]),
      )
      .optional()
      .describe("What the call left in the workspace, by path. A folder's ends in `/`, and null is a deletion."),
    unknownFiles: z.array(z.string()).optional().describe("What else it changed there, which the mock cannot repeat."),
    toolsAdded: z.array(listedTool).optional().describe("The tools that the server listed only after this call."),
  })
  .refine(
    ({ result, error, lost }) => [result, error, lost].filter(Boolean).length === 1,
    'expected either "result" or "error"',
  );

const recording = z.strictObject({ scenario: z.string().optional(), calls: z.array(recordedCall) });

const writtenReply = z
  .strictObject({
    tool: z.string(),
    when: checkedBy(object, checkRegexes).optional().describe("What the arguments must be, as in a check's `where`."),
    times: z.int().min(1).optional().describe("How many calls get this reply."),
    text: z.string().optional().describe("Sent as plain text."),
    error: z.string().optional().describe("Sent as a tool error."),
    result: object.optional().describe("A whole MCP result, with `content`."),
  })
  .refine(
    ({ text, error, result }) => [text, error, result].filter((each) => each !== undefined).length === 1,
    'expected one of "text", "error" and "result"',
  );

export const asListed = ({ ignore, unrecorded, ...tool }: JsonObject): JsonObject => tool;

/** With those that a recorded call added. */
export function allTools({ tools, recordings }: { tools: JsonObject[]; recordings: Recording[] }): JsonObject[] {
  const all = [...tools, ...recordings.flatMap(({ calls }) => calls.flatMap(({ toolsAdded = [] }) => toolsAdded))];
  return all.filter((tool, index) => all.findIndex(({ name }) => name === tool.name) === index);
}

const read = z.strictObject({ method: z.enum(["resources/read", "prompts/get"]), params: object, ...answer });

/** A file that `gym tools import --server` writes. */
export const serverMockSchema = z
  .strictObject({
    server: z
      .string()
      .regex(/^(?!workplace$)[\w-]+$/, "expected the name of an MCP server")
      .describe("The server that it stands in for."),
    replies: z.array(writtenReply).nullish().describe("Your own replies, for calls that no recording has."),
    info: object.default({}).describe("The server's `serverInfo`, `capabilities` and `instructions`."),
    tools: z.array(listedTool).describe("As the server lists them, with `ignore` and `unrecorded`."),
    prompts: z.array(object).optional(),
    resources: z.array(object).optional(),
    resourceTemplates: z.array(object).optional(),
    reads: z.array(read).optional().describe("The content of its prompts and resources."),
    recordings: z.array(recording).default([]).describe("The calls of one attempt each, newest first."),
  })
  .superRefine(({ replies, ...mock }, context) => {
    const tools = allTools(mock);
    const names = tools.map(({ name }) => String(name));
    const report = (message: string, ...path: PropertyKey[]) => context.addIssue({ code: "custom", message, path });
    for (const [index, reply] of (replies ?? []).entries()) {
      const tool = tools[names.indexOf(reply.tool)];
      const mistake = tool
        ? mistakeInReply(reply, tool)
        : `unknown tool "${reply.tool}". ${suggest(reply.tool, names)}`;
      if (mistake) report(mistake, "replies", index, "tool");
    }
    for (const [index, { ignore, inputSchema }] of mock.tools.entries()) {
      const known = Object.keys(Object(inputSchema).properties ?? {});
      const unknown = [ignore ?? []].flat().find((name) => known.length > 0 && !known.includes(`${name}`));
      if (unknown) report(`unknown argument "${unknown}". ${suggest(`${unknown}`, known)}`, "tools", index, "ignore");
    }
  });

export type ServerMock = z.output<typeof serverMockSchema>;
export type Recording = z.output<typeof recording>;
export type RecordedCall = z.output<typeof recordedCall>;
export type Read = z.output<typeof read>;
