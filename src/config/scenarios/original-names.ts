import { isObject, type Json, type JsonObject } from "../../../mcp-harness/lib/json.ts";
import type { Workplace } from "../../../mcp-harness/workplace.ts";
import { coversServer } from "../../../mcp-harness/world/server-names.ts";
import { renameKeys } from "../../../mcp-harness/world/tools/wording.ts";
import type { Check } from "../scenario.ts";
import type { NameInCheck } from "./read-check.ts";

/** A scenario may use the new names of a tool that the config rewords. It is kept with the original ones. */
export function originalNamesIn(workplace: Workplace | undefined) {
  const originalOf = (tool: string, server?: string) =>
    (coversServer(server, undefined) && workplace?.originalOf(tool)) || { tool, argumentNames: new Map() };
  return {
    tool: (name: string, server?: string) => originalOf(name, server).tool,
    step<Call extends { call: string; server?: string; args: JsonObject }>(step: Call): Call {
      const { tool, argumentNames } = originalOf(step.call, step.server);
      return { ...step, call: tool, args: renameKeys(step.args, argumentNames) };
    },
    /** Changes the check in place. */
    check({ options }: Check, names: readonly NameInCheck[]): void {
      for (const { kind, name, owner = name, server, path } of names) {
        const { tool, argumentNames } = originalOf(owner, server);
        const holder = path.slice(0, -1).reduce<Json | undefined>((at, step) => Object(at)[step], options);
        if (!isObject(holder)) continue;
        if (kind === "tool" && tool !== name) holder[String(path.at(-1))] = tool;
        const [head = ""] = name.split(".");
        if (kind !== "argument" || !argumentNames.has(head)) continue;
        holder[argumentNames.get(head) + name.slice(head.length)] = holder[name] ?? null;
        delete holder[name];
      }
    },
  };
}
