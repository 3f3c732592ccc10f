import { z } from "zod";
import { excerpt } from "../../checks/wording.ts";
import type { Model } from "../../config/config.ts";
import type { FactCheck } from "../../records/grade.ts";
import { askJudge } from "./ask-judge.ts";
import { type Episode, factQuestion } from "./fact-question.ts";
import { objectIn } from "./reply.ts";

const replySchema = z.object({ findings: z.array(z.object({ quote: z.string(), why: z.string().catch("") })) });

/** A judge that copies a quote may change its case, spacing, punctuation or markup. */
const lettersOf = (text: string) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\\n|[^\p{L}\p{N}]/gu, "");

/** Has a model read what the agent wrote. It gives nothing if the agent wrote no text. `earlier` saves asking again. */
export async function checkFacts(
  episode: Episode,
  model: Model,
  signal: AbortSignal,
  earlier?: FactCheck,
): Promise<{ factCheck?: FactCheck; problem?: string }> {
  const { question, written } = factQuestion(episode, model);
  const texts = written.map(lettersOf).filter(Boolean);
  if (texts.length === 0) return {};
  function wasWritten({ quote }: { quote: string }): boolean {
    const parts = quote.split(/…|\.{3}/).flatMap((part) => lettersOf(part) || []);
    return parts.length > 0 && texts.some((text) => parts.every((part) => text.includes(part)));
  }
  if (earlier?.model === model.name) return { factCheck: earlier };
  const read = (text: string) => replySchema.safeParse(objectIn(text, "findings")).data?.findings;
  const asked = await askJudge(model, question, read, signal);
  if ("problem" in asked) return asked;
  const findings = asked.reply
    .filter(wasWritten)
    .map(({ quote, why }) => ({ quote: excerpt(quote, 500), why: excerpt(why, 500) }));
  return { factCheck: { model: model.name, findings, ...asked.spending } };
}

export const describeFinding = ({ quote, why }: FactCheck["findings"][number]) =>
  `it wrote "${quote}"${why && `: ${why}`}`;
