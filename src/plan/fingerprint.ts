import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ownData } from "../../mcp-harness/services/own/company.ts";
import type { Check, Scenario } from "../config/scenario.ts";
import { packageFolder } from "../lib/package.ts";
import type { Cell } from "./cell.ts";

const digests = new WeakMap<Scenario, string>();

/** Hashes a JSON value, ignoring the order of its keys. */
export function digestOf(value: unknown): string {
  const sorted = (_: string, item: unknown) =>
    item && typeof item === "object" && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return createHash("sha256").update(JSON.stringify(value, sorted)).digest("hex").slice(0, 32);
}

/** Hashes a scenario's task and checks, but not its path or tags. Dates are not expanded, so the hash is the same every day. */
export function scenarioDigest(scenario: Scenario): string {
  const { file, description, tags, ladder, harmless, right, wrong, runners, openNames, mockedServers, turns, ...rest } =
    { ...scenario, realServers: undefined };
  const placeless = () => turns.map((turn) => ({ ...turn, checks: turn.checks.map(withoutPath) }));
  const digest = digests.get(scenario) ?? digestOf({ ...rest, company: byDigest(rest.company), turns: placeless() });
  digests.set(scenario, digest);
  return digest;
}

/** Hashes what a check tests, which its name and weight do not change. */
export const checkDigest = ({ name, weight, ...check }: Check) => digestOf(withoutPath(check));

const withoutPath = (check: Partial<Check>) => ({
  ...check,
  module: check.module && { ...check.module, path: undefined },
});

/** A company counts by its records, wherever its folder is. */
function byDigest(company: Scenario["company"]) {
  return typeof company === "object" ? { ...company, data: ownData(company)?.digest ?? company.data } : company;
}

let source: string | undefined;

/** The hash of all the gym's code that can change a result. The build writes it. */
export function sourceDigest(): string {
  source ??= readFileSync(join(packageFolder, "dist/source-digest"), "utf8");
  return source;
}

/** An attempt's cache key is `<fingerprint>-<its number>`. `extra` is anything else that can change its result. */
export function cellFingerprint({ scenario, model, runner, environment }: Cell, extra: unknown): string {
  const { concurrency, apiKeyEnv, serve, ...rest } = model;
  const ownModel = { ...rest, serve: serve && [serve.env, serve.words] };
  const mockTools = environment?.mockTools?.map(({ path, ...content }) => ({ ...content, map: undefined }));
  return digestOf([
    sourceDigest(),
    scenarioDigest(scenario),
    ownModel,
    runner,
    environment && { ...environment, mockTools },
    extra,
  ]);
}
