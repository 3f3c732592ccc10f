import picomatch from "picomatch";
import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import type { Workplace } from "../../../mcp-harness/workplace.ts";
import { ANY_SERVER, coversServer, WORKPLACE_SERVER } from "../../../mcp-harness/world/server-names.ts";
import type { OpenName } from "../scenario.ts";
import { isKnown } from "../source/names.ts";
import type { SourceNode } from "../source/source-node.ts";
import type { NameInCheck } from "./read-check.ts";

const ONLY_THE_WORKPLACE = `An MCP server's tools are always on offer: "tools" lists only the workplace's, and may be [].`;

/** Each reports a name that the workplace does not have. */
export type WorkplaceNames = Record<
  NameInCheck["kind"],
  (name: string, node: SourceNode, scope?: Pick<NameInCheck, "owner" | "server">) => void
>;

/** The real MCP servers that a scenario may get. Loading starts none, so a name that one may have goes to `defer`. */
export interface RealServers {
  names: readonly string[];
  defer(name: Omit<OpenName, "isCertain">): void;
}

/**
 * `offered` is the scenario's `tools`, at `node`. If the workplace failed to load, no names are checked.
 */
export function workplaceNames(
  workplace: Workplace | undefined,
  offered: readonly string[] | undefined,
  node: SourceNode,
  servers: RealServers,
): WorkplaceNames {
  if (!workplace)
    return { tool() {}, call() {}, collection() {}, collections() {}, argument() {}, field() {}, server() {} };
  const all = workplace.tools.map(({ name }) => name);
  const tool = (glob: string, at: SourceNode, hint = "") => {
    if (all.includes(glob) || matching(all, glob).length > 0) return;
    at.report(
      `${glob.includes("*") ? "no tool matches" : "unknown tool"} "${glob}". ${suggest(glob, glob.includes("*") ? families(all) : all)}${hint}`,
    );
  };
  const hint = servers.names.length > 0 ? ` ${ONLY_THE_WORKPLACE}` : "";
  for (const [index, entry] of offered?.entries() ?? []) {
    if (workplace.select([entry]).size === 0) tool(entry, node.at(index), hint);
  }
  const mayBeReal = (server?: string) => servers.names.some((name) => coversServer(server, name));
  const isInWorkplace = (glob: string, server?: string) =>
    coversServer(server, undefined) && matching(all, glob).length > 0;
  return {
    server: (name, at) =>
      void (name === ANY_SERVER || isKnown("MCP server", name, [WORKPLACE_SERVER, ...servers.names], at)),
    tool(glob, at, { server } = {}) {
      if (isInWorkplace(glob, server)) return;
      if (mayBeReal(server)) servers.defer({ server, tool: glob });
      else if (coversServer(server, undefined)) tool(glob, at);
    },
    call(name, at, { server } = {}) {
      if (!coversServer(server, undefined) || (mayBeReal(server) && !all.includes(name))) return;
      if (!isKnown("tool", name, all, at) || !offered) return;
      if (!workplace.select(offered).has(name)) at.report(`"${name}" is not among this scenario's "tools".`);
    },
    collection: (name, at) => void isKnown("collection", name, workplace.collections, at),
    collections(name, at) {
      if (matching(workplace.collections, name).length === 0) isKnown("collection", name, workplace.collections, at);
    },
    argument(name, at, { owner = "", server } = {}) {
      if (mayBeReal(server)) return servers.defer({ server, tool: owner, argument: name });
      const tools = matching(all, owner);
      const schemas = workplace.tools.filter((each) => tools.includes(each.name)).map((each) => each.inputSchema);
      const known = schemas.map((schema) =>
        schema.additionalProperties ? undefined : Object.keys(schema.properties ?? {}),
      );
      reportUnknown(`${owner} has no argument`, name, known, at);
    },
    field(name, at, { owner = "" } = {}) {
      const known = matching(workplace.collections, owner).map((each) => workplace.fieldsOf(each));
      reportUnknown(`${owner} has no field`, name, known, at);
    },
  };
}

/**
 * A check on an unknown name would always fail or always pass. `known` lists the valid names of each tool or
 * collection, or has undefined for one that accepts any name.
 */
function reportUnknown(lead: string, name: string, known: (string[] | undefined)[], at: SourceNode): void {
  if (known.length === 0 || known.includes(undefined)) return;
  const valid = [...new Set(known.flatMap((names) => names ?? []))];
  const [head = ""] = name.split(".");
  if (!valid.includes(name) && !valid.includes(head)) at.atKey().report(`${lead} "${head}". ${suggest(head, valid)}`);
}

const matchers = new Map<string, picomatch.Matcher>();

function matching(names: readonly string[], glob: string): string[] {
  if (/^[\w.-]*$/.test(glob)) return names.filter((name) => name === glob);
  const matches = matchers.get(glob) ?? picomatch(glob);
  matchers.set(glob, matches);
  return names.filter((name) => matches(name));
}

function families(tools: readonly string[]): string[] {
  return [...new Set(tools.map((name) => name.replace(/_.*/, "_*")))];
}
