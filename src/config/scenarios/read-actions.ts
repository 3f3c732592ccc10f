import { posix } from "node:path";
import type { Action, Files } from "../scenario.ts";
import { parseValue } from "../source/parse-value.ts";
import type { SourceNode } from "../source/source-node.ts";
import type { Assets } from "./assets.ts";
import { actionSchema, fileMap } from "./scenario-schema.ts";
import type { WorkplaceNames } from "./workplace-names.ts";

/** A `setup` or a `teardown`. */
export function readActions(node: SourceNode, assets: Assets, names: WorkplaceNames): Action[] {
  if (node.isMap) return [{ action: "write", files: readFileMap(node, assets) }];
  if (node.typed !== undefined && node.given) {
    return node.report(`${node.key} must be a map of files, or a list of run_script, copy and call actions.`) ?? [];
  }
  return node.items().flatMap((item): Action | [] => {
    const action = parseValue(actionSchema, item);
    if (action?.action === "call") names.server(action.server, item.at("server"));
    if (action?.action !== "copy") return action ?? [];
    return { action: "write", files: assets.matching(action.match, action.destination, item.at("match")) };
  });
}

export function readFileMap(node: SourceNode, assets: Assets): Files {
  const entries = Object.entries(parseValue(fileMap, node) ?? {});
  const paths = new Set(entries.map(([path]) => posix.normalize(path)));
  return Object.fromEntries(
    entries.map(([key, content]) => {
      const [path, at] = [posix.normalize(key), node.at(key)];
      const parent = parentsOf(path).find((folder) => paths.has(folder));
      if (path === "." || path.endsWith("/")) at.atKey().report(`"${key}" names a folder. Name a file in it.`);
      else if (parent) at.atKey().report(`"${key}" lies in "${parent}", which is a file here.`);
      return [path, { text: assets.insert(content ?? at.typed ?? "", at) }];
    }),
  );
}

function parentsOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}
