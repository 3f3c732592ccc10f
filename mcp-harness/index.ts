// The built-in workplace, alone, over stdio. `gym mcp` is the same with a config's own tools and more choices.
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { serveStdio } from "./server/stdio.ts";
import { type ToolSource, toolServer } from "./server/tool-server.ts";

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

if (process.argv.length > 2)
  refuse('This server takes no arguments. For a tool set, a scenario or HTTP, see "gym mcp --help".');

const log = process.env.MCP_HARNESS_LOG;
try {
  if (log) {
    mkdirSync(dirname(log), { recursive: true });
    appendFileSync(log, "");
  }
} catch (error) {
  refuse(`MCP_HARNESS_LOG names a file that cannot be written: ${(error as Error).message}`);
}

// A client waits for the tool list at start-up, so the list is prebuilt and the services load on the first call.
const loadServices = (): Promise<typeof import("./stand-alone.ts")> =>
  import(new URL("stand-alone.js", import.meta.url).href);
let world: Promise<ToolSource> | undefined;
const server = toolServer({
  tools: JSON.parse(readFileSync(new URL("tools.json", import.meta.url), "utf8")),
  async call(tool, args) {
    world ??= loadServices().then(({ openLogged }) => openLogged(log || "tool-calls.log"));
    return (await world).call(tool, args);
  },
});
await serveStdio(server);
