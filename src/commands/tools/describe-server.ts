import { replaceText, WORKSPACE } from "../../../mcp-harness/authoring/server-mock/replace-text.ts";
import type { Read, ServerMock } from "../../../mcp-harness/authoring/server-mock/server-mock.ts";
import { isObject, type JsonObject, objectOf } from "../../../mcp-harness/lib/json.ts";
import { plural } from "../../lib/text.ts";
import { type OpenedServer, ServerFailed } from "../../workspace/connect-server.ts";

const MAX_READS = 200;
const MAX_READ_CHARS = 2_000_000;

type Description = Pick<ServerMock, "info" | "prompts" | "resources" | "resourceTemplates" | "reads">;

/** All that a server says of itself beside its tools, with its prompts and resources. It calls no tool. */
export async function describeServer(server: OpenedServer, warn: (message: string) => void): Promise<Description> {
  const { serverInfo = objectOf(server.info._meta)["io.modelcontextprotocol/serverInfo"] } = server.info;
  const { capabilities, instructions } = server.info;
  const list = async (kind: string, method: string, key: string) =>
    objectOf(capabilities)[kind]
      ? server.list(method, key).catch((error) => void warn(server.explain(error)))
      : undefined;
  const prompts = await list("prompts", "prompts/list", "prompts");
  const resources = await list("resources", "resources/list", "resources");
  const resourceTemplates = await list("resources", "resources/templates/list", "resourceTemplates");

  const wanted = [
    ...(prompts ?? []).flatMap(promptRequests),
    ...(resources ?? []).map(({ uri = null }): Read => ({ method: "resources/read", params: { uri } })),
  ];
  const reads: Read[] = [];
  let [room, left] = [MAX_READ_CHARS, Math.max(0, wanted.length - MAX_READS)];
  for (const request of wanted.slice(0, MAX_READS)) {
    const { result } = await server.request(request.method, request.params).catch((error) => {
      throw new ServerFailed(server.explain(error));
    });
    if (!result) continue;
    const { length } = JSON.stringify(result);
    if (length > room) left++;
    else {
      room -= length;
      reads.push({ ...request, result });
    }
  }
  if (left > 0)
    warn(
      `The mock lacks the content of ${plural(left, "resource")}: it keeps ${MAX_READS}, and ${MAX_READ_CHARS / 1e6} MB.`,
    );

  const info = JSON.parse(JSON.stringify({ serverInfo, capabilities, instructions }));
  const description = { info, prompts, resources, resourceTemplates, reads: reads.length > 0 ? reads : undefined };
  return replaceText(description, server.workspace, WORKSPACE);
}

/** A prompt is fetched with `${name}` as each value, which the mock fills in: with and without its optional arguments. */
function promptRequests({ name = null, arguments: listed }: JsonObject): Read[] {
  const all = [listed].flat().filter(isObject);
  const required = all.filter((each) => each.required);
  return (required.length < all.length ? [required, all] : [all]).map((given) => ({
    method: "prompts/get",
    params: { name, arguments: Object.fromEntries(given.map((each) => [String(each.name), `\${${each.name}}`])) },
  }));
}
