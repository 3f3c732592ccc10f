import { DateTime, IANAZone } from "luxon";
import { nearest } from "../../../mcp-harness/lib/nearest.ts";
import type { Workplace } from "../../../mcp-harness/workplace.ts";
import type { Scenario } from "../scenario.ts";
import type { Fields } from "../source/fields-of.ts";
import type { SourceNode } from "../source/source-node.ts";
import { originalNamesIn } from "./original-names.ts";
import { datesAreValid } from "./placeholders.ts";
import { readRecords } from "./read-records.ts";
import type { variantSchema } from "./scenario-schema.ts";
import type { WorkplaceNames } from "./workplace-names.ts";

type WorldKeys = Pick<Scenario, "timezone" | "now" | "company" | "world" | "faults">;

/** Reads the scenario's clock, company, records and faults, and validates them against the workplace at the current time. */
export function readWorld(
  field: Fields<typeof variantSchema>,
  node: SourceNode,
  workplace: Workplace | undefined,
  names: WorkplaceNames,
  companyIn: (timezone: string) => Scenario["company"] | null,
): WorldKeys {
  const timezone = readTimezone(field("timezone"), node.at("timezone"));
  const now = readNow(field("now"), timezone, node.at("now"));
  const clock = { now: now ?? new Date().toISOString(), timezone };
  const company = companyIn(timezone);
  const written = field("world") ?? {};
  const isReadable = datesAreValid(node, clock) && workplace && company !== null;
  const world = isReadable ? readRecords({ world: written, company }, node.at("world"), workplace, clock) : written;
  const faults = (field("faults") ?? []).map((fault) => ({
    ...fault,
    tool: originalNamesIn(workplace).tool(fault.tool, fault.server),
  }));
  for (const [index, { tool, server }] of faults.entries()) {
    if (server) names.server(server, node.at("faults", index, "server"));
    names.tool(tool, node.at("faults", index, "tool"), { server });
  }
  return { timezone, now, ...(company && { company }), world, faults };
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
