import picomatch from "picomatch";
import { isObject, type JsonObject } from "../../mcp-harness/lib/json.ts";
import { suggest, typoOf } from "../../mcp-harness/lib/nearest.ts";
import type { ToolListing } from "../../mcp-harness/world/contract.ts";
import { coversServer } from "../../mcp-harness/world/server-names.ts";
import type { Scenario } from "../config/scenario.ts";

/** The tools of each real server, or undefined for one that could not be asked. */
export type ServerTools = Readonly<Record<string, { tools?: readonly JsonObject[]; mayAddTools?: boolean }>>;

/**
 * Looks up the names that the loader left open because a real server may have them. A check on a misspelt name would
 * always pass or always fail. It is only a warning where the tool may exist at another time or in another cell.
 */
export function unknownNames(
  { file, openNames = [] }: Scenario,
  workplace: readonly ToolListing[],
  servers: ServerTools,
) {
  const found = { mistakes: [] as string[], warnings: [] as string[] };
  for (const { server, tool, argument, isCertain } of openNames) {
    const asked = Object.entries(servers).filter(([name]) => coversServer(server, name));
    if (asked.some(([, { tools }]) => !tools)) continue;
    const offered = [
      ...(coversServer(server, undefined) ? workplace : []),
      ...asked.flatMap(([, one]) => one.tools ?? []),
    ];
    const isTool = picomatch(tool);
    const matching = offered.filter(({ name }) => isTool(String(name)));
    const schemas = matching.map(({ inputSchema }) => (isObject(inputSchema) ? inputSchema : {}));
    const problem =
      argument === undefined
        ? matching.length === 0 &&
          unknownTool(
            tool,
            server,
            offered.map(({ name }) => String(name)),
          )
        : unknownArgument(tool, argument, schemas);
    if (!problem) continue;
    const isSlip = offered.some(({ name }) => tool.endsWith(`_${name}`) || typoOf(tool, [String(name)]));
    const mayComeLater = argument === undefined && !isSlip && asked.some(([, one]) => one.mayAddTools);
    if (mayComeLater) found.warnings.push(`${file}  warning: ${problem} It must be one that the server adds later.`);
    else if (isCertain && (argument !== undefined || !tool.includes("*"))) found.mistakes.push(`${file}  ${problem}`);
    else found.warnings.push(`${file}  warning: ${problem}`);
  }
  return found;
}

function unknownTool(tool: string, server: string | undefined, names: string[]): string {
  const lead = `${tool.includes("*") ? "no tool matches" : "unknown tool"} "${tool}"`;
  // Agents put the server's name before a tool's, and transcripts show it so.
  const bare = names.find((name) => tool.endsWith(`_${name}`));
  return `${lead}${server && server !== "*" ? ` of "${server}"` : ""}. ${bare ? `Did you mean "${bare}"?` : suggest(tool, names)}`;
}

function unknownArgument(tool: string, argument: string, schemas: JsonObject[]): string | undefined {
  const takesAny = (schema: JsonObject) =>
    !isObject(schema.properties) ||
    ["additionalProperties", "patternProperties", "oneOf", "anyOf", "allOf", "$ref"].some((key) => schema[key]);
  if (schemas.length === 0 || schemas.some(takesAny)) return undefined;
  const valid = [...new Set(schemas.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  const [head = ""] = argument.split(".");
  if (valid.includes(argument) || valid.includes(head)) return undefined;
  return `${tool} has no argument "${head}". ${suggest(head, valid)}`;
}
