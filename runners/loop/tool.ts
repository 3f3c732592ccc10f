import { isObject } from "../../mcp-harness/lib/json.ts";

export interface Tool {
  name: string;
  description: string;
  /** A JSON Schema. */
  parameters: object;
  run(args: Record<string, unknown>): Promise<ToolOutput>;
}

export interface ToolOutput {
  output: string;
  isError: boolean;
}

export interface Call {
  id: string;
  name: string;
  /** What the model wrote, as text, if that is not JSON. */
  args: unknown;
  /** Set if the call cannot be read at all: what to tell the model. */
  error?: string;
}

export type Result = ToolOutput & { call: Call };

/** Returns every failure as an error result, so that the model can try again. */
export async function runCall(call: Call, tools: readonly Tool[]): Promise<Result> {
  const fail = (output: string) => ({ call, output, isError: true });
  if (call.error) return fail(call.error);
  const tool = tools.find(({ name }) => name === call.name);
  if (!tool) return fail(`Unknown tool "${call.name}". The tools are: ${tools.map(({ name }) => name).join(", ")}.`);
  if (!isObject(call.args)) return fail(`Invalid arguments for ${call.name}: expected one JSON object.`);
  try {
    return { call, ...(await tool.run(call.args)) };
  } catch (error) {
    return fail((error as Error).message);
  }
}

/** Some servers encode a call's arguments twice. */
export function parseCallArguments(text = ""): unknown {
  const args = parseArguments(text);
  return typeof args === "string" && args !== text ? parseArguments(args) : args;
}

/** Arguments that came as JSON text. No text means no arguments. */
export function parseArguments(text: string): unknown {
  try {
    return JSON.parse(text.trim() || "{}") ?? {};
  } catch {
    return text;
  }
}
