import { createHash } from "node:crypto";
import { appendFileSync, closeSync, openSync, readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { gymCommand } from "../lib/command-prefix.ts";
import { packageFolder } from "../lib/package.ts";
import { replaceAtomically } from "../lib/write-atomically.ts";
import type { RunInfo } from "../records/run-event.ts";
import type { RunState } from "../results/run-state.ts";
import { listRuns, readRun } from "../results/store.ts";
import { readComparison } from "./compared-run.ts";
import { dataScripts, detailBytes, detailsOf, scriptFolder, writeScript } from "./data-scripts.ts";
import { EMBEDDED_MEGABYTES, type Latest, type PageData, storedEvents } from "./page-data.ts";
import { type RunTrend, trendOf } from "./run-trend.ts";

/** Details are compressed in packs of this size. The page decompresses a whole pack to show one attempt. */
const PACK_BYTES = 500_000;
/** The page is rewritten during a run, which must not hold the run up. */
const LIVE_MEGABYTES = 2;

/** Builds report.html from a stored run, and gives its path. */
export async function writeReport(folder: string, runId: string): Promise<string> {
  const state = readRun(folder, runId);
  return writePage(folder, state, earlierRuns(folder, state.run));
}

/** Streams the page to a temporary file, to keep memory use flat, and then renames it into place. */
export function writePage(folder: string, state: RunState, earlier: RunTrend[]): string {
  const file = join(folder, "report.html");
  const compared = readComparison(folder, state.run.id);
  replaceAtomically(file, (partial) => {
    const descriptor = openSync(partial, "w");
    try {
      for (const piece of pieces(folder, state, { earlier, compared })) appendFileSync(descriptor, piece);
    } finally {
      closeSync(descriptor);
    }
  });
  if (compared) dataScripts(folder, state.run.id).write("baseline", JSON.stringify(compared));
  const latest: Latest = { runId: state.run.id, compared: compared ? 1 : 0 };
  writeScript(join(folder, ".gym"), "latest-report", JSON.stringify(latest));
  return file;
}

function* pieces(folder: string, state: RunState, history: Pick<PageData, "earlier" | "compared">): Generator<string> {
  const built = (name: string) => readFileSync(join(packageFolder, "dist", name), "utf8");
  const script = built("report-page.js");
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${hash}' 'self' file:; style-src 'unsafe-inline'; img-src data:`;
  const data: Omit<PageData, "events"> = {
    run: state.run,
    scripts: relative(folder, scriptFolder(folder, state.run.id)).replaceAll(sep, "/"),
    gymCommand: gymCommand(),
    ...history,
    writtenAt: Date.now(),
    home: basename(folder),
  };
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Agent Gym</title>
<link rel="icon" href="data:,">
<style>${built("report-page.css")}</style>
</head>
<body>
<noscript>This report needs JavaScript. "gym reports" shows the same results in a terminal.</noscript>
<div id="app"></div>
<script type="application/json" id="data">${scriptSafeJson(data).slice(0, -1)},"events":[`;
  let separator = "";
  for (const event of storedEvents(state)) {
    yield separator + scriptSafeJson(event);
    separator = ",\n";
  }
  yield "]}</script>\n";
  // The script comes before the details, so that the page renders while the browser is still parsing them.
  yield `<script>${script}</script>\n`;
  yield* embedDetails(folder, state);
  yield "</body>\n</html>\n";
}

/** JSON with `<` escaped, so that it cannot close its script element or open a comment. */
const scriptSafeJson = (value: object) => JSON.stringify(value).replaceAll("<", "\\u003c");

const MAX_RUNS = 12;

/** The earlier runs, oldest first. An unreadable run is skipped, so that it cannot break this run's page. */
export function earlierRuns(folder: string, run: RunInfo): RunTrend[] {
  const ids = listRuns(folder).filter((id) => id < run.id);
  return ids.slice(-MAX_RUNS).flatMap((id) => {
    try {
      return [trendOf(readRun(folder, id), run)];
    } catch {
      return [];
    }
  });
}

/**
 * The attempts' details as elements of the page, up to the stated size. Fails and errors go first, as they are
 * what a reader opens. The rest are left as data scripts, for the page to load on demand.
 */
function* embedDetails(folder: string, { run, cells, ended }: RunState): Generator<string> {
  const scripts = dataScripts(folder, run.id);
  const attempts = cells.flatMap((cell) => cell.attempts);
  attempts.sort((a, b) => Number(a.verdict === "pass") - Number(b.verdict === "pass"));
  let room = (ended ? EMBEDDED_MEGABYTES : LIVE_MEGABYTES) * 1e6;
  let pack = new Map<string, Buffer>();
  let packed = 0;
  const details = attempts.flatMap((attempt) => detailsOf(folder, run.id, attempt));
  for (const detail of new Map(details.map((each) => [each.key, each])).values()) {
    const bytes = room > 0 ? detailBytes(detail) : undefined;
    room -= bytes?.length ?? 0;
    if (!bytes || room < 0) {
      // During a run, the feed writes them.
      if (ended) scripts.writeDetail(detail);
      continue;
    }
    pack.set(detail.key, bytes);
    packed += bytes.length;
    if (packed < PACK_BYTES) continue;
    yield element(pack);
    pack = new Map();
    packed = 0;
  }
  if (pack.size > 0) yield element(pack);
}

/** One line for each detail, in the order of `data-attempts`. */
function element(pack: Map<string, Buffer>): string {
  const data = gzipSync(Buffer.concat([...pack.values()]), { level: 3 }).toString("base64");
  return `<script type="application/gzip" data-attempts="${[...pack.keys()].join(" ")}">${data}</script>\n`;
}
