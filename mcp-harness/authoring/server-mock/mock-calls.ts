import { isDeepStrictEqual } from "node:util";
import { isObject, type Json, type JsonObject, objectOf } from "../../lib/json.ts";
import { CODES } from "../../server/messages.ts";
import { compileSchema, type SchemaMistake } from "../json-schema.ts";
import { whenHolds } from "../when.ts";
import { withPlainPaths } from "./equal-paths.ts";
import { type Call, findNearest, findRecorded, isWrite, type KeyedCall } from "./recordings.ts";
import { sentTexts } from "./sent-text.ts";
import { allTools, type RecordedCall, type ServerMock } from "./server-mock.ts";
import { resultOf, toolError } from "./written-reply.ts";

const MAX_MISTAKES = 10;
/** Every path starts with it. */
const ANY_FILE = "";

export type MockReply = Pick<RecordedCall, "result" | "error" | "files" | "unknownFiles" | "toolsAdded"> & {
  unrecorded?: true;
  nearest?: true;
};

type Validator = (args: unknown) => SchemaMistake[];
const validators = new WeakMap<JsonObject, Validator>();

/** A schema that cannot be compiled checks nothing. The import says so. */
function validatorOf(tool: JsonObject): Validator {
  let validator = validators.get(tool);
  try {
    validator ??= compileSchema(tool.inputSchema as JsonObject, { fillDefaults: true });
  } catch {
    validator = () => [];
  }
  validators.set(tool, validator);
  return validator;
}

/** Answers one attempt's tool calls. The workspace's path is `${WORKSPACE}` in both the calls and the replies. */
export function mockCalls(mock: ServerMock, { scenario, timezone = "UTC" }: { scenario?: string; timezone?: string }) {
  const tools = new Map(allTools(mock).map((tool) => [String(tool.name), tool]));
  const hintsOf = (name: string) => objectOf(tools.get(name)?.annotations);
  const ignoredOf = (name: string) => [tools.get(name)?.ignore ?? []].flat().map(String);
  const history: KeyedCall[] = [];
  const given: number[] = [];
  const texts = sentTexts();

  /** An argument that is left out equals its default. */
  function checked<Sent extends Omit<Call, "key">>(call: Sent): Sent & Call & { mistakes: SchemaMistake[] } {
    const [tool, args] = [tools.get(call.tool), structuredClone(call.arguments)];
    const mistakes = tool ? validatorOf(tool)(args) : [];
    const matched = Object.entries(args).filter(([name]) => !ignoredOf(call.tool).includes(name));
    return { ...call, arguments: args, key: objectOf(withPlainPaths(Object.fromEntries(matched))), mistakes };
  }
  const recordings = mock.recordings.map((each) => ({ ...each, calls: each.calls.map(checked) }));
  const situation = { recordings, scenario, history, hintsOf };

  /** Some servers refuse arguments with a JSON-RPC error, and others with a tool error. */
  function refuse(message: string): MockReply {
    const seen = recordings.flatMap(({ calls }) => calls).find((each) => each.mistakes.length > 0 && each.error);
    return seen
      ? { error: { code: seen.error?.code ?? CODES.invalidParams, message } }
      : { result: toolError(message) };
  }

  function written({ tool, arguments: args }: Call): MockReply | undefined {
    const names = Object.keys(objectOf(objectOf(tools.get(tool)?.inputSchema).properties));
    const replies = mock.replies ?? [];
    const index = replies.findIndex(
      ({ when = {}, times = Infinity, ...reply }, at) =>
        reply.tool === tool && (given[at] ?? 0) < times && whenHolds(when, args, names, timezone),
    );
    const reply = replies[index];
    if (!reply) return undefined;
    given[index] = (given[index] ?? 0) + 1;
    const values = { WORKSPACE: "${WORKSPACE}", ...args };
    return { result: resultOf(reply, tools.get(tool) ?? {}, values) };
  }

  function replay(recorded: KeyedCall, call: Call): MockReply {
    const { result, error, files, unknownFiles = [], toolsAdded } = recorded;
    const unknown = isWrite(recorded, hintsOf(call.tool)) ? texts.add(recorded, call, ignoredOf(call.tool)) : [];
    const allUnknown = new Set([...unknownFiles, ...unknown, ...texts.uncertain(files)]);
    return { ...texts.putIn({ result, files }), error, toolsAdded, unknownFiles: [...allUnknown] };
  }

  /** What such a write does to files is unknown, so the recorded ones are not written. */
  function nearest(call: Call): MockReply | undefined {
    const recorded = tools.get(call.tool)?.unrecorded === "nearest" ? findNearest(call, situation) : undefined;
    if (!recorded) return undefined;
    if (!history.some(({ tool, key }) => tool === call.tool && isDeepStrictEqual(key, recorded.key)))
      history.push(recorded);
    return {
      ...replay(recorded, call),
      files: undefined,
      nearest: true,
      unknownFiles: recorded.files ? [ANY_FILE] : recorded.unknownFiles,
    };
  }

  function answer(call: Call, mistakes: SchemaMistake[]): MockReply {
    const recorded = findRecorded(call, situation, mistakes.length > 0);
    if (recorded?.lost) return written(call) ?? { ...replay(recorded, call), result: { content: [] } };
    if (recorded && isDeepStrictEqual(recorded.arguments, call.arguments)) return replay(recorded, call);
    if (recorded) return written(call) ?? replay(recorded, call);
    if (!tools.has(call.tool)) return { error: { code: CODES.invalidParams, message: `Unknown tool: ${call.tool}` } };
    if (mistakes.length > 0) {
      const causes = mistakes.slice(0, MAX_MISTAKES).map(({ path, message }) => `${path.join(".")} ${message}`.trim());
      return refuse(`Invalid arguments for tool ${call.tool}: ${causes.join("; ")}`);
    }
    return (
      written(call) ?? nearest(call) ?? { result: toolError("No reply is recorded for this call."), unrecorded: true }
    );
  }

  return (tool: string, args: Json | undefined): MockReply => {
    if (args !== undefined && !isObject(args))
      return {
        error: { code: CODES.invalidParams, message: `Invalid arguments for tool ${tool}: expected an object` },
      };
    const { mistakes, ...call } = checked({ tool, arguments: args ?? {} });
    const reply = answer(call, mistakes);
    if (!reply.unrecorded && !reply.nearest) history.push({ ...call, result: reply.result, files: reply.files });
    return reply;
  };
}
