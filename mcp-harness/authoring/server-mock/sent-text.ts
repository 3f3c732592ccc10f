import { isDeepStrictEqual } from "node:util";
import { isObject, type Json } from "../../lib/json.ts";
import { escapeRegex } from "../../match/regex.ts";
import type { Call } from "./recordings.ts";
import type { RecordedCall } from "./server-mock.ts";

type Effects = Pick<RecordedCall, "result" | "files">;

const escaped = (text: string) => JSON.stringify(text).slice(1, -1);
const wholeWords = (texts: string[]) =>
  new RegExp(`(?<![\\p{L}\\p{N}])(?:${texts.map(escapeRegex).join("|")})(?![\\p{L}\\p{N}])`, "gu");

/** Puts the text of one attempt's ignored arguments in place of the recorded text, in replies and in files. */
export function sentTexts() {
  const sent = new Map<string, string>();

  function replace(value: Json): Json {
    if (Array.isArray(value)) return value.map(replace);
    if (isObject(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [
          key,
          KEPT.includes(key) && typeof item === "string" ? item : replace(item),
        ]),
      );
    if (typeof value !== "string") return value;
    const pairs = new Map([...sent].map((pair) => (isJson(value) ? pair.map(escaped) : pair) as [string, string]));
    const longestFirst = [...pairs.keys()].sort((a, b) => b.length - a.length);
    return value.replace(wholeWords(longestFirst), (found) => pairs.get(found) ?? found);
  }

  return {
    /** Takes note of a write. Returns the recorded files whose content is unknown, as they hold the text in another form. */
    add(recorded: RecordedCall, call: Call, ignored: readonly string[]): string[] {
      const files = Object.entries(recorded.files ?? {}).filter(
        ([path, content]) => !path.endsWith("/") && content !== null,
      );
      return ignored.flatMap((name) => {
        const [was, is] = [recorded.arguments[name], call.arguments[name]];
        if (isDeepStrictEqual(was, is)) return [];
        if (!was || typeof was !== "string" || typeof is !== "string") return files.map(([path]) => path);
        sent.set(was, is);
        const isOnceIn = (content: unknown) =>
          typeof content === "string" &&
          content.match(wholeWords([isJson(content) ? escaped(was) : was]))?.length === 1;
        return files.flatMap(([path, content]) => (isOnceIn(content) ? [] : path));
      });
    },
    putIn: (effects: Effects): Effects => (sent.size > 0 ? (replace(effects as Json) as Effects) : effects),
  };
}

/** The keys whose values are no text of the user's. */
const KEPT = ["type", "base64", "blob", "data"];

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text.trim().split(/\n(?=\{)/)[0] ?? "") === "object";
  } catch {
    return false;
  }
}
