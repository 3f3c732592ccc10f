import { type MockReply, mockCalls } from "../../mcp-harness/authoring/server-mock/mock-calls.ts";
import { getPrompt, readResource } from "../../mcp-harness/authoring/server-mock/mock-reads.ts";
import { replaceText, WORKSPACE } from "../../mcp-harness/authoring/server-mock/replace-text.ts";
import { asListed, type ServerMock } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import type { JsonObject } from "../../mcp-harness/lib/json.ts";
import type { Server } from "../../mcp-harness/server/mcp-server.ts";
import { messageOf, TOOLS_CHANGED } from "../../mcp-harness/server/messages.ts";
import type { MockContext } from "./open-mock.ts";

export interface MockPlace extends MockContext {
  workspace: string;
}

/** An imported mock as an MCP server. */
export function mockServer(
  mock: ServerMock,
  place: MockPlace,
  applyFiles: (files: NonNullable<MockReply["files"]>) => void,
): Server {
  const answer = mockAnswers(mock, place);
  return {
    info: { serverInfo: { name: mock.server, version: "0" }, capabilities: { tools: {} }, ...mock.info },
    handle(method, params, { notify }) {
      const found = answer(method, params);
      if (!found) return undefined;
      const { result, error, files, toolsAdded, marks } = found;
      place.onMarks?.(method, params, marks);
      if (files) applyFiles(files);
      if (toolsAdded) notify(messageOf({ method: TOOLS_CHANGED }));
      return { result, error };
    },
  };
}

/** Answers one client's requests. `marks` are for the call log, and say how the answer falls short of the server's. */
export function mockAnswers(mock: ServerMock, { scenario, workspace }: MockPlace) {
  const callTool = mockCalls(mock, { scenario: scenario?.name, timezone: scenario?.timezone });
  const tools = new Map(mock.tools.map((tool) => [tool.name, tool]));
  const done = () => ({ result: {} });
  const listing = (key: "prompts" | "resources" | "resourceTemplates") => () =>
    mock[key] && { result: { [key]: mock[key] } };

  const methods: Record<string, (params: JsonObject) => MockReply | undefined> = {
    "tools/list": () => ({ result: { tools: [...tools.values()].map(asListed) } }),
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

  return (method: string, sent: JsonObject) => {
    const found = Object.hasOwn(methods, method)
      ? methods[method]?.(replaceText(sent, workspace, WORKSPACE))
      : undefined;
    if (!found) return undefined;
    for (const tool of found.toolsAdded ?? []) tools.set(tool.name, tool);
    const { unrecorded, nearest, unknownFiles = [], ...reply } = replaceText(found, WORKSPACE, workspace);
    const marks = {
      ...(unrecorded && { unrecorded }),
      ...(nearest && { nearest }),
      ...(unknownFiles.length > 0 && { unknownFiles }),
    };
    return { ...reply, marks };
  };
}
