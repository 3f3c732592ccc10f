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
  const created = new Set(context.files.flatMap(({ kind, path }) => (kind === "created" ? path : [])));
  const typesByFolder = new Map<string, Set<string>>();
  const joinsData = (path: string) => {
    const [folder, isTracked] = [dirname(path), !/(^|\/)(\.|node_modules\/)/.test(path)];
    if (folder === "." || !isTracked || !DATA.test(path) || !existsSync(join(context.workspace, folder))) return false;
    if (!typesByFolder.has(folder)) {
      const given = readdirSync(join(context.workspace, folder)).filter((name) => !created.has(join(folder, name)));
      typesByFolder.set(folder, new Set(given.map((name) => extname(name))));
    }
    return typesByFolder.get(folder)?.has(extname(path));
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
