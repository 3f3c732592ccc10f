import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { DateTime } from "luxon";
import { isObject, type JsonObject } from "../lib/json.ts";
import { readInstant } from "./clock.ts";
import type { Change, Clock, ToolCall, ToolListing, World } from "./contract.ts";
import { resolveDate } from "./dates.ts";
import type { Fault } from "./faults.ts";
import { createFaultInjector } from "./inject-fault.ts";
import { trackRealCall } from "./real-call.ts";
import type { Histories } from "./seed.ts";
import { type Catalog, openStore, type Store } from "./store.ts";
import { loggable } from "./tools/arguments.ts";
import { type CallOutcome, type ListedTool, refused, runTool } from "./tools/run-tool.ts";
import { selectTools } from "./tools/select.ts";
import { understand } from "./tools/understand.ts";
import { unknownTool } from "./tools/unknown-tool.ts";
import { newNames, offeredListing, renameKeys } from "./tools/wording.ts";

export interface WorldOptions {
  clock: Clock;
  /** `large` adds a generated year of history to the seed. */
  company?: "small" | "large";
  /** Globs or services of the tools to expose. The default is all of them. */
  tools?: readonly string[];
  /** Records that are added to the seed or replace its own, by collection. */
  world?: Record<string, JsonObject[]>;
  faults?: readonly Fault[];
  /** The random seed for faults that have a `chance`. */
  seed?: number;
}

/** What all worlds of one workplace have in common. */
export interface WorkplaceDefinition {
  tools: ReadonlyMap<string, ListedTool>;
  builtIn: readonly ListedTool[];
  catalog: Catalog;
  me: JsonObject;
  /** Added to the context of every tool. */
  context: object;
  largeCompany?: Histories;
}

