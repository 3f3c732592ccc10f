import type { Clock } from "../../../mcp-harness/world/contract.ts";
import { expandDates } from "../../../mcp-harness/world/dates.ts";
import { reportThrown } from "../read-user-code.ts";
import type { SourceNode } from "../source/source-node.ts";

const WHOLE = /\{\{date:[^{}]*\}\}|\[\[\s*asset:[^\]\n]*\]\]|\{\{\s*path:[^}\n]*\}\}/g;
const ATTEMPTED = /(\{\{|\[\[)\s*(date|assets?|path)\s*:.{0,40}/i;
const OF_ASSETS = /\[\[\s*asset:|\{\{\s*path:/;

/** A cache, because scenarios repeat the same few dates and expanding one is slow. */
const validDates = new Set<string>();

/** Whether every `{{date:…}}` at or under a node is valid. Invalid ones are reported. */
export function datesAreValid(node: SourceNode, clock: Clock): boolean {
  const wrong = node.scalars().filter((scalar) => {
    const { typed = "" } = scalar;
    if (!typed.includes("{{date:") || validDates.has(typed)) return false;
    try {
      expandDates(typed, clock);
      validDates.add(typed);
      return false;
    } catch (error) {
      reportThrown(error, scalar);
      return true;
    }
  });
  return wrong.length === 0;
}

/**
 * Reports malformed placeholders. Left as text, one would garble a prompt, or make a check like `world_lacks` always
 * pass.
 */
export function checkPlaceholders(turn: SourceNode): void {
  const checks = turn.at("validate").items();
  const options = checks.flatMap((check) => check.without(["files"]).scalars());
  for (const node of [turn.at("prompt"), turn.at("user", "knows"), ...options]) {
    const [mistake] = ATTEMPTED.exec(node.typed?.replace(WHOLE, "") ?? "") ?? [];
    if (mistake) node.report(`"${mistake}" would stay as it is. The forms are {{date:…}}, {{path:…}} and [[asset:…]].`);
  }
  for (const node of options.filter(({ typed = "" }) => OF_ASSETS.test(typed))) {
    node.report("a check takes no [[asset:…]] or {{path:…}}. Write the text, or the asset's name, itself.");
  }
}
