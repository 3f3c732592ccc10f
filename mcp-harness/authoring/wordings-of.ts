import { suggest } from "../lib/nearest.ts";
import type { ListedTool } from "../world/tools/run-tool.ts";
import type { Wording } from "../world/tools/wording.ts";

interface Loaded {
  tools: { tool: { name: string } }[];
  wordings: { path: string; wording: Wording }[];
}

/** The `extends` entries that apply to `tools`. A tool or wording of `later` replaces a wording of `first`. Throws `file  cause`. */
export function wordingsOf(first: Loaded, later: Loaded, tools: readonly ListedTool[]): Wording[] {
  const replaced = [
    ...later.tools.map(({ tool }) => tool.name),
    ...later.wordings.map(({ wording }) => wording.extends),
  ];
  const entries = [...first.wordings.filter(({ wording }) => !replaced.includes(wording.extends)), ...later.wordings];
  const wordings = entries.map(({ wording }) => wording);
  for (const { path, wording } of entries) {
    const mistake = mistakeIn(wording, tools, wordings);
    if (mistake) throw new Error(`${path}  extends "${wording.extends}": ${mistake}`);
  }
  return wordings;
}

/** No name may stand for two things, since scenarios may use either name. */
function mistakeIn(wording: Wording, tools: readonly ListedTool[], all: readonly Wording[]): string | undefined {
  const names = tools.map(({ name }) => name);
  const tool = tools.find(({ name }) => name === wording.extends);
  if (!tool) return `there is no such tool. ${suggest(wording.extends, names)}`;
  const { name = tool.name, rename = {}, describe = {} } = wording;
  if (name !== tool.name && (names.includes(name) || all.some((other) => other !== wording && other.name === name)))
    return `another tool is named "${name}".`;

  const known = Object.keys(tool.listing.inputSchema.properties ?? {});
  const added = Object.entries(rename).flatMap(([from, to]) => (from === to ? [] : to));
  const described = Object.keys(describe).filter((key) => !added.includes(key));
  const unknown = [...Object.keys(rename), ...described].find((key) => !known.includes(key));
  if (unknown !== undefined) return `it has no argument "${unknown}". ${suggest(unknown, known)}`;
  const taken = added.find((key, index) => known.includes(key) || added.indexOf(key) < index);
  return taken && `another of its arguments is named "${taken}".`;
}
