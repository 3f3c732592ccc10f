// The other spellings that hold for every service. Each service adds its own in its spellings.ts.
import { DateTime } from "luxon";
import { isObject, type Json, type JsonObject } from "../lib/json.ts";
import type { Tool } from "../world/service.ts";
import { type Conversion, isBlank, type Spellings } from "../world/tools/spellings.ts";
import { Refusal } from "./define.ts";
import { sameText } from "./query/text.ts";

const SIZE = "limit maxResults pageSize perPage count max maxCount maxItems numResults";
const TOKEN = "cursor pageToken nextCursor nextPageToken";
const QUERY = "query q search searchQuery searchTerm searchText keyword keywords";

/** The keys by which replies and the real APIs name a thing, the most exact first. */
const IDS = ["accountId", "email", "emailAddress", "login", "key"];
const NAMING = ["dateTime", "date", ...IDS, "name", "id", "title"];
const DESCRIBING = ["displayName", "realName", "timeZone", "responseStatus", "active", "self", "to"];

export function withSpellings(tools: Tool[], own: Spellings): Tool[] {
  const aliases = { limit: SIZE, maxResults: SIZE, cursor: TOKEN, pageToken: TOKEN, page: "nextPage pageNumber" };
  const spellings = { ...own, aliases: { ...aliases, query: QUERY, ...own.aliases }, unwrapText: namedText };
  return tools.map((tool) => ({ ...tool, spellings }));
}

export function namedText(value: JsonObject): { text: string; unread: string[] } | undefined {
  if (value.type === "doc") return { text: documentText(value).trim(), unread: [] };
  const key = [...NAMING, "displayName"].find((each) => typeof value[each] === "string");
  if (key === undefined) return undefined;
  const unread = Object.keys(value).filter((each) => !NAMING.includes(each) && !DESCRIBING.includes(each));
  // With an id, the other keys only describe the thing. Without one, they may be what matters.
  if (unread.length > 0 && ![...IDS, "id"].some((each) => Object.hasOwn(value, each))) return undefined;
  return { text: inZone(String(value[key]), value.timeZone), unread };
}

/** The text of a node in the Atlassian Document Format. */
function documentText(node: Json): string {
  if (!isObject(node)) return "";
  if (node.type === "hardBreak") return "\n";
  const leaf = node.text ?? (isObject(node.attrs) ? (node.attrs.text ?? node.attrs.url) : undefined);
  if (!Array.isArray(node.content)) return typeof leaf === "string" ? leaf : "";
  return `${node.content.map(documentText).join("").trimEnd()}\n`;
}

/** Gives a time with no offset that of `zone`. Any other text stays as it is. */
export function inZone(text: string, zone: Json | undefined): string {
  if (isBlank(zone) || !/^\d{4}-\d\d-\d\d[T ][\d:.]+$/.test(text)) return text;
  if (typeof zone !== "string" || !DateTime.fromMillis(0, { zone }).isValid)
    throw new Refusal(`${JSON.stringify(zone)} is not a time zone. Give one such as America/New_York.`);
  return DateTime.fromISO(text.replace(" ", "T"), { zone }).toISO({ suppressMilliseconds: true }) ?? text;
}

export function isMe(value: Json, { me }: Parameters<Conversion>[2]): boolean {
  const text = isObject(value) ? namedText(value)?.text : (value ?? "");
  return (
    typeof text === "string" && ["", "me", "primary", me.id, me.email].some((name) => sameText(String(name), text))
  );
}

/** For an argument that names the account to act as. */
export const ownAccount: Conversion = (value, _, call) => (isMe(value, call) ? {} : undefined);

/** For an argument of which the tool always behaves as one of these values asks. */
export const always =
  (...values: Json[]): Conversion =>
  (value) =>
    isBlank(value) || values.some((each) => sameText(JSON.stringify(each), JSON.stringify(value))) ? {} : undefined;

/** For an id that came as the link in a reply. `pattern` captures the id. */
export const fromLink =
  (name: string, pattern: RegExp): Conversion =>
  (value) => {
    const id = typeof value === "string" && value.startsWith("https://") && pattern.exec(value)?.[1];
    return id ? { [name]: id } : undefined;
  };

/** For a list of one thing, where the tool takes the thing. */
export const onlyItem =
  (name: string): Conversion =>
  (value, args) => {
    const [first, ...rest] = [value].flat();
    return first !== undefined && rest.length === 0 && isBlank(args[name]) ? { [name]: first } : undefined;
  };

/** For one thing or several, where the tool takes a list. */
export const moreOf =
  (name: string): Conversion =>
  (value, args) => ({ [name]: [args[name] ?? [], isBlank(value) ? [] : value].flat() });

/** For a filter that the tool's search box has as `operator`. */
export const asOperator =
  (operator: string): Conversion =>
  (value, { query }) => {
    if (isBlank(value)) return {};
    if (typeof value !== "string") return undefined;
    return { query: `${query ?? ""} ${operator}:${/\s/.test(value) ? JSON.stringify(value) : value}`.trim() };
  };
