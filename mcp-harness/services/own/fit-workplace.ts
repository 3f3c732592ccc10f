// Fits the built-in services to a company, so that no default, list of values or example is the built-in company's.
import { z } from "zod";
import type { Clock } from "../../world/contract.ts";
import type { WorkplaceDefinition } from "../../world/open-world.ts";
import { givenRows } from "../../world/seed.ts";
import type { Tool } from "../../world/service.ts";
import type { Catalog } from "../../world/store.ts";
import { listingOf } from "../../world/tools/listing.ts";
import type { ListedTool } from "../../world/tools/run-tool.ts";
import { services } from "../index.ts";
import { issueFields } from "../jira/records.ts";
import { STANDARD_WORKFLOW, type Workflow } from "../jira/workflow.ts";
import { createIssue, issueArguments } from "../jira/write.ts";
import { type Company, type CompanyData, ownData } from "./company.ts";

const BUILT_IN = new Set<unknown>(services);

export function fitWorkplace(definition: WorkplaceDefinition, company: Company): WorkplaceDefinition {
  const { me } = company;
  const data = ownData(company);
  const catalog = fitCatalog(definition.catalog, me.email, data?.workflow);
  if (!data) return { ...definition, me, catalog };
  const seeded = [...catalog].map(([name, entry]) => {
    // A service of the user's keeps its seed, unless the company has a file for the collection.
    const records = data.records[name] ?? (BUILT_IN.has(entry.service) ? [] : undefined);
    return [name, { ...entry, seed: records && ((clock: Clock) => givenRows(records, entry.spec, clock)) }] as const;
  });
  const fitted = new Map(definition.builtIn.map((tool) => [tool, fitTool(tool, data)]));
  return {
    ...definition,
    me,
    catalog: new Map(seeded),
    builtIn: [...fitted.values()],
    tools: new Map([...definition.tools].map(([name, tool]) => [name, fitted.get(tool) ?? tool])),
    context: { workflow: data.workflow },
  };
}

/** Gives the schemas the user's address as their default, and the company's issue types, statuses and priorities. */
export function fitCatalog(catalog: Catalog, email: string, workflow: Workflow = STANDARD_WORKFLOW): Catalog {
  const [mine, toMe] = [z.string().default(email), z.array(z.string()).default([email])];
  const fields: Record<string, z.ZodRawShape> = {
    "gdrive.files": { owner: mine },
    "sheets.spreadsheets": { owner: mine },
    "calendar.events": { organizer: mine },
    "gmail.messages": { to: toMe },
    "gmail.drafts": { to: toMe },
    "jira.issues": issueFields(workflow),
  };
  const entries = [...catalog].map(([name, entry]) => {
    const own = fields[name];
    return [name, own ? { ...entry, spec: { ...entry.spec, schema: entry.spec.schema.extend(own) } } : entry] as const;
  });
  return new Map(entries);
}

function fitTool(tool: ListedTool, { records, workflow }: CompanyData): ListedTool {
  const examples: Record<string, string> = {
    PROJ: String(records["jira.projects"]?.[0]?.key ?? "KEY"),
    kelvara: String(records["github.repos"]?.[0]?.id ?? "example").replace(/\/.*/, ""),
    FOLDER001: "FOLDER_ID",
    Budget: "Sheet1",
  };
  const pattern = new RegExp(`\\b(${Object.keys(examples).join("|")})\\b`, "g");
  const reworded = <T>(value: T): T =>
    JSON.parse(JSON.stringify(value), (_, item) =>
      typeof item === "string" ? item.replace(pattern, (word) => examples[word] ?? word) : item,
    );
  const spellings = tool.spellings && { ...tool.spellings, advice: reworded(tool.spellings.advice ?? {}) };
  if (tool.run !== createIssue.run) return { ...tool, spellings, listing: reworded(tool.listing) };
  const own: Tool = { ...tool, spellings, input: tool.input.extend(issueArguments(workflow)) };
  return { ...own, listing: listingOf(own) };
}
