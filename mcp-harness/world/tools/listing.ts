import { z } from "zod";
import type { Json, JsonObject } from "../../lib/json.ts";
import { isObject } from "../../lib/json.ts";
import type { ToolListing } from "../contract.ts";
import type { Tool } from "../service.ts";

/** Some providers refuse these keywords. The tool's own schema still checks what they stood for. */
const DROPPED = ["$schema", "additionalProperties", "propertyNames", "format", "exclusiveMinimum", "exclusiveMaximum"];

export function listingOf(tool: Tool): ToolListing {
  const { name, description, input, inputSchema, output, outputSchema, effect = "create" } = tool;
  return {
    name,
    description,
    inputSchema: inputSchema ?? jsonSchemaOf(input, "input"),
    ...(output && { outputSchema: outputSchema ?? jsonSchemaOf(output, "output") }),
    annotations: {
      readOnlyHint: effect === "read",
      destructiveHint: effect === "update" || effect === "delete",
      idempotentHint: effect !== "create",
      openWorldHint: false,
    },
  };
}

function jsonSchemaOf(schema: z.ZodObject, io: "input" | "output"): JsonObject {
  const converted = z.toJSONSchema(schema, { io, target: "draft-7", unrepresentable: "any" });
  return portable(JSON.parse(JSON.stringify(converted))) as JsonObject;
}

function portable(schema: Json): Json {
  if (Array.isArray(schema)) return schema.map(portable);
  if (!isObject(schema)) return schema;
  const kept = Object.fromEntries(Object.entries(schema).filter(([keyword]) => !DROPPED.includes(keyword)));
  // The pattern of an email or a date runs to hundreds of tokens, so the model is told the format in words.
  if (typeof schema.format === "string" && schema.format !== "regex") {
    delete kept.pattern;
    kept.description = `${schema.description ?? ""} Format: ${schema.format}.`.trim();
  }
  if (schema.type === "integer") {
    if (typeof schema.exclusiveMinimum === "number") kept.minimum = Math.floor(schema.exclusiveMinimum) + 1;
    if (typeof schema.exclusiveMaximum === "number") kept.maximum = Math.ceil(schema.exclusiveMaximum) - 1;
    if (kept.minimum === Number.MIN_SAFE_INTEGER) delete kept.minimum;
    if (kept.maximum === Number.MAX_SAFE_INTEGER) delete kept.maximum;
  }
  if (schema.const !== undefined) {
    kept.enum = [schema.const];
    delete kept.const;
  }
  for (const keyword of ["items", "anyOf", "oneOf", "allOf"]) {
    if (schema[keyword] !== undefined) kept[keyword] = portable(schema[keyword]);
  }
  if (schema.type === "object") {
    const properties = Object.entries(isObject(schema.properties) ? schema.properties : {});
    kept.properties = Object.fromEntries(properties.map(([name, each]) => [name, portable(each)]));
  }
  return kept;
}
