import { posix } from "node:path";
import type { ToolCall } from "../../mcp-harness/world/contract.ts";

const FILE_INPUTS = ["fileChanges", "shell", "path", "content", "files"];

/** Says why a check that `reads` a `path`, or else the whole workspace, may not find what the real servers would have left. */
export function whyUnknown(
  calls: readonly ToolCall[],
  reads: readonly string[],
  path: unknown,
  { skipGit = false } = {},
): string | undefined {
  if (!reads.some((input) => FILE_INPUTS.includes(input))) return undefined;
  const wanted = typeof path === "string" ? posix.join(path, "/").replace(/^\.\//, "") : "";
  for (const { server, tool, unknownFiles = [] } of calls.filter(({ mocked }) => mocked)) {
    const found = unknownFiles
      .filter((start) => !(skipGit && start.endsWith(".git/")))
      .find((start) => wanted.startsWith(start) || start.startsWith(wanted));
    if (found !== undefined)
      return `the mock of "${server}" cannot repeat what this call to ${tool} does to ${found || "files"}. Check the call with tool_called, or run with --real-servers`;
  }
  return undefined;
}
