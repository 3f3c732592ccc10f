import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import { startHost } from "../../../mcp-harness/server/host.ts";
import type { JsonObject, ToolCall } from "../../../mcp-harness/world/contract.ts";
import { BadInput } from "../../lib/errors.ts";

export interface WorkplaceOptions {
  /** The config's path. Default: config.yaml, if there is one. */
  config?: string;
  /** The scenario whose world, clock, tools and faults to use. */
  scenario?: string;
  /** Names, globs or services of the tools to offer. */
  tools?: string[];
}

export interface RunningWorkplace {
  /** Streamable HTTP on loopback, for any MCP client. */
  readonly url: string;
  /** Calls a tool as a client would, and gives the call's line of the log. A refusal does not reject. */
  call(name: string, args?: unknown): Promise<ToolCall>;
  /** Every call since the start or the last `reset`. */
  readonly calls: readonly ToolCall[];
  /** The records of a collection, such as `slack.messages`. */
  records(collection: string): readonly JsonObject[];
  /** Goes back to the seed data. The URL stays, and so do connected clients. */
  reset(): void;
  close(): Promise<void>;
}

const OPTIONS = ["config", "scenario", "tools"];

/** Serves the workplace in this process, for a test. Rejects with `BadInput`. */
export async function startWorkplace(options: WorkplaceOptions = {}): Promise<RunningWorkplace> {
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown) throw new BadInput(`startWorkplace()  unknown option "${unknown}". ${suggest(unknown, OPTIONS)}`);
  const { config = "config.yaml", scenario, tools } = options;
  const { openChosenWorld } = await import("./open-workplace.ts");
  const chosen = await openChosenWorld({ config, scenario, tools: tools && [tools].flat(), serverMocks: true });
  let current: ReturnType<typeof chosen.reopen> = chosen;
  const host = await startHost();
  const { url } = host.serve({ tools: chosen.source.tools, call: (...call) => current.source.call(...call) });
  return {
    url,
    call: (name, args = {}) => current.source.call(name, args),
    get calls() {
      return current.world.calls;
    },
    records(collection) {
      const all = current.world.collections();
      if (all.includes(collection)) return current.world.records(collection);
      throw new BadInput(`records()  unknown collection "${collection}". ${suggest(collection, all)}`);
    },
    reset() {
      current = chosen.reopen();
    },
    close: host.close,
  };
}
