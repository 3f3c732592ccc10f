import { lstatSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { replaceText, WORKSPACE } from "../../mcp-harness/authoring/server-mock/replace-text.ts";
import type { JsonObject, ToolCall, World } from "../../mcp-harness/world/contract.ts";
import type { ServerSettings } from "../config/mcp-servers.ts";
import { digestOf } from "../plan/fingerprint.ts";
import { contentOf } from "../workspace/snapshot.ts";
import { type Touched, watchFiles } from "../workspace/watch-files.ts";

const MAX_CHARS = 4_000_000;
const MAX_FILE_BYTES = 1_000_000;
/** Git's own files name commits by hash, and these differ in each attempt, so a copy would break the repository. */
const IN_GIT = /^(.*?\/)?\.git\//;

type Begin = World["beginRealCall"];

/** Changes when a tool's schemas do, but not when it is only described anew. */
export function schemaDigestOf({ inputSchema, outputSchema }: JsonObject, workspace: string): string {
  const text = JSON.stringify(replaceText([inputSchema, outputSchema], workspace, WORKSPACE), (key, value) =>
    (key === "description" || key === "title") && typeof value === "string" ? undefined : value,
  );
  return digestOf(JSON.parse(text)).slice(0, 8);
}

/**
 * Adds to the log of real servers' calls what a mock needs to repeat them: the version of the tool, and what each call
 * did to the workspace. Only a stdio server can reach that.
 */
export function recordRealCalls(begin: Begin, workspace: string, servers: Readonly<Record<string, ServerSettings>>) {
  const isLocal = (name: string) => servers[name]?.type === "stdio";
  const files = Object.keys(servers).some(isLocal) ? watchFiles(workspace) : undefined;
  const open = new Set<ToolCall>();
  let room = MAX_CHARS;

  function credit(finished: ToolCall): void {
    for (const touched of files?.changes() ?? []) {
      const { path } = touched;
      const [git] = IN_GIT.exec(path) ?? [];
      if (git) {
        for (const call of [finished, ...open]) call.unknownFiles = [...new Set([...(call.unknownFiles ?? []), git])];
        continue;
      }
      const content = room < 0 ? undefined : keptContent(touched, workspace);
      // Agents make several calls at once. A file belongs to the one that names it.
      const names = (part: string) => (call: ToolCall) => JSON.stringify(call.arguments).includes(part);
      const calls = [finished, ...open];
      const call = calls.find(names(path)) ?? calls.find(names(basename(path))) ?? finished;
      room -= path.length + (JSON.stringify(content)?.length ?? 0);
      if (content === undefined || room < 0) call.filesMissing = true;
      else call.files = Object.assign(call.files ?? {}, { [path]: content });
    }
  }

  const beginCall: Begin = (request) => {
    const begun = begin(request);
    const { call } = begun;
    if (request.listing) call.schemaDigest = schemaDigestOf(request.listing, workspace);
    if (begun.stopped || call.readOnly || !isLocal(request.server)) return begun;
    // What changed while no call was open is the agent's own work.
    if (open.size === 0) files?.changes();
    open.add(call);
    return {
      ...begun,
      finish(reply) {
        if (open.delete(call)) credit(call);
        return begun.finish(reply);
      },
    };
  };

  return { beginCall, close: () => files?.close() };
}

/** Undefined for a file that is too large to keep, or is no plain file. */
function keptContent({ path, isGone }: Touched, workspace: string) {
  if (isGone || path.endsWith("/")) return isGone ? null : "";
  try {
    const entry = lstatSync(join(workspace, path));
    if (!entry.isFile() || entry.size > MAX_FILE_BYTES) return undefined;
    const bytes = readFileSync(join(workspace, path));
    const file = contentOf(bytes, entry.mode);
    if (file.executable) return { base64: bytes.toString("base64"), executable: true };
    return "text" in file ? file.text : { base64: file.base64 };
  } catch {
    return undefined;
  }
}
