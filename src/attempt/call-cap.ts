import type { ToolSource } from "../../mcp-harness/server/tool-server.ts";
import type { World } from "../../mcp-harness/world/contract.ts";
import type { Stop } from "../records/evidence.ts";

const MAX_CALLS = 10_000;
const MAX_CHARS = 32_000_000;

/** Stops an attempt whose call log grows too large. The log cannot be truncated, because checks need all of it. */
export function capCalls(world: World, onStop: (stop: Stop) => void): ToolSource & Pick<World, "beginRealCall"> {
  let [calls, chars] = [0, 0];

  function admit(): void {
    if (++calls <= MAX_CALLS && chars <= MAX_CHARS) return;
    const message = `went past the limit of ${MAX_CALLS.toLocaleString("en-US")} MCP calls, or ${MAX_CHARS / 1e6} MB of them`;
    onStop({ cause: "limit", message });
    throw new Error(`The gym stopped this attempt: it ${message}.`);
  }

  return {
    get tools() {
      return world.tools;
    },
    async call(...request) {
      admit();
      const call = await world.call(...request);
      chars += JSON.stringify(call).length;
      return call;
    },
    beginRealCall(request) {
      admit();
      const begun = world.beginRealCall(request);
      chars += JSON.stringify(begun.call).length;
      return {
        ...begun,
        finish(reply) {
          chars += JSON.stringify(reply).length;
          return begun.finish(reply);
        },
      };
    },
  };
}
