import { randomBytes } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { suggest } from "../../mcp-harness/lib/nearest.ts";
import { gymCommand } from "../lib/command-prefix.ts";
import { BadInput } from "../lib/errors.ts";
import { FORMAT_VERSION, parseVersioned, validate } from "../records/parse.ts";
import {
  type AttemptResult,
  type RunInfo,
  runHeaderSchema,
  type StoredEvent,
  storedEventSchema,
} from "../records/run-event.ts";
import { type AttemptDetail, readAttemptFile } from "./attempt-file.ts";
import { loadModelInput } from "./model-input.ts";
import { applyEvent, type RunState, startState } from "./run-state.ts";

// A run is .gym/runs/<id>/events.jsonl, an append-only run log, and one file for each attempt beside it.
// `folder` is always the config's folder.

type AttemptId = Pick<AttemptResult, "cell" | "number">;

export const runFolder = (folder: string, runId: string) => join(folder, ".gym", "runs", runId);
export const logFolder = (folder: string, runId: string) => join(folder, "logs", runId);
const eventsFile = (folder: string, runId: string) => join(runFolder(folder, runId), "events.jsonl");

export function attemptFile(folder: string, runId: string, { cell, number }: AttemptId): string {
  return join(runFolder(folder, runId), "attempts", `${cell}-${number}.jsonl`);
}

export function newRunId(startedAt: number): string {
  const time = new Date(startedAt).toISOString().replace(/[-:Z]/g, "").replace(/[T.]/g, "-");
  return `${time}-${randomBytes(2).toString("hex")}`;
}

/** Creates a run log, and returns the function that appends to it. */
export function createRun(folder: string, run: RunInfo): (event: StoredEvent) => void {
  mkdirSync(join(runFolder(folder, run.id), "attempts"), { recursive: true });
  const append = (line: object) => appendFileSync(eventsFile(folder, run.id), `${JSON.stringify(line)}\n`);
  append({ version: FORMAT_VERSION, type: "run_started", pid: process.pid, run });
  return append;
}

/** Oldest first. */
export function listRuns(folder: string): string[] {
  const runs = join(folder, ".gym", "runs");
  if (!existsSync(runs)) return [];
  return readdirSync(runs)
    .filter((id) => existsSync(eventsFile(folder, id)))
    .sort();
}

/** The latest run with the label `wanted`, or the only run whose id contains it. By default, the latest run. */
export function findRun(folder: string, wanted?: string): string {
  const ids = listRuns(folder);
  const latest = ids.at(-1);
  if (latest === undefined)
    throw new BadInput(`No run is stored in ${join(folder, ".gym")}. Start one with "${gymCommand()} run".`);
  if (wanted === undefined) return latest;
  const labelled = ids.findLast((id) => labelOf(folder, id) === wanted);
  if (labelled !== undefined) return labelled;
  const [only, ...others] = ids.filter((id) => id.includes(wanted));
  if (only === undefined) {
    const names = new Set(ids.toReversed().flatMap((id) => [labelOf(folder, id) ?? [], id].flat()));
    throw new BadInput(`unknown run "${wanted}". ${suggest(wanted, [...names])}`);
  }
  if (others.length > 0) throw new BadInput(`"${wanted}" fits several runs: ${[only, ...others].join(", ")}.`);
  return only;
}

/** A damaged run has no label, so that it does not hide the others. */
function labelOf(folder: string, runId: string): string | undefined {
  try {
    const bytes = readFileSync(eventsFile(folder, runId));
    return JSON.parse(bytes.toString("utf8", 0, bytes.indexOf("\n"))).run.label;
  } catch {
    return undefined;
  }
}

/** A run whose process died before it logged an ending is reported as interrupted. */
export function readRun(folder: string, runId: string): RunState {
  const file = eventsFile(folder, runId);
  const [header = "", ...lines] = readFileSync(file, "utf8").split("\n");
  const first = parseVersioned(runHeaderSchema, header, `${file}:1`, "Delete the run's folder.");
  const events = lines.flatMap((line, index) => parseEvent(line, `${file}:${index + 2}`, index === lines.length - 1));
  const state = startState(first.run);
  for (const event of events) applyEvent(state, event);
  if (!state.ended && !isAlive(first.pid)) {
    const last = events.findLast((event) => event.type === "attempt_finished")?.result;
    const at = Math.max(state.run.startedAt, last ? last.startedAt + last.durationMs : 0);
    applyEvent(state, { type: "run_ended", at, ending: { status: "interrupted", reason: "the gym was killed" } });
  }
  return state;
}

export function readAttempt(folder: string, runId: string, attempt: AttemptId): AttemptDetail {
  const { result, detail } = readAttemptFile(attemptFile(folder, runId, attempt));
  const modelInput = loadModelInput(runFolder(folder, runId), result);
  return modelInput ? { ...detail, evidence: { ...detail.evidence, modelInput } } : detail;
}

export function removeRun(folder: string, runId: string): void {
  for (const path of [runFolder(folder, runId), logFolder(folder, runId)])
    rmSync(path, { recursive: true, force: true });
}

/** Compiled, because a run log has a line for each attempt, and a report reads a dozen runs. */
const eventSchema = z.compile(storedEventSchema);
const EVENT_TYPES: string[] = storedEventSchema.options.map(({ shape }) => shape.type.value);

function parseEvent(line: string, source: string, isLast: boolean): StoredEvent[] {
  let event: { type?: unknown } | null;
  try {
    event = JSON.parse(line);
  } catch {
    // A crash tears the last line. A full disk can tear an earlier one too, so the rest of the run must still open.
    if (isLast || line.trim() === "") return [];
    return [{ type: "notice", message: `${source}  is damaged, and was skipped: it is not JSON.` }];
  }
  // A later version may add event types.
  if (typeof event?.type === "string" && !EVENT_TYPES.includes(event.type)) return [];
  return [validate(eventSchema, event, source, "Fix or delete that line.")];
}

function isAlive(pid: number | undefined): boolean {
  try {
    return pid !== undefined && process.kill(pid, 0);
  } catch {
    return false;
  }
}
