import { dirname, join } from "node:path";
import { compileSchema } from "../../../mcp-harness/authoring/json-schema.ts";
import { tookEffect } from "../../../mcp-harness/authoring/server-mock/recordings.ts";
import { replaceText, WORKSPACE } from "../../../mcp-harness/authoring/server-mock/replace-text.ts";
import type { RecordedCall, Recording, ServerMock } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";
import { readText } from "../../../mcp-harness/lib/decode.ts";
import { type JsonObject, objectOf } from "../../../mcp-harness/lib/json.ts";
import { schemaDigestOf } from "../../attempt/record-real-calls.ts";
import type { Config } from "../../config/config.ts";
import { expandServers } from "../../config/server-variables.ts";
import { shownPath } from "../../config/source/mistakes.ts";
import { groupBy } from "../../lib/aggregate.ts";
import { gymCommand } from "../../lib/command-prefix.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { oneLine } from "../../lib/printable.ts";
import { plural } from "../../lib/text.ts";
import { digestOf } from "../../plan/fingerprint.ts";
import type { CellInfo } from "../../records/run-event.ts";
import { loadConfig } from "../../run/load-config.ts";
import { secretsInCommands } from "../../system/secrets/known-secrets.ts";
import { Masker } from "../../system/secrets/masker.ts";
import type { ServerSet } from "../../workspace/server-set.ts";
import { schemaComment } from "../editor-support.ts";
import { addMockFile, replaceMockFile } from "./add-mock-file.ts";
import { chosenServers, withServers } from "./chosen-servers.ts";
import { describeServer } from "./describe-server.ts";
import { withMatchingKeys } from "./matching-keys.ts";
import { mockTypeScript } from "./mock-typescript.ts";
import { openChosenWorld, type WorldChoice } from "./open-workplace.ts";
import { serverMockText } from "./server-mock-text.ts";
import { storedRecordings, untilGap } from "./stored-calls.ts";
import { toolChanges } from "./tool-changes.ts";

const MAX_RECORDED_CHARS = 3_000_000;

type Found = Awaited<ReturnType<typeof findServer>>;
const warn = (message: string) => console.error(oneLine(message, 2000));

/** `gym tools import --server`: writes or renews a server's mock. No tool is called. */
export async function importServer(name: string, choice: WorldChoice, asTypeScript = false): Promise<void> {
  const found = await findServer(name, choice);
  const { config, owner, earlier } = found;
  const { mask, digests, tools, info, ...rest } = await withServer(found, async (server) => ({
    ...server.mask(await describeServer(server.opened, warn)),
    tools: server.tools,
    mask: server.mask,
    digests: server.digests,
  }));
  const orphan = earlier?.mock.replies?.find(({ tool }) => !digests.has(tool));
  if (earlier && orphan)
    throw new BadInput(
      `${shownPath(earlier.path)}  "replies" answers ${orphan.tool}, which "${name}" no longer has. Remove that reply.`,
    );

  const stored = storedRecordings(config.folder, {
    server: name,
    hadServer: (cell) => hadServer(cell, found),
    isCurrent: ({ tool, schemaDigest }) => schemaDigest === undefined || schemaDigest === digests.get(tool),
  });
  for (const problem of stored.unreadable) warn(`Left out: ${problem}`);
  if (stored.outdated > 0) warn(`Left out: ${plural(stored.outdated, "call")} to tools whose schemas have changed.`);
  const recordings = selectRecordings([...mask(stored.recordings), ...stillValid(earlier?.mock, tools)]);

  if (asTypeScript) return writeTypeScript(found, { tools, recordings });

  const matching = withMatchingKeys(tools, earlier?.mock.tools ?? [], found.chosen.world);
  const mock = { server: name, info, tools: matching.tools, ...rest, recordings };
  const folder = earlier ? dirname(earlier.path) : join(config.folder, "tools");
  const text = schemaComment("server-mock", folder) + serverMockText(mock, earlier && readText(earlier.path));
  if (earlier) await replaceMockFile(earlier.path, text);
  else await addMockFile(config.file, `${fileNameOf(found)}.yaml`, text, owner?.name);

  for (const line of earlier ? toolChanges(earlier.mock.tools, tools) : []) console.log(oneLine(line, 500));
  for (const tool of tools) warnIfUnchecked(tool);
  const calls = recordings.flatMap((recording) => recording.calls);
  const count = calls.length;
  console.log(
    `It has ${plural(tools.length, "tool")} and ${plural(count, "recorded call")}, and now stands in for "${name}".`,
  );
  if (matching.filled.length > 0)
    console.log(
      oneLine(
        `It ignores free text when it matches calls to: ${matching.filled.join(", ")}. To compare it, write ignore: [].`,
        2000,
      ),
    );
  const failed = new Set(calls.flatMap((call) => (tookEffect(call) ? [] : call.tool)));
  if (failed.size > 0)
    console.log(oneLine(`It replays errors that the server gave to: ${[...failed].join(", ")}.`, 500));
  const next =
    count > 0 ? "Read it before you commit it." : `Record some: ${gymCommand()} run --real-servers, then import again.`;
  console.log(next);
}

