import picomatch from "picomatch";
import type { ListedTool } from "./run-tool.ts";
import { offeredListing } from "./wording.ts";

/** Tests a tool's name against globs such as `slack_*`. With no list, every tool matches. */
export function toolMatcher(globs: readonly string[] | undefined): (name: string) => boolean {
  if (globs === undefined) return () => true;
  const matches = picomatch([...globs]);
  return (name) => matches(name);
}

/**
 * The original names of the tools that `entries` select. An entry is a glob of names, original or reworded. One that
 * fits no name is a service, such as `slack`, which has the tools that use it or whose names begin with it.
 */
export function selectTools(tools: readonly ListedTool[], entries: readonly string[] | undefined): Set<string> {
  const selected = entries?.flatMap((entry) => {
    const matches = toolMatcher(entry === "" ? [] : [entry]);
    const named = tools.filter((tool) => matches(tool.name) || matches(offeredListing(tool).name));
    if (named.length > 0) return named;
    return tools.filter(
      ({ name, services }) => name.startsWith(`${entry}_`) || services?.some((one) => one.name === entry),
    );
  });
  return new Set((selected ?? tools).map(({ name }) => name));
}

/** The entry under which a tool is listed: its first service, or else a glob of the start of its name. */
export const setOf = ({ name, services }: Pick<ListedTool, "name" | "services">): string =>
  services?.[0]?.name ?? name.replace(/_.*/, "_*");
