// Joins the deltas of a chat completions stream into the message that the server would have sent whole.
import { isObject } from "../../../mcp-harness/lib/json.ts";
import { parseArguments } from "../tool.ts";

export type Fields = Record<string, unknown>;

export interface CallDelta extends Fields {
  index?: number;
  id?: string;
  function?: { name?: string; arguments?: unknown };
}

interface StreamedCall {
  index?: number;
  id?: string;
  name: string;
  pieces: string[];
  /** The server's own fields, such as Gemini's signature. */
  extras: Fields;
}

/** These say what a block is. Each delta repeats them, where the other fields come in pieces. */
const LABELS = ["type", "index", "id", "format"];

/** Adds a delta to what came before it. Text is appended, and so is a list, whose first block may go on with the last. */
export function mergeDelta(before: Fields, delta: Fields): Fields {
  const merged = { ...before };
  for (const [key, value] of Object.entries(delta)) {
    if (value !== null && value !== undefined) merged[key] = LABELS.includes(key) ? value : join(merged[key], value);
  }
  return merged;
}

function join(before: unknown, next: unknown): unknown {
  if (typeof before === "string" && typeof next === "string") return before + next;
  if (isObject(before) && isObject(next)) return mergeDelta(before, next);
  if (before === undefined || !(Array.isArray(before) || Array.isArray(next))) return next;
  const [blocks, [first, ...rest]] = [asBlocks(before), asBlocks(next)];
  const last = blocks.at(-1);
  if (first === undefined) return blocks;
  if (!isObject(last) || !isObject(first) || !continues(last, first)) return [...blocks, first, ...rest];
  return [...blocks.slice(0, -1), mergeDelta(last, first), ...rest];
}

/** Mistral's `content` is a list while the model thinks, and then text. */
function asBlocks(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return value ? [{ type: "text", text: value }] : [];
}

/** A signature or encrypted data ends a block. */
function continues(block: Fields, next: Fields): boolean {
  return (
    !block.signature && !block.data && LABELS.every((key) => (block[key] ?? next[key]) === (next[key] ?? block[key]))
  );
}

/** Servers repeat, omit and miscount both ids and indexes. So a call is also known to end where its JSON does. */
export function joinCalls(deltas: readonly CallDelta[]) {
  const calls: StreamedCall[] = [];
  for (const delta of deltas) {
    const { index, id, type, function: given, ...extras } = delta;
    const args = given?.arguments ?? "";
    const piece = typeof args === "string" ? args : JSON.stringify(args);
    const call = callContinuedBy(delta, piece, calls) ?? { index, name: "", pieces: [], extras: {} };
    if (!calls.includes(call)) calls.push(call);
    call.id ||= id;
    call.name ||= given?.name ?? "";
    if (piece) call.pieces.push(piece);
    call.extras = { ...mergeDelta({}, extras), ...call.extras };
  }
  return withoutClosings(calls).map(({ pieces, ...call }) => ({ ...call, json: joinArguments(pieces) }));
}

/** Some servers close a call by naming it again. That reads like the start of another, but no id or arguments follow. */
function withoutClosings(calls: readonly StreamedCall[]): StreamedCall[] {
  return calls.filter(({ index, id, name, pieces, extras }, at) => {
    const closed = calls.slice(0, at).findLast((one) => one.name === name && one.index === (index ?? one.index));
    if (id || pieces.length > 0 || !closed) return true;
    closed.extras = { ...extras, ...closed.extras };
    return false;
  });
}

function callContinuedBy({ index, id, function: given }: CallDelta, piece: string, calls: readonly StreamedCall[]) {
  const withId = calls.filter((call) => id && call.id === id);
  const candidates = withId.length > 0 ? withId : calls;
  const call = candidates.findLast((one) => one.index === index) ?? candidates.at(-1);
  if (!call) return undefined;
  const isNewAtIndex = typeof index === "number" && !calls.some((one) => one.index === index);
  if (!given?.name) {
    const hasMore = isComplete(call) && piece.trim() !== "";
    if (hasMore && isNewAtIndex && withId.length === 0 && id) return undefined;
    return hasMore ? (candidates.findLast((one) => !isComplete(one)) ?? call) : call;
  }
  if (call.name && call.name !== given.name) return undefined;
  const isAnother = isNewAtIndex || (piece !== "" && !["{}", piece].includes(joinArguments(call.pieces)));
  if (withId.length > 0) return isAnother && isComplete(call) ? undefined : call;
  const isUnderWay = call.pieces.length > 0 && !isComplete(call);
  if (isUnderWay && piece !== "" && !piece.startsWith("{")) return call;
  return isNewAtIndex || (id && call.id) || isComplete(call) ? undefined : call;
}

function isComplete({ pieces }: StreamedCall): boolean {
  const json = joinArguments(pieces).trim();
  return /["}]$/.test(json) && parseArguments(json) !== json;
}

/** Some servers open with `{}`, and some send all the arguments so far in each piece, or once more at the end. */
function joinArguments(all: readonly string[]): string {
  const pieces = all.length > 1 && all[0] === "{}" ? all.slice(1) : all;
  const [joined, [first = ""], last = ""] = [pieces.join(""), pieces, pieces.at(-1)];
  const isRepeat = last.startsWith(first) && isObject(parseArguments(last)) && parseArguments(joined) === joined;
  return isRepeat ? last : joined;
}
