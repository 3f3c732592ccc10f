import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Tool, ToolOutput } from "./tool.ts";

const MAX_OUTPUT_CHARS = 50_000;
const SHELL = existsSync("/bin/bash") ? "/bin/bash" : "/bin/sh";
/** How long to wait for output after a command exits, because its background processes keep the pipes open. */
const DRAIN_MS = 200;

export const fileTools: Tool[] = [
  defineTool("read", "Read a text file.", ["path"], async ({ path }) => {
    const text = await readFile(expand(path), "utf8");
    const rest = text.length - MAX_OUTPUT_CHARS;
    return rest > 0 ? `${text.slice(0, MAX_OUTPUT_CHARS)}\n[${rest} more characters. Use shell to see them.]` : text;
  }),

  defineTool("write", "Create or overwrite a file.", ["path", "content"], async ({ path, content }) => {
    await mkdir(dirname(expand(path)), { recursive: true });
    await writeFile(expand(path), content);
    return `Wrote ${path}.`;
  }),

  defineTool(
    "edit",
    "Replace old_text, which must occur exactly once in the file, with new_text.",
    ["path", "old_text", "new_text"],
    async ({ path, old_text, new_text }) => {
      if (old_text === "") throw new Error("Invalid arguments for edit: old_text is empty.");
      const parts = (await readFile(expand(path), "utf8")).split(old_text);
      if (parts.length !== 2) throw new Error(`old_text occurs ${parts.length - 1} times in ${path}, and not once.`);
      await writeFile(expand(path), parts.join(new_text));
      return `Edited ${path}.`;
    },
  ),

  defineTool("shell", "Run a shell command in the current folder.", ["command"], ({ command }) => runShell(command)),
];

/** A tool whose arguments are all required strings. */
function defineTool<Key extends string>(
  name: string,
  description: string,
  keys: Key[],
  run: (args: Record<Key, string>) => Promise<string | ToolOutput>,
): Tool {
  const properties = Object.fromEntries(keys.map((key) => [key, { type: "string" }]));
  return {
    name,
    description,
    parameters: { type: "object", properties, required: keys },
    async run(args) {
      const wrong = keys.filter((key) => typeof args[key] !== "string");
      if (wrong.length > 0) throw new Error(`Invalid arguments for ${name}: expected a string in ${wrong.join(", ")}.`);
      const outcome = await run(args as Record<Key, string>);
      return typeof outcome === "string" ? { output: outcome, isError: false } : outcome;
    },
  };
}

async function runShell(command: string): Promise<ToolOutput> {
  const child = spawn(SHELL, ["-c", command], { stdio: ["ignore", "pipe", "pipe"] });
  let [output, length] = ["", 0];
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      length += text.length;
      output = (output + text).slice(-MAX_OUTPUT_CHARS);
    });
  }
  const closed = new Promise((resolve) => child.once("close", resolve));
  const [code, signal] = await once(child, "exit");
  await Promise.race([closed, sleep(DRAIN_MS)]);
  const cut = length > output.length ? `[The first ${length - output.length} characters are left out.]\n` : "";
  const ending = code === 0 ? "" : `\n[${signal ? `Ended by ${signal}` : `Exit code ${code}`}]`;
  return { output: cut + output + ending, isError: code !== 0 };
}

const expand = (path: string) => (path.startsWith("~/") ? join(homedir(), path.slice(2)) : path);
