import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { isObject, type Json, type JsonObject, objectOf } from "../../mcp-harness/lib/json.ts";
import { type Answer, type Exchange, isStream, jsonAnswer, SESSION } from "../../mcp-harness/server/endpoint.ts";
import {
  errorReply,
  isRequest,
  isResponse,
  type Message,
  messageOf,
  metaOf,
  paramsOf,
} from "../../mcp-harness/server/messages.ts";
import { VERSION_KEY } from "../../mcp-harness/server/revisions.ts";
import type { RealCall, ToolCall, World } from "../../mcp-harness/world/contract.ts";
import { causeOf } from "../gateway/send.ts";
import { truncate } from "../lib/text.ts";
import type { Upstream } from "./upstream.ts";

const MAX_BYTES = 32_000_000;

interface RelayOptions {
  server: string;
  upstream: Upstream;
  beginCall: World["beginRealCall"];
  /** Gets what the server did, such as "exited with 1", once it is clear that it will not start. */
  onStartFailure(cause: string): void;
}

/** A request that waits for its reply. */
interface Asked {
  request: Message;
  call?: RealCall;
}

/** Passes an agent's messages to a real server and back. It logs tool calls, and changes only what a fault strikes. */
export function openRelay({ server, upstream, beginCall, onStartFailure }: RelayOptions) {
  const tools = new Map<string, JsonObject>();
  /** The requests whose stream was cut, by session and id. The reply comes on the stream that the client resumes. */
  const resumable = new Map<string, Asked>();
  /** The calls that met an ended session. The client sends each again in a new one, and the log holds it once. */
  const expired = new Map<string, RealCall>();
  const keyOf = ({ headers }: Exchange, id: Json | undefined) => JSON.stringify([headers[SESSION], id]);
  let [hasStarted, isToolless] = [false, false];
  let lastProblem: string | undefined;
  /** The last call that was made with the tools known. Any that the server lists after it are put down to it. */
  let lastCall: ToolCall | undefined;

  void upstream.ended.then((cause) => hasStarted || onStartFailure(cause));

  function begin(request: Message): Asked {
    if (!hasStarted) lastProblem ??= `did not answer ${request.json.method}`;
    if (request.json.method !== "tools/call") return { request };
    const { name, arguments: args } = paramsOf(request);
    const tool = typeof name === "string" ? name : "";
    const earlier = expired.size > 0 && expired.get(callKey(request));
    if (earlier) {
      expired.delete(callKey(request));
      delete earlier.call.error;
      delete earlier.call.crashed;
      return { request, call: earlier };
    }
    const begun = beginCall({ server, tool, args, listing: tools.get(tool) });
    if (tools.has(tool)) lastCall = begun.call;
    return { request, call: begun };
  }

  /** Records a reply, and returns the one that the agent gets. */
  async function settle({ request, call }: Asked, reply: Message, { signal }: Exchange): Promise<Message> {
    const { result, error } = reply.json;
    if (isObject(error)) lastProblem = `refused ${request.json.method}: ${truncate(String(error.message), 300)}`;
    else hasStarted = true;
    const listed = request.json.method === "tools/list" ? objectOf(result).tools : undefined;
    const { capabilities } = objectOf(result);
    isToolless ||= Array.isArray(listed) || (isObject(capabilities) && !capabilities.tools);
    for (const tool of [listed ?? []].flat().filter(isObject)) {
      if (lastCall && !tools.has(String(tool.name))) lastCall.toolsAdded = [...(lastCall.toolsAdded ?? []), tool];
      tools.set(String(tool.name), tool);
    }
    if (!call) return reply;
    // The events of the files that the server wrote may still be waiting.
    await nextTurn();
    const instead = call.finish(isObject(error) ? { error } : { result: objectOf(result) });
    await hold(call, signal);
    return instead ? { ...faultReply(request, instead), event: reply.event } : reply;
  }

  /** The reply to a request that the server cannot answer, because it is down. */
  function down({ request, call }: Asked, cause: string): Message {
    if (!hasStarted) onStartFailure(cause);
    const reply = errorReply(request.json.id, `the MCP server "${server}" ${cause}`);
    call?.finish({ error: objectOf(reply.json.error), crashed: true });
    return reply;
  }

  async function* watch(answer: Answer, exchange: Exchange, asked: Asked | undefined): AsyncGenerator<Message> {
    let [waiting, canResume, cause] = [asked, false, "ended its reply without a result"];
    try {
      for await (const message of answer.messages) {
        canResume ||= message.event?.id !== undefined;
        const key = keyOf(exchange, message.json.id);
        const owner = isResponse(message) ? (waiting ?? resumable.get(key)) : undefined;
        if (owner) {
          resumable.delete(key);
          waiting = undefined;
        }
        yield owner ? await settle(owner, message, exchange) : message;
      }
    } catch (error) {
      cause = causeOf(error);
    } finally {
      waiting?.call?.finish({});
    }
    if (!waiting) return;
    if (canResume) resumable.set(keyOf(exchange, waiting.request.json.id), waiting);
    else if (!exchange.signal.aborted) yield down(waiting, cause);
  }

  /** An HTTP error passes as it is, since clients act on its status: they start a new session, or try another revision. */
  async function refused(answer: Answer, asked: Asked): Promise<Answer> {
    const messages: Message[] = [];
    for await (const message of answer.messages) messages.push(message);
    const [{ text = "", json = {} } = {}] = messages;
    const cause = `answered HTTP ${answer.status}${text && `: ${truncate(text, 300)}`}`;
    lastProblem = cause;
    const isClientsMistake = [400, 413, 422].includes(answer.status);
    if ([401, 403].includes(answer.status) && !hasStarted) onStartFailure(cause);
    const own = objectOf(errorReply(null, `the MCP server "${server}" ${cause}`).json.error);
    asked.call?.finish(
      isClientsMistake ? { error: isObject(json.error) ? json.error : own } : { error: own, crashed: true },
    );
    return { ...answer, messages };
  }

  async function exchange(sent: Exchange): Promise<Answer> {
    const { message, signal } = sent;
    if (message?.json.method === "tools/call") await nextTurn();
    const asked = message && isRequest(message) ? begin(message) : undefined;
    if (asked?.call?.stopped) {
      await hold(asked.call, signal);
      return jsonAnswer(faultReply(asked.request, asked.call.stopped));
    }
    try {
      const answer = await upstream.exchange(sent);
      if (asked?.call && answer.status === 404 && sent.headers[SESSION])
        expired.set(callKey(asked.request), asked.call);
      if (asked && answer.status >= 300) return await refused(answer, asked);
      const messages = watch(answer, sent, asked);
      if (!asked || isStream(answer)) return { ...answer, messages };
      // If the body is no reply, the gym's own error follows it, and takes its place.
      let reply = errorReply(null, "No reply.");
      for await (const each of messages) reply = each;
      return jsonAnswer(reply, { ...answer.headers, "content-type": "application/json" });
    } catch (error) {
      asked?.call?.finish({});
      if (!asked || signal.aborted) return jsonAnswer(errorReply(null, causeOf(error)), {}, 502);
      return jsonAnswer(down(asked, causeOf(error)));
    }
  }

  return {
    exchange,
    maxBytes: MAX_BYTES,
    /** Whether the server has answered a request with a result. */
    hasStarted: () => hasStarted,
    /** What became of the agent's last request. Undefined if it has sent none. */
    lastProblem: () => lastProblem,
    isToolless: () => isToolless && tools.size === 0,
  };
}

const callKey = (request: Message) => JSON.stringify([paramsOf(request).name, paramsOf(request).arguments]);

function faultReply(request: Message, result: JsonObject): Message {
  const isStateless = VERSION_KEY in metaOf(request);
  return messageOf({
    id: request.json.id ?? null,
    result: { ...result, ...(isStateless && { resultType: "complete" }) },
  });
}

async function hold({ delayMs }: RealCall, signal: AbortSignal): Promise<void> {
  if (delayMs > 0) await sleep(delayMs, undefined, { signal }).catch(() => {});
}
