import type { z } from "zod";
import { isObject, type Json, type JsonObject } from "../../lib/json.ts";
import type { ToolCall } from "../contract.ts";
import { describeIssues } from "./describe-issues.ts";

type Replied = Pick<ToolCall, "result" | "status" | "raw">;

const RESULT_KEYS = ["content", "structuredContent", "isError", "_meta"];

/** The field that each type of MCP content block must have. */
const BLOCK_FIELDS = new Map(
  Object.entries({ text: "text", image: "data", audio: "data", resource: "resource", resource_link: "uri" }),
);

/** A result that is accepted as data, whatever its fields say. */
export class Data {
  readonly value: Json;

  constructor(value: Json) {
    this.value = value;
  }
}

/** Reads what a tool's `run` returned. With an `output`, what is accepted must fit it. */
export function outcomeOf(returned: unknown, output?: z.ZodObject): Replied {
  if (returned instanceof Promise) {
    returned.catch(() => {});
    throw new TypeError("its run function must be synchronous, so that a call log can be replayed.");
  }
  if (returned instanceof Data) return { result: wrapped(returned.value), status: "accepted" };
  const value: Json = JSON.parse(JSON.stringify(returned) ?? "{}");
  if (isMcpResult(value)) {
    if (value.isError) return { result: value, status: "refused", raw: true };
    return {
      result: { ...(output && structured(value.structuredContent, output)), ...value },
      status: "accepted",
      raw: true,
    };
  }
  const result = wrapped(value);
  if (result.success === false) return { result, status: "refused" };
  return output ? { result: structured(value, output), status: "accepted", raw: true } : { result, status: "accepted" };
}

function structured(value: Json | undefined, output: z.ZodObject): JsonObject {
  const { data, error } = output.safeParse(value, { reportInput: true });
  if (error) throw new TypeError(`its result does not fit its output. ${describeIssues(error.issues)}`);
  const text = JSON.stringify(data, null, 2);
  return { content: [{ type: "text", text }], structuredContent: JSON.parse(text) };
}

const wrapped = (value: Json): JsonObject =>
  isObject(value) ? { success: true, ...value } : { success: true, result: value };

function isMcpResult(value: Json): value is JsonObject {
  if (!isObject(value) || !Object.keys(value).every((key) => RESULT_KEYS.includes(key))) return false;
  const isBlock = (block: Json) => isObject(block) && (BLOCK_FIELDS.get(String(block.type)) ?? "") in block;
  return Array.isArray(value.content) && value.content.length > 0 && value.content.every(isBlock);
}
