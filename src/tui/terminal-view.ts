import type { RunState, View } from "../results/run-state.ts";
import { attemptsDue } from "../results/run-state.ts";
import { closingSummary } from "./closing-summary.ts";
import type { InteractiveOptions } from "./interactive/interactive-view.tsx";
import { openPlainView, type PlainView } from "./plain-view.ts";
import { isInteractive } from "./status-line.ts";
import { print, widthOf, wrap } from "./text.ts";

const SUMMARY_LINES = { min: 19, max: 40 };

interface TerminalOptions extends Omit<InteractiveOptions, "ownsRun" | "onCrash"> {
  /** What the summary suggests as the next step. */
  suggest(): Promise<string[]>;
}

/**
 * The view of `gym run`: full-screen on a terminal, and plain lines elsewhere or after a crash. It prints the
 * closing summary when it is closed.
 */
export async function openTerminalView(state: RunState, options: TerminalOptions): Promise<View> {
  const { folder, stream } = options;
  let plain: PlainView | undefined;
  function onCrash(error: Error): void {
    print(stream, wrap(`The live grid failed, and the run goes on without it: ${error.stack}`, widthOf(stream)));
    plain = openPlainView(state, stream);
  }
  const isLive = isInteractive(stream) && state.cells.some((cell) => attemptsDue(state, cell) > 0);
  const live = isLive ? await openFullScreen(state, { ...options, ownsRun: true, onCrash }) : undefined;
  if (!live) plain = openPlainView(state, stream);
  return {
    update: (event) => (plain ?? live)?.update(event),
    async close() {
      const suggestion = await options.suggest();
      await live?.close();
      await plain?.close();
      // The last row is left for the shell's prompt.
      const rows = stream.isTTY ? (stream.rows || 24) - 1 : SUMMARY_LINES.max;
      const height = Math.max(SUMMARY_LINES.min, Math.min(SUMMARY_LINES.max, rows));
      const reported = plain?.errorsInSight();
      print(stream, closingSummary(state, { width: widthOf(stream), height, folder, suggestion, reported }));
    },
  };
}

/** Loads Ink, which is slow, and takes over the screen. */
export async function openFullScreen(state: RunState, options: InteractiveOptions): Promise<View> {
  // React chooses its build on import. The development build is slower and retains every frame.
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = "production";
  const { openInteractiveView } = await import("./interactive/interactive-view.tsx").finally(() => {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  });
  return openInteractiveView(state, options);
}
