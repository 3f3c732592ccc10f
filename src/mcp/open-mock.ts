import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { RecordedCall, ServerMock } from "../../mcp-harness/authoring/server-mock/server-mock.ts";
import type { JsonObject } from "../../mcp-harness/lib/json.ts";
import { endpointOf } from "../../mcp-harness/server/server-endpoint.ts";
import type { ToolCall } from "../../mcp-harness/world/contract.ts";
import { inside } from "../lib/inside.ts";
import type { Upstream } from "./upstream.ts";

export type Marks = Pick<ToolCall, "unrecorded" | "nearest" | "unknownFiles">;

/** The attempt that a mock answers in. */
export interface MockContext {
  scenario?: { name: string; timezone: string };
  /** Gets each request with what the call log should say of the mock's answer, before the client gets that. */
  onMarks?(method: string, params: JsonObject, marks: Marks): void;
}

/** Starts the mock of a server. Its code, with a JSON Schema validator, loads only if one is used. */
export function openMock(mock: ServerMock, workspace: string, context: MockContext): Upstream {
  const started = import("./mock-server.ts").then(({ mockServer }) =>
    endpointOf(mockServer(mock, { ...context, workspace }, (files) => applyFiles(workspace, files))),
  );
  return {
    exchange: async (request) => (await started).exchange(request),
    ended: new Promise(() => {}),
    stderr: () => "",
    close: async () => {},
  };
}

/** Repeats what a recorded call did to the workspace. */
function applyFiles(workspace: string, files: NonNullable<RecordedCall["files"]>): void {
  for (const [path, content] of Object.entries(files)) {
    const folder = inside(workspace, dirname(path));
    if (folder === undefined) throw new Error(`"${path}" leads outside the workspace`);
    const file = join(folder, basename(path));
    if (path.endsWith("/")) {
      if (content === null) rmSync(file, { recursive: true, force: true });
      else mkdirSync(file, { recursive: true });
      continue;
    }
    // Removed first, as a write would follow a link, or wait for ever on a pipe.
    rmSync(file, { force: true });
    if (content === null) continue;
    mkdirSync(folder, { recursive: true });
    if (typeof content === "string") writeFileSync(file, content, { flag: "wx" });
    else
      writeFileSync(file, content.base64, { encoding: "base64", flag: "wx", mode: content.executable ? 0o777 : 0o666 });
  }
}