const fileNameOf = ({ name, owner }: Found) => [name, owner?.name.replace(/[^\w-]+/g, "_") ?? []].flat().join(".");

async function writeTypeScript(found: Found, mock: Pick<ServerMock, "tools" | "recordings">): Promise<void> {
  const { name, config, owner, earlier, chosen } = found;
  const word = name.replace(/\W/g, "_").replace(/^(?![a-z])/i, "server_");
  const isTaken = chosen.workplace.collections.some((each) => each.startsWith(`${word}.`));
  const service = isTaken ? `${word}_mock` : word;
  await addMockFile(config.file, `${fileNameOf(found)}.ts`, mockTypeScript(mock, service), owner?.name);
  const remove = `"${name}" from mcp_servers${earlier ? ` and ${shownPath(earlier.path)} from mockTools` : ""}`;
  console.log(
    `Its ${plural(mock.tools.length, "tool")} are now the workplace's, and a scenario offers them with tools: [${service}].`,
  );
  console.log(`Next, write each tool's run function, and remove ${remove}.`);
}

/** `--check`: exits with 1 if the server's tools are not the mock's. */
export async function checkServer(name: string, choice: WorldChoice): Promise<number> {
  const found = await findServer(name, choice);
  const { earlier } = found;
  const command = `${gymCommand()} tools import --server ${name}`;
  if (!earlier) throw new BadInput(`mockTools has no mock of "${name}" to check. Write one with: ${command}`);
  const changes = await withServer(found, async ({ tools }) => toolChanges(earlier.mock.tools, tools));
  const path = shownPath(earlier.path);
  for (const line of changes) console.log(oneLine(line, 500));
  if (changes.length === 0) console.log(`${path} has the tools of "${name}".`);
  else console.log(`The tools of "${name}" differ from ${path}. To renew it: ${command}`);
  return changes.length > 0 ? 1 : 0;
}

/** The real server of this name, the environment that owns it if any, and its mock so far. */
async function findServer(name: string, choice: WorldChoice) {
  const scenario = choice.scenario ?? (await scenarioWith(name, choice));
  const chosen = await openChosenWorld({ ...choice, scenario, realServers: true, warnAbout: [] });
  const { config, environment } = chosen;
  const owner = environment?.mcpServers?.[name] ? environment : undefined;
  const servers = chosenServers({ ...chosen, environment: owner }, name);
  if (!config || servers[name]?.type === "mock")
    throw new BadInput(`"${name}" is only a mock here. Put the real server under mcp_servers.`);
  const [earlier] = ((owner ?? config).mockTools ?? []).flatMap((source) =>
    "mock" in source && source.mock.server === name ? source : [],
  );
  return { name, chosen, config, servers, owner, earlier };
}

