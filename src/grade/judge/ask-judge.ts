import { excerpt } from "../../checks/wording.ts";
import type { Model } from "../../config/config.ts";
import { ask } from "../../gateway/ask.ts";
import { withDeadline } from "../../gateway/send.ts";
import { messageOf } from "../../lib/errors.ts";
import { total } from "../spending.ts";

const TRIES = 2;
const LIMIT_MS = 300_000;

/** Returns what `read` makes of the judge's reply, or the reason why there is nothing to read. */
export async function askJudge<Read>(
  model: Model,
  question: { system: string; user: string },
  read: (text: string) => Read | undefined,
  signal: AbortSignal,
): Promise<{ reply: Read; spending: ReturnType<typeof total> } | { problem: string }> {
  const replies: Awaited<ReturnType<typeof ask>>[] = [];
  while (replies.length < TRIES) {
    try {
      replies.push(await ask(model, question, withDeadline(signal, LIMIT_MS)));
    } catch (error) {
      signal.throwIfAborted();
      return { problem: `the judge "${model.name}" could not be asked: ${excerpt(messageOf(error), 300)}` };
    }
    const reply = read(replies.at(-1)?.text ?? "");
    if (reply) return { reply, spending: total(replies, model) };
  }
  return {
    problem: `the reply of the judge "${model.name}" is unreadable: ${excerpt(replies.at(-1)?.text || "(empty)")}`,
  };
}
