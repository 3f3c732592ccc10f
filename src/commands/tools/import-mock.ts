import { readFile } from "node:fs/promises";
import { parse } from "node:path";
import { buffer } from "node:stream/consumers";
import { stringify } from "yaml";
import { importTools } from "../../../mcp-harness/authoring/import-tools.ts";
import { decode } from "../../../mcp-harness/lib/decode.ts";
import { loadWorkplace } from "../../../mcp-harness/workplace.ts";
import { BadInput } from "../../lib/errors.ts";
import { oneLine } from "../../lib/printable.ts";
import { plural } from "../../lib/text.ts";
import { addMockFile } from "./add-mock-file.ts";
import type { WorldChoice } from "./open-workplace.ts";

const HEADING = `# Mocks of a real server's tools. Give each its replies; the first that matches is given:
#   replies:
#     - when: { id: A-100 }
#       reply: { status: shipped }
#     - error: Unknown id.
`;

/** `gym tools import`. */
export async function importMock(
  file: string | undefined,
  name: string | undefined,
  { server, check, ts, ...choice }: WorldChoice & { server?: string; check?: boolean; ts?: boolean },
): Promise<unknown> {
  if (server !== undefined) {
    if (file !== undefined) throw new BadInput(`Give either --server or a file, and not both: "${file}".`);
    const { checkServer, importServer } = await import("./import-server.ts");
    return check ? checkServer(server, choice) : importServer(server, choice, ts);
  }
  if (check || ts || choice.scenario || choice.environment)
    throw new BadInput("--check, --ts, --scenario and --environment need --server NAME.");
  if (file === undefined) throw new BadInput("Give --server NAME, or the file of a saved tools/list reply.");
  return importSavedList(file, name, choice.config);
}

/** A saved `tools/list` reply becomes tools/<name>.yaml. `-` is stdin. */
async function importSavedList(file: string, given: string | undefined, config: string): Promise<void> {
  const name = given ?? (file === "-" ? "imported" : parse(file).name.replace(/^\W+|[^\w.-]+/g, "_"));
  if (!/^\w[\w.-]*$/.test(name)) throw new BadInput(`"${name}" cannot name the file. Use letters, digits, _ and -.`);
  const { tools, notes } = await (file === "-" ? buffer(process.stdin) : readFile(file))
    .then(decode)
    .then(importTools)
    .catch((error) => {
      const cause =
        error.code === "ENOENT" ? "no such file. For a configured server, give --server NAME." : error.message;
      throw new BadInput(oneLine(`${file === "-" ? "stdin" : file}: ${cause}`));
    });
  await addMockFile(
    config,
    `${name}.yaml`,
    HEADING + stringify({ tools }, { lineWidth: 120, aliasDuplicateObjects: false }),
  );
  for (const note of notes) console.error(oneLine(note));
  const replaced = (await loadWorkplace([])).tools.filter((builtIn) =>
    tools.some((tool) => tool.name === builtIn.name),
  );
  if (replaced.length > 0)
    console.log(`These take the place of built-in tools: ${replaced.map((tool) => tool.name).join(", ")}.`);
  console.log(`It has ${plural(tools.length, "tool")}. Next, write their replies.`);
}
