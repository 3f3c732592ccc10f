import { z } from "zod";
import { loadModule } from "../../mcp-harness/authoring/user-module.ts";
import type { Change, Clock, JsonObject, ToolCall } from "../../mcp-harness/world/contract.ts";
import type { FileChange, TranscriptEntry } from "../records/evidence.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import { defineCheck, type Finding, Undecided } from "./define-check.ts";
import { excerpt } from "./wording.ts";
import { readText } from "./workspace-file.ts";

/** What a `custom` check is given. All of it is a copy. */
export interface CheckEvidence {
  /** The check's own `args`, with dates expanded. */
  args: JsonObject;
  clock: Clock;
  answer: string;
  transcript: readonly TranscriptEntry[];
  calls: readonly ToolCall[];
  changes: readonly Change[];
  files: readonly FileChange[];
  records(collection: string): readonly JsonObject[];
  /** The text of a file in the workspace, or undefined. */
  read(path: string): string | undefined;
}

const outcome = z.union([z.boolean(), z.object({ passed: z.boolean(), message: z.string().optional() })]);

export type CustomCheck = (evidence: CheckEvidence) => z.input<typeof outcome> | Promise<z.input<typeof outcome>>;

export const customApi = { z };

export const custom = defineCheck({
  reads: ["answer", "calls", "results", "records", "fileChanges", "files"],
  schema: z.strictObject({ args: z.record(z.string(), z.json()).default({}).describe("Passed to the function.") }),
  subject: () => "",
  expected: () => "the function returns true",
  async evaluate({ args }, context, { module }) {
    if (!module) throw new Undecided('it has no "fn"');
    const run = (await loadModule(module, customApi))[module.export] as CustomCheck;
    try {
      return findingOf(await run(evidenceOf(context, args)));
    } catch (error) {
      // Missing or malformed work can make the function throw, and so can an assertion: both fail the check. A
      // ReferenceError is a bug in the check itself, so report it as undecided.
      if (error instanceof Undecided || error instanceof ReferenceError) throw new Undecided(error.message);
      return { passed: false, message: `the function threw ${excerpt(String(error))}` };
    }
  },
});

function findingOf(returned: unknown): Finding {
  const { data } = outcome.safeParse(returned);
  if (data === undefined) {
    throw new Undecided(`the function returned ${typeof returned}, expected true, false or {passed, message}`);
  }
  const { passed, message } = typeof data === "boolean" ? { passed: data, message: undefined } : data;
  return { passed, message: excerpt(message ?? `the function returned ${passed}`, 500), actual: message };
}

function evidenceOf(
  { world, workspace, clock, answer, transcript, files }: CheckContext,
  args: JsonObject,
): CheckEvidence {
  return {
    ...structuredClone({ args, clock, answer, transcript, files, calls: world.calls, changes: world.changes() }),
    records(collection) {
      if (!world.collections().includes(collection)) throw new Undecided(`there is no collection "${collection}"`);
      return structuredClone(world.records(collection));
    },
    read(path) {
      const read = readText(workspace, path);
      return "text" in read ? read.text : undefined;
    },
  };
}
