import { type MockReply, mockCalls } from "../../mcp-harness/authoring/server-mock/mock-calls.ts";
import { getPrompt, readResource } from "../../mcp-harness/authoring/server-mock/mock-reads.ts";
import { replaceText, WORKSPACE } from "../../mcp-harness/authoring/server-mock/replace-text.ts";
import type { ServerMock } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import type { JsonObject } from "../../mcp-harness/lib/json.ts";
import type { Server } from "../../mcp-harness/server/mcp-server.ts";
import type { MockContext } from "./open-mock.ts";

interface MockPlace extends MockContext {
  workspace: string;
  applyFiles(files: NonNullable<MockReply["files"]>): void;
}

/** An imported mock as an MCP server. */
export function mockServer(mock: ServerMock, place: MockPlace): Server {
  const callTool = mockCalls(mock, { scenario: place.scenario?.name, timezone: place.scenario?.timezone });
  const info = { serverInfo: { name: mock.server, version: "0" }, capabilities: { tools: {} }, ...mock.info };
  const done = () => ({ result: {} });
  const listing = (key: "tools" | "prompts" | "resources" | "resourceTemplates") => () =>
    mock[key] && { result: { [key]: mock[key] } };

  const methods: Record<string, (params: JsonObject) => MockReply | undefined> = {
    "tools/list": listing("tools"),
    "tools/call": ({ name, arguments: args }) => callTool(String(name), args),
    "prompts/list": listing("prompts"),
    "prompts/get": (params) => getPrompt(mock, params),
    "resources/list": listing("resources"),
    "resources/templates/list": listing("resourceTemplates"),
    "resources/read": (params) => readResource(mock, params),
    "resources/subscribe": done,
    "resources/unsubscribe": done,
    "logging/setLevel": done,
    "completion/complete": () => ({ result: { completion: { values: [] } } }),
  };

  return {
    info,
    handle(method, sent) {
      const params = replaceText(sent, place.workspace, WORKSPACE);
      const found = Object.hasOwn(methods, method) ? methods[method]?.(params) : undefined;
      if (!found) return undefined;
      const { result, error, files, unrecorded } = replaceText(found, WORKSPACE, place.workspace);
      if (unrecorded) place.onUnrecorded?.(method, sent);
      if (files) place.applyFiles(files);
      return { result, error };
    },
  };
}
