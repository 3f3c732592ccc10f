import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { decode } from "../../../mcp-harness/lib/decode.ts";
import { nearest } from "../../../mcp-harness/lib/nearest.ts";
import type { Scenario } from "../scenario.ts";
import { fieldsOf } from "../source/fields-of.ts";
import { INPUT_LIMITS, readBytes } from "../source/input-limits.ts";
import { type Mistakes, shownPath } from "../source/mistakes.ts";
import { readDocument } from "../source/read-document.ts";
import type { SourceNode } from "../source/source-node.ts";
import { Assets } from "./assets.ts";
import { findScenarios, SCENARIO_ENDING } from "./find-scenarios.ts";
import { readScenario, type ScenarioContext } from "./read-scenario.ts";
import { scenarioSchema } from "./scenario-schema.ts";
import { variantsOf } from "./variants.ts";

const SCENARIO_KEYS = ["prompt", "turns", "validate", "judge", "rubric", "variants"];

/** Every scenario of a config, with each variant as one of its own. `allRead` says that no name is missing. */
export async function readScenarios(context: ScenarioContext & { mentioning?: readonly string[] }, mistakes: Mistakes) {
  const scenarios: Scenario[] = [];
  const fileByName = new Map<string, string>();
  let allRead = context.mentioning === undefined;
  for (const { file, key } of scenarioFiles(context.config)) {
    if (context.mentioning && !mentions(file, key, context.mentioning)) continue;
    const root = readDocument(file, mistakes);
    if (root && isData(file, root)) continue;
    const field = root && fieldsOf(scenarioSchema, root);
    if (!field || !root.isMap) {
      allRead = false;
      continue;
    }
    const assets = new Assets([file.replace(SCENARIO_ENDING, ""), context.config.folder, dirname(file)]);
    for (const variant of variantsOf(field("name") ?? key, root, field("ladder") ?? false)) {
      const other = fileByName.get(variant.identity.name);
      if (other) root.at("name").report(`${shownPath(other)} already has a scenario named "${variant.identity.name}".`);
      fileByName.set(variant.identity.name, file);
      scenarios.push(await readScenario(file, variant, assets.forVariant(), context));
    }
  }
  return { scenarios, allRead };
}

/** With `scenarios: .`, the gym's other files must be skipped. `key` is the default name of a scenario. */
function scenarioFiles({ file, folder, mockTools, environments, scenarioFolders }: ScenarioContext["config"]) {
  const mocks = [...mockTools, ...environments.flatMap((one) => one.mockTools ?? [])];
  const others = [file, join(folder, "logs"), ...mocks.map(({ path }) => path)];
  const seen = new Set(others.filter((path) => existsSync(path)).map((path) => realpathSync(path)));
  return scenarioFolders.flatMap((start) =>
    findScenarios(start, seen).map((found) => ({
      file: found,
      key: (relative(start, found) || basename(found)).replace(SCENARIO_ENDING, "").normalize("NFC"),
    })),
  );
}

/** A scenario's name is its file's `key` or stands in its text. A file that cannot be read is kept, to be reported. */
function mentions(file: string, key: string, names: readonly string[]): boolean {
  try {
    const text = decode(readBytes(file, INPUT_LIMITS.documentBytes));
    return names.some((name) => key === name || text.includes(name));
  } catch {
    return true;
  }
}

/** AXIS allows other JSON files, such as package.json, among its scenarios. */
function isData(file: string, root: SourceNode): boolean {
  return /\.json$/i.test(file) && root.given && !root.keys().some((key) => nearest(key, SCENARIO_KEYS));
}
