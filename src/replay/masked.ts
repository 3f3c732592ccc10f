import { inputsOf } from "../checks/check-types.ts";
import type { CheckInput } from "../checks/define-check.ts";
import { touches } from "../checks/files.ts";
import { leavesOf } from "../checks/nested.ts";
import type { Check, FileContent } from "../config/scenario.ts";
import type { Evidence } from "../records/evidence.ts";
import { MASK } from "../system/secrets/masker.ts";

// Checks saw the real text, but the evidence has secrets masked. A check that reads a masked part cannot be rerun.

export const hasMask = (value: unknown) => JSON.stringify(value).includes(MASK);

/** Whether masking changed anything that the check reads at the end of this turn. */
export function readsMasked(check: Check, evidence: Evidence, turn: number): boolean {
  const turns = evidence.turns.slice(0, turn + 1);
  const { answer = "", files = [], emptyFolders = [], callCount = 0 } = turns.at(-1) ?? {};
  const calls = evidence.calls.slice(0, callCount);
  // A change that a later turn undid is restored from `before`.
  const undone = turns.flatMap((each) => each.files).filter(({ path }) => !files.some((now) => now.path === path));
  const masked = [...files.filter(({ after }) => isMasked(after)), ...undone.filter(({ before }) => isMasked(before))];
  const hasMaskedPath = files.some(({ path }) => hasMask(path)) || hasMask(emptyFolders);

  return leavesOf(check).some(({ check: leaf }) => {
    const byInput: Record<CheckInput, () => boolean> = {
      answer: () => hasMask(answer) || (leaf.module !== undefined && hasMask(evidence.transcript)),
      calls: () => hasMask(calls.map((call) => [call.tool, call.arguments])),
      results: () => hasMask(calls),
      records: () => calls.some((call) => hasMask(call.arguments)),
      fileChanges: () => hasMaskedPath,
      files: () => hasMaskedPath || masked.length > 0,
      shell: () => false,
      servers: () => false,
      path: () => hasMaskedPath,
      content: () => masked.some(({ path }) => touches(path, String(leaf.options.path))),
    };
    return inputsOf(leaf).some((input) => byInput[input]());
  });
}

function isMasked(content: FileContent | undefined): boolean {
  if (!content) return false;
  return "text" in content ? hasMask(content.text) : Buffer.from(content.base64, "base64").includes(MASK);
}
