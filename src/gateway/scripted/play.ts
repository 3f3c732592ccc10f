import { isObject, parseJson } from "../../../mcp-harness/lib/json.ts";
import type { Step } from "../../config/scenario.ts";
import type { Prompt } from "../protocols/protocol-format.ts";
import { type Call, callFor, readCall, searchCall } from "./pick-tool.ts";
import { resolveStep } from "./references.ts";

/** What the model says and calls in one reply. */
export interface Move {
  text: string;
  call?: Call;
}

/** The request that followed a call, with that call's result. */
export interface FollowUp {
  prompt: Prompt;
  result: string;
}

const UNREAD = /read (it|the file|file \S+) (first|before)|has not been read/i;

/** Yields each call of one turn's solution and returns the answer. `results` gains what the steps name with `as`. */
export function* play(
  solution: readonly Step[],
  results: Record<string, unknown>,
  first: Prompt,
): Generator<Move, string, FollowUp> {
  let prompt = first;
  let unsaid: string[] = [];
  let lastSaid = "Done.";

  function* make(call: Call): Generator<Move, string, FollowUp> {
    const text = unsaid.join("\n");
    unsaid = [];
    lastSaid = text || lastSaid;
    const followUp = yield { text, call };
    prompt = followUp.prompt;
    return followUp.result;
  }

  for (const written of solution) {
    const step = resolveStep(written, results);
    if ("say" in step) {
      unsaid.push(step.say);
      continue;
    }
    const search = "call" in step && !callFor(step, prompt.tools) && searchCall(step, prompt);
    if (search) yield* make(search);
    const call = callFor(step, prompt.tools);
    if (!call) {
      const wanted =
        "call" in step ? `named ${step.call}` : `that can ${"run" in step ? "run a command" : "write a file"}`;
      throw new Error(`the agent offers no tool ${wanted}`);
    }
    const result = yield* make(call);
    if ("call" in step && step.as) results[step.as] = readResult(result);

    // Some agents let a model overwrite only a file that it has read.
    const read = "write" in step && UNREAD.test(result) && readCall(step.write, prompt.tools);
    if (read) {
      yield* make(read);
      yield* make(call);
    }
  }
  return unsaid.join("\n") || lastSaid;
}

/** Extracts a tool's JSON result from the agent's wrapping. If there is no JSON, it returns the text. */
export function readResult(text: string): unknown {
  const value = parseJson(text) ?? embedded(text);
  if (value === undefined) return text;
  const blocks = isObject(value) ? value.content : value;
  const [first] = Array.isArray(blocks) ? blocks : [];
  return isObject(first) && first.type === "text" && typeof first.text === "string" ? readResult(first.text) : value;
}

/** Agents put lines of their own before and after a result, such as its duration or a warning not to trust it. */
function embedded(text: string): unknown {
  const starts = [...text.matchAll(/^[{[]/gm)].slice(0, 5);
  const ends = [...text.matchAll(/[}\]]$/gm)].slice(-5).reverse();
  for (const start of starts) {
    for (const end of ends) {
      const value = parseJson(text.slice(start.index, end.index + 1));
      if (value !== undefined) return value;
    }
  }
  return undefined;
}
