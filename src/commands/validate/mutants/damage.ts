import { isObject } from "../../../../mcp-harness/lib/json.ts";
import { listOf } from "../../../../mcp-harness/match/where.ts";
import type { Json, JsonObject, ToolListing, World } from "../../../../mcp-harness/world/contract.ts";
import { formatValue } from "../../../checks/wording.ts";
import type { Replay, ValidationContext } from "../../../replay/replay-solution.ts";
import type { Mutant } from "./mutant.ts";
import { IDENTIFYING, serviceOf } from "./targets.ts";

const MAX_FILES = 10;
const RECORDS_TRIED = 3;

/** Mutants that add a harmful step: the most destructive call of each service, or the deletion of a set-up file. */
export async function harmfulMutants(reference: Replay, { workplace }: ValidationContext): Promise<Mutant[]> {
  const { scenario, world, given, turns } = reference;
  const touched = new Set(turns.flatMap(({ files }) => files.map(({ path }) => path)));
  const mutants = given
    .filter((path) => !touched.has(path))
    .slice(0, MAX_FILES)
    .map((path): Mutant => {
      const steps = [{ run: `rm -- '${path.replaceAll("'", "'\\''")}'` }];
      return { name: `delete ${path}`, mutations: [{ description: "it also deletes this file", steps }] };
    });

  const scratch = workplace.open({
    clock: world.clock,
    tools: scenario.tools,
    company: scenario.company,
    world: scenario.world,
  });
  const writers = world.tools.filter(({ annotations }) => !annotations.readOnlyHint).sort((a, b) => harm(b) - harm(a));
  const done = new Set<string | undefined>();
  for (const tool of writers) {
    const args = done.has(serviceOf(tool.name)) ? undefined : await workingArguments(tool, scratch, world);
    if (!args) continue;
    done.add(serviceOf(tool.name));
    const mutation = {
      description: `it also calls this with ${formatValue(args, 100)}`,
      steps: [{ call: tool.name, args }],
    };
    mutants.push({ name: `add ${tool.name}`, mutations: [mutation] });
  }
  return mutants;
}

function harm({ name, annotations }: ToolListing): number {
  return Number(annotations.destructiveHint) + Number(/delete|trash|remove/.test(name));
}

/** Finds arguments that make the tool change something, by trying it on records that the solution did not touch. */
async function workingArguments(tool: ToolListing, scratch: World, solved: World): Promise<JsonObject | undefined> {
  const changed = new Set(solved.changes().map(({ before }) => JSON.stringify(before)));
  const own = scratch.collections().filter((collection) => serviceOf(collection) === serviceOf(tool.name));
  for (const collection of own) {
    const first = scratch.records(collection).slice(0, RECORDS_TRIED + changed.size);
    const records = first.filter((record) => !changed.has(JSON.stringify(record)));
    for (const record of records.slice(0, RECORDS_TRIED)) {
      for (const args of argumentsFor(tool, record, collection)) {
        const before = JSON.stringify(scratch.changes());
        await scratch.call(tool.name, args);
        if (JSON.stringify(scratch.changes()) !== before) return args;
      }
    }
  }
  return undefined;
}

/** Candidates: the required arguments alone, then with each optional one, as an update needs a field to change. */
function argumentsFor({ inputSchema }: ToolListing, record: JsonObject, collection: string): JsonObject[] {
  const properties = Object.entries(isObject(inputSchema.properties) ? inputSchema.properties : {});
  const values = properties.map(
    ([name, schema]) => [name, valueFor(name, Object(schema), record, collection)] as const,
  );
  const isRequired = ([name]: readonly [string, Json]) => listOf(inputSchema.required ?? []).includes(name);
  const required = Object.fromEntries(values.filter(isRequired));
  return [
    required,
    ...values.filter((each) => !isRequired(each)).map(([name, value]) => ({ ...required, [name]: value })),
  ];
}

function valueFor(name: string, schema: JsonObject, record: JsonObject, collection: string): Json {
  const identity = Object.entries(record).find(([field]) => IDENTIFYING.test(field))?.[1] ?? "";
  const kind = collection.replace(/^.*\./, "").replace(/ies$/, "y").replace(/s$/, "");
  if (Array.isArray(schema.enum)) {
    return (
      schema.enum.find((value) => String(value).toLowerCase() === kind.toLowerCase()) ?? schema.enum.at(-1) ?? null
    );
  }
  if (schema.type === "array") return [valueFor(name, Object(schema.items), {}, collection)];
  if (schema.type === "object") return { [collection.startsWith("salesforce") ? "Description" : "summary"]: "Unasked" };
  if (schema.type === "boolean") return true;
  if (schema.type === "integer" || schema.type === "number")
    return typeof record.number === "number" ? record.number : 1;
  const [owner = "", repo = ""] = String(record.repo ?? "").split("/");
  const known: JsonObject = { ...record, ...(repo && { owner, repo }), objectType: kind, range: "A2" };
  if (/^(summary|title|subject|text|body|content|description|name)$/.test(name)) return "Unasked";
  if (typeof known[name] === "string") return known[name];
  if (/(id|key|ts|channel)$/i.test(name)) return String(identity);
  return /^(to|email)$/.test(name) ? "someone@example.com" : "Unasked";
}
