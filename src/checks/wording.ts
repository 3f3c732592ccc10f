import { isObject } from "../../mcp-harness/lib/json.ts";
import { isRegexLiteral } from "../../mcp-harness/match/regex.ts";
import { isDate } from "../../mcp-harness/match/scalars.ts";
import type { Json, ToolCall } from "../../mcp-harness/world/contract.ts";
import { contentText } from "../../runners/shared/events.ts";
import { truncate } from "../lib/text.ts";

/** The start of a text, on one line, to quote in a reason. */
export function excerpt(text: string, maxLength = 200): string {
  const start = text.trim().slice(0, maxLength * 10);
  return truncate(start.replace(/\s+/g, " "), maxLength);
}

/** Gives the name behind an id, if it has one. */
export type IdNamer = (id: string) => string | undefined;

/** A value as an author would write it in a check. With `nameOf`, an id comes after its name. */
export function formatValue(value: Json | undefined, maxLength = 160, nameOf?: IdNamer): string {
  return truncate(written(value, nameOf), maxLength);
}

function written(value: Json | undefined, nameOf?: IdNamer): string {
  if (value === undefined) return "absent";
  if (Array.isArray(value)) return `[${value.map((item) => written(item, nameOf)).join(", ")}]`;
  if (isObject(value)) {
    const fields = Object.entries(value).map(([key, item]) => `${key}: ${written(item, nameOf)}`);
    return `{${fields.join(", ")}}`;
  }
  const name = typeof value === "string" && nameOf?.(value);
  if (name) return `${JSON.stringify(name)} (${value})`;
  const isBare = typeof value === "string" && (isDate(value) || (isRegexLiteral(value) && !value.includes("\n")));
  return isBare ? value : JSON.stringify(value);
}

/** What a call was told: its error, or else the text of its result. */
export function replyText({ server, result, error }: ToolCall): string {
  if (error) return String(error.message);
  if (result === null && server) return "no reply came";
  return isObject(result) && result.error ? String(result.error) : contentText(result);
}
