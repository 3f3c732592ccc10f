import { isObject, type Json, type JsonObject, objectOf } from "../lib/json.ts";

/** The largest message that the gym's own servers take, over either transport. */
export const MAX_BYTES = 4 * 1024 * 1024;
export const tooLarge = (maxBytes: number) => `A message may hold at most ${maxBytes} bytes. Send less in one call.`;

export const TOOLS_CHANGED = "notifications/tools/list_changed";

export const CODES = {
  notJson: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  refused: -32000,
  headerMismatch: -32020,
  unsupportedVersion: -32022,
};

/** A JSON-RPC message as it was written, so that it can be passed on unchanged. `json` is empty if it is no object. */
export interface Message {
  text: string;
  json: JsonObject;
  /** The other fields of the server-sent event that carried it. */
  event?: { id?: string; event?: string };
}

export function parseMessage(text: string): Message {
  try {
    return { text, json: objectOf(JSON.parse(text)) };
  } catch {
    return { text, json: {} };
  }
}

export function messageOf(fields: object): Message {
  const json = { jsonrpc: "2.0", ...fields };
  return { text: JSON.stringify(json), json };
}

export const errorReply = (id: Json | undefined, message: string, code = CODES.internal, data?: Json) =>
  messageOf({ id: id ?? null, error: { code, message, ...(data !== undefined && { data }) } });

export const paramsOf = ({ json }: Message) => objectOf(json.params);
export const metaOf = (message: Message) => objectOf(paramsOf(message)._meta);
export const isRequest = ({ json }: Message) => typeof json.method === "string" && json.id !== undefined;
export const isResponse = ({ json }: Message) => json.method === undefined && ("result" in json || "error" in json);

export function isWellFormed(message: Message): boolean {
  const { jsonrpc, id = "", method, params = {} } = message.json;
  const hasValidId = typeof id === "string" || typeof id === "number";
  return jsonrpc === "2.0" && hasValidId && isObject(params) && (typeof method === "string" || isResponse(message));
}
