import type { JsonObject } from "../../lib/json.ts";
import type { ToolCall, ToolListing } from "../contract.ts";
import { Refusal } from "../refusal.ts";
import type { BaseContext, Tool } from "../service.ts";
import type { Store } from "../store.ts";
import { readArguments } from "./arguments.ts";
import { outcomeOf } from "./reply.ts";

export interface ListedTool extends Tool {
  listing: ToolListing;
  /** How the agent sees it, in a workplace where a tool is reworded. `reword` puts the new names into a text. */
  offered?: { listing: ToolListing; argumentNames: ReadonlyMap<string, string>; reword(text: string): string };
}

export type CallOutcome = Pick<ToolCall, "result" | "status" | "landed" | "crashed" | "thrownAt" | "raw">;

export function refused(error: string, fields: JsonObject = {}): CallOutcome {
  return { result: { success: false, ...fields, error }, status: "refused" };
}

/**
 * Runs a tool as one transaction: whatever goes wrong, the reply says so and the world is as it was.
 * A hint is left out if it names a tool that `isHidden`, which a model would then try to call.
 */
export function runTool(
  tool: ListedTool,
  args: unknown,
  context: BaseContext,
  store: Store,
  isHidden: (tool: string) => boolean,
): CallOutcome {
  try {
    const input = readArguments(tool, args);
    return store.transact(tool.effect === "read", () => {
      const outcome = outcomeOf(tool.run(input, context), tool.output);
      if (outcome.status === "refused") throw new Failure(outcome);
      return outcome;
    });
  } catch (error) {
    if (error instanceof Failure) return error.outcome;
    if (error instanceof Refusal) {
      const { message, hint, fields } = error;
      return refused(!hint || hint.split(/[^\w-]+/).some(isHidden) ? message : `${message} ${hint}`, fields);
    }
    const thrownAt = tool.locate?.(error);
    const message = error instanceof Error ? error.message : String(error);
    const outcome = { ...refused(`${tool.name} failed: ${message}`), ...(thrownAt && { thrownAt }) };
    // Only these two types indicate a bug. An author may throw any other error to reject a call.
    return error instanceof TypeError || error instanceof ReferenceError ? { ...outcome, crashed: true } : outcome;
  }
}

/** Thrown so that a returned failure undoes its writes too. */
class Failure {
  readonly outcome: CallOutcome;

  constructor(outcome: CallOutcome) {
    this.outcome = outcome;
  }
}
