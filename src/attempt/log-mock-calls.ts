import { isDeepStrictEqual } from "node:util";
import type { ToolCall, World } from "../../mcp-harness/world/contract.ts";
import type { MockContext } from "../mcp/open-mock.ts";

/** Marks the calls to a server's mock in the call log, and how its answers fall short of the server's. */
export function logMockCalls(
  server: string,
  begin: World["beginRealCall"],
  notes: string[],
): MockContext & { beginCall: typeof begin } {
  const waiting: ToolCall[] = [];
  return {
    beginCall(request) {
      const begun = begin(request);
      begun.call.mocked = true;
      if (!begun.stopped) waiting.push(begun.call);
      return begun;
    },
    onMarks(method, { name, uri, arguments: args = {} }, marks) {
      const at = waiting.findIndex((call) => call.tool === name && isDeepStrictEqual(call.arguments, args));
      const [call] = method === "tools/call" && at >= 0 ? waiting.splice(at, 1) : [];
      if (call) Object.assign(call, marks);
      const lack = marks.nearest
        ? "gave its nearest recording for"
        : !call && marks.unrecorded && "has no recorded reply to";
      const note = `The mock of "${server}" ${lack} ${method} ${uri ?? name}`;
      if (lack && !notes.includes(note)) notes.push(note);
    },
  };
}
