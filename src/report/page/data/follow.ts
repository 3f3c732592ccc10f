import type { StoredEvent } from "../../../records/run-event.ts";
import { type ComparedRun, type FeedHead, HEARTBEAT_MS, type Latest } from "../../page-data.ts";
import { notify } from "./changes.ts";
import { apply, baseline, home, progress, scripts, setBaseline, state } from "./report.ts";
import { loadScript } from "./scripts.ts";

const POLL_MS = 400;
const IDLE_POLL_MS = 1500;
const SILENCE_MS = 15 * HEARTBEAT_MS;
/** The statistics read every attempt, so a larger run recomputes them less often. */
const FIGURES_MS = Math.max(1000, state.cells.length * state.run.runCount);

export const feed = {
  silent: false,
  /** The time of the feed's last write, or null if there is no feed beside the page. */
  heardAt: null as number | null,
  /** Whether report.html now holds another run. */
  replaced: false,
};

let sealed = 0;
let wasRunning: FeedHead["running"] = [];
const figures = { stale: false, due: 0 };

/** Keeps the state up to date until the run ends, and then watches for its comparison with a baseline and for the next run. */
export async function follow(): Promise<void> {
  while (!state.ended) {
    // Take the time first, so that a slow catch-up is not mistaken for a dead run.
    const asked = Date.now();
    const at = await loadScript<number>(scripts, "head");
    const head = at && at !== feed.heardAt && (await loadScript<FeedHead>(scripts, `head-${at}`));
    if (head && (await catchUp(head))) take(head);
    feed.silent = asked - (at ?? feed.heardAt ?? 0) > SILENCE_MS;
    if (feed.silent) setRunning([]);
    if (feed.silent && at) await checkLatest();
    notify("progress");
    if (state.ended || (figures.stale && Date.now() >= figures.due)) {
      Object.assign(figures, { stale: false, due: Date.now() + FIGURES_MS });
      notify("figures");
    }
    await sleep(POLL_MS);
  }
  while (await checkLatest()) await sleep(IDLE_POLL_MS);
}

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** False if the page is a copy, away from its project. */
async function checkLatest(): Promise<boolean> {
  const isHome = decodeURIComponent(location.pathname).endsWith(`/${home}/report.html`);
  const latest = isHome && (await loadScript<Latest>(".gym", "latest-report"));
  if (!latest) return false;
  feed.replaced = latest.runId !== state.run.id;
  notify("progress");
  if (feed.replaced || !latest.compared || baseline.name) return true;
  const compared = await loadScript<ComparedRun>(scripts, "baseline");
  if (compared) setBaseline(compared);
  for (const topic of ["figures", ...state.cells] as const) notify(topic);
  return true;
}

async function catchUp(head: FeedHead): Promise<boolean> {
  for (; sealed < head.sealed; sealed++) {
    const events = await loadScript<StoredEvent[]>(scripts, `events-${sealed}`);
    if (!events) return false;
    events.forEach(applyOnce);
  }
  return true;
}

function take(head: FeedHead): void {
  feed.heardAt = head.at;
  setRunning(head.running);
  head.events.forEach(applyOnce);
}

function setRunning(running: FeedHead["running"]): void {
  const touched = [...progress.active];
  for (const event of wasRunning) apply({ type: "attempt_waiting", cell: event.cell, number: event.number });
  wasRunning = running.filter(({ type }) => type !== "attempt_progress");
  running.forEach(apply);
  for (const cell of [...touched, ...progress.active]) notify(cell);
}

/** Skips duplicates: the feed repeats its newest events, and the page may already embed some. */
function applyOnce(event: StoredEvent): void {
  if (event.type === "notice" && state.notices.includes(event.message)) return;
  if (event.type === "attempt_finished") {
    const cell = state.cells[event.result.cell];
    if (!cell || cell.attempts.some(({ number }) => number === event.result.number)) return;
    notify(cell);
  }
  if (event.type === "cell_stopped") notify(state.cells[event.cell] ?? "progress");
  if (event.type === "run_ended") for (const cell of state.cells) notify(cell);
  apply(event);
  figures.stale = true;
}
