import { appendFileSync } from "node:fs";
import { isObject } from "../../../mcp-harness/lib/json.ts";
import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import { BadInput } from "../../lib/errors.ts";
import { printable } from "../../lib/printable.ts";
import { chosenServers, withServers } from "./chosen-servers.ts";
import type { ChosenWorld } from "./open-workplace.ts";

/** `gym tools call` for a tool that the workplace does not have, or with `--server`. The call is real. */
export async function callServer(
  tool: string,
  args: unknown,
  chosen: ChosenWorld,
  { server, log }: { server?: string; log?: string },
): Promise<number> {
  const { world } = chosen;
  const servers = chosenServers(chosen, server);
  const unknown = (others: string[]) => {
    const names = [...(server === undefined ? world.offered.tools.map(({ name }) => name) : []), ...others];
    return new BadInput(printable(`unknown tool "${tool}". ${suggest(tool, names)}`));
  };
  if (Object.keys(servers).length === 0) throw unknown([]);
  if (!isObject(args)) throw new BadInput(`The arguments must be a JSON object, such as '{"query": "budget"}'.`);

  return withServers(chosen, servers, async (set, masker) => {
    const [name, ...others] = await set.having(tool);
    if (name === undefined) {
      const lists = await Promise.all(Object.keys(servers).map(set.toolsOf));
      throw unknown(lists.flat().map((each) => String(each.name)));
    }
    if (others.length > 0)
      throw new BadInput(`${[name, ...others].join(" and ")} have "${tool}". Choose with --server.`);
    const call = masker.json(await set.call(world, name, tool, args));
    const line = { ...call, ...(world.calls.length === 1 && { clock: world.clock }) };
    if (log !== undefined) appendFileSync(log, `${JSON.stringify(line)}\n`);
    console.log(JSON.stringify(call.error ? { error: call.error } : call.result, null, 2));
    return call.status === "accepted" ? 0 : 1;
  });
}
