// Runs one turn through the Claude Agent SDK, whose main file is the argument, and prints each of its messages.
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

export interface SdkJob {
  prompt: string;
  instructions: string | undefined;
  resume: string | undefined;
  /** Flags for the Claude Code that the SDK starts. Null gives a bare flag. */
  extraArgs: Record<string, string | null>;
}

interface Sdk {
  query(request: { prompt: string; options: object }): AsyncIterable<unknown>;
}

const { prompt, instructions, resume, extraArgs } = (await json(process.stdin)) as SdkJob;
const { query }: Sdk = await import(pathToFileURL(process.argv[2] ?? "").href);

const options = {
  resume,
  extraArgs,
  // The SDK's own system prompt is nearly empty.
  systemPrompt: { type: "preset", preset: "claude_code", append: instructions },
  settingSources: ["user", "project", "local"],
  // The run is unattended, so no user can answer.
  disallowedTools: ["AskUserQuestion"],
  canUseTool: async (_name: string, updatedInput: unknown) => ({ behavior: "allow", updatedInput }),
  stderr: (text: string) => process.stderr.write(text),
};

try {
  for await (const message of query({ prompt, options })) console.log(JSON.stringify(message));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
