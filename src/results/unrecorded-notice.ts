import { groupBy } from "../lib/aggregate.ts";
import { formatList, plural } from "../lib/text.ts";
import type { RunState } from "./run-state.ts";

/** For each imported mock that lacked replies: how many calls it could not answer, and how to cover them. */
export function unrecordedNotice({ cells }: RunState): string[] {
  const calls = cells.flatMap(({ attempts }) => attempts.flatMap(({ unrecordedCalls = [] }) => unrecordedCalls));
  return [...groupBy(calls, ({ server }) => server)].map(([server, own]) => {
    const tools = [...groupBy(own, ({ tool }) => tool)].sort(([, a], [, b]) => b.length - a.length);
    const counts = formatList(
      tools.map(([tool, { length }]) => `${tool} ×${length}`),
      5,
    );
    return (
      `The mock of "${server}" had no reply to ${plural(own.length, "call")}: ${counts}. ` +
      `To record them, run with --real-servers, then \`gym tools import --server ${server}\`. ` +
      "Or, in the mock's file, give the tool `ignore: [ARGUMENT]` or `unrecorded: nearest`, or add to `replies`."
    );
  });
}
