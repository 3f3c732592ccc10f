import { WORKPLACE } from "../driver.ts";
import type { AgentEvent } from "../transcript.ts";

const WORKPLACE_PREFIX = new RegExp(`^(mcp__?)?${WORKPLACE}__?`);

export function toolCall(id: string, name: string, args: unknown): AgentEvent {
  return { type: "tool_call", id, name: name.replace(WORKPLACE_PREFIX, ""), args: args ?? {} };
}

export function toolResult(id: string, content: unknown, isError: boolean): AgentEvent {
  return { type: "tool_result", id, output: contentText(content), isError };
}

/** The text of a string, of content blocks, or of a result that holds them. Anything else is shown as JSON. */
export function contentText(content: unknown): string {
  if (content === undefined || content === null) return "";
  if (typeof content !== "object") return String(content);
  if (Array.isArray(content)) return content.map(contentText).join("\n");
  if ("text" in content) return contentText(content.text);
  if ("content" in content) return contentText(content.content);
  if ("type" in content && content.type === "image") return "[image]";
  return JSON.stringify(content);
}

const STATUS = /(?:^|\b(?:status|code|HTTP|error)\W{0,5}|\()([45]\d\d)\b/i;
/** Some agents describe an HTTP error without giving its status code. */
const STATUS_BY_PHRASE: [RegExp, number][] = [
  [/authenticat|unauthori[sz]ed|not logged in|(no|missing|invalid) API key/i, 401],
  [/rate.?limit/i, 429],
];
const PROVIDER_ERROR =
  /API ?(error|key)|quota|overloaded|context (length|window)|network error|connection (error|refused)|fetch failed|stream disconnected/i;

export function providerError(message: string, status?: number | null): AgentEvent {
  return { type: "error", source: "provider", message, status: status ?? statusIn(message) };
}

/** Classifies an error as the provider's or the agent's by its message, for agents that report all failures alike. */
export function errorFromMessage(message: string): AgentEvent {
  if (statusIn(message) || PROVIDER_ERROR.test(message)) return providerError(message);
  return { type: "error", source: "agent", message };
}

/** Finds an MCP start-up failure in stderr, for agents that report it nowhere else. */
export function serverFailure(pattern: RegExp, stderr: string): AgentEvent[] {
  const message = pattern.exec(stderr)?.[0].trim();
  return message ? [{ type: "error", source: "mcp", message }] : [];
}

function statusIn(message: string): number | undefined {
  const digits = STATUS.exec(message)?.[1];
  return digits ? Number(digits) : STATUS_BY_PHRASE.find(([words]) => words.test(message))?.[1];
}
