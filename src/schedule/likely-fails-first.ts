import type { Chooser, Task } from "./scheduler.ts";

/** On a local server, an attempt with a warm prompt goes before one that is up to this much likelier to fail. */
const WARM_MARGIN = 0.15;

interface Outlook {
  entry: string;
  /** The chance that the attempt fails. */
  chance(): number;
}

/** Picks the attempt that is likeliest to fail. A local server stays with one entry, and near its last prompt. */
export function likelyFailsFirst<T extends Task>(outlookOf: (task: T) => Outlook): Chooser<T> {
  return (tasks, last) => {
    const sameEntry = last ? tasks.filter((task) => outlookOf(task).entry === outlookOf(last).entry) : [];
    const rated = (sameEntry.length > 0 ? sameEntry : tasks).map((task) => ({
      task,
      chance: outlookOf(task).chance(),
      distance: last ? Math.abs((task.promptOrder ?? 0) - (last.promptOrder ?? 0)) : 0,
    }));
    const highest = rated.reduce((most, { chance }) => Math.max(most, chance), 0);
    const likely = rated.filter(({ chance }) => chance >= highest - (last ? WARM_MARGIN : 0));
    return likely.sort((a, b) => a.distance - b.distance)[0]?.task;
  };
}
