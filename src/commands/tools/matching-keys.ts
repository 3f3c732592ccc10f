import { isWrite } from "../../../mcp-harness/authoring/server-mock/recordings.ts";
import { type JsonObject, objectOf } from "../../../mcp-harness/lib/json.ts";
import { wordsOf } from "../../../mcp-harness/lib/nearest.ts";
import type { World } from "../../../mcp-harness/world/contract.ts";
import { isDeleting, roleOfArgument } from "../../checks/changes/roles.ts";

const TITLE = /^(title|subject|summary|topic)$/i;
const IDENTIFIER = /^(id|key|number|path|url|uri|slug)s?$/;

/**
 * Gives a server's tools the `ignore` and `unrecorded` that the earlier mock has for them. A tool that writes and has no
 * `ignore` gets one of its free-text arguments, which `filled` names.
 */
export function withMatchingKeys(tools: readonly JsonObject[], earlier: readonly JsonObject[], world: World) {
  const filled: string[] = [];
  const marked = tools.map((tool): JsonObject => {
    const name = String(tool.name);
    const properties = objectOf(objectOf(tool.inputSchema).properties);
    const { ignore: own, unrecorded } = earlier.find((each) => each.name === name) ?? {};
    const texts = isWrite({ tool: name }, objectOf(tool.annotations)) ? freeTexts(name, properties, world) : [];
    if (!own && texts.length > 0) filled.push(`${name} (${texts.join(", ")})`);
    const ignore = Array.isArray(own) ? own.filter((key) => Object.hasOwn(properties, `${key}`)) : texts;
    return { name, ...((own || texts.length > 0) && { ignore }), ...(unrecorded && { unrecorded }), ...tool };
  });
  return { tools: marked, filled };
}

/** Text may say which record is meant: any text of a tool that deletes, and a title where no other argument says so. */
function freeTexts(tool: string, properties: JsonObject, world: World): string[] {
  const [words, keys] = [wordsOf(tool), Object.keys(properties)];
  if (isDeleting(words.join("_"))) return [];
  const roleOf = (key: string) => roleOfArgument(world, tool, key);
  const namesTarget = (key: string) => roleOf(key) === "recipient" || IDENTIFIER.test(wordsOf(key).at(-1) ?? "");
  const isTitleFree = words.includes("create") || keys.some(namesTarget);
  return keys.filter(
    (key) => roleOf(key) === "text" && !objectOf(properties[key]).enum && (isTitleFree || !TITLE.test(key)),
  );
}
