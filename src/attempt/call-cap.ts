import type { ToolSource } from "../../mcp-harness/server/tool-server.ts";
import type { RealReply, World } from "../../mcp-harness/world/contract.ts";
import type { Stop } from "../records/evidence.ts";

const MAX_CALLS = 10_000;
const MAX_CHARS = 32_000_000;
/** The code that masks, stores and checks a reply is recursive. */
const MAX_DEPTH = 500;

/** Stops an attempt whose call log grows too large. The log cannot be truncated, because checks need all of it. */
export function capCalls(world: World, onStop: (stop: Stop) => void): ToolSource & Pick<World, "beginRealCall"> {
  let [calls, chars, replyChars] = [0, 0, 0];

  function admit(): void {
    if (++calls <= MAX_CALLS && chars <= MAX_CHARS) return;
    const message = `went past the limit of ${MAX_CALLS.toLocaleString("en-US")} MCP calls, or ${MAX_CHARS / 1e6} MB of them`;
    onStop({ cause: "limit", message });
    throw new Error(`The gym stopped this attempt: it ${message}.`);
  }

  /** What a server sends is not the model's doing. */
  function whyNotLogged(reply: RealReply): string | undefined {
    if (depthOf(reply.result ?? reply.error) > MAX_DEPTH) return `it is nested more than ${MAX_DEPTH} levels deep`;
    replyChars += JSON.stringify(reply).length;
    return replyChars > MAX_CHARS ? `an attempt's replies may hold ${MAX_CHARS / 1e6} MB in all` : undefined;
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
          const problem = whyNotLogged(reply);
          if (!problem) return begun.finish(reply);
          const message = `the gym cannot log the reply of the MCP server "${request.server}" to ${request.tool}: ${problem}`;
          onStop({ cause: "server", message });
          return begun.finish({ error: { message }, crashed: true });
        },
      };
    },
  };
}

function depthOf(value: unknown): number {
  let depth = 0;
  for (let level = [value]; level.length > 0 && depth <= MAX_DEPTH; depth++)
    level = level.flatMap((each) => (typeof each === "object" && each !== null ? Object.values(each) : []));
  return depth;
}
