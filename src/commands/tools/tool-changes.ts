import { isDeepStrictEqual } from "node:util";
import { asListed } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";
import { isObject, type Json, type JsonObject } from "../../../mcp-harness/lib/json.ts";
import { formatList } from "../../lib/text.ts";

/** A line for each tool that differs between two lists. The order of tools and of keys is no difference. */
export function toolChanges(before: readonly JsonObject[], after: readonly JsonObject[]): string[] {
  const byName = (tools: readonly JsonObject[]) => new Map(tools.map((tool) => [String(tool.name), asListed(tool)]));
  // Through JSON, as the mock's file was, in which -0 is 0.
  const [was, is] = [byName(before), byName(JSON.parse(JSON.stringify(after)))];
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((name) => {
    if (!was.has(name)) return `added ${name}`;
    if (!is.has(name)) return `removed ${name}`;
    const paths = differences(was.get(name), is.get(name), []);
    return paths.length > 0 ? `changed ${name}: ${formatList(paths, 5)}` : [];
  });
}

function differences(a: Json | undefined, b: Json | undefined, path: string[]): string[] {
  if (!isObject(a) || !isObject(b)) return isDeepStrictEqual(a, b) ? [] : [path.join(".")];
  return Object.keys({ ...a, ...b }).flatMap((key) => differences(a[key], b[key], [...path, key]));
}
