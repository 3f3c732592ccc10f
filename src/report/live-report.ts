import { messageOf } from "../lib/errors.ts";
import type { RunState, View } from "../results/run-state.ts";
import { dataScripts } from "./data-scripts.ts";
import { openFeed } from "./feed.ts";
import { HEARTBEAT_MS, storedEvents } from "./page-data.ts";
import { earlierRuns, writePage } from "./write-report.ts";

const FLUSH_MS = 250;
/** Rewriting the page, so that a copy of it holds the finished attempts, takes at most this share of the run's time. */
const PAGE_TIME_SHARE = 0.01;

/**
 * Writes report.html at once, keeps an open page up to date, and on closing writes the self-contained page.
 * It never throws: the run log matters more than the page, which "gym report" can build again.
 */
export function openLiveReport(folder: string, state: RunState): View {
  const feed = openFeed(dataScripts(folder, state.run.id), state);
  const earlier = earlierRuns(folder, state.run);
  let due = 0;
  const page = { stale: true, due: 0 };

  function flush(): void {
    due = Date.now() + HEARTBEAT_MS;
    tryWriting(feed.flush);
  }

  function refreshPage(): void {
    if (!page.stale || Date.now() < page.due) return;
    const start = Date.now();
    tryWriting(() => writePage(folder, state, earlier));
    Object.assign(page, { stale: false, due: start + (Date.now() - start) / PAGE_TIME_SHARE });
  }

  for (const event of storedEvents(state)) feed.add(event);
  flush();
  refreshPage();
  const timer = setInterval(() => {
    if (Date.now() >= due) flush();
    refreshPage();
  }, FLUSH_MS).unref();

  return {
    update(event) {
      feed.add(event);
      due = 0;
      page.stale ||= event.type === "attempt_finished";
    },
    async close() {
      clearInterval(timer);
      flush();
      const failure = tryWriting(() => writePage(folder, state, earlier));
      if (failure)
        console.error(`report.html was not written: ${failure}\nFix that, then run "gym report ${state.run.id}".`);
    },
  };
}

/** Returns the error message, if the write failed. */
function tryWriting(write: () => void): string | undefined {
  try {
    write();
  } catch (error) {
    return messageOf(error);
  }
}
