import { asListed, type ServerMock } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";
import { toolError } from "../../../mcp-harness/authoring/server-mock/written-reply.ts";
import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import type { ToolListing, World } from "../../../mcp-harness/world/contract.ts";
import { toolMatcher } from "../../../mcp-harness/world/tools/select.ts";
import { type MockPlace, mockAnswers } from "../../mcp/mock-server.ts";

/**
 * The world's tools and those of imported mocks in one list, for a client outside a run. `entries` select tools by name
 * or by server. A name that is taken gets its server's as a prefix. The mocks write no files here.
 */
export function withServerMocks(
  world: World,
  mocks: readonly ServerMock[],
  entries: readonly string[] | undefined,
  scenario: MockPlace["scenario"],
): World["offered"] {
  const isSelected = toolMatcher(entries);
  const taken = new Set(world.offered.tools.map(({ name }) => name));
  const added = mocks.flatMap((mock) => {
    const answer = mockAnswers(mock, { scenario, workspace: process.cwd() });
    for (const { server, tool, arguments: args, status, landed } of world.calls) {
      if (server === mock.server && (status !== "fault" || landed))
        answer("tools/call", { name: tool, arguments: args });
    }
    return mock.tools.map(asListed).flatMap((listing) => {
      const tool = String(listing.name);
      if (!isSelected(tool) && !isSelected(mock.server)) return [];
      const name = taken.has(tool) ? `${mock.server}__${tool}` : tool;
      taken.add(name);
      return { server: mock.server, tool, listing: { ...listing, name }, answer };
    });
  });
  return {
    tools: [...world.offered.tools, ...added.map(({ listing }) => listing as unknown as ToolListing)],
    async call(name, args = {}, signal) {
      const found = added.find(({ listing }) => listing.name === name);
      if (!found) return world.offered.call(name, args, signal);
      const { call, stopped, finish } = world.beginRealCall({ ...found, args });
      const reply = stopped
        ? undefined
        : found.answer("tools/call", { name: found.tool, arguments: args as JsonObject });
      if (!stopped) finish({ result: reply?.result, error: reply?.error });
      Object.assign(call, { mocked: true }, reply?.marks);
      return { ...call, raw: true, result: call.result ?? toolError(String(call.error?.message)) };
    },
  };
}
