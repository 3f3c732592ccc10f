import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { MockSource } from "../../mcp-harness/authoring/mock-source.ts";
import type { Workplace } from "../../mcp-harness/workplace.ts";
import { localClock } from "../../mcp-harness/world/clock.ts";
import { fromFolder } from "./command-line.ts";
import type { Environment } from "./config.ts";
import { environmentSchema } from "./config-schema.ts";
import { resolveServers } from "./mcp-servers.ts";
import { readMockTools } from "./read-user-code.ts";
import type { Files } from "./scenario.ts";
import { Assets } from "./scenarios/assets.ts";
import { datesAreValid } from "./scenarios/placeholders.ts";
import { readFileMap } from "./scenarios/read-actions.ts";
import { readSkills } from "./scenarios/read-skills.ts";
import { readFields } from "./source/fields-of.ts";
import type { Mistakes } from "./source/mistakes.ts";
import { readNamed } from "./source/names.ts";
import type { SourceNode } from "./source/source-node.ts";

/** `workplaces` has one for each environment with mock tools, which is undefined if those are invalid. */
export async function readEnvironments(
  list: SourceNode,
  folder: string,
  shared: readonly MockSource[],
  mistakes: Mistakes,
) {
  const entries = readNamed("environment", list, (node) => {
    const { name, ...fields } = readFields(environmentSchema, node);
    return name === undefined ? undefined : { name, ...fields, node };
  });
  const environments: Environment[] = [];
  const workplaces: (Workplace | undefined)[] = [];
  for (const { node, mcp_servers, mockTools: paths, files, skills, ...fields } of entries) {
    const installScript = scriptText(fields.installScript, folder, node.at("installScript"));
    const mocks = paths?.length
      ? await readMockTools(paths, folder, node.at("mockTools"), mistakes, shared)
      : undefined;
    if (mocks) workplaces.push(mocks.workplace);
    environments.push({
      ...fields,
      instructions: readInstructions(fields.instructions, folder, node.at("instructions")),
      files: files === undefined ? undefined : readFiles(files, folder, node.at("files")),
      skills: readSkills(skills, new Assets([folder]), node.at("skills")),
      installScript,
      mcpServers: resolveServers(mcp_servers, [folder]),
      mockTools: mocks?.mockTools,
    });
  }
  return { environments, workplaces };
}

/** A scenario may name a tool or a collection that only some environments have. */
export function unionOf(
  base: Workplace | undefined,
  others: readonly (Workplace | undefined)[],
): Workplace | undefined {
  const all = [...others, base].filter((one) => one !== undefined);
  if (!base || all.length <= others.length) return undefined;
  const having = (collections: string[]) =>
    all.find((one) => collections.every((name) => one.collections.includes(name))) ?? base;
  return {
    ...base,
    tools: [...new Set(all.flatMap(({ tools }) => tools))],
    serverMocks: [...new Set(all.flatMap(({ serverMocks }) => serverMocks))],
    collections: [...new Set(all.flatMap(({ collections }) => collections))],
    catalog: new Map(all.flatMap(({ catalog }) => [...catalog])),
    fieldsOf: (collection) => having([collection]).fieldsOf(collection),
    open: (options) => having(Object.keys(options.world ?? {})).open(options),
  };
}

/** What looks like a path is read as one, so that a misspelt path is refused, and never becomes the prompt. */
function readInstructions(given: string | undefined, folder: string, node: SourceNode): string | undefined {
  if (given === undefined) return undefined;
  const [typed, path] = [given.trim(), fromFolder(folder, given.trim())];
  const isFile = existsSync(path) && statSync(path).isFile();
  const isInFolder = /^[^\n]+\/[^\n]*\.\w+$/.test(typed) && existsSync(dirname(path));
  const isPath = isFile || isInFolder || /^([!-~]+\.(md|txt)|[\w.~-]*[/\\][!-~]+)$/i.test(typed);
  return (isPath ? new Assets([folder]).text(path, node) : typed)?.trim() || undefined;
}

function readFiles(given: string | object, folder: string, node: SourceNode): Files {
  const assets = new Assets([folder]);
  if (typeof given === "string") return assets.matching(given, ".", node);
  return datesAreValid(node, localClock()) ? readFileMap(node, assets) : {};
}

function scriptText(script: string | undefined, folder: string, node: SourceNode): string | undefined {
  if (script === undefined) return undefined;
  const path = fromFolder(folder, script.trim());
  const isPath = /^(\S+\.sh|\.\.?\/\S+)$/.test(script.trim()) || existsSync(path);
  return isPath ? new Assets([folder]).text(path, node) : script;
}
