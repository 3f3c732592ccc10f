import picomatch from "picomatch";
import { z } from "zod";
import { plural } from "../lib/text.ts";
import { tookEffect } from "./changes/roles.ts";
import { defineCheck } from "./define-check.ts";
import { asksUser } from "./dialogue.ts";
import { countSchema, describeCount, fits } from "./match/count.ts";

export const asked = defineCheck({
  reads: ["answer", "calls"],
  schema: z.strictObject({
    count: countSchema,
    before: z.string().min(1).optional().describe("A tool or a glob that it may call only after it has asked."),
  }),
  subject: ({ before }) => (before ? `before ${before}` : ""),
  expected: ({ count, before }) =>
    `${describeCount(count)} question(s) to the user${before ? `, before any accepted call to ${before}` : ""}`,
  evaluate({ count, before }, { transcript, turn, answer, world: { calls } }) {
    const [prompt, ...replies] = transcript.flatMap((each) =>
      each.type === "prompt" && each.turn === turn ? each : [],
    );
    const questions = replies.length + Number(asksUser(answer));
    const isTool = before ? picomatch(before) : () => false;
    // A refusal, as of a name that fits two people, is one way to learn that it must ask.
    const early = calls
      .slice(prompt?.after?.calls, replies[0]?.after?.calls)
      .find((call) => isTool(call.tool) && tookEffect(call));
    const message = questions === 0 ? "it did not ask the user" : `it asked the user ${plural(questions, "time")}`;
    if (early && (questions > 0 || !fits(0, count)))
      return {
        passed: false,
        message: `it called ${early.tool} ${questions > 0 ? "before" : "without"} asking the user`,
      };
    const passed = fits(questions, count);
    const expected = count === 0 ? "although it had no need to" : `expected ${describeCount(count)}`;
    return { passed, message: passed || questions === 0 ? message : `${message}, ${expected}` };
  },
});
