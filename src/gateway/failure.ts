import type { IncomingHttpHeaders } from "node:http";
import { isObject, parseJson } from "../../mcp-harness/lib/json.ts";
import { sum } from "../lib/aggregate.ts";
import type { ProviderFailure } from "../records/model-request.ts";
import { FAILURE_RULES, type FailureRule } from "./failure-rules.ts";

const MAX_MESSAGE = 1000;
const MAX_SEARCHED = 20_000;
/** A provider that asks for a longer wait has refused for the day. */
const MAX_WAIT_MS = 15 * 60_000;

/** The fields that hold a provider's machine-readable error code. */
const LABEL =
  /"(?:type|code|status|reason|quotaId|error_type|error_code|limit_source)":\s*"([\w-]+)"|"(failed_generation)":/g;
/** The field that was refused, as OpenAI and as pydantic name it. */
const PARAM = /"param":\s*"([\w.[\]]{1,100})"|['"]loc['"]: ?[[(]['"]body['"], ?['"](\w{1,100})/;
const CODE_IN_TEXT = /\b[a-z]{1,30}(_[a-z]{1,30}){1,6}\b/gi;
/** Servers that validate with pydantic also quote the request, whose text could match a rule. */
const QUOTED_REQUEST = /['"]input['"]: .*/s;

/** Ollama and LM Studio pass on the errors of llama.cpp's server as text: JSON, or a map as Go prints it. */
const ENGINE_JSON = /^(?:Engine protocol predict [\w ]{1,40}: )?(\{.*\})$/s;
const ENGINE_MAP = /^llama-server chat error: map\[code:\d+ message:(.*) type:\w+\]$/s;

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

const PAGE = /^\s*(<!doctype html|<html|<head|<body)/i;
const HEADING = /<(title|h1)[^<>]{0,200}>([^<]{1,200})</i;

/** The HTTP status that corresponds to an error inside a stream. */
const STATUS_BY_NAME: [RegExp, number][] = [
  [/rate_limit|too_many_requests|RESOURCE_EXHAUSTED/, 429],
  [/permission_error/, 403],
  [/invalid_request|invalid_prompt|INVALID_ARGUMENT/, 400],
];

export const NO_FINISH_REASON: ProviderFailure = {
  kind: "rejected",
  detail: "no_finish_reason",
  message: "The stream ended with no finish reason.",
};

/** Classifies a response with an error status. An error that an agent reported has no `headers`. */
export function failureOf(status: number, body: string, headers?: IncomingHttpHeaders): ProviderFailure {
  const json = parseJson(body);
  const message = (messageIn(json) ?? (describeBody(body) || `HTTP ${status}`)).slice(0, MAX_MESSAGE);
  const said = message.replace(QUOTED_REQUEST, "");
  const searched = `${body.slice(0, MAX_SEARCHED)}\n${upstreamErrorIn(json).slice(0, MAX_SEARCHED)}`;
  const codes = [...searched.matchAll(LABEL)].map(([, code, key]) => code ?? key ?? "");
  if (json === undefined) codes.push(...(said.match(CODE_IN_TEXT) ?? []));
  const param = PARAM.exec(searched)?.slice(1).find(Boolean);
  const retryAfterMs = retryAfter(headers ?? {}, searched);
  const has = { wait: retryAfterMs !== undefined, page: headers ? json === undefined : PAGE.test(body) };

  const applies = (rule: FailureRule) =>
    !rule.finish &&
    (rule.status?.includes(status) ?? true) &&
    (!rule.has || has[rule.has]) &&
    (!rule.code || codes.some((code) => rule.code?.test(code))) &&
    (!rule.message || [said, param].some((words) => words && rule.message?.test(words)));
  const meaning = FAILURE_RULES.find(applies)?.is ?? { kind: status >= 500 ? "unavailable" : "rejected" };
  const failure = { ...meaning, message, ...(param && meaning.kind === "rejected" && { param }) };
  if (retryAfterMs === undefined || !isTransient(failure)) return failure;
  const isForTheDay = failure.kind === "rate_limit" && retryAfterMs > MAX_WAIT_MS;
  return isForTheDay ? { ...failure, final: true } : { ...failure, retryAfterMs };
}

export const isTransient = ({ kind, final }: ProviderFailure) =>
  !final && (kind === "rate_limit" || kind === "unavailable");

/** The failure that a reply's finish reason stands for, if any. */
export function failureAtFinish(reason: string): ProviderFailure | undefined {
  const rule = FAILURE_RULES.find(({ finish }) => finish?.test(reason));
  const words = reason.trim().replaceAll("\n", ": ").slice(0, MAX_MESSAGE);
  return rule && { ...rule.is, message: `The reply ended with "${words}".` };
}

/** Classifies an error inside a reply whose status was 200. */
export function failureInReply(error: unknown): ProviderFailure {
  const body = JSON.stringify(error);
  const code = isObject(error) ? Number(error.code) : Number.NaN;
  const status = code >= 400 && code < 600 ? code : STATUS_BY_NAME.find(([name]) => name.test(body))?.[1];
  return failureOf(status ?? 500, body);
}

/** Turns a body that is not JSON into a message. For an HTML page, such as a proxy's, it keeps only the title. */
export function describeBody(body: string): string {
  if (!PAGE.test(body)) return body.trim();
  const title = HEADING.exec(body)?.[2]?.trim();
  return title ? `${title} (a web page)` : "a web page with no title";
}

/** OpenRouter passes the upstream provider's error on as a string. */
function upstreamErrorIn(error: unknown): string {
  if (!isObject(error)) return "";
  const raw = isObject(error.metadata) ? error.metadata.raw : undefined;
  return typeof raw === "string" ? raw : upstreamErrorIn(error.error);
}

function messageIn(error: unknown): string | undefined {
  if (typeof error === "string") return engineMessageIn(error.trim()) ?? (error.trim() || undefined);
  if (Array.isArray(error)) return messageIn(error[0]);
  if (!isObject(error)) return undefined;
  // OpenRouter puts the upstream provider's error here.
  const raw = isObject(error.metadata) ? error.metadata.raw : undefined;
  const behind = typeof raw === "string" ? (parseJson(raw) ?? raw) : raw;
  // Some servers put the status's name under `error`, beside the `message`.
  return [behind, error.message, error.error, error.detail].map(messageIn).find(Boolean);
}

function engineMessageIn(text: string): string | undefined {
  const json = ENGINE_JSON.exec(text)?.[1];
  return json ? messageIn(parseJson(json)) : ENGINE_MAP.exec(text)?.[1];
}

function retryAfter(headers: IncomingHttpHeaders, body: string): number | undefined {
  const header = headers["retry-after"] ?? "";
  const candidates = [
    Number.parseFloat(String(headers["retry-after-ms"])),
    /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now(),
    Number(/"retryDelay":\s*"([\d.]+)s"/.exec(body)?.[1]) * 1000,
    waitInWords(body),
  ];
  const found = candidates.find(Number.isFinite);
  return found === undefined ? undefined : Math.max(0, Math.round(found));
}

/** As in "try again in 9m38.016s", "retry in 644ms" or "retry after 20 seconds". */
function waitInWords(body: string): number {
  const [, wait] = /(?:try again|retry) (?:in|after) ((?:[\d.]{1,12} ?(?:ms|h|m|s)){1,3})/i.exec(body) ?? [];
  const parts = [...(wait ?? "").toLowerCase().matchAll(/([\d.]+) ?(ms|h|m|s)/g)];
  return wait ? sum(parts.map(([, amount, unit = ""]) => Number(amount) * (UNIT_MS[unit] ?? 0))) : Number.NaN;
}
