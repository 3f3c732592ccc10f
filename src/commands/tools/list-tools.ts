import wrapAnsi from "wrap-ansi";
import type { JsonObject, ToolListing } from "../../../mcp-harness/world/contract.ts";
import { toolMatcher } from "../../../mcp-harness/world/tools/select.ts";
import { signatureOf } from "../../../mcp-harness/world/tools/signature.ts";
import { groupBy } from "../../lib/aggregate.ts";
import { gymCommand } from "../../lib/command-prefix.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { oneLine, printable } from "../../lib/printable.ts";
import { plural } from "../../lib/text.ts";
import { paint, print, widthOf } from "../../tui/text.ts";
import { chosenServers, withServers } from "./chosen-servers.ts";
import { type ChosenWorld, openChosenWorld, type WorldChoice } from "./open-workplace.ts";

const CHARS_PER_TOKEN = 4;

type Listed = Pick<ToolListing, "name" | "inputSchema"> & { description?: string };
type ListFlags = WorldChoice & { json?: boolean; server?: string };

export async function listTools(globs: string[], options: ListFlags): Promise<void> {
  const chosen = globs.length > 0 ? globs.flatMap((each) => each.split(/,(?![^{]*})/)) : undefined;
  if (options.server !== undefined) return listServer(options.server, chosen, options);
  const opened = await openChosenWorld({
    ...options,
    tools: chosen,
    warnAbout: chosen || options.scenario ? undefined : [],
  });
  const { tools } = opened.source;
  if (options.json) return console.log(JSON.stringify({ tools }, null, 2));
  const sets = groupBy(tools, ({ name }) => opened.workplace.setOf(name));
  printTools([...sets, ...(chosen ? [] : await serverSets(opened))], chosen !== undefined);
}

async function listServer(name: string, globs: string[] | undefined, options: ListFlags): Promise<void> {
  const opened = await openChosenWorld({ ...options, warnAbout: [] });
  const all = await withServers(opened, chosenServers(opened, name), async (set, masker) =>
    masker.json(await set.toolsOf(name)),
  );
  const tools = all.filter((tool) => toolMatcher(globs)(String(tool.name)));
  if (globs && tools.length === 0) throw new BadInput(`no tool of "${name}" matches "${globs.join(",")}".`);
  if (options.json) console.log(JSON.stringify({ tools }, null, 2));
  else printTools([[`--server ${name}`, tools.map(listed)]], true);
}

/** Each real server's tools. One that does not start is reported, and the rest are still listed. */
async function serverSets(opened: ChosenWorld): Promise<[string, Listed[]][]> {
  const servers = chosenServers(opened);
  if (Object.keys(servers).length === 0) return [];
  return withServers(opened, servers, async (set, masker) => {
    const lists = Object.keys(servers).map((name) =>
      set.toolsOf(name).then(
        (tools): [string, Listed[]][] => [[`--server ${name}`, masker.json(tools).map(listed)]],
        (error) => {
          console.error(printable(messageOf(error)));
          return [];
        },
      ),
    );
    return (await Promise.all(lists)).flat();
  });
}

function listed({ name, description, inputSchema }: JsonObject): Listed {
  return { name: oneLine(String(name)), description: description?.toString(), inputSchema: Object(inputSchema) };
}

/** Roughly what these schemas add to every request to a model. */
function costOf(tools: readonly Listed[]): string {
  const text = JSON.stringify(tools.map(({ name, description, inputSchema }) => ({ name, description, inputSchema })));
  const tokens = Math.ceil(text.length / CHARS_PER_TOKEN / 10) * 10;
  return `about ${tokens.toLocaleString("en-US")} tokens`;
}

const count = (tools: readonly Listed[]) => `${plural(tools.length, "tool")}, ${costOf(tools)}`;

/** Tools by set, with each set's cost: their names alone, or `inFull` with arguments and descriptions. */
function printTools(sets: readonly [string, Listed[]][], inFull: boolean): void {
  const width = Math.max(40, Math.min(widthOf(process.stdout), 120));
  const indented = (text: string, by: number) => wrapAnsi(text, width - by).replace(/^/gm, " ".repeat(by));
  const tools = sets.flatMap(([, set]) => set);
  const described = ({ name, description = "", inputSchema }: Listed) => [
    indented(`${paint("bold", name)}(${oneLine(signatureOf(inputSchema), 2000)})`, 2),
    indented(oneLine(description, 2000), 6),
  ];
  const blocks = sets.map(([glob, set]) => {
    const body = inFull ? set.flatMap(described) : [indented(set.map(({ name }) => name).join(", "), 2)];
    return [`${paint("bold", glob)}  ${count(set)}`, ...body].join("\n");
  });
  const hint = inFull
    ? ""
    : `\nA scenario's \`tools\` narrows the list. For a set's arguments: ${gymCommand()} tools slack`;
  print(process.stdout, [[...blocks, `${count(tools)} in every request.${hint}`].join("\n\n")]);
}
