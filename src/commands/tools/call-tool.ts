import { isDeepStrictEqual } from "node:util";
import { changedFields, kindOf } from "../../../mcp-harness/world/change.ts";
import type { Change } from "../../../mcp-harness/world/contract.ts";
import { shownPath } from "../../config/source/mistakes.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { oneLine } from "../../lib/printable.ts";
import { openChosenWorld, type WorldChoice } from "./open-workplace.ts";

/** Prints a call's reply on stdout and its changes on stderr. The exit code is 1 unless the call was accepted. */
export async function callTool(name: string, json: string, choice: WorldChoice & { server?: string }): Promise<number> {
  const args = parseArguments(json);
  const chosen = await openChosenWorld({ ...choice, warnAbout: [name] });
  const { world, source } = chosen;
  if (choice.server !== undefined || !source.tools.some((tool) => tool.name === name))
    return (await import("./call-server.ts")).callServer(name, args, chosen, choice);
  const before = world.changes();
  const { result, status, thrownAt } = await source.call(name, args);
  console.log(JSON.stringify(result, null, 2));
  if (thrownAt) console.error(oneLine(`thrown at ${shownPath(thrownAt)}`, 1000));
  for (const change of changedSince(before, world.changes())) console.error(oneLine(describe(change)));
  return status === "accepted" ? 0 : 1;
}

function parseArguments(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new BadInput(`The arguments are not JSON: ${messageOf(error)}. Write them as '{"query": "budget"}'.`);
  }
}

/** The difference between two lists of changes, each of which is relative to the seed data. */
function changedSince(earlier: Change[], later: Change[]): Change[] {
  const keyOf = ({ collection, id }: Change) => `${collection} ${id}`;
  const steps = new Map(
    earlier.map((change) => [keyOf(change), { ...change, before: change.after, after: change.before }]),
  );
  for (const change of later)
    steps.set(keyOf(change), { ...(steps.get(keyOf(change)) ?? change), after: change.after });
  return [...steps.values()].filter(({ before, after }) => !isDeepStrictEqual(before, after));
}

function describe(change: Change): string {
  const what = `${kindOf(change)} ${change.collection} ${change.id}`;
  return kindOf(change) === "changed" ? `${what}: ${changedFields(change).join(", ")}` : what;
}
