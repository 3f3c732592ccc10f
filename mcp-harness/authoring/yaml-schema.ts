import { z } from "zod";
import { suggest } from "../lib/nearest.ts";
import { expandDates } from "../world/dates.ts";
import { placeholdersIn } from "./canned-reply.ts";
import { toolName } from "./schemas.ts";
import { argumentsIn, checkRegexes } from "./when.ts";
import { argumentSchema } from "./yaml-argument.ts";

/** Reports an error thrown by `check` as a validation issue at the value's path. */
export function checkedBy<Schema extends z.ZodType>(schema: Schema, check: (value: z.output<Schema>) => unknown) {
  return schema.superRefine((value, context) => {
    try {
      check(value);
    } catch (error) {
      context.addIssue((error as Error).message);
    }
  });
}

const withDates = <T>(value: T) => expandDates(value, { now: new Date().toISOString(), timezone: "UTC" });

export const replySchema = z
  .strictObject({
    when: checkedBy(z.record(z.string(), z.json()), (when) => checkRegexes(withDates(when)))
      .optional()
      .describe("What the arguments must be, by the rules of a check's `where`."),
    times: z
      .int()
      .min(1)
      .optional()
      .describe("How many calls get this reply. Later ones go on to the next that matches."),
    reply: checkedBy(z.json(), withDates).optional().describe("Sent as JSON, with `success: true`."),
    text: checkedBy(z.string(), withDates).optional().describe("Sent as plain text."),
    error: checkedBy(z.string().min(1), withDates).optional().describe("Sent as a tool error."),
  })
  .refine(
    ({ reply, text, error }) => [reply, text, error].filter((answer) => answer !== undefined).length === 1,
    'expected either "reply" or "error", or else "text"',
  );

export type CannedReply = z.output<typeof replySchema>;

export const toolSchema = z
  .strictObject({
    name: toolName,
    description: z.string().min(1).describe("What the model reads."),
    effect: z
      .enum(["read", "create", "update", "delete"])
      .optional()
      .describe("Sets the annotations. Default: create."),
    input: z
      .record(z.string(), checkedBy(z.json(), argumentSchema))
      .default({})
      .describe("By argument, a type such as string, integer? or string[], or a JSON Schema."),
    replies: z.array(replySchema).min(1).describe("A call gets the first that matches."),
  })
  .superRefine(({ input, replies }, context) => {
    const known = Object.keys(input);
    for (const [index, { when = {}, times, ...answer }] of replies.entries()) {
      const uses = [
        ...argumentsIn(when, known).map(({ name, path }) => ({ name, path: ["when", ...path] })),
        ...placeholdersIn(answer).map((name) => ({ name, path: [] })),
      ];
      for (const { name, path } of uses.filter((use) => !known.includes(use.name))) {
        const message = `unknown argument "${name}". ${suggest(name, known)}`;
        context.addIssue({ code: "custom", message, path: ["replies", index, ...path] });
      }
      if (Object.keys(when).length === 0 && !times && index < replies.length - 1) {
        const message = 'a reply with no "when" or "times" answers every call, so it must come last';
        context.addIssue({ code: "custom", message, path: ["replies", index] });
      }
    }
  });

export const wordingSchema = z.strictObject({
  extends: z.string().describe("The tool whose behaviour this one keeps, and whose place it takes."),
  name: toolName.optional(),
  description: z.string().optional().describe("What the model reads."),
  rename: z.record(z.string(), toolName).optional().describe("New names of arguments, by their original ones."),
  describe: z.record(z.string(), z.string()).optional().describe("New descriptions of arguments."),
});

export const yamlFileSchema = z.strictObject({ tools: z.array(z.union([toolSchema, wordingSchema])).min(1) });
