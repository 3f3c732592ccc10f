import { DateTime, IANAZone } from "luxon";
import { nearest } from "../../../mcp-harness/lib/nearest.ts";
import type { Workplace } from "../../../mcp-harness/workplace.ts";
import type { Clock } from "../../../mcp-harness/world/contract.ts";
import { expandDates } from "../../../mcp-harness/world/dates.ts";
import { messageOf } from "../../lib/errors.ts";
import type { Scenario } from "../scenario.ts";
import type { Fields } from "../source/fields-of.ts";
import { isKnown } from "../source/names.ts";
import type { SourceNode } from "../source/source-node.ts";
import { originalNamesIn } from "./original-names.ts";
import { datesAreValid } from "./placeholders.ts";
import type { variantSchema } from "./scenario-schema.ts";
import type { WorkplaceNames } from "./workplace-names.ts";

type WorldKeys = Pick<Scenario, "timezone" | "now" | "company" | "world" | "faults">;

/** Reads the scenario's clock, records and faults, and validates them against the workplace at the current time. */
export function readWorld(
  field: Fields<typeof variantSchema>,
  node: SourceNode,
  workplace: Workplace | undefined,
  names: WorkplaceNames,
): WorldKeys {
  const timezone = readTimezone(field("timezone"), node.at("timezone"));
  const now = readNow(field("now"), timezone, node.at("now"));
  const clock = { now: now ?? new Date().toISOString(), timezone };
  const world = field("world") ?? {};
  if (datesAreValid(node, clock) && workplace) checkRecords(world, node.at("world"), workplace, clock);
  const faults = (field("faults") ?? []).map((fault) => ({
    ...fault,
    tool: originalNamesIn(workplace).tool(fault.tool, fault.server),
  }));
  for (const [index, { tool, server }] of faults.entries()) {
    if (server) names.server(server, node.at("faults", index, "server"));
    names.tool(tool, node.at("faults", index, "tool"), { server });
  }
  return { timezone, now, ...(field("company") === "large" && { company: "large" }), world, faults };
}

function checkRecords(world: Scenario["world"], node: SourceNode, workplace: Workplace, clock: Clock): void {
  const refusal = (records: Scenario["world"]) =>
    causeOf(() => workplace.open({ clock, world: expandDates(records, clock) }));
  const entries = Object.entries(world).filter(([name]) =>
    isKnown("collection", name, workplace.collections, node.at(name).atKey()),
  );
  const whole = entries.length > 0 ? refusal(Object.fromEntries(entries)) : undefined;
  if (whole === undefined) return;
  // The world is invalid, so try each record alone to find the lines at fault.
  const wrong = entries.flatMap(([name, records]) =>
    records.flatMap((record, index) => {
      const cause = refusal({ [name]: [record] });
      return cause === undefined ? [] : { cause, at: node.at(name, index) };
    }),
  );
  for (const { cause, at } of wrong.length > 0 ? wrong : [{ cause: whole, at: node }]) at.report(cause);
}

function causeOf(attempt: () => unknown): string | undefined {
  try {
    return void attempt();
  } catch (error) {
    return messageOf(error);
  }
}

/** In the letter case that the agent's `TZ` needs. */
function readTimezone(zone: string | undefined, node: SourceNode): string {
  if (zone === undefined || zone.toUpperCase() === "UTC") return "UTC";
  // Short forms are refused: "EST" has no summer time, and "IST" is three different zones.
  if (zone.includes("/") && IANAZone.isValidZone(zone)) {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: zone }).resolvedOptions();
    return timeZone.toLowerCase() === zone.toLowerCase() || !/^[A-Z][a-z]+\/[A-Z]/.test(zone) ? timeZone : zone;
  }
  const zones = Intl.supportedValuesOf("timeZone");
  const city = `/${zone.toLowerCase().replaceAll(" ", "_")}`;
  const meant = zones.find((name) => name.toLowerCase().endsWith(city)) ?? nearest(zone, zones);
  node.report(
    `unknown time zone "${zone}". ${meant ? `Did you mean "${meant}"?` : "Give an IANA name, such as Europe/Paris, or UTC."}`,
  );
  return "UTC";
}

/** A moment with no offset is in the scenario's zone. */
function readNow(text: string | undefined, zone: string, node: SourceNode): string | undefined {
  if (text === undefined) return undefined;
  const iso = text.trim().replace(" ", "T");
  const moment = /^\d{4}-\d\d-\d\d/.test(iso) ? DateTime.fromISO(iso, { zone }).toUTC().toISO() : null;
  return moment ?? node.report(`"now" must be an ISO 8601 moment, such as 2026-02-03T09:00, not "${text}".`);
}
