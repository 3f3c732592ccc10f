import { isObject, parseJson } from "../../../mcp-harness/lib/json.ts";
import { TOOLS_HEADING, writeCall } from "../../../runners/loop/prompted.ts";
import type { Step } from "../../config/scenario.ts";
import { messageOf } from "../../lib/errors.ts";
import type { Incoming } from "../forward.ts";
import { CHARS_PER_TOKEN } from "../output-meter.ts";
import { formats } from "../protocols/formats.ts";
import { fields, parameters, text } from "../protocols/lenient.ts";
import type { Prompt, ScriptedReply } from "../protocols/protocol-format.ts";
import type { UpstreamResponse } from "../send.ts";
import { type FollowUp, type Move, play } from "./play.ts";

const LABEL = "Scripted control";
const MAX_REPEATS = 3;

/** The control: `reference` plays each turn's solution through the agent, and `idle` does nothing. */
export class ScriptedModel {
  readonly #name: string;
  readonly #results: Record<string, unknown> = {};
  #solution: readonly Step[] = [];
  #play?: Generator<Move, string, FollowUp>;
  /** The last move of this turn, and how many results the request before it held. */
  #last?: { move: Move; id: string; resultCount: number; repeats: number };
  #replies = 0;

  constructor(name: string) {
    this.#name = name;
  }

  startTurn(solution: readonly Step[]): void {
    this.#solution = solution;
    this.#play = undefined;
    this.#last = undefined;
  }

  answer({ api, body }: Incoming): UpstreamResponse {
    const inputTokens = Math.ceil(body.length / CHARS_PER_TOKEN);
    if (api.countsTokens) return json({ input_tokens: inputTokens, totalTokens: inputTokens });

    const format = formats[api.protocol];
    const request = parseJson(body.toString());
    if (!isObject(request))
      return { ...json({ error: { message: "The request is not a JSON object." } }), status: 400 };
    const read = format.readRequest(request, api.path);
    const prompted = withPromptedTools(read);
    const prompt = prompted ?? read;
    const id = `scripted${++this.#replies}`;
    const made = this.#move(prompt, `call_${id}`);
    const move: Move = prompted && made.call ? { text: `${made.text}\n${writeCall(made.call)}`.trim() } : made;
    const reply: ScriptedReply = {
      id,
      model: this.#name,
      text: move.text,
      call: move.call && { ...move.call, id: this.#last?.id ?? id },
      inputTokens,
      outputTokens: Math.ceil(JSON.stringify(move).length / CHARS_PER_TOKEN),
    };
    return prompt.stream ? events(format.writeStream(reply)) : json(format.writeWhole(reply));
  }

  #move(prompt: Prompt, id: string): Move {
    const needsTools = this.#solution.some((step) => !("say" in step));
    const isSideRequest = prompt.tools.length === 0 && (needsTools || prompt.answerSchema !== undefined);
    if (isSideRequest) return { text: sideAnswer(prompt.answerSchema) };
    if (this.#name === "idle") return { text: "(idle)" };

    const last = this.#last;
    if (last && !last.move.call) return last.move;
    // Not every agent keeps the ids of calls.
    const newest = last && prompt.results.length > last.resultCount ? prompt.results.at(-1) : undefined;
    const result = prompt.results.findLast((candidate) => candidate.id === last?.id) ?? newest;
    // The agent lost the reply, and has sent the same request again.
    if (last && !result) {
      last.repeats++;
      return last.repeats > MAX_REPEATS ? stopped("the agent returns no tool result") : last.move;
    }

    const move = this.#advance({ prompt, result: result?.text ?? "" });
    this.#last = { move, id, resultCount: prompt.results.length, repeats: 0 };
    return move;
  }

  #advance(followUp: FollowUp): Move {
    this.#play ??= play(this.#solution, this.#results, followUp.prompt);
    try {
      const next = this.#play.next(followUp);
      return next.done ? { text: next.value } : next.value;
    } catch (error) {
      return stopped(messageOf(error));
    }
  }
}

function stopped(why: string): Move {
  return { text: `The scripted model stopped: ${why}` };
}

function json(value: object): UpstreamResponse {
  return { status: 200, headers: { "content-type": "application/json" }, body: [Buffer.from(JSON.stringify(value))] };
}

function events(all: (object | string)[]): UpstreamResponse {
  const lines = all.map((event) => {
    if (typeof event === "string") return `data: ${event}\n\n`;
    return `${"type" in event ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`;
  });
  return { status: 200, headers: { "content-type": "text/event-stream" }, body: [Buffer.from(lines.join(""))] };
}

const tool = fields({ name: text, description: text, parameters });
const RESULT = /^<tool_response>\n(.*)\n<\/tool_response>$/s;

/**
 * Converts a request from the loop with `toolCalling: prompted` to native tools and results. Any other gives undefined.
 */
function withPromptedTools(prompt: Prompt): Prompt | undefined {
  const listed = prompt.texts[0]?.split(TOOLS_HEADING)[1]?.split("\n</tools>")[0];
  if (prompt.tools.length > 0 || listed === undefined) return undefined;
  const results = prompt.texts.flatMap((message) => RESULT.exec(message)?.[1] ?? []);
  return {
    ...prompt,
    tools: listed.split("\n").map((line) => tool.parse(parseJson(line))),
    results: results.map((result) => ({ id: "", text: result })),
  };
}

/**
 * Answers an agent's side request, such as for a title or a choice of model, with a minimal value that fits the schema.
 */
function sideAnswer(schema: unknown): string {
  return schema === undefined ? LABEL : JSON.stringify(instanceOf(schema));
}

function instanceOf(schema: unknown): unknown {
  if (!isObject(schema)) return null;
  if (Array.isArray(schema.enum)) return schema.enum[0];
  switch (String(schema.type).toLowerCase()) {
    case "object": {
      const properties = Object.entries(isObject(schema.properties) ? schema.properties : {});
      return Object.fromEntries(properties.map(([name, property]) => [name, instanceOf(property)]));
    }
    case "array":
      return [];
    case "boolean":
      return false;
    case "integer":
      return schema.minimum ?? 1;
    case "number":
      return schema.minimum ?? 0;
    default:
      return LABEL;
  }
}
