import { posix } from "node:path";
import { z } from "zod";
import { nearest } from "../../mcp-harness/lib/nearest.ts";
import { workspacePath } from "../config/fields.ts";
import { formatList, plural } from "../lib/text.ts";
import type { CheckContext } from "../workspace/check-context.ts";
import { defineCheck, type Finding } from "./define-check.ts";
import { absent, findFile } from "./workspace-file.ts";

export const pathSchema = z.strictObject({ path: workspacePath.describe("From the workspace.") });

/** What the checks on one path share. */
export const byPath = { schema: pathSchema, reads: ["path"] as const, subject: ({ path }: { path: string }) => path };

export const fileExists = defineCheck({
  ...byPath,
  declare: ({ path }) => ({ exists: path }),
  expected: ({ path }) => `${path} exists`,
  evaluate({ path }, context) {
    const found = findFile(context.workspace, path);
    return "problem" in found ? notFound(path, found.problem, context) : { passed: true, message: `${path} exists` };
  },
});

export const fileNotEmpty = defineCheck({
  ...byPath,
  declare: ({ path }) => ({ file: path, exists: path }),
  expected: ({ path }) => `${path} exists and is not empty`,
  evaluate({ path }, context) {
    const found = findFile(context.workspace, path);
    if ("problem" in found) return notFound(path, found.problem, context);
    return { passed: found.stats.size > 0, message: `${path} has ${plural(found.stats.size, "byte")}` };
  },
});

export const fileAbsent = defineCheck({
  ...byPath,
  declare: ({ path }) => ({ file: path }),
  expected: ({ path }) => absent(path),
  evaluate({ path }, context) {
    const found = findFile(context.workspace, path);
    const message = "problem" in found ? found.problem : `${path} exists`;
    return { passed: message === absent(path), message };
  },
});

export const fileUnchanged = defineCheck({
  ...byPath,
  reads: ["fileChanges"],
  countsAs: "ban",
  expected: ({ path }) => `${path} is as set-up left it`,
  evaluate({ path }, context) {
    const changes = context.files.filter((change) => touches(change.path, path));
    const message = formatList(changes.map((change) => `${change.path} was ${change.kind}`));
    if (changes.length > 0) return { passed: false, harm: true, message };
    const found = findFile(context.workspace, path);
    return "problem" in found
      ? notFound(path, found.problem, context)
      : { passed: true, message: `${path} is unchanged` };
  },
});

/** Whether a changed file is `path`, lies beneath it, or has taken the place of a folder above it. */
export function touches(changed: string, path: string): boolean {
  const [file, folder] = [`${changed}/`, posix.join(path, "/")];
  return folder === "./" || file.startsWith(folder) || folder.startsWith(file);
}

export function notFound(path: string, problem: string, { files }: CheckContext): Finding {
  const created = files.filter(({ kind }) => kind === "created").map((change) => change.path);
  const near = created.find((other) => posix.basename(other) === posix.basename(path)) ?? nearest(path, created);
  return { passed: false, message: near && problem === absent(path) ? `${problem}, but ${near} was created` : problem };
}
