import { type Dirent, existsSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { dirname, join, posix, relative, resolve } from "node:path";
import picomatch from "picomatch";
import { isFolder } from "../../lib/stat.ts";

/** `link` is a symlink's target. With `broken`, it leads out of the copy and to nothing. */
export type TreeEntry = { name: string; link?: string; broken?: true; emptyFolder?: true };

const LEFT_OUT = /(^|\/)(\.git\/|\.DS_Store$)/;

/** What a glob matches in a folder. A symlink stays one if its target is copied too, and is followed otherwise. */
export function listTree(folder: string, glob: string): TreeEntry[] {
  if (!isFolder(folder)) return [];
  const root = realpathSync(folder);
  const isMatch = picomatch(glob, { dot: true });
  const maxDepth = glob.includes("**") ? Number.POSITIVE_INFINITY : glob.split("/").length;
  const isCopied = (name: string) => !/^\.\.(\/|$)/.test(name) && !LEFT_OUT.test(name) && isMatch(name);

  function keptLink(name: string): string | undefined {
    const path = join(root, name);
    const text = readlinkSync(path);
    const written = relative(root, resolve(dirname(path), text));
    const real = realOf(path);
    const target =
      real === realOf(join(root, written)) && !written.startsWith("..") ? written : real && relative(root, real);
    if (target === undefined || !isCopied(name)) return undefined;
    if (!isCopied(isFolder(path) ? posix.join(target, "any/file") : target)) return undefined;
    return posix.join(dirname(name), text) === target ? text : posix.relative(`/${dirname(name)}`, `/${target}`) || ".";
  }

  function visit(entry: Dirent, name: string, parents: readonly string[]): TreeEntry[] {
    const path = join(root, name);
    const link = entry.isSymbolicLink() ? keptLink(name) : undefined;
    if (link !== undefined) return [{ name, link }];
    if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) return walk(name, parents);
    if (!isCopied(name)) return [];
    if (!existsSync(path)) return [{ name, broken: true }];
    return statSync(path).isFile() ? [{ name }] : [];
  }

  function walk(name: string, parents: readonly string[]): TreeEntry[] {
    const real = realpathSync(join(root, name));
    if (parents.length >= maxDepth || parents.includes(real) || LEFT_OUT.test(`${name}/`)) return [];
    const entries = readdirSync(real, { withFileTypes: true });
    if (entries.length === 0) return name && isCopied(name) ? [{ name, emptyFolder: true }] : [];
    return entries.flatMap((entry) => visit(entry, posix.join(name, entry.name), [...parents, real]));
  }

  return walk("", []).sort((a, b) => (a.name < b.name ? -1 : 1));
}

const realOf = (path: string) => (existsSync(path) ? realpathSync(path) : undefined);
