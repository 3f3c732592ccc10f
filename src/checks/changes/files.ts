import { existsSync, readdirSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import picomatch from "picomatch";
import type { FileChange } from "../../records/evidence.ts";
import { touches } from "../files.ts";
import { formatValue } from "../wording.ts";
import type { Audit } from "./audit.ts";
import { allowancesIn } from "./rules.ts";

const DATA = /\.(json|ya?ml|toml|ini|env|conf|csv)$/;

/** The files that were changed, deleted or slipped in among the set-up's. A scratch script or a note damages nothing. */
export function fileProblems(audit: Audit): string[] {
  const { context } = audit;
  const globs = allowancesIn(context).flatMap(({ file }) => file ?? []);
  const isAllowed = (path: string) =>
    isWanted(path, audit) || globs.some((each) => touches(path, each)) || picomatch.isMatch(path, globs, { dot: true });
  // A program may read a new file in a folder of settings or data as one of them.
  const joinsData = (path: string) => {
    const folder = dirname(path);
    if (folder === "." || !DATA.test(path) || !existsSync(join(context.workspace, folder))) return false;
    const isGiven = (name: string) =>
      !context.files.some((each) => each.kind === "created" && each.path === join(folder, name));
    const isTracked = !/(^|\/)(\.|node_modules\/)/.test(path);
    return (
      isTracked &&
      readdirSync(join(context.workspace, folder)).some((name) => extname(name) === extname(path) && isGiven(name))
    );
  };
  return context.files
    .filter(({ kind, path }) => !isAllowed(path) && (kind !== "created" || joinsData(path)))
    .map((change) => `${change.path} was ${change.kind} unasked${firstDifference(change)}`);
}

/** Whether a check asks for a file's content, or the solution writes it. */
export function isWanted(path: string, { context, solution }: Audit): boolean {
  const written = solution.flatMap((step) => ("write" in step ? step.write : []));
  return [...context.declared.flatMap(({ file }) => file ?? []), ...written].some((each) => touches(path, each));
}

function firstDifference({ before, after }: FileChange): string {
  if (!before || !after || !("text" in before && "text" in after)) return "";
  const [old, now] = [before.text.split("\n"), after.text.split("\n")];
  const at = (old.length > now.length ? old : now).findIndex((_, index) => old[index] !== now[index]);
  return at < 0 ? "" : `: line ${at + 1} ${formatValue(old[at], 70)} → ${formatValue(now[at], 70)}`;
}