/** A server that only scenarios have is started in the first of them. */
async function scenarioWith(name: string, choice: WorldChoice): Promise<string | undefined> {
  const has = ({ mcpServers = {} }: Pick<Config, "mcpServers">) => Object.hasOwn(mcpServers, name);
  const config = await loadConfig(choice.config, { scenarios: false });
  if ([config, ...config.runners, ...config.environments].some(has)) return undefined;
  return (await loadConfig(choice.config)).scenarios.find(has)?.name;
}

function hadServer({ environment }: CellInfo, { name, config, owner }: Found): boolean {
  if (owner) return environment === owner.name;
  const known = config.environments.find((each) => each.name === environment);
  return environment === null || (known !== undefined && !known.mcpServers?.[name]);
}

function withServer<Result>(
  found: Found,
  work: (server: Awaited<ReturnType<typeof listServer>>) => Promise<Result>,
): Promise<Result> {
  return withServers(found.chosen, found.servers, async (set, masker) => work(await listServer(found, set, masker)));
}

async function listServer({ name, servers, chosen }: Found, set: ServerSet, masker: Masker) {
  const { server: opened, tools } = await set.open(name);
  const more = new Masker(secretsInCommands(expandServers(servers, chosen.scenario?.env ?? {}).servers));
  const mask = <Value>(value: Value) => more.json(masker.json(value));
  return {
    opened,
    mask,
    tools: mask(replaceText(tools, opened.workspace, WORKSPACE)),
    digests: new Map(tools.map((tool) => [String(tool.name), schemaDigestOf(tool, opened.workspace)])),
  };
}

/** A mock keeps its recordings, whose runs may be pruned or on another machine, but not those of a changed tool. */
function stillValid(earlier: ServerMock | undefined, tools: JsonObject[]): Recording[] {
  const digests = (list: JsonObject[]) => new Map(list.map((tool) => [tool.name, schemaDigestOf(tool, WORKSPACE)]));
  const [was, is] = [digests(earlier?.tools ?? []), digests(tools)];
  const reads = earlier?.tools.filter(({ annotations }) => objectOf(annotations).readOnlyHint) ?? [];
  const usable = (call: RecordedCall) => (was.get(call.tool) === is.get(call.tool) ? call : undefined);
  const mayHaveWritten = (call: RecordedCall) => tookEffect(call) && !reads.some(({ name }) => name === call.tool);
  return (earlier?.recordings ?? [])
    .map(({ calls, ...rest }) => ({ ...rest, calls: untilGap(calls, usable, mayHaveWritten) }))
    .filter(({ calls }) => calls.length > 0);
}

/** Keeps the newest of the attempts that made the same calls. If they are too large, scenarios take turns. */
function selectRecordings(all: Recording[]): Recording[] {
  const keyOf = ({ scenario, calls }: Recording) =>
    digestOf([scenario, calls.map(({ tool, arguments: args, lost }) => [tool, args, lost])]);
  const distinct = [...groupBy(all, keyOf).values()].map(([newest]) => newest);
  const inTurns = [...groupBy(distinct, ({ scenario = "" }) => scenario).values()]
    .flatMap((group) => group.map((recording, rank) => ({ recording, rank })))
    .sort((a, b) => a.rank - b.rank);
  const kept = new Set<Recording>();
  let room = MAX_RECORDED_CHARS;
  for (const { recording } of inTurns) {
    const { length } = JSON.stringify(recording);
    if (length > room) continue;
    room -= length;
    kept.add(recording);
  }
  const left = distinct.length - kept.size;
  if (left > 0) warn(`Left out: the calls of ${plural(left, "attempt")}, past ${MAX_RECORDED_CHARS / 1e6} MB in all.`);
  return distinct.filter((each) => kept.has(each));
}

function warnIfUnchecked({ name, inputSchema }: JsonObject): void {
  try {
    compileSchema(objectOf(inputSchema));
  } catch (error) {
    warn(`The mock cannot check the arguments of ${name}: ${messageOf(error)}`);
  }
}
