import { type Command, InvalidArgumentError, Option } from "commander";
import { configOption, lazy, listOption, realServersOption } from "./options.ts";

export function addToolCommands(program: Command): void {
  const group = program
    .command("tools")
    .description("list, call and import the tools of the workplace and of MCP servers");

  group
    .command("list", { isDefault: true })
    .description("list the tools, with each set's rough cost in tokens (the default)")
    .argument("[tools...]", "sets, names or globs to show in full, such as slack or '*_search*'")
    .addOption(configOption())
    .option("--scenario <name>", "the tools that this scenario offers")
    .option("--environment <name>", "with this environment's mock tools and servers")
    .option("--server <name>", "only this MCP server's tools, in full")
    .addOption(realServersOption())
    .option("--json", "print them as a tools/list result")
    .action(lazy(async () => (await import("../commands/tools/list-tools.ts")).listTools));

  group
    .command("call")
    .description("call a tool, and print its reply and what it changed")
    .argument("<tool>", "its name")
    .argument("[json]", "its arguments", "{}")
    .addOption(configOption())
    .option("--scenario <name>", "use this scenario's world, clock, tools and faults")
    .option("--environment <name>", "use this environment's mock tools and servers")
    .option("--server <name>", "call this MCP server's tool")
    .addOption(realServersOption())
    .option("--log <file>", "continue from this call log, and add the call to it")
    .action(lazy(async () => (await import("../commands/tools/call-tool.ts")).callTool));

  group
    .command("import")
    .description("make a mock of a real MCP server, or of a saved tools/list reply")
    .argument("[file]", "the saved reply, or - for stdin")
    .argument("[name]", "writes tools/<name>.yaml (default: the file's own name)")
    .addOption(configOption())
    .option("--server <name>", "mock this configured server, with the replies that stored runs got from it")
    .option("--check", "write nothing, and exit 1 if the server's tools are not its mock's")
    .addOption(new Option("--ts", "write the server's tools as a TypeScript file to fill in").conflicts("check"))
    .option("--scenario <name>", "start the server in this scenario's workspace")
    .option("--environment <name>", "the environment whose own server it is")
    .action(lazy(async () => (await import("../commands/tools/import-mock.ts")).importMock));

  program
    .command("mcp")
    .description("serve the workplace and imported mocks to any MCP client, over stdio or HTTP")
    .addOption(configOption())
    .addOption(
      new Option("--http [port]", "serve streamable HTTP on loopback, and print the URL").preset("0").argParser(port),
    )
    .addOption(listOption("--tools <globs>", "offer only these sets, names or globs, such as slack,jira_get_*"))
    .option("--scenario <name>", "use this scenario's world, clock, tools and faults")
    .addOption(
      new Option("--log <file>", "continue from this call log, and add each call to it").env("MCP_HARNESS_LOG"),
    )
    .option("--watch", "reload the tools when their files change, and tell the client")
    .action(lazy(async () => (await import("../commands/tools/serve.ts")).serveWorkplace));
}

function port(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65535) throw new InvalidArgumentError("Expected a port, up to 65535.");
  return Number(value);
}
