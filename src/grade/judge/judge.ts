import { isDeepStrictEqual } from "node:util";
import { excerpt } from "../../checks/wording.ts";
import type { Config } from "../../config/config.ts";
import type { RubricItem } from "../../config/scenario.ts";
import { sum } from "../../lib/aggregate.ts";
import type { Evidence } from "../../records/evidence.ts";
import type { RubricResult, Signals } from "../../records/grade.ts";
import { askJudge } from "./ask-judge.ts";
import { questionFor } from "./question.ts";
import { readReply } from "./reply.ts";

interface JudgeOptions {
  rubric: readonly RubricItem[];
  judge: Config["judge"];
  evidence: Evidence;
  signals: Signals;
  signal: AbortSignal;
  earlier?: RubricResult | null;
}

/** Returns the judge's scores, or the reason why there are none. */
export async function judgeAttempt(options: JudgeOptions): Promise<{ scores?: RubricResult; problem?: string }> {
  const { rubric, judge, evidence, signals, signal, earlier } = options;
  if (!judge) return { problem: "the scenario has a rubric, but the config names no `judge`" };
  const { model, passScore } = judge;
  const asked = earlier?.items.map(({ check, weight }) => ({ check, weight }));
  if (earlier?.model === model.name && isDeepStrictEqual(asked, rubric)) return { scores: { ...earlier, passScore } };
  const question = questionFor(rubric, evidence, signals);
  const answered = await askJudge(model, question, (text) => readReply(text, rubric.length), signal);
  if ("problem" in answered) return answered;
  const items = rubric.map((item, index) => {
    const { score = 0, reason = "" } = answered.reply[index] ?? {};
    return { ...item, score, reason: excerpt(reason, 1000) };
  });
  const score = Number(sum(items.map((item) => item.score * item.weight)).toFixed(2));
  return { scores: { model: model.name, score, passScore, items, ...answered.spending } };
}
