import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import { nearest } from "../../../mcp-harness/lib/nearest.ts";
import type { Workplace } from "../../../mcp-harness/workplace.ts";
import { isFolder } from "../../lib/stat.ts";
import { fromFolder } from "../command-line.ts";
import { name } from "../fields.ts";
import type { Scenario } from "../scenario.ts";
import { type Mistakes, shownPath } from "../source/mistakes.ts";
import { parseValue } from "../source/parse-value.ts";
import type { SourceNode } from "../source/source-node.ts";
import { openDirectory } from "./directory.ts";
import { asUser } from "./people.ts";
import { readFolder } from "./read-folder.ts";

const KEYWORDS = ["small", "large", "none"];

/**
 * `node` holds a scenario's keys, and `folders` are where its paths may start. Without them it gives the config's
 * company. It gives null if a mistake leaves the company unknown.
 */
export type CompanyReader = (
  timezone: string,
  node?: SourceNode,
  folders?: readonly string[],
) => Scenario["company"] | null;

/** Each company is read once, however many scenarios have it. */
export function companyReader(
  config: SourceNode,
  configFolder: string,
  workplace: Workplace | undefined,
  mistakes: Mistakes,
): CompanyReader {
  const known = new Map<string, Scenario["company"]>();
  return (timezone, node = config, folders = [configFolder]) => {
    const isOwn = node.at("company").given;
    const place = (isOwn ? node : config).at("company");
    const source = place.given ? sourceOf(place, isOwn ? folders : [configFolder]) : "small";
    const inherits =
      !isOwn || source === (config.at("company").given ? sourceOf(config.at("company"), [configFolder]) : "small");
    const meNode = (node.at("me").given || !inherits ? node : config).at("me");
    const me = meNode.given ? parseValue(name, meNode) : undefined;
    if (source === undefined || !workplace) return null;

    function chooseUser(people: readonly JsonObject[]): JsonObject {
      const directory = openDirectory("company.people", "id", people);
      const active = people.filter((person) => person.active !== false);
      const [found, other] = me === undefined ? active.slice(0, 1) : directory.find(me);
      if (me !== undefined && (!found || other)) meNode.report(`"${me}" ${directory.explain(me)}`);
      else if (found?.active === false) meNode.report(`"${me}" is not active. Choose someone who is.`);
      return found ?? people[0] ?? {};
    }

    function read({ open, catalog }: Workplace): Scenario["company"] {
      if (source !== "small" && source !== "large")
        return readFolder(source === "none" ? undefined : source, { catalog, mistakes, timezone, me, chooseUser });
      if (me === undefined) return source === "large" ? source : undefined;
      const world = open({ clock: { now: new Date().toISOString(), timezone }, company: source });
      return { me: asUser(chooseUser(world.records("company.people"))), data: source };
    }

    const key = JSON.stringify([source, me, timezone]);
    if (!known.has(key)) known.set(key, read(workplace));
    return known.get(key);
  };
}

/** A keyword, or the absolute path of a folder. */
function sourceOf(node: SourceNode, folders: readonly string[]): string | undefined {
  const given = parseValue(name, node);
  if (given === undefined || KEYWORDS.includes(given.toLowerCase())) return given?.toLowerCase();
  const paths = folders.map((folder) => fromFolder(folder, given));
  const meant = nearest(given, KEYWORDS);
  const remedy = meant
    ? `Did you mean "${meant}"?`
    : 'Give small, large, none or a folder. "gym new company DIR" writes one.';
  return paths.find(isFolder) ?? node.report(`${shownPath(paths[0] ?? given)} is not a folder. ${remedy}`);
}
