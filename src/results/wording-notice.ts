import type { RunState } from "./run-state.ts";

const NOTICE = "Wording was not read, so a made-up statement in a message or reply can pass.";
const REMEDY = "To have a model read it, set `judge: {model: NAME, factCheck: true}` in the config.";

/** What a view says, once, about a run whose passes had no fact check. The list is empty if there is nothing to say. */
export function wordingNotice({ cells }: RunState, { brief = false } = {}): string[] {
  const attempts = cells.flatMap((cell) => cell.attempts);
  const isUnread = attempts.some(({ verdict }) => verdict === "pass") && !attempts.some(({ factCheck }) => factCheck);
  return isUnread ? [brief ? NOTICE : `${NOTICE} ${REMEDY}`] : [];
}