export function openWorld(definition: WorkplaceDefinition, options: WorldOptions): World {
  const { tools, catalog, me, largeCompany } = definition;
  const { clock } = options;
  const store = openStore(catalog, clock, options.world ?? {}, options.company === "large" ? largeCompany : undefined);
  const services = servicesOf(catalog, store);
  const faultsOf = createFaultInjector(options.faults ?? [], options.seed ?? 0);
  const faults = faultsOf();
  const selected = selectTools([...tools.values()], options.tools);
  const enabled = [...tools.values()].filter(({ name }) => selected.has(name));
  const isEnabled = (name: string) => selected.has(name);
  const isHidden = (name: string) => tools.has(name) && !isEnabled(name);
  const calls: ToolCall[] = [];
  const writes = new WeakMap<ToolCall, Change[]>();
  const runs = new Map<ListedTool, ListedTool["run"]>();
  // The last call's moment in ms, and how far the world's clock is ahead of this process's.
  let last = DateTime.fromISO(clock.now, { zone: clock.timezone }).toMillis() - 1;
  let offsetMs = last + 1 - performance.now();

  function run(tool: ListedTool, args: unknown, now: string, warnings: string[] = []): CallOutcome {
    const moment = { now, timezone: clock.timezone };
    const date = (expression: string) => resolveDate(expression, moment);
    const instant = (text: string, name: string) => readInstant(text, name, moment);
    const warn = (message: string) => void (warnings.includes(message) || warnings.push(message));
    const context = { ...services(), ...definition.context, ...moment, me, date, instant, warn };
    return runTool(tool.runInWorld ? { ...tool, run: ownRun(tool) } : tool, args, context, store, isHidden);
  }

  function ownRun(tool: ListedTool): ListedTool["run"] {
    const own = runs.get(tool) ?? tool.runInWorld?.() ?? tool.run;
    runs.set(tool, own);
    return own;
  }

  function log(call: ToolCall): void {
    calls.push(call);
    writes.set(call, store.takeWrites());
  }

  function answer(tool: ListedTool, args: unknown, at: number): CallOutcome & Pick<ToolCall, "understood" | "ignored"> {
    const { name, offered } = tool;
    const now = new Date(at).toISOString();
    const { warnings, refusal, ...reading } = understand(tool, loggable(args), { now, timezone: clock.timezone, me });
    const stopped = faults.stop(name, at);
    if (stopped) return { ...reading, result: stopped, status: "fault" };
    const outcome = refusal ? refused(refusal) : run(tool, reading.understood ?? args, now, warnings);
    const lost = outcome.status === "accepted" && tool.effect !== "read" && faults.loseReply(name);
    if (lost) return { ...reading, result: lost, status: "fault", landed: true };
    const { result } = outcome;
    if (offered && isObject(result) && outcome.status === "refused" && typeof result.error === "string")
      result.error = offered.reword(result.error);
    if (warnings.length === 0 || !isObject(result)) return { ...reading, ...outcome };
    const said = offered ? warnings.map(offered.reword) : warnings;
    const warned: JsonObject = outcome.raw
      ? { content: [result.content ?? [], { type: "text", text: JSON.stringify({ warnings: said }) }].flat() }
      : { warnings: [result.warnings ?? [], said].flat() };
    return { ...reading, ...outcome, result: { ...result, ...warned } };
  }

  /** The tools on offer, as `listingOf` lists them. */
  function view(listingOf: (tool: ListedTool) => ToolListing): World["offered"] {
    const listings = enabled.map(listingOf);
    return {
      tools: listings,
      async call(name, args, signal) {
        const started = performance.now();
        // No two calls share a moment, so a time can serve as an id, as Slack's do.
        last = Math.max(last + 1, Math.floor(started + offsetMs));
        const [timestamp, sent] = [new Date(last).toISOString(), loggable(args)];
        const tool = enabled[listings.findIndex((listing) => listing.name === name)];
        const names = tool && tool.name !== name ? { tool: tool.name, calledAs: name } : { tool: name };
        const outcome = tool ? answer(tool, args, last) : refused(unknownTool(name, listings));
        const delayMs = faults.delayMs(names.tool);
        const durationMs = Math.round((performance.now() - started + delayMs) * 100) / 100;
        const call = { timestamp, ...names, arguments: sent, ...outcome, durationMs };
        // Log the call before the delay, so that the log's order is the order of the writes.
        log(call);
        if (delayMs > 0) await sleep(delayMs, undefined, { signal }).catch(() => {});
        return call;
      },
    };
  }

  return {
    clock,
    calls,
    ...view(({ listing }) => listing),
    offered: view(offeredListing),
    asOffered({ call, args }) {
      const tool = tools.get(call);
      return { call: tool ? offeredListing(tool).name : call, args: renameKeys(args, newNames(tool)) };
    },
    beginRealCall({ server, tool, args, listing }) {
      last = Math.max(last + 1, Math.floor(performance.now() + offsetMs));
      const readOnly = isObject(listing?.annotations) ? listing.annotations.readOnlyHint : undefined;
      const call: ToolCall = {
        timestamp: new Date(last).toISOString(),
        server,
        tool,
        arguments: loggable(args),
        result: null,
        status: "refused",
        ...(typeof readOnly === "boolean" && { readOnly }),
        durationMs: 0,
      };
      log(call);
      return trackRealCall(call, faultsOf(server));
    },
    replay(earlier) {
      for (const call of earlier) {
        if (call.server !== undefined) {
          // A copy goes through the faults, only to advance their counters.
          const { stopped, finish } = trackRealCall({ ...call }, faultsOf(call.server));
          if (!stopped && (call.status === "accepted" || call.landed)) finish({ result: {} });
          log(call);
          continue;
        }
        const tool = tools.get(call.tool);
        const at = Date.parse(call.timestamp);
        const tookEffect = call.status === "accepted" || call.landed;
        if (tool?.runInWorld) {
          if (tookEffect || call.status === "refused") run(tool, call.understood ?? call.arguments, call.timestamp);
        } else if (tookEffect && tool?.effect !== "read") {
          const { status, result } = tool
            ? run(tool, call.understood ?? call.arguments, call.timestamp)
            : refused("Unknown tool.");
          const cause = (result as JsonObject).error;
          // Older logs have a failure that a tool returned, and did not throw, as accepted.
          if (status !== "accepted" && !isDeepStrictEqual(result, call.result)) {
            throw new Error(`call ${calls.length + 1} (${call.tool}) took effect, but this world refuses it: ${cause}`);
          }
        }
        // Advance the faults' counters as the original call did, so that no fault is injected twice.
        if (tool && isEnabled(call.tool) && !faults.stop(call.tool, at) && tookEffect && tool.effect !== "read") {
          faults.loseReply(call.tool);
        }
        faults.delayMs(call.tool);
        log(call);
        last = Math.max(last, at);
      }
      offsetMs = Math.max(offsetMs, last - performance.now());
    },
    collections: () => [...catalog.keys()],
    records: (collection) => store.collection(collection).all() as readonly JsonObject[],
    changes: store.changes,
    changesBy: (call) => writes.get(call) ?? [],
    specOf: (collection) => catalog.get(collection)?.spec,
    me,
  };
}

/** `{jira: {issues, …}, …}`, built at the first call. A collection is seeded on first access. */
function servicesOf(catalog: Catalog, store: Store): () => object {
  let services: Record<string, object> | undefined;
  return () => {
    if (services) return services;
    services = {};
    for (const [fullName, { service, name }] of catalog) {
      services[service.name] ??= {};
      Object.defineProperty(services[service.name], name, { enumerable: true, get: () => store.collection(fullName) });
    }
    return services;
  };
}
