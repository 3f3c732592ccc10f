import { isDeepStrictEqual } from "node:util";
import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import { ownData } from "../../../mcp-harness/services/own/company.ts";
import type { Workplace } from "../../../mcp-harness/workplace.ts";
import type { Clock, World } from "../../../mcp-harness/world/contract.ts";
import { expandDates } from "../../../mcp-harness/world/dates.ts";
import { parseRecord, refuseUnknownFields } from "../../../mcp-harness/world/rows.ts";
import { messageOf } from "../../lib/errors.ts";
import type { Drafts, Reporter } from "../company/draft.ts";
import { OWN_KEYS } from "../company/references.ts";
import { resolveNames } from "../company/resolve-names.ts";
import type { Scenario } from "../scenario.ts";
import { isKnown } from "../source/names.ts";
import type { SourceNode } from "../source/source-node.ts";

/** Resolves the names in a scenario's `world`, and checks its records at the current time. */
export function readRecords(
  { world: written, company }: Pick<Scenario, "world" | "company">,
  node: SourceNode,
  workplace: Workplace,
  clock: Clock,
): Scenario["world"] {
  const names = Object.keys(written).filter((name) =>
    isKnown("collection", name, workplace.collections, node.at(name).atKey()),
  );
  if (names.length === 0) return written;
  const start = workplace.open({ clock, company, world: Object.fromEntries(names.map((name) => [name, []])) });
  const drafts: Drafts = new Map();
  for (const name of names) {
    const report: Reporter = (index, cause, isWarning) =>
      node.at(name, index)[isWarning ? "warn" : "report"](`${name}[${index}]: ${cause}`);
    drafts.set(
      name,
      (written[name] ?? []).map((record, index) => ({ fields: { ...record }, index, report })),
    );
  }
  try {
    const existing = (name: string) => (start.specOf(name) ? start.records(name) : []);
    // Releases 1.0 and 1.1 took any name, and their scenarios must still load.
    resolveNames(drafts, { catalog: workplace.catalog, existing, me: String(start.me.id), lenient: !ownData(company) });
  } catch (error) {
    return node.report(messageOf(error)) ?? written;
  }
  const world = Object.fromEntries([...drafts].map(([name, own]) => [name, own.map(({ fields }) => fields)]));
  for (const name of names) checkRecords(name, expandDates(world[name] ?? [], clock), node.at(name), start);
  // A scenario that names everything by its key keeps its digest, so its earlier results can still be compared.
  const isAsWritten = ([name, records]: [string, JsonObject[]]) =>
    records.every((record, index) => {
      const { key = "" } = start.specOf(name) ?? {};
      const own = written[name]?.[index];
      return isDeepStrictEqual(record, own && { ...(OWN_KEYS[name] ? {} : { [key]: record[key] }), ...own });
    });
  return Object.entries(world).every(isAsWritten) ? written : world;
}

function checkRecords(name: string, records: readonly JsonObject[], list: SourceNode, world: World): void {
  const spec = world.specOf(name);
  if (!spec) return;
  for (const [index, record] of records.entries()) {
    try {
      refuseUnknownFields(spec, record, `${name}[${index}]`);
      parseRecord(spec, new Map(), record, `${name}[${index}]`);
    } catch (error) {
      list.at(index).report(messageOf(error));
    }
  }
}
