import { isDeepStrictEqual } from "node:util";
import { isObject, type JsonObject } from "../../lib/json.ts";
import { CODES } from "../../server/messages.ts";
import type { MockReply } from "./mock-calls.ts";
import type { ServerMock } from "./server-mock.ts";

const RESOURCE_NOT_FOUND = -32002;
const UNRECORDED: MockReply = {
  error: { code: CODES.internal, message: "No reply is recorded for this request." },
  unrecorded: true,
};

export function readResource(
  { reads = [], resources = [], resourceTemplates = [] }: ServerMock,
  { uri }: JsonObject,
): MockReply {
  const found = reads.find(({ method, params }) => method === "resources/read" && params.uri === uri);
  if (found) return found;
  const mayExist =
    resources.some((each) => each.uri === uri) ||
    resourceTemplates.some(({ uriTemplate }) => String(uri).startsWith(String(uriTemplate).replace(/\{.*/s, "")));
  return mayExist ? UNRECORDED : { error: { code: RESOURCE_NOT_FOUND, message: `Resource not found: ${uri}` } };
}

/** A recorded prompt whose argument is `${name}` serves for any value of it. */
export function getPrompt({ reads = [], prompts = [] }: ServerMock, { name, arguments: given }: JsonObject): MockReply {
  const args = isObject(given) ? given : {};
  const template = Object.fromEntries(Object.keys(args).map((key) => [key, `\${${key}}`]));
  const recorded = (wanted: JsonObject) =>
    reads.find(
      ({ method, params }) =>
        method === "prompts/get" && params.name === name && isDeepStrictEqual(params.arguments ?? {}, wanted),
    );
  const exact = recorded(args);
  if (exact) return exact;
  const { result } = recorded(template) ?? {};
  if (result) {
    const filled = JSON.stringify(result).replace(/\$\{([^{}]+)\}/g, (whole, key) =>
      Object.hasOwn(args, key) ? JSON.stringify(String(args[key])).slice(1, -1) : whole,
    );
    return { result: JSON.parse(filled) };
  }
  const prompt = prompts.find((each) => each.name === name);
  if (!prompt) return { error: { code: CODES.invalidParams, message: `Unknown prompt: ${name}` } };
  const missing = [prompt.arguments]
    .flat()
    .filter(isObject)
    .find((each) => each.required && !(String(each.name) in args));
  return missing ? { error: { code: CODES.invalidParams, message: `Missing argument: ${missing.name}` } } : UNRECORDED;
}
