import { plural } from "../lib/text.ts";
import type { ModelActivity } from "../records/model-request.ts";
import type { CellInfo, RunInfo } from "../records/run-event.ts";

// This file and statistics/ also run in the report's page, so they must not import from Node.
// Null means that a figure is unknown.

const UNKNOWN = "unknown";

/** `340ms`, `4.2s`, `42s`, `3m 05s`, `1h 02m`. */
export function formatDuration(ms: number | null): string {
  if (ms === null) return UNKNOWN;
  if (ms < 999.5) return `${Math.max(0, Math.round(ms))}ms`;
  if (ms < 9950) return `${(ms / 1000).toFixed(1)}s`;
  return formatSeconds(ms);
}

/** In whole seconds, for a live timer. */
export function formatSeconds(ms: number): string {
  const seconds = Math.max(0, Math.round(ms / 1000));
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds}s`;
  if (minutes < 60) return `${minutes}m ${twoDigits(seconds % 60)}s`;
  return `${Math.floor(minutes / 60)}h ${twoDigits(minutes % 60)}m`;
}

/** `950`, `12.3k`, `123k`, `4.5M`. */
export function formatTokens(tokens: number | null): string {
  if (tokens === null) return UNKNOWN;
  if (tokens < 999.5) return String(Math.round(tokens));
  const [size, unit] = tokens < 999.5e3 ? [1e3, "k"] : tokens < 999.5e6 ? [1e6, "M"] : [1e9, "B"];
  return `${(tokens / size).toFixed(tokens / size < 99.95 ? 1 : 0)}${unit}`;
}

/** `270 MB`, `1.9 GB`. */
export const formatBytes = (bytes: number) =>
  bytes < 999.5e6 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;

/** Tokens per second: `0.04`, `4.2`, `42`. */
export const formatRate = (rate: number) => rate.toFixed(rate < 0.095 ? 2 : rate < 9.95 ? 1 : 0);

/** A difference of two shares, in percentage points: `+12`, `-0.4`, `0`. */
export function formatPoints(share: number): string {
  const rounded = Number((share * 100).toFixed(Math.abs(share) < 0.01 ? 1 : 0));
  return `${rounded > 0 ? "+" : ""}${rounded}`;
}

/** Only a cost of exactly zero shows as `$0`. */
export function formatUsd(usd: number | null): string {
  if (usd === null) return UNKNOWN;
  if (usd === 0) return "$0";
  if (usd < 0.0001) return "<$0.0001";
  return `$${usd.toFixed(usd < 0.01 ? 4 : usd < 1 ? 3 : 2)}`;
}

/** Formats a share from 0 to 1. Rounding never makes it 0% or 100%. */
export function formatPercent(share: number | null): string {
  if (share === null) return UNKNOWN;
  const percent = Math.round(share * 100);
  return `${share > 0 && share < 1 ? Math.min(99, Math.max(1, percent)) : percent}%`;
}

/** `62–91%`, rounded outwards. */
export function formatInterval({ low, high }: { low: number; high: number }): string {
  return `${Math.floor(low * 100)}–${Math.ceil(high * 100)}%`;
}

/** `8 passed, 1 failed`, with errors and skips if there are any. */
export function formatCounts(counts: { passed: number; failed: number; errors: number; skipped: number }): string {
  const errors = counts.errors > 0 ? `, ${plural(counts.errors, "error")}` : "";
  const skipped = counts.skipped > 0 ? `, ${counts.skipped} skipped` : "";
  return `${counts.passed} passed, ${counts.failed} failed${errors}${skipped}`;
}

/** `opus × goose`, or with an environment `opus × goose × with-cli`. */
export function entryName({ model, runner, environment }: Omit<CellInfo, "scenario">): string {
  return environment === null ? `${model} × ${runner}` : `${model} × ${runner} × ${environment}`;
}

export function cellName(cell: CellInfo): string {
  return `${cell.scenario} · ${entryName(cell)}`;
}

const twoDigits = (value: number) => String(value).padStart(2, "0");

// This file also runs in the report's page, so it must not import from Node.

/** An open request's phase and progress. `short` is for a narrow column. */
export function describeActivity(activity: ModelActivity, now: number): { long: string; short: string } {
  const { phase, since, tokens, tokensPerSecond } = activity;
  const time = formatSeconds(now - since);
  if (phase === "loading") return { long: `loading the model for ${time}`, short: `loading model, ${time}` };
  if (!tokens) {
    return { long: `${phase === "reading" ? "reading the prompt" : phase} for ${time}`, short: `${phase}, ${time}` };
  }
  const count = formatTokens(tokens);
  const amount = `${count} ${count === "1" ? "token" : "tokens"}`;
  if (phase === "reading") return { long: `reading about ${amount} for ${time}`, short: `reading ~${count}, ${time}` };
  if (!tokensPerSecond) return { long: `${phase} (${amount})`, short: `${phase} ${amount}` };
  const rate = formatRate(tokensPerSecond);
  return { long: `${phase} (${amount}, ${rate} a second)`, short: `${phase} ${count}, ${rate} tok/s` };
}

// This file also runs in the report's page, so it must not import from Node.

/** The shell command that reruns one cell without the cache, from the config's folder. */
export function rerunCommand(run: RunInfo, cell: CellInfo): string {
  const flags = [
    ...setupFlags(run),
    flag("scenario", cell.scenario),
    flag("model", cell.model),
    flag("runner", cell.runner),
    ...(cell.environment === null ? [] : [flag("environment", cell.environment)]),
  ];
  return `gym run ${flags.join(" ")} --run-count ${run.runCount} --no-cache`;
}

/** The flags that give another run this one's config and servers. */
export function setupFlags({ configFile, realServers }: RunInfo): string[] {
  return [
    ...(configFile === "config.yaml" ? [] : [flag("config", configFile)]),
    ...(realServers ? ["--real-servers"] : []),
  ];
}

/** A flag and its value, quoted for a shell. */
export function flag(name: string, value: string): string {
  const word = /^[\w@%+:./-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  return `--${name} ${word}`;
}
