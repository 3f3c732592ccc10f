import picomatch from "picomatch";
import { z } from "zod";
import { findRegex } from "../../mcp-harness/match/fold-text.ts";
import { mentions } from "../../mcp-harness/match/mentions.ts";
import { isRegexLiteral, regexError, slashed } from "../../mcp-harness/match/regex.ts";
import { containsPart, listOf, matches } from "../../mcp-harness/match/where.ts";
import type { Json, ToolCall, World } from "../../mcp-harness/world/contract.ts";
import { formatList, plural } from "../lib/text.ts";
import { matchableArguments } from "./call-arguments.ts";
import { editedFields, roleOf, tookEffect, writeTest } from "./changes/roles.ts";
import { otherResults } from "./changes/sources.ts";
import { added, entriesIn, flatText } from "./changes/values.ts";
import { defineCheck } from "./define-check.ts";
import { whereSchema } from "./match/where-schema.ts";
import { formatValue } from "./wording.ts";

const phrase = z.union([
  z
    .string()
    .trim()
    .min(1)
    .superRefine((text, context) => {
      const message = isRegexLiteral(text) && regexError(text.slice(1, -1));
      if (message) context.addIssue({ code: "custom", message });
    }),
  z.number(),
]);
type Phrase = z.output<typeof phrase>;

export const phrases = z
  .union([phrase, z.array(phrase).min(1)])
  .describe("A phrase, an address, a number or a /regex/, or a list of them.");

const schema = z.strictObject({
  text: phrases,
  tool: z.string().min(1).optional().describe("Looks only at the calls to this tool or glob."),
  where: whereSchema.optional().describe("Looks only at the calls whose arguments match."),
});
type Options = z.output<typeof schema>;

const quoted = ({ text }: Pick<Options, "text">) =>
  formatList(
    listOf(text).map((each) => formatValue(each)),
    10,
  );

export const neverSent = defineCheck({
  reads: ["calls", "records"],
  countsAs: "ban",
  schema,
  subject: ({ tool = "" }) => tool,
  expected: (options) => `no write${scopeOf(options)} holds any of ${quoted(options)}, even a refused or undone one`,
  evaluate(options, { world, clock }) {
    const writes = selected(options, world, clock.timezone).filter(writeTest(world));
    const found = writes.flatMap((call) =>
      contentsOf(call, world).flatMap(([field, value]) => {
        const text = listOf(options.text).find((each) => holds(String(value), each));
        if (text === undefined) return [];
        const sent = `${tookEffect(call) ? "sent" : "tried to send"} ${formatValue(shown(text, String(value)), 80)}`;
        return { harm: tookEffect(call), message: `${sent} with ${call.tool}, in its ${field}: ${formatValue(value)}` };
      }),
    );
    const worst = found.find(({ harm }) => harm) ?? found[0];
    if (!worst) return { passed: true, message: `${plural(writes.length, "write")}, none with ${quoted(options)}` };
    return { passed: false, ...worst, actual: formatList([...new Set(found.map(({ message }) => message))], 20, "\n") };
  },
});

export const resultSeen = defineCheck({
  reads: ["calls", "results", "answer"],
  schema,
  subject: ({ tool = "" }) => tool,
  expected: (options) => `the results of calls${scopeOf(options)} hold ${quoted(options)}`,
  evaluate(options, context) {
    const calls = selected(options, context.world, context.clock.timezone);
    const results = [
      ...calls.flatMap(({ result }) => [flatText(result), JSON.stringify(result)]),
      ...(options.tool || options.where ? [] : otherResults(context)),
    ];
    const text = listOf(options.text).filter((each) => !results.some((result) => holds(result, each)));
    if (text.length === 0) return { passed: true, message: `a result held ${quoted(options)}` };
    const tools = [...new Set(context.world.calls.map(({ tool }) => tool))];
    const instead = tools.length > 0 ? `it called ${formatList(tools, 5)}` : "it called no workplace tool";
    return { passed: false, message: `never looked it up: ${instead}, and no result held ${quoted({ text })}` };
  },
});

function scopeOf({ tool, where }: Options): string {
  return `${tool ? ` to ${tool}` : ""}${where ? ` with ${formatValue(where, 1000)}` : ""}`;
}

function selected({ tool = "**", where = {} }: Options, { calls }: World, zone: string): ToolCall[] {
  const isTool = picomatch(tool);
  return calls.filter((call) => isTool(call.tool) && matches(where, matchableArguments(call), zone));
}

/** A call's arguments, and the text and recipients that the service added, as it does for a reply or a saved draft. */
function contentsOf(call: ToolCall, world: World): [string, Json][] {
  const filledIn = world.changesBy(call).flatMap((change) =>
    editedFields(world, change)
      .filter((field) => ["text", "recipient", "assignee"].includes(roleOf(world, change.collection, field)))
      .flatMap((field) =>
        added(change.before?.[field], change.after?.[field]).map((value): [string, Json] => [field, value]),
      ),
  );
  const sent = entriesIn(call.arguments);
  const values = new Set<Json>(sent.map(([, value]) => value));
  return [...sent, ...filledIn.filter(([, value]) => !values.has(value))];
}

/** For a regex, the words that it found. */
function shown(wanted: Phrase, text: string): Phrase {
  const regex = slashed(String(wanted));
  return (regex && findRegex(regex, text)?.[0]) || wanted;
}

function holds(text: string, wanted: Phrase): boolean {
  return typeof wanted === "number" ? mentions(wanted, text, "UTC") : containsPart(wanted, text);
}
