import { posix } from "node:path";
import { WORKPLACE } from "../../../runners/driver.ts";
import { hashedName } from "../../../runners/loop/fit-tools.ts";
import type { Step } from "../../config/scenario.ts";
import { fullName, type OfferedTool, type Prompt } from "../protocols/protocol-format.ts";

export interface Call {
  name: string;
  namespace?: string;
  args: object;
}

/** An agent's built-in tool is recognised by its name, after any prefix, and by its arguments. */
const WRITE = /(^|__)write(_file)?$/i;
const READ = /(^|__)read(_file)?$/i;
const SHELL = /(^|__)(bash|shell|shell_command|run_shell_command|exec_command)$/i;
const PATH = ["path", "filePath", "file_path"];
const COMMAND = ["command", "cmd"];

/** The call that carries out a step with the tools on offer, if they allow it. */
export function callFor(step: Exclude<Step, { say: string }>, tools: OfferedTool[]): Call | undefined {
  if ("run" in step) return shellCall(step.run, tools);
  if ("write" in step) {
    const { write: path, content } = step;
    const script = `mkdir -p -- ${quote(posix.dirname(path))} && printf %s ${quote(content)} > ${quote(path)}`;
    return ownCall(tools, WRITE, PATH, path, { content }) ?? shellCall(script, tools);
  }
  const name = mcpName(step.call, tools.map(fullName), step.server);
  const tool = tools.find((offered) => fullName(offered) === name);
  return tool && { name: tool.name, namespace: tool.namespace, args: step.args };
}

export function readCall(path: string, tools: OfferedTool[]): Call | undefined {
  return ownCall(tools, READ, PATH, path, {});
}

/** Claude Code only names MCP tools, in a message, until the model asks for them. */
export function searchCall(
  { call, server }: Extract<Step, { call: string }>,
  { tools, texts }: Prompt,
): Call | undefined {
  const name = mcpName(call, texts.join("\n").match(/\bmcp__[\w-]+/g) ?? [], server);
  const canSearch = tools.some((offered) => offered.name === "ToolSearch");
  return name && canSearch ? { name: "ToolSearch", args: { query: `select:${name}`, max_results: 1 } } : undefined;
}

/** Each agent prefixes an MCP tool in its own way. The workplace's tool comes before another server's of that name. */
function mcpName(tool: string, names: string[], server?: string): string | undefined {
  const hashed = hashedName(server && server !== WORKPLACE ? `${server}__${tool}` : tool);
  if (names.includes(hashed)) return hashed;
  const plain = (name: string) => name.replace(/\W/g, "_");
  const prefixOf = (name: string) => name.slice(0, -tool.length);
  // The shortest name comes first, so that `file` is not taken for another tool's `read_file`.
  const ending = names.filter((name) => plain(name).endsWith(plain(tool))).sort((a, b) => a.length - b.length);
  if (server !== undefined && server !== WORKPLACE)
    return ending.find((name) => new RegExp(`^(mcp_+)?${plain(server)}_+$`, "i").test(plain(prefixOf(name))));
  const own = new RegExp(`^(mcp_+)?${WORKPLACE}[_./-]+$`);
  return (
    ending.find((name) => own.test(prefixOf(name))) ??
    ending.find((name) => prefixOf(name) === "") ??
    ending.find((name) => /[_./-]$/.test(prefixOf(name)) && !name.includes(WORKPLACE))
  );
}

function shellCall(command: string, tools: OfferedTool[]): Call | undefined {
  return ownCall(tools, SHELL, COMMAND, command, {});
}

function ownCall(tools: OfferedTool[], named: RegExp, keys: string[], value: string, more: object): Call | undefined {
  for (const { name, namespace, parameters } of tools) {
    const key = keys.find((candidate) => candidate in parameters);
    if (!key || !named.test(name) || fullName({ name, namespace }).includes(WORKPLACE)) continue;
    // Some shell tools require a caption.
    const caption = "description" in parameters && { description: "A step of the solution" };
    return { name, namespace, args: { [key]: value, ...more, ...caption } };
  }
  return undefined;
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
