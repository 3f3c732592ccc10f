import { containedIn, nearest, typoOf, wordsOf } from "../../lib/nearest.ts";
import type { ToolListing } from "../contract.ts";

const MAX_LISTED = 12;

/** The error for a tool that is not on offer. It suggests a tool that writes only if the caller all but named it. */
export function unknownTool(name: string, offered: readonly ToolListing[]): string {
  const names = offered.map((tool) => tool.name);
  const readers = offered.filter(({ annotations }) => annotations.readOnlyHint).map((tool) => tool.name);
  const close = typoOf(name, names) ?? containedIn(name, names) ?? nearest(name, readers);
  const opening = `Unknown tool "${name.slice(0, 80)}".`;
  if (close !== undefined) return `${opening} Did you mean "${close}"?`;
  if (names.length === 0) return `${opening} There are none.`;
  const isKin = (other: string) => wordsOf(other)[0] === wordsOf(name)[0];
  const listed = [...names.filter(isKin), ...names.filter((other) => !isKin(other))].slice(0, MAX_LISTED);
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  return `${opening} Valid: ${listed.join(", ")}${more}.`;
}
