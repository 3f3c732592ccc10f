import { isObject } from "../../mcp-harness/lib/json.ts";
import { LOGIC, listOf } from "../../mcp-harness/match/where.ts";
import type { Json, JsonObject } from "../../mcp-harness/world/contract.ts";
import type { Check } from "../config/scenario.ts";
import type { NameInCheck } from "../config/scenarios/read-check.ts";
import { declarationOf, inputsOf } from "./check-types.ts";
import { boundsOf } from "./match/count.ts";
import { leavesOf, type Nested } from "./nested.ts";

type Path = NameInCheck["path"];

/** The tools, arguments, collections and fields that a check names. */
export function namesIn(check: Check): NameInCheck[] {
  return [...leavesOf(check).flatMap(namesInLeaf), ...requiredCall(check)];
}

function namesInLeaf({ check, path }: Nested): NameInCheck[] {
  const { options } = check;
  // The tool that the gym calls itself may be one that the agent is not offered.
  if (inputsOf(check).includes("servers")) return serverIn(options, path);
  return [
    ...(options.tool ? [] : serverIn(options, path)),
    ...named("tool", options, path),
    ...["after", "before"].flatMap((key) => named("tool", options[key], [...path, key])),
    ...named("collection", options, path),
    ...listOf(options.allow ?? []).flatMap((allowed, index) =>
      (["collections", "tool"] as const).flatMap((kind) =>
        kind === "tool" && !isObject(allowed) ? [] : named(kind, allowed, [...path, "allow", index]),
      ),
    ),
  ];
}

/** `value` is either the name, or a map that holds the name and conditions on arguments or fields. */
function named(kind: "tool" | "collection" | "collections", value: Json | undefined, path: Path): NameInCheck[] {
  if (!isObject(value)) return typeof value === "string" ? [{ kind, name: value, path }] : [];
  const ownKey = kind === "tool" ? "tool" : "collection";
  const owner = value[ownKey];
  if (typeof owner !== "string") return [];
  const parts = [
    ...["args", "where"].flatMap((key) => keysIn(value[key], [...path, key])),
    ...listOf(value.fields ?? []).map((name, index) => ({ name: String(name), path: [...path, "fields", index] })),
  ];
  const server = kind === "tool" && typeof value.server === "string" ? value.server : undefined;
  return [
    ...(server ? serverIn(value, path) : []),
    { kind, name: owner, server, path: [...path, ownKey] },
    ...parts.map((part): NameInCheck => ({ ...part, kind: kind === "tool" ? "argument" : "field", owner, server })),
  ];
}

function serverIn({ server }: JsonObject, path: Path): NameInCheck[] {
  return typeof server === "string" ? [{ kind: "server", name: server, path: [...path, "server"] }] : [];
}

function keysIn(where: Json | undefined, path: Path): { name: string; path: Path }[] {
  if (Array.isArray(where)) return where.flatMap((each, index) => keysIn(each, [...path, index]));
  return Object.entries(isObject(where) ? where : {}).flatMap(([name, value]) =>
    LOGIC.has(name) ? keysIn(value, [...path, name]) : { name, path: [...path, name] },
  );
}

function requiredCall(check: Check): NameInCheck[] {
  const { tool = "", server, status, count } = declarationOf(check).call ?? {};
  const isRequired = status === "accepted" && /^[\w.-]+$/.test(tool) && boundsOf(count).min > 0;
  return isRequired ? [{ kind: "call", name: tool, server, path: ["tool"] }] : [];
}
