import type { MockSource } from "./authoring/mock-source.ts";
import type { ServerMock } from "./authoring/server-mock/server-mock.ts";
import { wordingsOf } from "./authoring/wordings-of.ts";
import { me, services, tools } from "./services/index.ts";
import { STANDARD_WORKFLOW } from "./services/jira/workflow.ts";
import { largeCompany } from "./services/large/index.ts";
import type { Company } from "./services/own/company.ts";
import { fitWorkplace } from "./services/own/fit-workplace.ts";
import type { ToolListing, World } from "./world/contract.ts";
import { openWorld, type WorkplaceDefinition, type WorldOptions } from "./world/open-world.ts";
import type { Service, Tool } from "./world/service.ts";
import { type Catalog, catalogOf } from "./world/store.ts";
import { listingOf } from "./world/tools/listing.ts";
import type { ListedTool } from "./world/tools/run-tool.ts";
import { schemaHazards } from "./world/tools/schema-hazards.ts";
import { selectTools, setOf } from "./world/tools/select.ts";
import { offeredListing, originalNames, withWordings } from "./world/tools/wording.ts";

/** The built-in services and tools with the user's own. Each attempt opens a world of it. */
export interface Workplace {
  /** With their original names, however they are reworded. */
  tools: ToolListing[];
  /** The names of the tools that a scenario's `tools` select. */
  select(entries?: readonly string[]): Set<string>;
  /** The set in which a tool is listed, such as `slack_*` or a service of the user's. */
  setOf(tool: string): string;
  /** The original name of a tool that is given by either name, and those of its arguments by their new ones. */
  originalOf(tool: string): { tool: string; argumentNames: ReadonlyMap<string, string> } | undefined;
  /** The mocks of whole servers. Each is served under its own name, beside the workplace. */
  serverMocks: ServerMock[];
  /** Such as `calendar.events`. */
  collections: string[];
  catalog: Catalog;
  /** The field names of a collection's records, or undefined if its schema allows any field. */
  fieldsOf(collection: string): string[] | undefined;
  /** Warnings about the schemas of the user's tools that these globs select, in one `file` or in all. */
  warningsAbout(globs?: readonly string[], file?: string): string[];
  /** Cheap: it seeds only what is used. Throws on a bad `world` record. */
  open(options: Omit<WorldOptions, "company"> & { company?: WorldOptions["company"] | Company }): World;
}

const withListing = (tool: Tool): ListedTool => ({ ...tool, listing: listingOf(tool) });
const byName = (some: readonly ListedTool[]) => new Map(some.map((tool) => [tool.name, tool]));

let listed: ListedTool[] | undefined;

/**
 * A user's tool replaces a built-in one of its name, and one of `later` replaces either.
 * Throws `file  cause` for a mistake in a source.
 */
export async function loadWorkplace(
  sources: readonly MockSource[],
  later: readonly MockSource[] = [],
): Promise<Workplace> {
  const known = services as readonly unknown[] as readonly Service[];
  const load = async (some: readonly MockSource[]) =>
    some.length === 0
      ? { tools: [], services: [], wordings: [] }
      : (await import("./authoring/load-sources.ts")).loadSources(
          some.flatMap((source) => ("mock" in source ? [] : source)),
          known,
        );
  const [first, second] = [await load(sources), await load(later)];
  const kept = first.services.filter(({ name }) => !second.services.some((service) => service.name === name));
  const own = { tools: [...first.tools, ...second.tools], services: [...kept, ...second.services] };
  listed ??= tools.map(withListing);
  const builtIn = listed;
  const added = own.tools.map(({ path, tool }) => ({ path, tool: withListing(tool) }));
  const plain = [...byName([...builtIn, ...added.map(({ tool }) => tool)]).values()];
  const wordings = wordingsOf(first, second, plain);
  const catalog = catalogOf([...known, ...own.services]);
  const unworded = {
    tools: byName(plain),
    builtIn,
    catalog,
    me,
    largeCompany,
    context: { workflow: STANDARD_WORKFLOW },
  };
  const worded = (each: WorkplaceDefinition) => ({
    ...each,
    tools: byName(withWordings([...each.tools.values()], wordings)),
  });
  const definition = worded(unworded);
  const every = [...definition.tools.values()];
  const named = (name: string) =>
    definition.tools.get(name) ?? every.find((tool) => offeredListing(tool).name === name);
  const fitted = new WeakMap<Company, WorkplaceDefinition>();
  return {
    tools: every.map(({ listing }) => listing),
    select: (entries) => selectTools(every, entries),
    setOf: (name) => setOf(named(name) ?? { name }),
    originalOf(name) {
      const tool = named(name);
      return tool && { tool: tool.name, argumentNames: originalNames(tool) };
    },
    serverMocks: [...new Map([...mocksIn(sources), ...mocksIn(later)]).values()],
    collections: [...catalog.keys()],
    catalog,
    fieldsOf(collection) {
      const schema = catalog.get(collection)?.spec.schema;
      const isOpen = schema?.def.catchall && schema.def.catchall._zod.def.type !== "never";
      return schema && !isOpen ? Object.keys(schema.shape) : undefined;
    },
    warningsAbout: (globs, file) =>
      added
        .filter(({ path, tool }) => (file ?? path) === path && selectTools(every, globs).has(tool.name))
        .flatMap(({ path, tool }) =>
          schemaHazards(tool.listing.inputSchema).map(
            (hazard) =>
              `${path}  ${tool.name}: ${hazard}. Some providers refuse every request that offers such a tool. Give it one plain type.`,
          ),
        ),
    open({ company, ...options }) {
      if (typeof company !== "object") return openWorld(definition, { ...options, company });
      const own = fitted.get(company) ?? worded(fitWorkplace(unworded, company));
      fitted.set(company, own);
      return openWorld(own, { ...options, company: company.data === "large" ? "large" : "small" });
    },
  };
}

function mocksIn(sources: readonly MockSource[]): Map<string, ServerMock> {
  const mocks = new Map<string, ServerMock>();
  for (const source of sources.filter((each) => "mock" in each)) {
    const { server } = source.mock;
    if (mocks.has(server)) throw new Error(`${source.path}  another file mocks the server "${server}" too.`);
    mocks.set(server, source.mock);
  }
  return mocks;
}
