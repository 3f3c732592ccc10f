import type { Writable } from "node:stream";
import { render } from "ink";
import type { RunState, View } from "../../results/run-state.ts";
import { App } from "./app.tsx";
import { Screen } from "./screen.ts";
import { IDLE_RATIO, Session, type SessionOptions } from "./session.ts";

export interface InteractiveOptions extends SessionOptions {
  stream: NodeJS.WriteStream;
  /** The view has crashed, and has given the terminal back. */
  onCrash(error: Error): void;
}

const TICK_MS = 100;
const CLOCK_MS = 1000;

/** The full-screen view of a live or a stored run. */
export function openInteractiveView(state: RunState, options: InteractiveOptions): View {
  const { stream } = options;
  const session = new Session(state, options);
  const screen = new Screen(stream);
  const app = () => <App session={session} screen={screen} now={Date.now()} onKey={onKey} />;
  let changed = false;
  let afterKeys: NodeJS.Immediate | undefined;
  const due = { clock: 0, change: 0 };

  // With `debug`, Ink writes each frame in full, without cursor movements.
  const stdout = screen as Writable as NodeJS.WriteStream;
  const ink = render(app(), { stdout, debug: true, patchConsole: false, exitOnCtrlC: false });
  const timer = setInterval(drawIfDue, TICK_MS).unref();
  stream.on("resize", draw);
  const exited = ink
    .waitUntilExit()
    .catch((error: Error) => {
      screen.leave();
      options.onCrash(error);
    })
    .finally(() => {
      clearInterval(timer);
      stream.off("resize", draw);
    });

  /** Keys that arrive together, as from one that is held down, are drawn once. */
  function onKey(): void {
    clearImmediate(afterKeys);
    afterKeys = setImmediate(draw);
  }

  function drawIfDue(): void {
    if (Date.now() >= due.clock || (changed && Date.now() >= due.change)) draw();
  }

  function draw(): void {
    const began = Date.now();
    ink.rerender(app());
    changed = false;
    due.clock = began + CLOCK_MS - ((began - state.run.startedAt) % CLOCK_MS);
    due.change = began + IDLE_RATIO * (Date.now() - began);
  }

  return {
    update(event) {
      session.update(event);
      changed = true;
    },
    async close() {
      clearImmediate(afterKeys);
      ink.unmount();
      await exited;
    },
  };
}
