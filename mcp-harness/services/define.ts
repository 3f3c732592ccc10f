// Adds the types of the built-in services to a tool's context. The engine in world/ knows none of them.
import type { z } from "zod";
import type { JsonObject } from "../lib/json.ts";
import type { BaseContext, Collection, Service, Tool } from "../world/service.ts";
import type { me, services } from "./index.ts";
import type { Workflow } from "./jira/workflow.ts";

export { Refusal } from "../world/refusal.ts";

/** Any service, whatever the records of its seed. */
type SomeService = Omit<Service, "seed">;

type Records<S extends SomeService> = {
  [Each in S as Each["name"]]: {
    [C in keyof Each["collections"]]: Collection<Each["collections"][C]["schema"], Each["collections"][C]["key"]>;
  };
};

/** What a tool can see: every service's collections, the user, Jira's set-up, and the moment of the call. */
export type Context<Own extends SomeService = never> = Records<(typeof services)[number] | Own> &
  BaseContext & { me: typeof me; workflow: Workflow };

/** A tool's arguments: a `z.object`, the shape of one, or a JSON Schema. */
type Input = z.ZodObject | z.ZodRawShape | { type: "object"; [keyword: string]: unknown };

type Arguments<Given extends Input> = Given extends z.ZodObject
  ? z.output<Given>
  : Given extends z.ZodRawShape
    ? z.output<z.ZodObject<Given>>
    : JsonObject;

interface Definition<Given extends Input, Own extends SomeService>
  extends Pick<
    Tool<z.ZodObject, BaseContext, Own>,
    "name" | "description" | "effect" | "services" | "clears" | "spellings"
  > {
  input: Given;
  /** What `run` returns. It is listed as the `outputSchema`, and the result is sent as structured content. */
  output?: Input;
  /**
   * Must be synchronous, and take time and ids from the context, so that a call log replays.
   * The reply is `{success: true, ...result}`, unless the result is an MCP result with `content`.
   * If it throws, or returns `success: false` or `isError: true`, its writes are undone.
   */
  run(input: Arguments<Given>, context: Context<Own>): unknown;
}

export function defineTool<Given extends Input, Own extends SomeService = never>(tool: Definition<Given, Own>): Tool {
  return { ...tool, kind: "tool" } as unknown as Tool;
}
