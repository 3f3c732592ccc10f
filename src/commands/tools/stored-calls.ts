import { replaceText, WORKSPACE } from "../../../mcp-harness/authoring/server-mock/replace-text.ts";
import type { RecordedCall, Recording } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";
import { isObject } from "../../../mcp-harness/lib/json.ts";
import type { ToolCall } from "../../../mcp-harness/world/contract.ts";
import { messageOf } from "../../lib/errors.ts";
import type { CellInfo } from "../../records/run-event.ts";
import { listRuns, readAttempt, readRun } from "../../results/store.ts";

interface Wanted {
  server: string;
  /** Whether a cell had this server, and not another of its name. */
  hadServer(cell: CellInfo): boolean;
  /** Whether a call went to the tool as the server lists it now. */
  isCurrent(call: ToolCall): boolean;
}

/** The calls that stored attempts made to a real server, newest first. A damaged run or attempt is left out. */
export function storedRecordings(folder: string, { server, hadServer, isCurrent }: Wanted) {
  const found: { at: number; recording: Recording }[] = [];
  const unreadable: string[] = [];
  let outdated = 0;

  function orNothing<Item>(read: () => Item[]): Item[] {
    try {
      return read();
    } catch (error) {
      unreadable.push(messageOf(error));
      return [];
    }
  }

  // A cached attempt is stored again in each run that uses it.
  const seen = new Set<string>();
  for (const runId of listRuns(folder)) {
    for (const cell of orNothing(() => readRun(folder, runId).cells).filter(hadServer)) {
      for (const attempt of cell.attempts) {
        const key = `${attempt.fingerprint} ${attempt.number} ${attempt.startedAt}`;
        if (seen.has(key)) continue;
        seen.add(key);
        for (const { calls: all, workspace } of orNothing(() => [readAttempt(folder, runId, attempt).evidence])) {
          const real = all.filter((call) => call.server === server && !call.mocked);
          const added = real.flatMap(({ toolsAdded = [] }) => toolsAdded.map(({ name }) => name));
          const holds = (call: ToolCall) => added.includes(call.tool) || isCurrent(call);
          outdated += real.filter((call) => !holds(call)).length;
          const usable = (call: ToolCall) => (holds(call) ? recorded(call) : undefined);
          const calls = untilGap(real, usable, mayHaveWritten);
          if (!workspace || calls.length === 0) continue;
          const recording = { scenario: cell.scenario, calls: replaceText(calls, workspace, WORKSPACE) };
          found.push({ at: attempt.startedAt, recording });
        }
      }
    }
  }
  return { recordings: found.sort((a, b) => b.at - a.at).map(({ recording }) => recording), outdated, unreadable };
}

/** What `usable` gives for each call. It ends where a write is left out, since later replies may depend on that. */
export function untilGap<Call>(
  calls: readonly Call[],
  usable: (call: Call) => RecordedCall | undefined,
  mayHaveWritten: (call: Call) => boolean,
): RecordedCall[] {
  const gap = calls.findIndex((call) => !usable(call) && mayHaveWritten(call));
  return calls.slice(0, gap < 0 ? undefined : gap).flatMap((call) => usable(call) ?? []);
}

function mayHaveWritten({ readOnly, status, landed, result, error, crashed }: ToolCall): boolean {
  return !readOnly && Boolean(status === "accepted" || landed || crashed || (result === null && !error));
}

/** Undefined unless the server itself answered, and all that the call did is known. */
function recorded(call: ToolCall): RecordedCall | undefined {
  const {
    tool,
    arguments: args,
    status,
    landed,
    crashed,
    result,
    error,
    files,
    filesMissing,
    unknownFiles,
    toolsAdded,
  } = call;
  if (crashed || filesMissing || (status === "fault" && !landed)) return undefined;
  const isError = Number.isInteger(error?.code) && typeof error?.message === "string";
  const answer = landed ? { lost: true } : isError ? { error } : isObject(result) && { result };
  if (!answer) return undefined;
  return {
    tool,
    arguments: args,
    ...answer,
    ...(files && { files }),
    ...(unknownFiles && { unknownFiles }),
    ...(toolsAdded && { toolsAdded }),
  };
}
