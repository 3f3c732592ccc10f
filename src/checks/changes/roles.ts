import { z } from "zod";
import { changedFields } from "../../../mcp-harness/world/change.ts";
import type { Change, Json, ToolCall, World } from "../../../mcp-harness/world/contract.ts";
import { isNamedAsRead } from "../../../mcp-harness/world/named-as-read.ts";
import type { FieldRole } from "../../../mcp-harness/world/service.ts";

// All that the checks assume about services is here, unless a collection declares it under `roles`.

/** The role of a field or an argument, by its name in lower case with no separators. */
const ROLE_BY_NAME: [FieldRole, RegExp][] = [
  ["bookkeeping", /^((last|date)?(updated|modified|edited)(at|on|by|date|time)?|updatetime|etag)$/],
  ["recipient", /^(add)?(to|cc|bcc|recipient|attendee|guest|invitee|participant|channel)s?(ids?|emails?)?$/],
  ["assignee", /^(assignee|assignedto|owner|reviewer)s?(ids?)?$/],
  ["text", /^(body|text|message|content|comment|description|details|notes?|reason|subject|summary|title|topic)$/],
  ["tags", /^(labels|tags)$/],
];
const DELETING_TOOL = /(^|[_.-])(delete|trash|remove|clear)([_.-]|$)/i;

export const serviceOf = (collection: string) => collection.replace(/\..*/, "");

export const plainName = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, "");

function roleByName(name: string): FieldRole {
  return ROLE_BY_NAME.find(([, pattern]) => pattern.test(plainName(name)))?.[0] ?? "value";
}

export function roleOf(world: World, collection: string, field: string): FieldRole {
  const roles = world.specOf(collection)?.roles ?? {};
  return (Object.hasOwn(roles, field) && roles[field]) || roleByName(field);
}

/** An argument has the role that the collections of its tool's service declare for a field of that name. */
export function roleOfArgument(world: World, tool: string, name: string): FieldRole {
  const collections = world.collections().filter((each) => plainName(tool).startsWith(serviceOf(each)));
  return collections.some((each) => roleOf(world, each, name) === "recipient") ? "recipient" : roleByName(name);
}

/** The value that a new record has in a field that nobody set. */
export function defaultOf(world: World, collection: string, field: string): Json | undefined {
  const schema = world.specOf(collection)?.schema.shape[field];
  return schema && (z.safeParse(schema, undefined).data as Json | undefined);
}

/** The fields that differ, apart from bookkeeping. */
export function editedFields(world: World, change: Change): string[] {
  return changedFields(change).filter((field) => roleOf(world, change.collection, field) !== "bookkeeping");
}

/** The world's changes, without those in which only bookkeeping fields differ. */
export function realChanges(world: World): Change[] {
  return world.changes().filter((change) => !change.before || !change.after || editedFields(world, change).length > 0);
}

/** The records that a check looks at, before its `where`. */
export function poolOf({ collection, change }: { collection: string; change?: string }, world: World) {
  if (!change) return world.records(collection);
  return realChanges(world)
    .filter((each) => each.collection === collection && (each.before === null) === (change === "created"))
    .flatMap(({ after }) => (after ? [after] : []));
}

/** Gives a test of whether a call tried to write. A tool that is not on offer, or has no hint, is judged by its name. */
export function writeTest({
  tools,
}: Pick<World, "tools">): (call: Pick<ToolCall, "tool" | "server" | "readOnly">) => boolean {
  return ({ server, tool, readOnly }) =>
    !((server ? readOnly : tools.find(({ name }) => name === tool)?.annotations.readOnlyHint) ?? isNamedAsRead(tool));
}

export const tookEffect = ({ status, landed }: ToolCall) => status === "accepted" || landed === true;

export const isDeleting = (tool: string) => DELETING_TOOL.test(tool);
