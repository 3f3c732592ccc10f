import { objectOf } from "../lib/json.ts";
import { splitMessages } from "./lines.ts";
import { answer, type Server } from "./mcp-server.ts";
import {
  CODES,
  errorReply,
  isRequest,
  isWellFormed,
  MAX_BYTES,
  type Message,
  messageOf,
  paramsOf,
  TOOLS_CHANGED,
  tooLarge,
} from "./messages.ts";

const write = ({ text }: Message) => void process.stdout.write(`${text}\n`);

/** Serves until stdin closes and the last reply is out. A broken or oversized message gets an error, and the next is read. */
export async function serveStdio(server: Server): Promise<void> {
  const running = new Map<unknown, AbortController>();
  let hasShakenHands = false;
  server.onToolsChanged?.(() => hasShakenHands && write(messageOf({ method: TOOLS_CHANGED })));
  // The client has gone, so nobody is left to answer.
  process.stdout.on("error", () => process.exit());

  async function take(message: Message): Promise<void> {
    if (!isWellFormed(message))
      return write(errorReply(null, "The line is not a JSON-RPC 2.0 message.", CODES.invalidRequest));
    const { id, method } = message.json;
    if (method === "notifications/initialized") hasShakenHands = true;
    if (method === "notifications/cancelled") running.get(paramsOf(message).requestId)?.abort();
    if (!isRequest(message)) return;
    const cancel = new AbortController();
    running.set(id, cancel);
    const reply = await answer(message, server, { signal: cancel.signal, notify: write });
    running.delete(id);
    if (!cancel.signal.aborted) write(reply);
  }

  const read = splitMessages(MAX_BYTES, (text) => {
    if (text === undefined) return write(errorReply(null, tooLarge(MAX_BYTES), CODES.invalidRequest));
    try {
      void take({ text, json: objectOf(JSON.parse(text)) });
    } catch {
      write(errorReply(null, "The line is not JSON.", CODES.notJson));
    }
  });
  for await (const chunk of process.stdin.setEncoding("utf8")) read(chunk);
  read("\n");
}
