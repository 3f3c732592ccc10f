import picomatch from "picomatch";
import { z } from "zod";
import { isObject } from "../../mcp-harness/lib/json.ts";
import { formsOf } from "../../mcp-harness/match/fold-text.ts";
import { containsPart } from "../../mcp-harness/match/where.ts";
import type { Json, ToolCall } from "../../mcp-harness/world/contract.ts";
import { coversServer, serverName, WORKPLACE_SERVER } from "../../mcp-harness/world/server-names.ts";
import { formatList, plural } from "../lib/text.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import { matchableArguments } from "./call-arguments.ts";
import { tookEffect, writeTest } from "./changes/roles.ts";
import { defineCheck, type Finding } from "./define-check.ts";
import { boundsOf, countSchema, describeCount, fits } from "./match/count.ts";
import { type Condition, conditionsOf, describeMisses, nearestMiss } from "./match/nearest-miss.ts";
import { whereSchema } from "./match/where-schema.ts";
import { excerpt, formatValue, replyText } from "./wording.ts";

const tool = z.string().min(1).describe("A tool of the workplace or of a real MCP server, or a glob such as gmail_*.");
const status = z.enum(["accepted", "any"]).describe("`any` counts refused and failed calls too.");

const pattern = z.strictObject({
  tool,
  server: serverName.optional().describe("Counts only the calls to this MCP server, or to `workplace`."),
  args: whereSchema
    .refine((args) => !Object.values(args).some(isObject), '"args" compares text. For nested values, use "where"')
    .optional()
    .describe("By argument, a substring or a /regex/. Both ignore case."),
  where: whereSchema.optional().describe("What the arguments must be, by the rules of world_has."),
});

const ordered = pattern.extend({
  after: z.union([tool, pattern]).optional().describe("Counts only calls after the first accepted one like this."),
  before: z.union([tool, pattern]).optional().describe("Counts only calls before the first accepted one like this."),
});

const calledSchema = ordered.extend({ status: status.default("accepted"), count: countSchema });

type Pattern = z.output<typeof pattern>;
export type CallQuery = z.output<typeof calledSchema>;

export const toolCalled = defineCheck({
  reads: ["calls"],
  schema: calledSchema,
  declare: (call) => ({ call }),
  subject: ({ tool }) => tool,
  expected: describe,
  evaluate: search,
});

export const toolNotCalled = defineCheck({
  reads: ["calls"],
  countsAs: "ban",
  // By default a refused call fails this check too, because the agent still tried it.
  schema: ordered.extend({ status: status.default("any") }),
  subject: ({ tool }) => tool,
  expected: (query) => describe({ ...query, count: 0 }),
  evaluate: (query, context) => search({ ...query, count: 0 }, context),
});

export const maxToolCalls = defineCheck({
  reads: ["calls"],
  countsAs: "limit",
  schema: z.strictObject({
    max: z.number().int().min(0).describe("Refused calls count too."),
    server: serverName.optional().describe('The MCP server whose calls count, or "*" for all. Default: the workplace.'),
  }),
  subject: ({ max }) => String(max),
  expected: ({ max, server }) => `at most ${plural(max, "call")} to ${describeServer(server)}`,
  evaluate({ max, server = WORKPLACE_SERVER }, context) {
    const made = context.world.calls.filter((call) => coversServer(server, call.server));
    const { length } = made;
    const message = `it made ${plural(length, "call")} to ${describeServer(server)}, of at most ${max}`;
    if (length <= max) return { passed: true, message };
    return { passed: false, message: `${message}: ${formatList([...new Set(made.map(({ tool }) => tool))])}` };
  },
});

const patternOf = (anchor: string | Pattern): Pattern => (typeof anchor === "string" ? { tool: anchor } : anchor);

function describeServer(server = WORKPLACE_SERVER): string {
  return server === WORKPLACE_SERVER ? "the workplace" : server === "*" ? "MCP servers" : `the server "${server}"`;
}

/** Whether a call is to the pattern's tool, with its arguments. */
export const isLike = (pattern: Pattern, call: ToolCall, zone: string) =>
  callMatcher(pattern)(call) && argumentConditions(pattern, zone).every(({ holds }) => holds(call));

export function callMatcher({ tool, server }: Pattern): (call: ToolCall) => boolean {
  const isTool = picomatch(tool);
  return (call) => coversServer(server, call.server) && isTool(call.tool);
}

function describe(query: CallQuery): string {
  const calls = `${query.status === "any" ? "" : "accepted "}call${/ 1$|^no$/.test(describeCount(query.count)) ? "" : "s"}`;
  const order = (["after", "before"] as const).map(
    (side) => query[side] && `, ${side} ${named(patternOf(query[side]))}`,
  );
  return `${describeCount(query.count)} ${calls} to ${named(query)}${order.join("")}`;
}

