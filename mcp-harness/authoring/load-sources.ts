import { z } from "zod";
import { defineTool, Refusal } from "../services/define.ts";
import { seedOf } from "../world/seed.ts";
import { defineCollection, defineService, type Service, type Tool } from "../world/service.ts";
import type { Wording } from "../world/tools/wording.ts";
import { locateError } from "./locate-error.ts";
import type { ToolsSource } from "./mock-source.ts";
import { strict, toolName } from "./schemas.ts";
import { readInput } from "./tool-input.ts";
import { loadModule, type UserModule } from "./user-module.ts";
import { yamlTools } from "./yaml-tools.ts";

const CONTEXT_NAMES = ["me", "now", "timezone", "date", "instant"];

const zodObject = z.instanceof(z.ZodObject, { error: "expected z.object({…})" });
const handler = z.custom((value) => typeof value === "function", "expected a function");
const word = z.string().regex(/^[a-z]\w*$/i, "expected letters, digits and _");

// These are validated at run time, because a user's file is loaded without a type check.
const SHAPES = {
  tool: strict({
    kind: z.string(),
    name: toolName,
    description: z.string().min(1),
    input: z.unknown(),
    output: z.unknown().optional(),
    effect: z.enum(["read", "create", "update", "delete"]).optional(),
    services: z.array(z.object({ kind: z.literal("service") })).optional(),
    run: handler.refine(
      (run) => run?.constructor.name !== "AsyncFunction",
      "must not be async, so that a call log can be replayed",
    ),
  }),
  service: strict({
    kind: z.string(),
    name: word,
    collections: z.record(
      word,
      z.object({ schema: zodObject, key: z.string({ error: "wrap it in defineCollection({…})" }) }),
    ),
    seed: handler.optional(),
  }),
};

/** The tools and services that the user's files define. */
export async function loadSources(sources: readonly ToolsSource[], builtIn: readonly Service[]) {
  const tools = new Map<string, { path: string; tool: Tool }>();
  const services = new Map<string, Service>();
  const wordings = new Map<string, { path: string; wording: Wording }>();

  function addService(service: Service): void {
    check(service);
    if ([...CONTEXT_NAMES, ...builtIn.map(({ name }) => name)].includes(service.name)) {
      throw new Error(`the service name "${service.name}" is taken by the workplace. Choose another.`);
    }
    // Each file bundles its own copy of an imported service, so compare collections to tell a copy from a name clash.
    const existing = services.get(service.name);
    if (existing && outline(existing) !== outline(service))
      throw new Error(`two services are named "${service.name}".`);
    seedOf(service, { now: new Date().toISOString(), timezone: "UTC" });
    services.set(service.name, existing ?? service);
  }

  function addTool(tool: Tool, path: string): void {
    const existing = tools.get(tool.name);
    if (existing) throw new Error(`the tool "${tool.name}" is already defined in ${existing.path}.`);
    tools.set(tool.name, { path, tool });
    for (const service of tool.services ?? []) addService(service);
  }

  function addWording(wording: Wording, path: string): void {
    const existing = wordings.get(wording.extends);
    if (existing)
      throw new Error(
        `"${wording.extends}" is already reworded in ${existing.path}. To compare, give each file to an environment.`,
      );
    wordings.set(wording.extends, { path, wording });
  }

  for (const source of sources) {
    try {
      for (const definition of await definitionsIn(source)) {
        if ("extends" in definition) addWording(definition, source.path);
        else if (definition.kind === "tool") addTool(definition, source.path);
        else addService(definition);
      }
    } catch (error) {
      const place = ("code" in source && locateError(source, error)) || source.path;
      throw new Error(`${place}  ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  return { tools: [...tools.values()], services: [...services.values()], wordings: [...wordings.values()] };
}

async function definitionsIn(source: ToolsSource): Promise<(Tool | Service | Wording)[]> {
  if ("yaml" in source) return yamlTools(source.yaml);
  const exported = await loadModule(source, { z, defineTool, defineService, defineCollection, Refusal });
  const values = new Set(Object.values(exported).flat() as (Tool | Service | undefined)[]);
  const found = [...values].filter(
    (value): value is Tool | Service => value?.kind === "tool" || value?.kind === "service",
  );
  if (found.length === 0) throw new Error("it exports no tool. Write: export const myTool = defineTool({…})");
  return Promise.all(found.map((each) => (each.kind === "tool" ? readTool(each, source) : each)));
}

async function readTool(tool: Tool, source: UserModule): Promise<Tool> {
  check(tool);
  const read = (key: "input" | "output") =>
    readInput(tool[key]).catch((error) => {
      throw new Error(`tool "${tool.name}": ${key}: ${error.message}`);
    });
  const [input, output] = [await read("input"), tool.output && (await read("output"))];
  return {
    ...tool,
    ...input,
    output: output?.input,
    outputSchema: output?.inputSchema,
    locate: (error) => locateError(source, error),
  };
}

function check(definition: Tool | Service): void {
  const [issue] = SHAPES[definition.kind].safeParse(definition).error?.issues ?? [];
  if (issue) throw new Error([`${definition.kind} "${definition.name}"`, ...issue.path, issue.message].join(": "));
}

function outline({ collections }: Service): string {
  return JSON.stringify(Object.entries(collections).map(([name, { schema }]) => [name, Object.keys(schema.shape)]));
}
