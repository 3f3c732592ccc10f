// One turn of the bare tool loop: ask the model, run the tools that it calls, and go on until it calls none.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import type { McpServer, ModelAccess, ToolCalling } from "../driver.ts";
import { providerError, toolCall, toolResult } from "../shared/events.ts";
import type { AgentEvent } from "../transcript.ts";
import { askModel, ModelError } from "./ask-model.ts";
import { fileTools } from "./file-tools.ts";
import { fitTools } from "./fit-tools.ts";
import { connectServers } from "./mcp-tools.ts";
import { describeTools, prompted } from "./prompted.ts";
import { anthropic } from "./protocols/anthropic.ts";
import { chat } from "./protocols/chat.ts";
import { gemini } from "./protocols/gemini.ts";
import { responses } from "./protocols/responses.ts";
import { systemPrompt } from "./system-prompt.ts";
import { type Result, runCall } from "./tool.ts";

/** What the loop's program gets on stdin for one turn. */
export interface Job {
  prompt: string;
  model: string;
  endpoint: NonNullable<ModelAccess["endpoint"]>;
  toolCalling: ToolCalling;
  mcpServers: Readonly<Record<string, McpServer>>;
  fileTools: boolean;
  today: string;
  instructions: string | undefined;
  timeoutMs: number;
  /** The file that keeps the conversation between turns. */
  historyFile: string;
}

const MAX_STEPS = 200;

const job = (await json(process.stdin)) as Job;
const emit = (event: AgentEvent) => console.log(JSON.stringify({ event }));

const own = job.fileTools ? fileTools : [];
const servers = await connectServers(job, own, (message) => emit({ type: "error", source: "mcp", message }));
const native = { chat, anthropic, gemini, responses }[job.endpoint.wire];
let offer = await currentOffer();

const history: { system: string; messages: object[]; callCount: number } = existsSync(job.historyFile)
  ? JSON.parse(readFileSync(job.historyFile, "utf8"))
  : { system: systemPrompt(job, offer.guide, servers.instructions), messages: [], callCount: 0 };
const { messages } = history;
const nextId = () => `call${String(++history.callCount).padStart(5, "0")}`;

try {
  messages.push(offer.client.user(job.prompt));
  await runTurn();
} catch (error) {
  if (!(error instanceof ModelError)) throw error;
  emit(providerError(error.message, error.status));
  process.exitCode = 1;
}
writeFileSync(job.historyFile, JSON.stringify(history));
await servers.close();
// A command that the model left in the background would keep this process alive.
process.stdout.write("", () => process.exit());

/** The tools as they are now, since a call can make a server add some, and how they reach the model. */
async function currentOffer() {
  const tools = fitTools([...own, ...(await servers.tools())]);
  if (job.toolCalling !== "prompted" || tools.length === 0) return { tools, client: native, guide: "" };
  return { tools, client: prompted(native, tools), guide: describeTools(tools) };
}

async function runTurn(): Promise<void> {
  for (let step = 0; step < MAX_STEPS; step++) {
    const { client, tools } = offer;
    const reply = await askModel(client, job, { system: history.system, messages, tools }, nextId);
    const { thinking, text, calls, tokens } = reply;
    messages.push(...reply.messages);
    if (thinking.trim()) emit({ type: "thinking", text: thinking });
    if (text.trim()) emit({ type: "text", text });
    if (tokens) emit({ type: "usage", tokens });
    if (calls.length === 0) return;

    const results: Result[] = [];
    for (const call of calls) {
      emit(toolCall(call.id, call.name, call.args));
      const result = await runCall(call, tools);
      emit(toolResult(call.id, result.output, result.isError));
      results.push(result);
    }
    messages.push(...client.results(results));
    const { guide } = offer;
    offer = await currentOffer();
    if (offer.guide !== guide) history.system = systemPrompt(job, offer.guide, servers.instructions);
  }
  console.log(JSON.stringify({ limit: `was still calling tools after the limit of ${MAX_STEPS} steps in a turn` }));
}