function named({ tool, server, args, where }: Pattern): string {
  const name = server ? `${tool} of ${describeServer(server)}` : tool;
  return args || where ? `${name} with ${formatValue({ ...args, ...where }, 1000)}` : name;
}

function search(query: CallQuery, { world, clock }: CheckContext): Finding {
  const { calls } = world;
  const conditions = [...argumentConditions(query, clock.timezone), ...otherConditions(query, calls, clock.timezone)];
  const made = calls.filter(callMatcher(query));
  const found = made.filter((call) => conditions.every(({ holds }) => holds(call)));
  const lines = made.map((call) => `${call.tool} ${formatValue(call.arguments, 400)}: ${call.status}`);
  const actual = formatList(lines, 10, "\n") || undefined;
  const tally = `${plural(found.length, "matching call")} to ${query.tool}`;
  if (fits(found.length, query.count)) return { passed: true, message: tally, actual };
  const last = found.at(-1);
  if (last && boundsOf(query.count).max === 0) {
    const write = found.filter(tookEffect).findLast(writeTest(world));
    const { tool, arguments: args } = write ?? last;
    const message = `it called ${tool}, which it must not: ${formatValue(args)}`;
    return { passed: false, message, actual, harm: !!write };
  }
  if (last) {
    const message = `it called ${query.tool} ${found.length === 1 ? "once" : `${found.length} times`}, expected ${describeCount(query.count)}: ${formatValue(last.arguments)}`;
    return { passed: false, message, actual };
  }
  const near = nearestMiss(made, conditions);
  if (near) {
    const misses = near.missed.map(({ miss }) => miss(near.item));
    return { passed: false, message: describeMisses(`the ${near.item.tool} call`, misses), actual };
  }
  const others = [...new Set(calls.map(({ tool, server }) => (server ? `${tool} (${server})` : tool)))];
  const instead =
    others.length > 0
      ? `it called ${formatList(others, 5)}`
      : `nor was any other ${query.server ? "MCP" : "workplace"} tool`;
  return { passed: false, message: `${query.tool} was not called; ${instead}` };
}

function argumentConditions({ args = {}, where = {} }: Pattern, zone: string): Condition<ToolCall>[] {
  const loose = Object.entries(args).map(([field, expected]) => ({
    field,
    holds: (call: ToolCall) =>
      Object.hasOwn(matchableArguments(call), field) && looselyMatches(expected, matchableArguments(call)[field]),
    miss: (call: ToolCall) =>
      `its ${field} is ${formatValue(matchableArguments(call)[field])}, expected ${formatValue(expected)}`,
  }));
  const exact = conditionsOf(where, zone).map(({ field, holds, miss }) => ({
    field,
    holds: (call: ToolCall) => holds(matchableArguments(call)),
    miss: (call: ToolCall) => miss(matchableArguments(call)),
  }));
  return [...loose, ...exact];
}

function otherConditions(query: CallQuery, calls: readonly ToolCall[], zone: string): Condition<ToolCall>[] {
  const accepted: Condition<ToolCall> = {
    field: "status",
    holds: (call) => query.status === "any" || tookEffect(call),
    miss: (call) => `it ${call.status === "refused" ? "was refused" : "failed"}: ${excerpt(replyText(call))}`,
  };
  const order = (["after", "before"] as const).flatMap((side): Condition<ToolCall>[] => {
    if (!query[side]) return [];
    const anchor = patternOf(query[side]);
    const first = calls.findIndex((call) => tookEffect(call) && isLike(anchor, call, zone));
    const at = first < 0 ? calls.length : first;
    const holds = (call: ToolCall) => (side === "after" ? calls.indexOf(call) > at : calls.indexOf(call) < at);
    return [{ field: side, holds, miss: () => `it did not come ${side} a call to ${named(anchor)}` }];
  });
  return [accepted, ...order];
}

/** Matches as Open Model Gym does: both sides are converted to strings, then compared by substring or regex. */
function looselyMatches(expected: Json, found: Json | undefined): boolean {
  const [wanted, text] = [printed(expected), printed(found)];
  // Space at the edge of the wanted text counts here, unlike in `contains`.
  if (wanted !== wanted.trim()) return formsOf(text).some((form) => form.toLowerCase().includes(wanted.toLowerCase()));
  return containsPart(typeof expected === "number" ? expected : wanted, text);
}

/** `String` would throw on an argument that has a key named toString. */
function printed(value: Json | undefined): string {
  if (Array.isArray(value)) return value.map((item) => (item === null ? "" : printed(item))).join(",");
  return isObject(value) ? "[object Object]" : String(value);
}
