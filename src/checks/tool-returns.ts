import { z } from "zod";
import type { Json } from "../../mcp-harness/lib/json.ts";
import { containsPart, listOf, matches } from "../../mcp-harness/match/where.ts";
import { contentText } from "../../runners/shared/events.ts";
import { ownCallFields } from "../config/fields.ts";
import { readResult } from "../gateway/scripted/play.ts";
import { phrases } from "./call-contents.ts";
import { flatText } from "./changes/values.ts";
import { defineCheck, Undecided } from "./define-check.ts";
import { whereSchema } from "./match/where-schema.ts";
import { excerpt, formatValue } from "./wording.ts";

export const toolReturns = defineCheck({
  reads: ["servers"],
  schema: z
    .strictObject({
      ...ownCallFields,
      where: whereSchema.optional().describe("What the result's JSON must be. In a list, one item must match."),
      text: phrases.optional(),
    })
    .refine(({ where, text }) => where || text !== undefined, 'expected "where" or "text"'),
  subject: ({ tool }) => tool,
  expected: ({ tool, where, text }) => `${tool} returns ${formatValue(where ?? text, 1000)}`,
  async evaluate({ where, text = [], ...call }, { servers, clock }) {
    if (!servers?.isReal(call.server)) throw new Undecided(`it needs the real "${call.server}". Add --real-servers`);
    const { result, error } = await servers.callUnlogged(call);
    const said = error
      ? String(error.message)
      : contentText(result.content) || JSON.stringify(result.structuredContent);
    if (error || result.isError) return { passed: false, message: `${call.tool} failed: ${excerpt(said ?? "")}` };
    const data = [result.structuredContent, readResult(said ?? "")].filter((each) => typeof each === "object");
    const isText = (wanted: string | number) => containsPart(wanted, `${said}\n${flatText(data as Json)}`);
    const fits = (item: unknown) => !where || matches(where, item as Json, clock.timezone);
    const passed = listOf(text).every(isText) && (!where || data.flat().some(fits));
    const miss = passed ? "" : `, expected ${formatValue(where ?? text)}`;
    return {
      passed,
      message: `${call.tool} returned ${excerpt(said ?? "")}${miss}`,
      actual: excerpt(said ?? "", 2000),
    };
  },
});
