import { isDeepStrictEqual } from "node:util";
import { isObject, type Json, type JsonObject } from "../../lib/json.ts";
import { isNamedAsRead } from "../../world/named-as-read.ts";
import type { RecordedCall } from "./server-mock.ts";

/** A call whose arguments have their defaults. `key` is what of them must match: not the ignored ones, nor a path's spelling. */
export type Call = Pick<RecordedCall, "tool" | "arguments"> & { key: JsonObject };
export type KeyedCall = RecordedCall & Call;

/** What is known in the attempt that makes a call. */
export interface Situation {
  recordings: readonly { scenario?: string; calls: readonly KeyedCall[] }[];
  scenario?: string;
  history: readonly KeyedCall[];
  /** A tool's annotations. */
  hintsOf(tool: string): JsonObject;
}

interface Candidate {
  call: KeyedCall;
  scenario?: string;
  /** How many times its attempt had made the same call before. */
  repeat: number;
  /** How many earlier calls, in its attempt or in this one, the other did not make. */
  differences: number;
  /** Whether one of those is a write that may change its reply. */
  isStale: boolean;
}

const MIN_WORD = 3;

const isSame = (a: Call, b: Call) => a.tool === b.tool && isDeepStrictEqual(a.key, b.key);
export const tookEffect = ({ result, lost }: Pick<RecordedCall, "result" | "lost">) =>
  lost === true || (result !== undefined && result.isError !== true);

export function isWrite(
  { tool, files, unknownFiles, toolsAdded }: Omit<RecordedCall, "arguments">,
  hints: JsonObject,
): boolean {
  if (hints.readOnlyHint === true) return false;
  return Boolean(
    hints.readOnlyHint === false ||
      hints.destructiveHint ||
      files ||
      unknownFiles ||
      toolsAdded ||
      !isNamedAsRead(tool),
  );
}

/** The recorded reply that the server would most likely give to `call`. With `asSent`, its arguments must be just the same. */
export function findRecorded(call: Call, situation: Situation, asSent: boolean): KeyedCall | undefined {
  const isAsSent = (other: Call) => isDeepStrictEqual(other.arguments, call.arguments);
  // An error may be about the very argument that differs.
  const fits = (other: KeyedCall) => isSame(other, call) && (isAsSent(other) || (!asSent && tookEffect(other)));
  const repeat = situation.history.filter((each) => isSame(each, call)).length;
  // Past the end of a sequence, its last reply is the nearest. The sort is stable, so the newest wins a tie.
  const ranked = candidates(situation, fits)
    .filter(({ isStale }) => !isStale)
    .sort(
      (a, b) =>
        a.differences - b.differences ||
        Math.abs(a.repeat - repeat) - Math.abs(b.repeat - repeat) ||
        Number(isAsSent(b.call)) - Number(isAsSent(a.call)) ||
        Number(a.call.lost ?? 0) - Number(b.call.lost ?? 0) ||
        Number(!a.call.files) - Number(!b.call.files),
    );
  const own = ranked.find(({ scenario }) => scenario === undefined || scenario === situation.scenario);
  if (own) return own.call;

  // Another scenario's reply serves, unless scenarios are known to get different ones.
  const [best, ...rest] = ranked.filter((each) => !each.call.lost);
  if (!best || situation.scenario === undefined) return best?.call;
  const rivals = rest.filter(
    (each) => each.scenario !== best.scenario && each.repeat === best.repeat && each.differences === best.differences,
  );
  return rivals.every((each) => isDeepStrictEqual(each.call.result, best.call.result)) ? best.call : undefined;
}

/**
 * The successful call of the same tool whose arguments are most alike, if any has something in common with `call`.
 * A write must start alike, and have followed the same writes. One recorded call may stand for several, as when a list
 * is sent in parts.
 */
export function findNearest(call: Call, situation: Situation): KeyedCall | undefined {
  const fits = (other: KeyedCall) => other.tool === call.tool && !other.lost && tookEffect(other);
  const scored = candidates(situation, fits, true)
    .filter(
      (each) => !isWrite(each.call, situation.hintsOf(call.tool)) || (!each.isStale && startAlike(call, each.call)),
    )
    .map((each) => {
      const isElsewhere = each.scenario !== undefined && each.scenario !== situation.scenario;
      return { ...each, score: likeness(call, each.call) * (each.isStale ? 0.5 : 1) * (isElsewhere ? 0.5 : 1) };
    });
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score || a.differences - b.differences)[0]
    ?.call;
}

