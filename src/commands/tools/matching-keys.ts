import { isWrite } from "../../../mcp-harness/authoring/server-mock/recordings.ts";
import { type JsonObject, objectOf } from "../../../mcp-harness/lib/json.ts";
import type { World } from "../../../mcp-harness/world/contract.ts";
import { roleOfArgument } from "../../checks/changes/roles.ts";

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
    const isText = (key: string) => roleOfArgument(world, name, key) === "text" && !objectOf(properties[key]).enum;
    const texts = isWrite({ tool: name }, objectOf(tool.annotations)) ? Object.keys(properties).filter(isText) : [];
    if (!own && texts.length > 0) filled.push(`${name} (${texts.join(", ")})`);
    const ignore = Array.isArray(own) ? own.filter((key) => Object.hasOwn(properties, `${key}`)) : texts;
    return { name, ...((own || texts.length > 0) && { ignore }), ...(unrecorded && { unrecorded }), ...tool };
  });
  return { tools: marked, filled };
}
