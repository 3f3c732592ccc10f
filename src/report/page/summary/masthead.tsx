import { useEffect, useState } from "preact/hooks";
import { plural } from "../../../lib/text.ts";
import { cellName, describeActivity, formatDuration, formatSeconds } from "../../../results/format.ts";
import { cutShort } from "../../../results/run-state.ts";
import { attemptKey, EMBEDDED_MEGABYTES } from "../../page-data.ts";
import { useChanges } from "../data/changes.ts";
import { embedded } from "../data/details.ts";
import { feed } from "../data/follow.ts";
import { progress, scripts, state, writtenAt } from "../data/report.ts";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";
import { formatMoment } from "../parts/moment.ts";
import { ThemeSwitch } from "./theme-switch.tsx";

/** The page header: the run's identity and progress. */
export function Masthead() {
  useChanges("progress");
  const { run, ended } = state;
  const live = !ended && !feed.silent;
  const total = progress.finished + progress.due;
  const isCopy = !ended && feed.silent && feed.heardAt === null;
  const warning = ended ? cutShort(state) : feed.silent && !isCopy && silence();
  const remaining = live ? progress.remainingMs(Date.now()) : null;
  const title = live ? `${progress.finished}/${total} · Agent Gym` : `Agent Gym · ${formatMoment(run.startedAt)}`;
  useEffect(() => {
    document.title = title;
  }, [title]);
  const facts = [
    run.label,
    formatMoment(run.startedAt),
    run.commit && `commit ${run.commit.slice(0, 7)}`,
    (progress.due > 0 ? `${progress.finished} of ${plural(total, "attempt")}` : plural(total, "attempt")) +
      (progress.cached > 0 ? ` (${progress.cached} cached)` : ""),
    ended ? formatDuration(ended.at - run.startedAt) : live && formatSeconds(Date.now() - run.startedAt),
    remaining !== null && `about ${formatSeconds(remaining)} left`,
    ...progress.spent(),
  ];
  return (
    <header class="masthead">
      <div class="brand">
        <h1>Agent Gym</h1>
        <span class="state" role="status">
          {live && <Mark status="running" />}{" "}
          {live ? "Running" : isCopy ? "Copied during the run" : warning ? "Cut short" : "Finished"}
        </span>
        <Contents />
        <ThemeSwitch />
      </div>
      <p class="hint">{facts.filter(Boolean).join(" · ")}</p>
      {live && <OpenRequest />}
      <progress
        class={live ? undefined : "over"}
        aria-label="Attempts finished"
        value={progress.finished}
        max={total}
      />
      {warning && <p class="notice warning">{warning} Every finished attempt is kept.</p>}
      {isCopy && (
        <p class="notice warning">
          This copy holds the attempts that had finished by {new Date(writtenAt).toLocaleTimeString()}, and cannot
          follow the run from here. For the rest, copy report.html again when the run has ended.
        </p>
      )}
      {feed.replaced && (
        <p class="notice" role="status">
          report.html now shows another run. <a href="report.html">Open it</a>
        </p>
      )}
      <SizeNotice />
    </header>
  );
}

function silence(): string {
  return `The run seems to have been cut short: the gym has written nothing since ${formatMoment(feed.heardAt ?? 0)}.`;
}

/** A table of contents, shown if the page has many sections. */
function Contents() {
  const figures = useChanges("figures");
  const [ids, setIds] = useState<string[]>([]);
  useEffect(() => setIds([...document.querySelectorAll("main section")].map(({ id }) => id)), [figures]);
  if (ids.length < 4) return null;
  return (
    <nav class="contents wide-only" aria-label="Sections">
      {ids.map((id) => (
        <Link key={id} to={{ section: id }}>
          {id}
        </Link>
      ))}
    </nav>
  );
}

/** The open request of the oldest running attempt. The line keeps its height when empty, so the page does not jump. */
function OpenRequest() {
  const [first, ...others] = [...progress.active].flatMap((cell) =>
    cell.running.flatMap(({ activity }) => (activity ? { cell, activity } : [])),
  );
  return (
    <p class="hint open-request">
      {first && (
        <>
          <b>{describeActivity(first.activity, Date.now()).long}</b> · {cellName(first.cell)}
          {others.length > 0 && ` (+${others.length} more)`}
        </>
      )}
    </p>
  );
}

/** The attempts of a run that had ended when this file was written. */
const written = state.ended ? state.cells.flatMap(({ attempts }) => attempts.map(attemptKey)) : [];

/** Warns that some details are not embedded, so a copy of this file alone would lack them. */
function SizeNotice() {
  const [outside, setOutside] = useState(0);
  useEffect(() => void embedded.then((held) => setOutside(written.filter((key) => !held.has(key)).length)), []);
  if (outside <= 0) return null;
  return (
    <p class="notice hint">
      This file holds up to {EMBEDDED_MEGABYTES} MB of details, fails and errors first. Those of{" "}
      {plural(outside, "attempt")} load on demand from <code>{scripts}</code>, so copy that folder with it.
    </p>
  );
}