/** The first word of a statement or a command says what it does, as DELETE and UPDATE do. */
function startAlike(call: Call, other: Call): boolean {
  return Object.entries(call.key).every(([name, value]) => {
    const texts = [value, other.key[name]].filter((each) => typeof each === "string");
    const firstWords = texts.map((text) => /[\p{L}\p{N}]+/u.exec(text.toLowerCase())?.[0]);
    return !texts.some((text) => /\S\s+\S/.test(text)) || new Set(firstWords).size === 1;
  });
}

function candidates(
  { recordings, history, hintsOf }: Situation,
  fits: (call: KeyedCall) => boolean,
  mayRepeat = false,
) {
  return recordings.flatMap(({ scenario, calls }) =>
    calls.flatMap((call, index): Candidate[] => {
      if (!fits(call)) return [];
      const isRepeat = (other: Call) =>
        isSame(other, call) && (mayRepeat || hintsOf(call.tool).idempotentHint === true);
      const effectsIn = (some: readonly KeyedCall[]) =>
        some.filter((each) => tookEffect(each) && hintsOf(each.tool).readOnlyHint !== true && !isRepeat(each));
      const writes = (each: KeyedCall) => isWrite(each, hintsOf(each.tool));
      const before = calls.slice(0, index);
      const differences = unshared(effectsIn(before), effectsIn(history));
      const isStale = differences.some((other) => writes(other) && bearsOn(other, call, writes(call)));
      const repeat = before.filter((each) => isSame(each, call)).length;
      return [{ call, scenario, repeat, differences: differences.length, isStale }];
    }),
  );
}

/** From 0 to 1: the share of the three-character runs in two calls' values that both have. */
function likeness(...calls: [Call, Call]): number {
  const [these = [], those = []] = calls.map(({ key }) => {
    const words = namesIn(key).flatMap((value) => value.match(/[\p{L}\p{N}]+/gu) ?? []);
    return [
      ...new Set(
        words.flatMap((word) => Array.from({ length: word.length }, (_, at) => ` ${word} `.slice(at, at + 3))),
      ),
    ];
  });
  const all = new Set([...these, ...those]).size;
  return all === 0 ? 1 : (these.length + those.length - all) / all;
}

/** The calls that only one of two lists has. Repeats count. */
function unshared(these: readonly KeyedCall[], those: readonly KeyedCall[]): KeyedCall[] {
  const left = [...those];
  const extra = these.filter((call) => {
    const at = left.findIndex((other) => isSame(call, other));
    if (at >= 0) left.splice(at, 1);
    return at < 0;
  });
  return [...extra, ...left];
}

/** Whether a write may change what a call gets or leaves: it asks for everything, or the two share a name or a file. */
function bearsOn(write: KeyedCall, call: KeyedCall, areBothWrites: boolean): boolean {
  if (Object.keys(write.files ?? {}).some((path) => !path.endsWith("/") && call.files?.[path] !== undefined))
    return true;
  // Two writes may come in either order if all that they share is the workspace.
  const named = areBothWrites ? namesIn : valuesIn;
  if (named(write.key).length === 0 || named(call.key).length === 0) return true;
  const [written, asked] = [named({ ...write.arguments, ...write.key }), named({ ...call.arguments, ...call.key })];
  if ([...written, ...asked].includes(".")) return true;
  const holds = (text: string, part: string) => text === part || (part.length >= MIN_WORD && text.includes(part));
  const replied = valuesIn(call.result ?? null);
  return written.some(
    (value) =>
      asked.some((other) => holds(value, other) || holds(other, value)) || replied.some((text) => holds(text, value)),
  );
}

/** The values but the workspace itself. */
const namesIn = (value: Json) => valuesIn(value).filter((each) => each !== ".");

function valuesIn(value: Json): string[] {
  if (Array.isArray(value) || isObject(value)) return Object.values(value).flatMap(valuesIn);
  return typeof value === "string" || typeof value === "number" ? [String(value).toLowerCase()] : [];
}
